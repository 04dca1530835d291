using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Harness.Reference.Numerics;

internal static unsafe class Transpose
{
    private const int Tile = 4;

    /// <summary>Sets to[column · toPitch + row] = from[row · fromPitch + column].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(ReadOnlySpan<double> from, int fromPitch, Span<double> to, int toPitch, int rows, int columns)
    {
        if (rows == 0 || columns == 0)
        {
            return;
        }

        // The slices check the bounds once for all the pointers below.
        fixed (double* source = from[..(((rows - 1) * fromPitch) + columns)], target = to[..(((columns - 1) * toPitch) + rows)])
        {
            int tiledRows = Avx.IsSupported ? rows - (rows % Tile) : 0, tiledColumns = columns - (columns % Tile);
            for (nint row = 0; row < tiledRows; row += Tile)
            {
                for (nint column = 0; column < tiledColumns; column += Tile)
                {
                    CopyTile(source + (row * fromPitch) + column, fromPitch, target + (column * toPitch) + row, toPitch);
                }
            }

            for (nint row = 0; row < rows; row++)
            {
                for (nint column = row < tiledRows ? tiledColumns : 0; column < columns; column++)
                {
                    target[(column * toPitch) + row] = source[(row * fromPitch) + column];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyTile(double* from, nint fromPitch, double* to, nint toPitch)
    {
        Vector256<double> a = Vector256.Load(from), b = Vector256.Load(from + fromPitch);
        Vector256<double> c = Vector256.Load(from + (2 * fromPitch)), d = Vector256.Load(from + (3 * fromPitch));
        Vector256<double> evenTop = Avx.UnpackLow(a, b), oddTop = Avx.UnpackHigh(a, b);
        Vector256<double> evenBottom = Avx.UnpackLow(c, d), oddBottom = Avx.UnpackHigh(c, d);
        Avx.Permute2x128(evenTop, evenBottom, 0x20).Store(to);
        Avx.Permute2x128(oddTop, oddBottom, 0x20).Store(to + toPitch);
        Avx.Permute2x128(evenTop, evenBottom, 0x31).Store(to + (2 * toPitch));
        Avx.Permute2x128(oddTop, oddBottom, 0x31).Store(to + (3 * toPitch));
    }
}

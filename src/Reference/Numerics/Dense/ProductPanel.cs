using System.Runtime.CompilerServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// The kernel of <see cref="MatrixProduct"/>, for a B at most three registers wide. B is copied to an aligned panel, and C is
/// summed in tiles of four rows: twelve sums, three values of B and one of A fill the sixteen registers of AVX2.
/// </summary>
internal static unsafe class ProductPanel<TRegister, T>
    where TRegister : IRegister<T>
    where T : struct
{
    private const int TileRows = 4;
    private const int CacheLine = 64;

    /// <summary>A panel this deep stays in the first-level cache.</summary>
    private const int MostDepth = 160;

    /// <summary>The registers across a tile, as a type, so that the compiler drops the code for the others.</summary>
    private interface IAcross
    {
        static abstract int Registers { get; }
    }

    public static int Width => 3 * TRegister.Count;

    public static void Multiply(MatrixView a, MatrixView b, MatrixView c, Accumulation accumulation)
    {
        if (b.Columns <= TRegister.Count)
        {
            Multiply<One>(a, b, c, accumulation);
        }
        else if (b.Columns <= 2 * TRegister.Count)
        {
            Multiply<Two>(a, b, c, accumulation);
        }
        else
        {
            Multiply<Three>(a, b, c, accumulation);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply<TAcross>(MatrixView a, MatrixView b, MatrixView c, Accumulation accumulation)
        where TAcross : struct, IAcross
    {
        int width = TAcross.Registers * TRegister.Count;
        double* space = stackalloc double[((MostDepth + TileRows) * width) + (CacheLine / sizeof(double))];
        double* panel = (double*)(((nint)space + CacheLine - 1) & -CacheLine), edge = panel + (MostDepth * width);
        int passes = Math.Max(1, (b.Rows + MostDepth - 1) / MostDepth);
        fixed (double* aValues = a.Values, bValues = b.Values, cValues = c.Values)
        {
            for (int pass = 0, first = 0; pass < passes; pass++)
            {
                int depth = (b.Rows - first) / (passes - pass);
                bool adds = pass > 0 || accumulation != Accumulation.Overwrite;
                double sign = accumulation == Accumulation.Subtract ? -1 : 1;
                Pack(bValues + b.Offset + (first * b.Stride), b.Stride, depth, b.Columns, sign, panel, width);
                for (int row = 0; row < c.Rows; row += TileRows)
                {
                    double* from = aValues + a.Offset + (row * a.Stride) + first, to = cValues + c.Offset + (row * c.Stride);
                    int rows = Math.Min(TileRows, c.Rows - row);
                    if (rows == TileRows && c.Columns == width)
                    {
                        Tile<TAcross>(from, a.Stride, rows, panel, depth, to, c.Stride, adds);
                    }
                    else
                    {
                        Tile<TAcross>(from, a.Stride, rows, panel, depth, edge, width, adds: false);
                        PutEdge(edge, width, rows, c.Columns, to, c.Stride, adds);
                    }
                }

                first += depth;
            }
        }
    }

    /// <summary>Copies rows of B, times the sign, and pads them with zeros to the panel's width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pack(double* from, int stride, int depth, int columns, double sign, double* panel, int width)
    {
        for (int k = 0; k < depth; k++, from += stride, panel += width)
        {
            int j = 0;
            TRegister.Store(default, panel + width - TRegister.Count);
            for (; j + TRegister.Count <= columns; j += TRegister.Count)
            {
                TRegister.Store(TRegister.MultiplyAdd(TRegister.All(sign), TRegister.Load(from + j), default), panel + j);
            }

            for (; j < columns; j++)
            {
                panel[j] = sign * from[j];
            }
        }
    }

    /// <summary>Always writes a whole tile. Where A has fewer rows, its last one stands in for the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile<TAcross>(
        double* a0, nint aStride, int rows, double* b, nint depth, double* c, nint cStride, bool adds)
        where TAcross : struct, IAcross
    {
        double* a1 = rows > 1 ? a0 + aStride : a0, a2 = rows > 2 ? a1 + aStride : a1, a3 = rows > 3 ? a2 + aStride : a2;
        T c00 = default, c01 = default, c02 = default, c10 = default, c11 = default, c12 = default;
        T c20 = default, c21 = default, c22 = default, c30 = default, c31 = default, c32 = default;
        for (nint k = 0; k < depth; k++, b += TAcross.Registers * TRegister.Count)
        {
            T b0 = TRegister.Load(b);
            T b1 = TAcross.Registers > 1 ? TRegister.Load(b + TRegister.Count) : default;
            T b2 = TAcross.Registers > 2 ? TRegister.Load(b + (2 * TRegister.Count)) : default;
            AddToRow<TAcross>(TRegister.All(a0[k]), b0, b1, b2, ref c00, ref c01, ref c02);
            AddToRow<TAcross>(TRegister.All(a1[k]), b0, b1, b2, ref c10, ref c11, ref c12);
            AddToRow<TAcross>(TRegister.All(a2[k]), b0, b1, b2, ref c20, ref c21, ref c22);
            AddToRow<TAcross>(TRegister.All(a3[k]), b0, b1, b2, ref c30, ref c31, ref c32);
        }

        PutRow<TAcross>(c00, c01, c02, c, adds);
        PutRow<TAcross>(c10, c11, c12, c + cStride, adds);
        PutRow<TAcross>(c20, c21, c22, c + (2 * cStride), adds);
        PutRow<TAcross>(c30, c31, c32, c + (3 * cStride), adds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRow<TAcross>(T a, T b0, T b1, T b2, ref T c0, ref T c1, ref T c2)
        where TAcross : struct, IAcross
    {
        c0 = TRegister.MultiplyAdd(a, b0, c0);
        if (TAcross.Registers > 1)
        {
            c1 = TRegister.MultiplyAdd(a, b1, c1);
        }

        if (TAcross.Registers > 2)
        {
            c2 = TRegister.MultiplyAdd(a, b2, c2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutRow<TAcross>(T c0, T c1, T c2, double* to, bool adds)
        where TAcross : struct, IAcross
    {
        Put(c0, to, adds);
        if (TAcross.Registers > 1)
        {
            Put(c1, to + TRegister.Count, adds);
        }

        if (TAcross.Registers > 2)
        {
            Put(c2, to + (2 * TRegister.Count), adds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(T sum, double* to, bool adds) =>
        TRegister.Store(adds ? TRegister.Add(TRegister.Load(to), sum) : sum, to);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PutEdge(double* tile, int width, int rows, int columns, double* to, int stride, bool adds)
    {
        for (int i = 0; i < rows; i++, tile += width, to += stride)
        {
            for (int j = 0; j < columns; j++)
            {
                to[j] = adds ? to[j] + tile[j] : tile[j];
            }
        }
    }

    private readonly struct One : IAcross
    {
        public static int Registers => 1;
    }

    private readonly struct Two : IAcross
    {
        public static int Registers => 2;
    }

    private readonly struct Three : IAcross
    {
        public static int Registers => 3;
    }
}

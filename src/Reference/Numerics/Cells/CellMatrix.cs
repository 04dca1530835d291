using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Harness.Reference.Numerics;

/// <summary>
/// A small matrix that acts on every cell of a mesh at once. Cell data are laid out row by row, as
/// <c>data[row * cells + cell]</c>, where a row is a mode or a point; so vector instructions run across cells.
/// </summary>
internal sealed class CellMatrix
{
    private readonly (int Column, double Value)[][] nonZeros;
    private readonly int columns;

    public CellMatrix(int rows, int columns, Func<int, int, double> entry)
    {
        this.columns = columns;
        nonZeros = [.. Enumerable.Range(0, rows).Select(row =>
            Enumerable.Range(0, columns).Select(column => (column, Value: entry(row, column))).Where(item => item.Value != 0)
                .ToArray())];
    }

    /// <summary>result = A source, in each cell.</summary>
    public void Apply(ReadOnlySpan<double> source, Span<double> result)
    {
        result.Clear();
        Add(source, result);
    }

    /// <summary>result += A source, in each cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> source, Span<double> result)
    {
        int cells = source.Length / columns;
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, nonZeros.Length * cells);
        ref double from = ref MemoryMarshal.GetReference(source);
        ref double to = ref MemoryMarshal.GetReference(result);
        int width = Vector<double>.Count;
        int cell = 0;
        for (; cell + 8 * width <= cells; cell += 8 * width)
        {
            AddEightVectors(ref Unsafe.Add(ref from, cell), ref Unsafe.Add(ref to, cell), cells);
        }

        for (; cell + width <= cells; cell += width)
        {
            AddOneVector(ref Unsafe.Add(ref from, cell), ref Unsafe.Add(ref to, cell), cells);
        }

        for (; cell < cells; cell++)
        {
            for (int row = 0; row < nonZeros.Length; row++)
            {
                foreach ((int column, double value) in nonZeros[row])
                {
                    result[row * cells + cell] += value * source[column * cells + cell];
                }
            }
        }
    }

    /// <summary>Eight independent sums hide the latency of the multiply-add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEightVectors(ref double source, ref double result, int cells)
    {
        for (int row = 0; row < nonZeros.Length; row++)
        {
            ref double to = ref Unsafe.Add(ref result, row * cells);
            Vector<double> a = At(ref to, 0), b = At(ref to, 1), c = At(ref to, 2), d = At(ref to, 3);
            Vector<double> e = At(ref to, 4), f = At(ref to, 5), g = At(ref to, 6), h = At(ref to, 7);
            foreach ((int column, double value) in nonZeros[row])
            {
                ref double from = ref Unsafe.Add(ref source, column * cells);
                var factor = new Vector<double>(value);
                a = Vector.MultiplyAddEstimate(factor, At(ref from, 0), a);
                b = Vector.MultiplyAddEstimate(factor, At(ref from, 1), b);
                c = Vector.MultiplyAddEstimate(factor, At(ref from, 2), c);
                d = Vector.MultiplyAddEstimate(factor, At(ref from, 3), d);
                e = Vector.MultiplyAddEstimate(factor, At(ref from, 4), e);
                f = Vector.MultiplyAddEstimate(factor, At(ref from, 5), f);
                g = Vector.MultiplyAddEstimate(factor, At(ref from, 6), g);
                h = Vector.MultiplyAddEstimate(factor, At(ref from, 7), h);
            }

            Store(a, ref to, 0);
            Store(b, ref to, 1);
            Store(c, ref to, 2);
            Store(d, ref to, 3);
            Store(e, ref to, 4);
            Store(f, ref to, 5);
            Store(g, ref to, 6);
            Store(h, ref to, 7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddOneVector(ref double source, ref double result, int cells)
    {
        for (int row = 0; row < nonZeros.Length; row++)
        {
            ref double to = ref Unsafe.Add(ref result, row * cells);
            Vector<double> sum = At(ref to, 0);
            foreach ((int column, double value) in nonZeros[row])
            {
                sum = Vector.MultiplyAddEstimate(new Vector<double>(value), At(ref Unsafe.Add(ref source, column * cells), 0),
                    sum);
            }

            Store(sum, ref to, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(ref double start, int vector) =>
        Vector.LoadUnsafe(ref start, (nuint)(vector * Vector<double>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> value, ref double start, int vector) =>
        value.StoreUnsafe(ref start, (nuint)(vector * Vector<double>.Count));
}

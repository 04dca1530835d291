using System.Numerics;
using System.Numerics.Tensors;

namespace Harness.Reference.Numerics;

/// <summary>Passes over large arrays. Each reads its memory once, and no result depends on the number of threads.</summary>
internal static class Pointwise
{
    /// <summary>Threads share out whole blocks, which are small enough to stay in the first-level cache.</summary>
    private const int Block = 1024;

    /// <summary>Σ weights[k] · terms[k]. The result may be one of the terms.</summary>
    public static void Combine(double[] weights, double[][] terms, double[] result) =>
        InBlocks(result.Length, (weights, terms, result), static (state, _, start, end) =>
            Combine(state.weights, state.terms, state.result, start * Block, Math.Min(end * Block, state.result.Length)));

    /// <summary>max(x, 0)^exponent.</summary>
    public static void PositivePower(double[] x, double exponent, double[] result) =>
        InBlocks(x.Length, (x, exponent, result), static (state, _, start, end) =>
        {
            Span<double> positive = stackalloc double[Block];
            for (int at = start * Block; at < Math.Min(end * Block, state.x.Length); at += Block)
            {
                int count = Math.Min(Block, state.x.Length - at);
                TensorPrimitives.Max(state.x.AsSpan(at, count), 0, positive);
                Powers.Raise(positive[..count], state.exponent, state.result.AsSpan(at, count));
            }
        });

    /// <summary>Sets negative values to 0, and keeps NaN.</summary>
    public static void Clip(double[] values) => InBlocks(values.Length, values, static (values, _, start, end) =>
    {
        Span<double> share = values.AsSpan((start * Block)..Math.Min(end * Block, values.Length));
        TensorPrimitives.Max(share, 0, share);
    });

    /// <summary>Divides each entry of a matrix, stored row by row, by shift + factor · (ofRow[i] + ofColumn[j]).</summary>
    public static void DivideBySums(double[] x, double[] ofRow, double[] ofColumn, double shift, double factor) =>
        Threads.Split(ThreadsFor(x.Length), ofRow.Length, (x, ofRow, ofColumn, shift, factor), static (state, _, start, end) =>
        {
            for (int i = start, width = state.ofColumn.Length; i < end; i++)
            {
                double shift = state.shift + (state.factor * state.ofRow[i]);
                Divide(state.x.AsSpan(i * width, width), state.ofColumn, shift, state.factor);
            }
        });

    /// <summary>Each value is both read and written.</summary>
    private static int ThreadsFor(int length) => Threads.Worthwhile(2L * length);

    private static void InBlocks<TState>(int length, TState state, Threads.Share<TState> share) =>
        Threads.Split(ThreadsFor(length), (length + Block - 1) / Block, state, share);

    private static void Combine(double[] weights, double[][] terms, double[] result, int at, int end)
    {
        for (; at + Vector<double>.Count <= end; at += Vector<double>.Count)
        {
            Vector<double> sum = Vector<double>.Zero;
            for (int k = 0; k < weights.Length; k++)
            {
                sum += weights[k] * new Vector<double>(terms[k], at);
            }

            sum.CopyTo(result, at);
        }

        for (; at < end; at++)
        {
            double sum = 0;
            for (int k = 0; k < weights.Length; k++)
            {
                sum += weights[k] * terms[k][at];
            }

            result[at] = sum;
        }
    }

    private static void Divide(Span<double> row, double[] terms, double shift, double factor)
    {
        int j = 0;
        for (; j + Vector<double>.Count <= row.Length; j += Vector<double>.Count)
        {
            Vector<double> divisor = new Vector<double>(shift) + (factor * new Vector<double>(terms, j));
            (new Vector<double>(row[j..]) / divisor).CopyTo(row[j..]);
        }

        for (; j < row.Length; j++)
        {
            row[j] /= shift + (factor * terms[j]);
        }
    }
}

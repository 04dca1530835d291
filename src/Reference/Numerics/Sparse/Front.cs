using System.Numerics.Tensors;

namespace Harness.Reference.Numerics;

/// <summary>
/// One block of cells in a nested dissection. Its dense matrix [A B; C D] is over the unknowns that only its cells touch, which
/// it eliminates, and then those that it shares, whose Schur complement D − C A⁻¹ B it passes to its parent.
/// </summary>
internal sealed class Front(int[] unknowns, int eliminated, Front[] children, int[] elements)
{
    /// <summary>Pivots are chosen one by one within a panel, and the rest is updated by a matrix product.</summary>
    private const int Panel = 24;

    // [A⁻¹  A⁻¹B], with the columns of A⁻¹ in the order of the pivots; and the transpose of C.
    private readonly double[] upper = new double[eliminated * unknowns.Length];
    private readonly double[] lower = new double[eliminated * (unknowns.Length - eliminated)];
    private readonly int[] pivots = new int[eliminated];

    public int[] Unknowns => unknowns;

    public int Eliminated => eliminated;

    public ReadOnlySpan<int> Shared => unknowns.AsSpan(eliminated);

    public Front[] Children => children;

    /// <summary>The elements of a leaf.</summary>
    public int[] Elements => elements;

    /// <summary>Eliminates from the assembled matrix, and leaves the Schur complement in its last rows and columns.</summary>
    /// <exception cref="SingularSystemException">No pivot is left.</exception>
    public void Factor(MatrixView matrix, double[] workspace)
    {
        int size = unknowns.Length, shared = size - eliminated;
        var top = new MatrixView(upper, eliminated, size);
        matrix.Values.AsSpan(matrix.Offset, upper.Length).CopyTo(upper);
        unknowns.AsSpan(0, eliminated).CopyTo(pivots);
        for (int first = 0; first < eliminated; first += Panel)
        {
            Invert(top, first, Math.Min(Panel, eliminated - first), workspace);
        }

        MatrixView c = matrix.Block(eliminated, 0, shared, eliminated);
        for (int i = 0; i < shared; i++)
        {
            for (int j = 0; j < eliminated; j++)
            {
                lower[j * shared + i] = c[i, j];
            }
        }

        if (eliminated > 0)
        {
            MatrixProduct.Multiply(
                c, top.Block(0, eliminated, eliminated, shared), matrix.Block(eliminated, eliminated, shared, shared),
                Accumulation.Subtract, threads: 1);
        }
    }

    /// <summary>x₁ ← A⁻¹ x₁, and x₂ ← x₂ − C x₁.</summary>
    public void Forward(Span<double> x, Span<double> workspace)
    {
        int size = unknowns.Length, shared = size - eliminated;
        Span<double> given = workspace[..eliminated], change = workspace[eliminated..size];
        Gather(x, pivots, given);
        change.Clear();
        for (int i = 0; i < eliminated; i++)
        {
            double value = x[unknowns[i]] = ShortRows.Dot(upper.AsSpan(i * size, eliminated), given);
            ShortRows.AddMultiple(change, value, lower.AsSpan(i * shared, shared));
        }

        for (int i = 0; i < shared; i++)
        {
            x[unknowns[eliminated + i]] -= change[i];
        }
    }

    /// <summary>x₁ ← x₁ − A⁻¹ B x₂.</summary>
    public void Backward(Span<double> x, Span<double> workspace)
    {
        Span<double> known = workspace[..Shared.Length];
        Gather(x, Shared, known);
        for (int i = 0; i < eliminated; i++)
        {
            x[unknowns[i]] -= ShortRows.Dot(upper.AsSpan(i * unknowns.Length + eliminated, known.Length), known);
        }
    }

    private static void Gather(ReadOnlySpan<double> x, ReadOnlySpan<int> indices, Span<double> result)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            result[i] = x[indices[i]];
        }
    }

    /// <summary>Gauss–Jordan elimination in place of a panel of columns, with row pivoting.</summary>
    private void Invert(MatrixView top, int first, int width, double[] workspace)
    {
        Span<double> Row(int i) => upper.AsSpan(i * top.Stride, top.Stride);
        for (int k = first; k < first + width; k++)
        {
            int pivot = k;
            for (int i = k + 1; i < eliminated; i++)
            {
                pivot = Math.Abs(top[i, k]) > Math.Abs(top[pivot, k]) ? i : pivot;
            }

            if (pivot != k)
            {
                Row(k).CopyTo(workspace);
                Row(pivot).CopyTo(Row(k));
                workspace.AsSpan(0, top.Stride).CopyTo(Row(pivot));
                (pivots[k], pivots[pivot]) = (pivots[pivot], pivots[k]);
            }

            double inverse = top[k, k] != 0 ? 1 / top[k, k] : throw new SingularSystemException();
            Span<double> pivotRow = Row(k).Slice(first, width);
            top[k, k] = 1;
            TensorPrimitives.Multiply(pivotRow, inverse, pivotRow);
            for (int i = 0; i < eliminated; i++)
            {
                if (i != k)
                {
                    (double factor, top[i, k]) = (top[i, k], 0);
                    ShortRows.AddMultiple(Row(i).Slice(first, width), -factor, pivotRow);
                }
            }
        }

        // The panel now holds the columns of its own transformation, which the columns on either side have still to undergo.
        var saved = new MatrixView(workspace, width, top.Stride);
        upper.AsSpan(first * top.Stride, width * top.Stride).CopyTo(workspace);
        foreach ((int start, int count) in (ReadOnlySpan<(int, int)>)[(0, first), (first + width, top.Stride - first - width)])
        {
            for (int i = first; i < first + width; i++)
            {
                Row(i).Slice(start, count).Clear();
            }

            MatrixProduct.Multiply(
                top.Block(0, first, eliminated, width), saved.Block(0, start, width, count),
                top.Block(0, start, eliminated, count), Accumulation.Add, threads: 1);
        }
    }
}

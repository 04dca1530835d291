using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Brings a fine field to a coarse one's points or cells, to a higher order than the scheme's, and exactly on nested grids.
/// </summary>
internal static class FieldTransfer
{
    /// <summary>The coarse field less the fine one, on the coarse rows.</summary>
    public static RowErrors Differences(Field coarse, Field fine, OrderExpectation expectation)
    {
        int order = expectation.Low > 0 ? (int)Math.Ceiling(Math.Min(expectation.Low, 12))
            : expectation.Form == OrderForm.Spectral ? 12
            : 4;
        Func<int, double> fineAt = Sampler(coarse, fine, order);
        return (start, differences) =>
        {
            for (int i = 0; i < differences.Length; i++)
            {
                differences[i] = coarse.Values.Span[start + i] - fineAt(start + i);
            }
        };
    }

    /// <summary>Whether each coarse row is compared with a fine one at the same place, so that nothing is interpolated.</summary>
    public static bool AreNested(Field coarse, Field fine) => HaveSamePoints(coarse, fine)
        || (!coarse.Averages && coarse.Lattice is { } to && fine.Lattice is { } from && to.Axes.Zip(from.Axes)
            .All(pair => Array.TrueForAll(pair.First.Nodes.ToArray(), node => pair.Second.Nodes.BinarySearch(node) >= 0)));

    private static bool HaveSamePoints(Field coarse, Field fine) => coarse.Count == fine.Count
        && coarse.Coordinates.Zip(fine.Coordinates).All(pair =>
            pair.First.Stride == pair.Second.Stride && pair.First.Values.Span.SequenceEqual(pair.Second.Values.Span));

    private static Func<int, double> Sampler(Field coarse, Field fine, int order)
    {
        if (HaveSamePoints(coarse, fine))
        {
            return row => fine.Values.Span[row];
        }

        if (coarse.Axes.Length == 0 || !coarse.Axes.SequenceEqual(fine.Axes))
        {
            const string Cause = "the levels' rows differ, so comparing them needs the same coordinate columns (x, y, z) in each";
            throw fine.Coordinates.All(axis => axis.IsEmpty) ? new NotSupportedException(Cause) : new InputException(Cause);
        }

        if (fine.Lattice is { IsComplete: true } from && coarse.Lattice is { } to
            && (!coarse.Averages || (from.HasCells && to.HasCells)))
        {
            return OnLattice(to, from, from.Arrange(fine.Values.Span), coarse.Averages, order + 3);
        }

        // A cell average is the value at the centroid only to second order.
        var scattered = new ScatteredField(fine, order);
        return coarse.Averages && order > 2
            ? throw new NotSupportedException(
                "cell averages on a mesh that is no tensor-product grid can be compared only up to order 2; give 'exact'")
            : row => scattered.At([.. coarse.Axes.Select(axis => coarse.At(axis, row))]);
    }

    private static Func<int, double> OnLattice(Lattice to, Lattice from, double[] values, bool averages, int points)
    {
        Stencil[][] stencils = [.. to.Axes.Zip(from.Axes, (coarse, fine) => Enumerable.Range(0, coarse.Count).Select(i => averages
            ? Mean(fine.Faces!, coarse.Faces![i], coarse.Faces[i + 1], points + 1)
            : Lagrange(fine.Nodes, coarse.Nodes[i], points)).ToArray())];

        double Sum(int row, int axis, int site)
        {
            Stencil stencil = stencils[axis][to.IndexOn(axis, row)];
            double sum = 0;
            for (int i = 0; i < stencil.Weights.Length; i++)
            {
                int next = (site * from.Axes[axis].Count) + stencil.Start + i;
                sum += stencil.Weights[i] * (axis == 0 ? values[next] : Sum(row, axis - 1, next));
            }

            return sum;
        }

        return row => Sum(row, stencils.Length - 1, 0);
    }

    /// <summary>Interpolates through the nearest nodes; at a node, takes just that one.</summary>
    private static Stencil Lagrange(ReadOnlySpan<double> nodes, double x, int points)
    {
        int found = nodes.BinarySearch(x);
        if (found >= 0)
        {
            return new(found, [1]);
        }

        points = Math.Min(points, nodes.Length);
        int start = Math.Clamp(~found - (points / 2), 0, nodes.Length - points);
        double[] weights = new double[points];
        for (int i = 0; i < points; i++)
        {
            weights[i] = 1;
            for (int j = 0; j < points; j++)
            {
                weights[i] *= i == j ? 1 : (x - nodes[start + j]) / (nodes[start + i] - nodes[start + j]);
            }
        }

        return new(start, weights);
    }

    /// <summary>
    /// Fine averages give the field's integral exactly at their faces; that is interpolated at both ends of the coarse
    /// cell.
    /// </summary>
    private static Stencil Mean(double[] faces, double left, double right, int points)
    {
        Stencil lower = Lagrange(faces, left, points), upper = Lagrange(faces, right, points);
        int start = Math.Min(lower.Start, upper.Start);
        int end = Math.Max(lower.Start + lower.Weights.Length, upper.Start + upper.Weights.Length) - 1;
        static double Beyond(Stencil stencil, int cell) => stencil.Weights.Skip(cell + 1 - stencil.Start).Sum();

        return new(start, [.. Enumerable.Range(start, end - start)
            .Select(cell => (faces[cell + 1] - faces[cell]) * (Beyond(upper, cell) - Beyond(lower, cell)) / (right - left))]);
    }

    private sealed record Stencil(int Start, double[] Weights);
}

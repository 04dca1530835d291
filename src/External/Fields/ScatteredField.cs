using MathNet.Numerics.LinearAlgebra;

namespace Harness.External;

/// <summary>
/// Evaluates a field between scattered points, by fitting a polynomial to the nearest ones, which a k-d tree finds.
/// </summary>
internal sealed class ScatteredField
{
    private const int PointsPerTerm = 3;

    /// <summary>Keeps the fit solvable where the neighbours lie on a few lines.</summary>
    private const double Ridge = 1e-9;

    private readonly Field field;
    private readonly int[][] powers;

    /// <summary>The rows as a tree: each range's middle row splits the others along the axis of its depth.</summary>
    private readonly int[] tree;

    public ScatteredField(Field field, int degree)
    {
        this.field = field;
        degree = Math.Clamp(degree, 2, field.Axes.Length == 3 ? 4 : 6);
        IEnumerable<int[]> all = [[]];
        powers = [.. field.Axes.Aggregate(all, (terms, _) =>
            terms.SelectMany(term => Enumerable.Range(0, degree + 1 - term.Sum()).Select(power => (int[])[.. term, power])))];
        tree = [.. Enumerable.Range(0, field.Count)];
        Split(0, tree.Length, 0, new double[tree.Length]);
    }

    /// <summary>At a position along the field's axes. At one of the field's own points this is its value there.</summary>
    public double At(double[] position)
    {
        (int Row, double Distance)[] near = Nearest(position, PointsPerTerm * powers.Length);
        double reach = near[^1].Distance;
        if (near[0].Distance <= 1e-9 * reach)
        {
            return near.TakeWhile(point => point.Distance <= 1e-9 * reach).Average(point => field.Values.Span[point.Row]);
        }

        double Weight(int i) => Math.Exp(-4 * Math.Pow(near[i].Distance / reach, 2));
        double Term(int row, int[] term) =>
            term.Select((power, axis) => Math.Pow(Offset(position, row, axis) / reach, power)).Aggregate((a, b) => a * b);

        Matrix<double> terms = Matrix<double>.Build.Dense(near.Length + powers.Length, powers.Length, (i, j) =>
            i < near.Length ? Weight(i) * Term(near[i].Row, powers[j]) : i - near.Length == j ? Ridge : 0);
        Vector<double> values =
            Vector<double>.Build.Dense(terms.RowCount, i => i < near.Length ? Weight(i) * field.Values.Span[near[i].Row] : 0);
        return terms.QR().Solve(values)[0];
    }

    private double Offset(double[] position, int row, int axis) => field.At(field.Axes[axis], row) - position[axis];

    private void Split(int start, int end, int depth, double[] keys)
    {
        if (end - start > 1)
        {
            for (int i = start; i < end; i++)
            {
                keys[i] = field.At(field.Axes[depth % field.Axes.Length], tree[i]);
            }

            Array.Sort(keys, tree, start, end - start);
            Split(start, (start + end) / 2, depth + 1, keys);
            Split(((start + end) / 2) + 1, end, depth + 1, keys);
        }
    }

    private (int Row, double Distance)[] Nearest(double[] position, int count)
    {
        // The queue's head is the furthest so far, by its negated squared distance.
        PriorityQueue<int, double> best = new();
        void Search(int start, int end, int depth)
        {
            if (start >= end)
            {
                return;
            }

            int middle = (start + end) / 2;
            double squared = 0, across = Offset(position, tree[middle], depth % position.Length);
            for (int axis = 0; axis < position.Length; axis++)
            {
                squared += Offset(position, tree[middle], axis) * Offset(position, tree[middle], axis);
            }

            best.Enqueue(tree[middle], -squared);
            if (best.Count > count)
            {
                best.Dequeue();
            }

            Search(across > 0 ? start : middle + 1, across > 0 ? middle : end, depth + 1);
            if (best.Count < count || (best.TryPeek(out _, out double furthest) && across * across < -furthest))
            {
                Search(across > 0 ? middle + 1 : start, across > 0 ? end : middle, depth + 1);
            }
        }

        Search(0, tree.Length, 0);
        return [.. best.UnorderedItems.Select(item => (item.Element, Math.Sqrt(-item.Priority))).OrderBy(point => point.Item2)];
    }
}

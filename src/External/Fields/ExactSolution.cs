using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>Compares a field with a formula, at its points or as averages over its cells.</summary>
internal sealed class ExactSolution
{
    /// <summary>How often a cell may be halved to find a jump, in one, two and three dimensions.</summary>
    private static readonly int[] Halvings = [0, 40, 10, 3];

    private readonly Field field;
    private readonly Func<double, double, double, double, double> function;
    private readonly double time;
    private readonly int halvings;
    private readonly GaussRule rule;
    private readonly double[] point = new double[3];

    private ExactSolution(Field field, Func<double, double, double, double, double> function, double time, bool isSmooth)
    {
        (this.field, this.time, this.function) = (field, time, function);
        halvings = isSmooth ? 0 : Halvings[field.Axes.Length];
        rule = GaussRule.Of(field.Axes.Length == 3 ? 4 : 5);
    }

    /// <summary>The field less the exact solution, row by row.</summary>
    public static RowErrors ErrorsOf(
        Field field, Func<double, double, double, double, double> function, double time, bool isSmooth)
    {
        if (field is { Averages: true, Samples.Cells: null, HasCells: false })
        {
            throw new NotSupportedException(
                "the cells' widths do not follow from their centres; write them in columns dx, dy and dz");
        }

        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, errors) =>
        {
            ExactSolution? cells = field.Averages ? new(field, function, time, isSmooth) : null;
            ReadOnlySpan<double> x = field.Coordinates[0].Slice(start, stackalloc double[errors.Length]);
            ReadOnlySpan<double> y = field.Coordinates[1].Slice(start, stackalloc double[errors.Length]);
            ReadOnlySpan<double> z = field.Coordinates[2].Slice(start, stackalloc double[errors.Length]);
            ReadOnlySpan<double> values = field.Values.Span;
            for (int i = 0, row = start; i < errors.Length; i++, row++)
            {
                errors[i] = values[row] - (cells?.Average(row) ?? function(x[i], y[i], z[i], time));
            }
        };
    }

    private double Average(int row)
    {
        if (field.Samples.Cells is { } mesh)
        {
            WeightedPoint[] nodes = mesh.Quadrature(row, rule.Nodes.Length);
            return nodes.Sum(node => node.Weight * function(node.Place.X, node.Place.Y, node.Place.Z, time))
                / nodes.Sum(node => node.Weight);
        }

        for (int axis = 0; axis < 3; axis++)
        {
            point[axis] = field.At(axis, row);
        }

        return Average(row, 0);
    }

    /// <summary>
    /// The mean along the field's axes from this one on, with the earlier coordinates held at <see cref="point"/>.
    /// </summary>
    private double Average(int row, int axis)
    {
        if (axis == field.Axes.Length)
        {
            return function(point[0], point[1], point[2], time);
        }

        double width = field.Width(axis, row);
        return Mean(row, axis, field.At(field.Axes[axis], row) - (width / 2), width, halvings);
    }

    private double Mean(int row, int axis, double start, double width, int halvingsLeft)
    {
        double Sample(double fraction)
        {
            point[field.Axes[axis]] = start + (fraction * width);
            return Average(row, axis + 1);
        }

        double gauss = 0, size = 0;
        for (int i = 0; i < rule.Nodes.Length; i++)
        {
            double term = rule.Weights[i] * Sample(rule.Nodes[i]);
            (gauss, size) = (gauss + term, size + Math.Abs(term));
        }

        if (halvingsLeft == 0)
        {
            return gauss;
        }

        // Lobatto's rule reaches the ends, so the two rules differ wherever in the cell a jump lies. One on a face is no matter.
        const double Inner = 0.17267316464601143, End = 1e-13;
        double lobatto =
            ((Sample(End) + Sample(1 - End)) / 20) + ((Sample(Inner) + Sample(1 - Inner)) * 49 / 180) + (Sample(0.5) * 16 / 45);
        bool rough = Math.Abs(lobatto - gauss) > Math.ScaleB(1e-12, halvings - halvingsLeft) * size;
        double Half(double from) => Mean(row, axis, from, width / 2, halvingsLeft - 1);
        return rough ? (Half(start) + Half(start + (width / 2))) / 2 : gauss;
    }
}

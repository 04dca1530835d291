using System.Runtime.CompilerServices;
using Harness.Formulas;
using Harness.Verification;

namespace Harness.External;

/// <summary>Compares a field with a formula, at its points or as averages over its cells.</summary>
internal sealed class ExactSolution
{
    private static readonly string[] RoughFunctions = ["heaviside", "sign", "abs", "min", "max"];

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

    /// <summary>Whether a formula has no jump or kink for a Gauss rule to miss.</summary>
    public static bool IsSmooth(string text) =>
        !RoughFunctions.Any(name => text.Contains(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The field less the exact solution, row by row.</summary>
    public static RowErrors ErrorsOf(Field field, Formula formula, double time, bool isSmooth)
    {
        Func<double, double, double, double, double> function = formula.Compile("x", "y", "z", "t");
        if (field is { Averages: true, Cells: null, HasCells: false })
        {
            throw new InputException("the cells' widths do not follow from their centres; write them in columns dx, dy and dz");
        }

        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, errors) =>
        {
            ExactSolution? cells = field.Averages ? new(field, function, time, isSmooth) : null;
            ReadOnlySpan<double> x = field.Coordinates[0].Span, y = field.Coordinates[1].Span, z = field.Coordinates[2].Span;
            ReadOnlySpan<double> values = field.Values.Span;
            for (int i = 0, row = start; i < errors.Length; i++, row++)
            {
                errors[i] = values[row]
                    - (cells?.Average(row)
                        ?? function(x.IsEmpty ? 0 : x[row], y.IsEmpty ? 0 : y[row], z.IsEmpty ? 0 : z[row], time));
            }
        };
    }

    private double Average(int row)
    {
        if (field.Cells is { } mesh)
        {
            WeightedPoint[] nodes = [.. mesh.Quadrature(row, rule.Nodes.Length)];
            return nodes.Sum(node => node.Weight * function(node.X, node.Y, node.Z, time)) / nodes.Sum(node => node.Weight);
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

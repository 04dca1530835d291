using Harness.Verification;

namespace Harness.External;

/// <summary>The norms of what writing may have done to a level's errors, from an even sample of its rows.</summary>
/// <param name="OfValues">The field's own rounding.</param>
/// <param name="Values">What the field was written to.</param>
/// <param name="OfPositions">How far the solution changes within the rounding of the coordinates.</param>
/// <param name="Positions">What those were written to.</param>
internal sealed record FieldRounding(ErrorNorms OfValues, Precision Values, ErrorNorms OfPositions, Precision Positions)
{
    private const int Sample = 512;

    private static readonly ErrorNorms None = new(0, 0, 0);

    /// <param name="field">One level.</param>
    /// <param name="error">Its errors.</param>
    /// <param name="solution">
    /// Makes what each component is compared with, as a function of x, y and z; null if the coordinates play no part in that.
    /// </param>
    public static FieldRounding Of(Field field, FieldError error, Func<Func<double[], double>[]>? solution)
    {
        // An odd stride does not keep to one line of a grid.
        int stride = (field.Count / Sample) | 1;
        int[] rows = [.. Enumerable.Range(0, (field.Count + stride - 1) / stride).Select(i => i * stride)];
        ErrorNorms Norms(Func<int, double> doubt)
        {
            double[] weights = new double[rows.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                field.FillWeights(rows[i], weights.AsSpan(i, 1));
            }

            double sum = weights.Sum();
            return ErrorNorms.Of(
                Array.ConvertAll(rows, row => doubt(row)),
                Array.ConvertAll(weights, weight => error.Volume * (sum > 0 ? weight / sum : 1.0 / rows.Length)));
        }

        Precision written = field.Samples.Precision;
        Field[] components = [.. field.Components];
        double Rounding(int row) => components.Select(part => written.HalfUnit(part.Values.Span[row])).Aggregate(double.Hypot);
        ErrorNorms values = written.IsFull ? None : Norms(Rounding) with { Max = written.HalfUnit(error.Largest) };
        int[] axes = [.. field.Axes.Where((axis, i) => IsRounded(field.Coordinates[axis], field.Lattice?.Axes[i]))];
        if (axes.Length == 0 || solution is null)
        {
            return new(values, written, None, Precision.Full);
        }

        Func<double[], double>[] functions = solution();
        ErrorNorms positions = Norms(row =>
            functions.Select(function => axes.Sum(axis => Change(field, function, row, axis))).Aggregate(double.Hypot));
        return new(values, written, positions, field.Coordinates[axes[0]].Precision);
    }

    /// <summary>Short numbers such as 0.025 look rounded, but are not if they are evenly spaced.</summary>
    private static bool IsRounded(RowValues positions, GridAxis? axis)
    {
        // Single floats stay evenly spaced when all are shifted by the rounding of the first.
        bool isShifted = positions.Precision == Precision.Single && Numeral.Of(positions[0]).Digits > 9;
        return positions.Drift > 0 || isShifted || (!positions.Precision.IsFull && axis?.IsExactlyEven != true);
    }

    /// <summary>It is taken beside the point, on the calmer side, so that a jump there is not taken for a slope.</summary>
    private static double Change(Field field, Func<double[], double> function, int row, int axis)
    {
        double doubt = field.Coordinates[axis].Doubt(row);
        double At(int steps) =>
            function([.. Enumerable.Range(0, 3).Select(i => field.At(i, row) + (i == axis ? steps * doubt : 0))]);
        double change = double.MinNumber(Math.Abs(At(2) - At(1)), Math.Abs(At(-2) - At(-1)));
        return double.IsFinite(change) ? change : 0;
    }
}

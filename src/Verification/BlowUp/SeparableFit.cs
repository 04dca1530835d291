using System.Numerics.Tensors;

namespace Harness.Verification;

/// <summary>A curve that is a fixed part plus any combination of some columns.</summary>
internal sealed record CurveTerms(double[]? Fixed, params double[][] Columns);

/// <summary>A least-squares curve.</summary>
/// <param name="Shape">The parameters on which the terms depend.</param>
/// <param name="Coefficients">The multiples of the columns.</param>
/// <param name="Residuals">Weight × (target − curve).</param>
internal sealed record FittedCurve(double[] Shape, double[] Coefficients, double[] Residuals)
{
    public double Squares { get; } = ColumnSpace.Dot(Residuals, Residuals);

    public int Parameters => Shape.Length + Coefficients.Length;
}

/// <summary>
/// Weighted least squares for a curve that is linear in most of its parameters. Those are projected out, and only the shape is
/// searched for. Shape parameters should be of order 1, as logarithms are.
/// </summary>
internal sealed class SeparableFit(
    double[] target, double[]? weights, Func<double[], CurveTerms> terms, params (double Low, double High)[] bounds)
{
    private const double Nudge = 1e-6;
    private const int MostIterations = 60;

    public FittedCurve At(double[] shape)
    {
        CurveTerms parts = terms(shape);
        double[] residuals = Weighted(parts.Fixed is null ? target : Difference(target, parts.Fixed, 1));
        double[] coefficients = new ColumnSpace(Array.ConvertAll(parts.Columns, Weighted)).Project(residuals);
        return new(shape, coefficients, residuals);
    }

    /// <summary>The best fit over the whole range of a lone shape parameter.</summary>
    public FittedCurve Search()
    {
        (double low, double high) = bounds.Single();
        int points = (int)(high - low) + 2;
        return From(Enumerable.Range(0, points).Select(i => At([double.Lerp(low, high, i / (points - 1.0))]))
            .MinBy(curve => double.IsNaN(curve.Squares) ? double.PositiveInfinity : curve.Squares)!.Shape);
    }

    /// <summary>The nearest minimum, by Gauss–Newton steps with Levenberg's damping.</summary>
    public FittedCurve From(params double[] start)
    {
        FittedCurve best = At(Bounded(start));
        double damping = 1e-3;
        for (int iteration = 0; iteration < MostIterations; iteration++, damping /= 10)
        {
            FittedCurve last = best;
            double[][] slopes =
                [.. start.Select((_, k) => Difference(last.Residuals, At(Nudged(last.Shape, k)).Residuals, Nudge))];
            FittedCurve trial = Step(last, slopes, damping);
            while (!(trial.Squares < last.Squares) && damping < 100)
            {
                trial = Step(last, slopes, damping *= 10);
            }

            best = trial.Squares < last.Squares ? trial : last;
            if (!(best.Squares < (1 - 1e-5) * last.Squares))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>√diag(σ² (JᵀJ)⁻¹), with σ² the residual variance: first for the coefficients, then for the shape.</summary>
    public double[] StandardErrors(FittedCurve curve)
    {
        double[] Values(double[] shape)
        {
            CurveTerms parts = terms(shape);
            return [.. target.Select((_, i) =>
                (parts.Fixed?[i] ?? 0) + curve.Coefficients.Select((c, k) => c * parts.Columns[k][i]).Sum())];
        }

        double[] fitted = Values(curve.Shape);
        double[][] jacobian =
        [
            .. terms(curve.Shape).Columns,
            .. curve.Shape.Select((_, k) => Difference(Values(Nudged(curve.Shape, k)), fitted, Nudge)),
        ];
        double variance = curve.Squares / Math.Max(1, target.Length - curve.Parameters);
        double[] unscaled = new ColumnSpace(Array.ConvertAll(jacobian, Weighted)).Variances();
        return Array.ConvertAll(unscaled, each => Math.Sqrt(variance * each));
    }

    private FittedCurve Step(FittedCurve from, double[][] slopes, double damping)
    {
        double pull = Math.Sqrt(damping * slopes.Max(slope => ColumnSpace.Dot(slope, slope)));
        double[][] damped =
            [.. slopes.Select<double[], double[]>((slope, k) => [.. slope, .. slopes.Select((_, i) => i == k ? pull : 0)])];
        double[] step = new ColumnSpace(damped).Project([.. from.Residuals, .. new double[slopes.Length]]);
        return At(Bounded([.. from.Shape.Zip(step, (value, change) => value + change)]));
    }

    private double[] Bounded(double[] shape) =>
        [.. shape.Zip(bounds, (value, bound) => Math.Clamp(value, bound.Low, bound.High))];

    private static double[] Nudged(double[] shape, int k) => [.. shape.Select((value, i) => i == k ? value + Nudge : value)];

    private static double[] Difference(double[] a, double[] b, double over)
    {
        double[] result = new double[a.Length];
        TensorPrimitives.Subtract<double>(a, b, result);
        TensorPrimitives.Divide(result, over, result);
        return result;
    }

    private double[] Weighted(double[] values)
    {
        double[] result = [.. values];
        if (weights is not null)
        {
            TensorPrimitives.Multiply<double>(result, weights, result);
        }

        return result;
    }
}

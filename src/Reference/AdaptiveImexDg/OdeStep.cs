namespace Harness.Reference.AdaptiveImexDg;

/// <summary>
/// One step of (2.2), and the integrals over it. All is written in Taylor's coefficients of f at the start, so that the residual
/// is never the difference of two nearly equal values of f.
/// </summary>
internal sealed class OdeStep(OdeProblem problem, OdeScheme scheme)
{
    private const int MostIterations = 200;

    private readonly double[] alpha = [.. problem.Coefficients], taylor = [.. problem.Coefficients];

    /// <summary>τ, and F − f(Uᵏ⁻¹).</summary>
    private double length, excess;

    /// <summary>Uᵏ − Uᵏ⁻¹.</summary>
    public double Rise { get; private set; }

    /// <summary>False if the implicit equation has no root.</summary>
    public bool TryTake(double u, double step)
    {
        alpha.CopyTo(taylor, 0);
        for (int j = 0; j < taylor.Length - 1; j++)
        {
            for (int i = taylor.Length - 2; i >= j; i--)
            {
                taylor[i] += u * taylor[i + 1];
            }
        }

        length = step;
        excess = scheme switch
        {
            OdeScheme.Explicit => 0,
            OdeScheme.Improved => Gain(step * taylor[0]).Value / 2,
            _ => Gain(ImplicitRise()).Value,
        };
        Rise = step * (taylor[0] + excess);
        return double.IsFinite(Rise);
    }

    /// <summary>∫|η|. The residual rises through the step, so it changes sign at most once.</summary>
    public double Residual(ResidualRule rule) => rule == ResidualRule.Midpoint
        ? length * Math.Abs(Gain(Rise / 2).Value - excess)
        : length * (Primitive(1) - 2 * Primitive(SignChange()));

    /// <summary>∫f⁽ʲ⁾(U)/j!, which is never negative.</summary>
    public double DerivativeIntegral(int j)
    {
        (double sum, double factor) = (0, 1);
        for (int i = j; i < taylor.Length; i++)
        {
            sum += factor * taylor[i] / (i - j + 1);
            factor *= Rise * (i + 1) / (i - j + 1);
        }

        return length * sum;
    }

    /// <summary>f(Uᵏ⁻¹ + rise) − f(Uᵏ⁻¹), and its slope.</summary>
    private (double Value, double Slope) Gain(double rise)
    {
        (double value, double slope) = (0, 0);
        for (int j = taylor.Length - 1; j > 0; j--)
        {
            (value, slope) = ((value + taylor[j]) * rise, slope * rise + j * taylor[j]);
        }

        return (value, slope);
    }

    /// <summary>The smaller root, by Newton's method from Uᵏ⁻¹; NaN if there is none.</summary>
    private double ImplicitRise()
    {
        double rise = 0, change = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations && change > 1e-14 * rise; iteration++)
        {
            (double value, double slope) = Gain(rise);
            change = length * slope < 1 ? (length * (taylor[0] + value) - rise) / (1 - length * slope) : double.NaN;
            rise += change;
        }

        return rise;
    }

    /// <summary>The fraction of the step in which η is negative.</summary>
    private double SignChange()
    {
        double s = excess == 0 ? 0 : 1, change = s;
        for (int iteration = 0; iteration < MostIterations && change > 1e-10; iteration++)
        {
            (double value, double slope) = Gain(s * Rise);
            change = value > excess ? (value - excess) / (slope * Rise) : 0;
            s -= change;
        }

        return s;
    }

    /// <summary>The integral of η/τ over the first fraction s of the step.</summary>
    private double Primitive(double s)
    {
        double sum = 0;
        for (int j = taylor.Length - 1; j > 0; j--)
        {
            sum = (sum + taylor[j] / (j + 1)) * s * Rise;
        }

        return s * (sum - excess);
    }
}

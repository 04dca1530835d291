using Harness.Reference.Numerics;

namespace Harness.Reference.ParabolicLdg;

/// <summary>
/// u_t = (u^α)_xx + (u^β)_yy + c u^m + f on an interval or its square, with Dirichlet data. In one dimension y is 0 and the
/// term in β is absent.
/// </summary>
/// <param name="Dimension">1 or 2.</param>
/// <param name="Initial">u(x, y) at time 0.</param>
internal sealed record LdgProblem(int Dimension, Func<double, double, double> Initial)
{
    public Interval Domain { get; init; } = Interval.Unit;

    /// <summary>u(x, y, t) on the boundary.</summary>
    public Func<double, double, double, double> Boundary { get; init; } = (_, _, _) => 0;

    public double Alpha { get; init; } = 1;

    public double Beta { get; init; } = 1;

    /// <summary>m.</summary>
    public double Power { get; init; } = 2;

    /// <summary>c.</summary>
    public double SourceFactor { get; init; } = 1;

    /// <summary>f(x, y, t), for manufactured solutions.</summary>
    public Func<double, double, double, double>? Forcing { get; init; }

    /// <summary>Without one, the run goes on until it blows up or meets its step cap.</summary>
    public double? EndTime { get; init; }

    public bool CanBlowUp => Power > 1 && SourceFactor > 0;

    public bool HasLinearDiffusion => Alpha == 1 && (Dimension == 1 || Beta == 1);

    public void Validate()
    {
        Require.That(Dimension is 1 or 2, "The dimension must be 1 or 2.");
        Require.That(Alpha >= 1 && Beta >= 1 && Power >= 1, "The exponents alpha, beta and power must be 1 or more.");
        Require.That(EndTime is null or >= 0, "The end time must not be negative.");
    }
}

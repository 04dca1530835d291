using Harness.Reference.Numerics;

namespace Harness.Reference.AbsorbingBoundaries;

/// <summary>u_t = Δu + u^p on the whole line or plane, to be computed on an interval or its square.</summary>
/// <param name="Dimension">1 or 2.</param>
/// <param name="Initial">u(x, y) at time 0. In one dimension y is 0.</param>
/// <param name="Domain">The ends of each side of the box.</param>
internal sealed record AbsorbingProblem(int Dimension, Func<double, double, double> Initial, Interval Domain)
{
    public Source Source { get; init; } = new(2);

    /// <summary>M: the run stops at the first level whose largest magnitude reaches it.</summary>
    public double Threshold { get; init; } = 1e5;

    /// <summary>Without one, the run goes on until it blows up or meets its step cap.</summary>
    public double? EndTime { get; init; }

    public void Validate()
    {
        Require.That(Dimension is 1 or 2, "The dimension must be 1 or 2.");
        Require.That(Source.Power >= 1, "The power must be 1 or more.");
        Require.That(EndTime is null or >= 0, "The end time must not be negative.");
    }
}

/// <summary>Factor · u^p. A whole power applies to negative u as it is; any other applies to max(u, 0).</summary>
internal readonly record struct Source(double Power, double Factor = 1)
{
    /// <summary>v = u^(p−1), so that the source is v u and its derivative p v.</summary>
    public double Rate(double u) =>
        Factor * (Power == 2 ? u : u < 0 && !double.IsInteger(Power) ? 0 : Powers.Raise(u, Power - 1));
}

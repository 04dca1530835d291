using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>The discretisation in space.</summary>
/// <param name="Degree">q, in each variable.</param>
/// <param name="Penalty">γ.</param>
internal sealed record DgScheme(int Degree = 5, double Penalty = 30)
{
    public const int MostDegree = 10;

    /// <summary>The relative residual at which GMRES stops.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>Makes the form, so that a broken one can take its place.</summary>
    public Func<DgProblem, DgScheme, DgForm> Form { get; init; } = (problem, scheme) => new(problem, scheme);

    public void Validate()
    {
        Require.That(Degree is >= 1 and <= MostDegree, $"The degree must be from 1 to {MostDegree}.");
        Require.That(Penalty >= Degree * Degree + 0.5, FormattableString.Invariant(
            $"With degree {Degree} the penalty must be {Degree * Degree + 0.5} or more, or the scheme is not stable."));
    }
}

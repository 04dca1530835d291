using Harness.Reference.Numerics;

namespace Harness.Reference.SylvesterImex;

/// <summary>Sets <paramref name="source"/> from u at every node of a grid.</summary>
internal delegate void NodalSource(double time, double[] u, double[] source);

/// <summary>u_t = Δu + u^p on the whole plane or the whole space, (2.1) and (4.1).</summary>
/// <param name="Dimension">2 or 3.</param>
/// <param name="Initial">u(x, y, z) at time 0. In two dimensions z is 0.</param>
/// <param name="EndTime">The run takes the whole number of steps that comes nearest to this.</param>
internal sealed record ImexProblem(int Dimension, Func<double, double, double, double> Initial, double EndTime)
{
    /// <summary>p. The source is max(u, 0)^p, which has a value even where u has gone negative.</summary>
    public double Power { get; init; } = 1.5;

    /// <summary>
    /// Makes a source to take the place of the power. Unless it is even in each variable, turn off
    /// <see cref="ImexSettings.UsesSymmetry"/>.
    /// </summary>
    public Func<TensorGrid, NodalSource>? Source { get; init; }

    public NodalSource SourceOn(TensorGrid grid) =>
        Source?.Invoke(grid) ?? ((_, u, source) => Pointwise.PositivePower(u, Power, source));

    public void Validate()
    {
        Require.That(Dimension is 2 or 3, "The dimension must be 2 or 3.");
        Require.That(Power >= 1, "The power must be 1 or more.");
        Require.That(EndTime >= 0, "The end time must not be negative.");
    }
}

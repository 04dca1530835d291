using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>(3.1): u_t − εΔu + a·∇u + f₀ − u² = 0 on a square, with u = 0 on its boundary and a constant a.</summary>
/// <param name="Initial">u(x, y) at time 0.</param>
internal sealed record DgProblem(Func<double, double, double> Initial)
{
    public Interval Domain { get; init; } = new(-4, 4);

    /// <summary>ε.</summary>
    public double Diffusion { get; init; } = 1;

    /// <summary>a.</summary>
    public (double X, double Y) Velocity { get; init; }

    /// <summary>f₀(x, y, t). A negative one heats.</summary>
    public Func<double, double, double, double> Sink { get; init; } = (_, _, _) => 0;

    /// <summary>Whether f₀ depends on t. If not, it is sampled once on each mesh.</summary>
    public bool SinkVaries { get; init; }

    public double VelocityAlong(int axis) => axis == 0 ? Velocity.X : Velocity.Y;

    public void Validate() => Require.That(Diffusion > 0 && double.IsFinite(Diffusion + Velocity.X + Velocity.Y),
        "The diffusion must be positive, and the velocity finite.");
}

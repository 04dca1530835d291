using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>Where the filter exp(−2π²|q|²/H₀²) acts.</summary>
internal enum Filter
{
    None,

    /// <summary>On the copies of ∇v and w that the particles read.</summary>
    Read,

    /// <summary>On the stored fields at every step, as line 8 of Algorithm 3 is printed. It does not converge.</summary>
    State,
}

/// <param name="Cells">H, along each axis.</param>
/// <param name="Step">τ.</param>
/// <param name="Count">P, the number of particles.</param>
internal sealed record ParticleSettings(int Cells, double Step, int Count) : HaptotaxisSettings(Cells, Step)
{
    public long Seed { get; init; } = 1;

    public Assignment Deposit { get; init; } = Assignment.FourthOrder;

    public Assignment Read { get; init; } = Assignment.SecondOrder;

    public HeatSymbol Kernel { get; init; } = HeatSymbols.Lattice;

    public Filter Filter { get; init; } = Filter.None;

    /// <summary>H₀; by default H.</summary>
    public double? Cutoff { get; init; }

    /// <summary>Algorithm 4 runs after every so many steps; never, if this is 0.</summary>
    public int ResampleEvery { get; init; }

    /// <summary>By default, as many as the sizes can keep busy. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Makes so many first particles. By default they are samples of u₀.</summary>
    public Func<int, Noise, Particles>? Start { get; init; }

    /// <summary>A control can put broken ones in their place.</summary>
    public Reactions Reactions { get; init; } = Reactions.Standard;

    public void Validate()
    {
        Require.That(Count >= 1 && ResampleEvery >= 0, "There must be a particle, and resample-every must not be negative.");
        Require.That(Cutoff is null or > 0, "The cutoff must be positive.");
        Require.That(Step <= 1, "A step above 1 can make the weights negative: dt must be 1 or less.");
    }
}

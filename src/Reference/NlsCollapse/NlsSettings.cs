using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

internal enum Refinement
{
    /// <summary>A fixed grid and a fixed step.</summary>
    Uniform,

    /// <summary>Local refinement, with one system on the nodes of all levels.</summary>
    Composite,

    /// <summary>Local refinement, solved level by level with multigrid, as in the paper.</summary>
    Patches,
}

/// <param name="Cells">The cells of the base grid.</param>
/// <param name="Step">The first and largest τ.</param>
/// <param name="Refinement">Whether the grid and the step follow the solution, and how the system is then solved.</param>
internal sealed record NlsSettings(int Cells, double Step, Refinement Refinement = Refinement.Composite)
{
    /// <summary>A second difference above this fraction of max|ψ| calls for a finer level.</summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>τ is halved until τ |f(max|ψ|²)| is at most this.</summary>
    public double StepBound { get; init; } = 0.02;

    /// <summary>
    /// The cap on the sum over the steps of their nodes. A patch solve costs some twenty times as much for each.
    /// </summary>
    public double WorkCap { get; init; } = (Refinement == Refinement.Patches ? 5e4 : 1e6) * Math.Max(Cells, 1024);

    /// <summary>Makes the linear system of a step on given nodes, so that a variant or a control can take its place.</summary>
    public Func<double[], RadialSystem> System { get; init; } = nodes => new RadialSystem(new RadialGrid(nodes));

    /// <summary>Refinement that passes this many nodes has run away.</summary>
    public long NodeCap => 200_000 + (8L * Cells);

    public void Validate()
    {
        Require.That(Cells >= 8, "There must be 8 cells or more.");
        Require.That(Step > 0 && StepBound > 0 && Tolerance > 0, "The step, its bound and the tolerance must be positive.");
    }
}

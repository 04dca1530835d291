using System.Numerics;
using Harness.Reference.NlsCollapse;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.NlsCollapse;

/// <summary>The paper's two collapses, and what the checks read from a run.</summary>
internal static class NlsExamples
{
    /// <summary>(49), which collapses at t = 1 with zero width.</summary>
    public static NlsProblem SelfSimilar { get; } = new(GroundState.At, Radius: 20, EndTime: 0.5) { Chirp = -0.25 };

    /// <summary>(63), with P = 0.3 √2.</summary>
    public static NlsProblem Gaussian { get; } = new(r => 0.424264 * Math.Exp(-r * r / 100), Radius: 64, EndTime: 10);

    /// <summary>The settings of the Gaussian collapse, which are also the defaults of the command.</summary>
    public static NlsSettings Usual { get; } = new(1024, 0.01);

    /// <summary>(46) for the data (49).</summary>
    public static Complex SelfSimilarAt(double r, double t) =>
        Complex.FromPolarCoordinates(GroundState.At(r / (1 - t)) / (1 - t), (t - (r * r / 4)) / (1 - t));

    /// <summary>Rings of either sign, with a chirp.</summary>
    public static NlsProblem RandomRings(int seed)
    {
        var random = new Random(seed);
        (double Height, double Radius)[] rings =
            [.. Enumerable.Range(0, 4).Select(_ => (random.NextDouble() - 0.4, 4 * random.NextDouble()))];
        return new(r => rings.Sum(ring => ring.Height * Math.Exp(-Math.Pow(r - ring.Radius, 2))), Radius: 12, EndTime: 0.25)
        {
            Chirp = 0.4 * (random.NextDouble() - 0.5),
        };
    }

    public static NlsSettings Uniform(int cells, double step) => new(cells, step, Refinement.Uniform);

    public static Measurement<NlsResult> Solve(this Plan plan, NlsProblem problem, NlsSettings settings) =>
        plan.Solve(NlsSolver.Solve, problem, settings);

    public static Measurement<NlsResult> Collapse(this Plan plan, NlsProblem problem, NlsSettings settings) =>
        plan.Solve(NlsSolver.Solve, problem, settings, StopReason.BlowUp);

    /// <summary>A column from the first step on, where there are two levels to form (8) and (10) from.</summary>
    public static Series AfterStart(this NlsResult run, string column)
    {
        Series all = run.History.EveryStep(column);
        return new(column, [.. all.X.Skip(1)], [.. all.Y.Skip(1)]);
    }

    /// <summary>The norms of a difference at the unknowns, with the weights 2πw.</summary>
    public static ErrorNorms Norms(this RadialGrid grid, Func<int, Complex> difference)
    {
        Complex[] errors = [.. grid.Weights.Select((w, j) => w > 0 ? difference(j) : 0)];
        double[] weights = Array.ConvertAll(grid.Weights, w => 2 * Math.PI * w);
        return ErrorNorms.Of(Array.ConvertAll(errors, Complex.Abs), weights) with
        {
            Signed = () => FieldErrors.Map(
                [Array.ConvertAll(errors, error => error.Real), Array.ConvertAll(errors, error => error.Imaginary)],
                j => weights[j], j => new(grid.Nodes[j]), isRegular: true),
        };
    }

    /// <summary>The largest gap between the computed W² and the virial law.</summary>
    public static double WidthGap(this NlsResult run, VirialLaw law) =>
        run.History["t"].Zip(run.History["width-squared"], (t, width) => Math.Abs(width - law.WidthSquared(t))).Max();
}

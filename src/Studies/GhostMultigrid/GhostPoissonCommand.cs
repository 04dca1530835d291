using Harness.Formulas;
using Harness.Reference.GhostMultigrid;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.GhostMultigrid;

/// <summary><c>ghost-poisson</c>. The defaults are the circle (34) with f = 1.</summary>
internal sealed class GhostPoissonCommand : SolverCommand<GhostPoissonCommand.Probed>
{
    private static readonly GhostParameters Shared = new("w");
    private static readonly Parameter<Formula> Source = Parameter.Function("source", "1", "f", "x", "y", "z");
    private static readonly Parameter<Formula> Data =
        Parameter.Function("data", "0", "u, or the outward du/dn, on the boundary", "x", "y", "z");
    private static readonly Parameter<double[]> Probe =
        new("probe", null, "where to read u; by default the origin, if it is in the domain", "x[,y[,z]]", Formula.Constants);

    public override string Name => "ghost-poisson";

    public override string Summary => "-laplacian(u) + q u = f inside a level set, by ghost-point multigrid";

    public override IReadOnlyList<Parameter> Parameters => [.. Shared.All, Source, Data, Probe];

    protected override IReadOnlyList<(string Name, string Meaning, Func<Probed, double?> Read)> Readings =>
    [
        ("probe", "u at the probe, by multilinear interpolation", run => run.Probe),
        ("max", "the largest u at an internal point", run => run.InternalValues.Max()),
        ("min", "the smallest u at an internal point", run => run.InternalValues.Min()),
        ("cycles", "the cycles that took the residual down by 1e-10, or to rounding", run => run.Result.Cycles),
        ("internal-points", "the nodes inside the domain", run => run.Result.Solution.Grid.InternalCount),
        ("ghost-points", "the nodes that carry the boundary condition", run => run.Result.Solution.Grid.Ghosts.Length),
    ];

    protected override Probed Compute(Arguments arguments, CancellationToken cancellation)
    {
        var (source, data) = (arguments.Get(Source).Compile("x", "y", "z"), arguments.Get(Data).Compile("x", "y", "z"));
        PoissonProblem problem = GhostParameters.Problem(arguments) with
        {
            Source = at => source(at.X, at.Y, at.Z),
            Data = (at, _) => data(at.X, at.Y, at.Z),
        };
        double[] probe = arguments.Has(Probe) ? arguments.Get(Probe) : new double[problem.Domain.Dimension];
        Require.That(probe.Length == problem.Domain.Dimension, $"The probe needs {problem.Domain.Dimension} coordinates.");

        // A small or intricate domain can be too much for the default coarsest grid, so that is refined until the cycle
        // converges.
        PoissonSettings settings = Shared.Settings(arguments);
        PoissonResult result = PoissonSolver.Solve(problem, settings, cancellation);
        while (result.Stop.IsFailure() && !arguments.Has(GhostParameters.Coarsest) && 4 * settings.Coarsest <= settings.Cells
            && result.Solution.Grid.InternalCount * Math.Pow(2.0 * settings.Coarsest / settings.Cells, probe.Length) < 20_000)
        {
            settings = settings with { Coarsest = 2 * settings.Coarsest };
            result = PoissonSolver.Solve(problem, settings, cancellation);
        }

        double? value = result.Solution.At(new Point(probe[0], probe.ElementAtOrDefault(1), probe.ElementAtOrDefault(2)));
        Require.That(value is not null || !arguments.Has(Probe), "The probe lies outside the domain.");
        return new Probed(result, value);
    }

    protected override IEnumerable<OutputFile> Files(Probed run)
    {
        NodalSolution u = run.Result.Solution;
        int[] axes = [.. Enumerable.Range(0, u.Grid.Nodes.Dimension)];
        yield return OutputFile.Csv("u.csv", [.. axes.Select(axis => "xyz"[axis].ToString()), "u"],
            u.Grid.InternalNodes.Select<int, double[]>(node =>
                [.. axes.Select(axis => u.Grid.Nodes.Position(node)[axis]), u[node]]));
        yield return OutputFile.Of(run.Result.History);
    }

    protected override string Advice(Probed run) =>
        $"After {run.Result.Cycles} cycles the residual is {Numbers.Short(run.Result.History["residual"][^1])}. " +
        "A grid may be too coarse for the boundary: raise coarsest or cells, or lower dtau.";

    protected override IEnumerable<string> Warnings(Arguments arguments, Probed run) => run.Result.ReducedStencils == 0
        ? []
        : [$"{run.Result.ReducedStencils} ghost points had no room for the full stencil, " +
            "so the gradient is of first order there."];

    internal sealed record Probed(PoissonResult Result, double? Probe) : ISolverResult
    {
        public StopReason Stop => Result.Stop;

        public IEnumerable<double> InternalValues => Result.Solution.Grid.InternalNodes.Select(node => Result.Solution[node]);
    }
}

using Harness.Formulas;
using Harness.Reference.AbsorbingBoundaries;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.AbsorbingBoundaries;

/// <summary>
/// <c>absorbing-boundaries</c> and <c>absorbing-boundaries-2d</c>. The default is the single Gaussian of Table 7.
/// </summary>
internal sealed class AbsorbingCommand(int dimension) : SolverCommand<AbsorbingResult>
{
    private static readonly Parameter<Interval> Domain = Parameter.Ends("domain", "-3,3", "the ends of each side of the box");
    private static readonly Parameter<double> Power =
        Parameter.AtLeast("power", "2", "p; unless it is whole, it applies to max(u, 0)", 1);
    private static readonly Parameter<double> Scheme = Parameter.Choice(
        "scheme", "crank-nicolson", "the collocation scheme",
        [.. AbsorbingExamples.Schemes.Select(s => (s.Name, s.Collocation))]);
    private static readonly Parameter<double> S0 =
        Parameter.Positive("s0", "1", "the expansion point, not its root; in 2D, along x");
    private static readonly Parameter<double> S0Y =
        Parameter.Positive("s0-y", null, "the expansion point along y; by default s0");
    private static readonly Parameter<double> Step =
        Parameter.Positive("dt", null, "a fixed step; by default the paper's rule (3.5)");
    private static readonly Parameter<double> Threshold = Parameter.Positive("threshold", "1e5", "the max |u| taken as blow-up");
    private static readonly Parameter<double> EndTime = Parameter.EndTime(null, "when to stop; by default at blow-up");

    private readonly Parameter<Func<double, double, double>> initial = dimension == 1
        ? new("initial", "100*exp(-x^2)", "u at time 0", "a formula in x, or nonsymmetric", text =>
            text.Equals("nonsymmetric", StringComparison.OrdinalIgnoreCase)
                ? AbsorbingExamples.Nonsymmetric.Initial
                : Formula.Parse(text, "x").Compile("x", "y"))
        : new("initial", "100*exp(-x^2-y^2)", "u at time 0", "a formula in x, y", text =>
            Formula.Parse(text, "x", "y").Compile("x", "y"));

    private readonly Parameter<int> cells = dimension == 1
        ? Parameter.Whole("cells", "400", "the number of cells", 3, 1_000_000)
        : Parameter.Whole("cells", "100", "cells along each side", 3, 4096);

    private readonly Parameter<Boundary> boundary = dimension == 1
        ? Parameter.Choice("boundary", "absorbing", "condition (2.20), the same without its factor p, or u = 0",
            ("absorbing", Boundary.Absorbing), ("linearised", Boundary.Linearised), ("zero", Boundary.Zero))
        : Parameter.Choice("boundary", "absorbing", "conditions (2.37) to (2.40), or u = 0",
            ("absorbing", Boundary.Absorbing), ("zero", Boundary.Zero));

    private readonly Parameter<int> stepCap = Parameter.StepCap(null,
        $"the step cap; by default {(dimension == 1 ? "20 cells^2 and at least 3e6" : "5 cells^2 and at least 5e4")}");

    private enum Boundary
    {
        Absorbing,
        Linearised,
        Zero,
    }

    public override string Name => dimension == 1 ? "absorbing-boundaries" : "absorbing-boundaries-2d";

    public override string Summary =>
        dimension == 1
            ? "u_t = u_xx + u^p on the whole line, in an interval with absorbing ends"
            : "u_t = u_xx + u_yy + u^p on the whole plane, in a square with absorbing edges";

    public override IReadOnlyList<Parameter> Parameters =>
    [
        initial, Domain, cells, Power, Scheme, boundary, S0, .. dimension == 2 ? [S0Y] : Array.Empty<Parameter>(),
        Step, Threshold, EndTime, stepCap,
    ];

    protected override IReadOnlyList<(string Name, string Meaning, Func<AbsorbingResult, double?> Read)> Readings =>
    [
        ("blow-up-time", "the first level at or above the threshold, if any", run => IfBlownUp(run, run.Time)),
        ("last-time-below", "the level before it, which is the paper's figure", run => IfBlownUp(run, run.PreviousTime)),
        ("time", "the time reached", run => run.Time),
        ("steps", "the steps taken", run => run.Steps),
        ("max", "the largest final value", run => run.Solution.Values.Max()),
        ("min", "the smallest final value", run => run.Solution.Values.Min()),
        ("mass", "the integral of the final u, by the trapezoidal rule", run => run.Solution.Mass()),
        .. Ends.Select(end => AtEnd(end.Place, end.I, end.J)),
    ];

    private (string Place, int I, int J)[] Ends => dimension == 1
        ? [("left", 0, 0), ("right", 1, 0)]
        : [("north-east", 1, 1), ("north-west", 0, 1), ("south-east", 1, 0), ("south-west", 0, 0)];

    protected override AbsorbingResult Compute(Arguments arguments, CancellationToken cancellation)
    {
        var problem = new AbsorbingProblem(dimension, arguments.Get(initial), arguments.Get(Domain))
        {
            Source = new(arguments.Get(Power)),
            Threshold = arguments.Get(Threshold),
            EndTime = arguments.Optional(EndTime),
        };
        var condition = new AbsorbingCondition(arguments.Get(S0), arguments.Optional(S0Y) ?? arguments.Get(S0))
        {
            IsLinearised = arguments.Get(boundary) == Boundary.Linearised,
        };
        var settings = new AbsorbingSettings(arguments.Get(cells), arguments.Get(boundary) == Boundary.Zero ? null : condition)
        {
            Collocation = arguments.Get(Scheme),
            FixedStep = arguments.Optional(Step),
            StepCap = arguments.Optional(stepCap),
        };
        return AbsorbingSolver.Solve(problem, settings, cancellation);
    }

    protected override IEnumerable<OutputFile> Files(AbsorbingResult run) =>
        [OutputFile.Field(dimension, run.Solution.Values, run.Solution.Position), OutputFile.Of(run.History)];

    protected override string Advice(AbsorbingResult run) =>
        $"It stopped at t = {Numbers.Short(run.Time)}, after {run.Steps} steps. " +
        (run.Stop == StopReason.StepCap
            ? "The data may never blow up: set an earlier end-time, or raise max-steps."
            : "A fixed dt cannot follow a blow-up: leave it out, or lower it or the threshold. " +
                "If u is large at the boundary, widen domain.");

    protected override IEnumerable<string> Warnings(Arguments arguments, AbsorbingResult run)
    {
        if (!run.IsStable)
        {
            yield return $"dt is above forward Euler's stability limit of dx^2/{2 * dimension}, so the values cannot be trusted.";
        }

        if (run.Stop == StopReason.BlowUp && arguments.Get(Power) == 1)
        {
            yield return "with power=1 the growth is only exponential: reaching the threshold is no blow-up.";
        }
    }

    private static double? IfBlownUp(AbsorbingResult run, double time) => run.Stop == StopReason.BlowUp ? time : null;

    private static (string, string, Func<AbsorbingResult, double?>) AtEnd(string place, int i, int j) =>
        ($"{place}-value", $"the final u at the {place} node",
            run => run.Solution[i * run.Solution.Cells, j * run.Solution.Cells]);
}

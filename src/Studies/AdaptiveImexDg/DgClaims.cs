using Harness.Reference.AdaptiveImexDg;
using Harness.Reference.Numerics;
using Harness.Verification;
using static Harness.Studies.AdaptiveImexDg.AdaptiveImexDgStudy;
using static Harness.Studies.AdaptiveImexDg.DgExamples;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>A run, and its time and maximum at the step where the run that it is compared with stopped.</summary>
internal sealed record TableRow(AdaptiveResult Run, double Time, double Max)
{
    public (double Steps, double Time, double Max) Columns => (Run.Steps, Time, Max);
}

/// <summary>Tables 3 to 5, and Section 7.1. Row n has ttol⁺ = 0.125ⁿ.</summary>
internal static class DgClaims
{
    private const string TableReading =
        "Residuals are integrated by the midpoint rule, the tolerances grow by G², and (5.19) has a factor ½. " +
        "Row n has ttol⁺ = 0.125ⁿ.";

    private static readonly Claim AtPublishedStep =
        Claim.Reproduced($"{TableReading} The time and the maximum are read at the published step.");

    private static readonly Tolerance PrintedTime = Tolerance.Absolute(1e-5), LaterSteps = Tolerance.Relative(0.015);

    public static void Define(Plan plan)
    {
        Tables(plan);
        AsPrinted(plan);
        plan.Claim("estimator-column", "Table 3: the estimator",
            Claim.Differs("Ψ at the last step that has a δ is 3 to 12 times smaller. The column may include the step after it.",
                TableReading),
            from n in Enumerable.Range(0, 5)
            let printed = Published["estimator-column", $"row {n}"]
            from entry in new[] { printed, Published["true-error", $"row {n} against the true error"] }
            select Row(plan, Example1, n).Select(row =>
                entry.Beside(row.Run.History["estimator"][^1], independent: entry.Published is null ? Tolerance.AtLeast : null)));
        plan.Value("estimator-time-terms", "Ψ with a tight stol⁺, against an independent Ψ that has no space terms",
            Enumerable.Range(0, plan.ByTier(1, 5)).Select(n => plan
                .Solve(AdaptiveSolver.Solve, Example1.Problem, Example1.Row(n) with { SpaceTolerance = plan.ByTier(1e-6, 1e-9) },
                    StopReason.BlowUp)
                .Select(run => Published["estimator-column", $"row {n}"]
                    .Beside(run.History["estimator"][^1], independent: Tolerance.Relative(0.01)))));
        plan.Value("blow-up-times", "The finest run of each example stops before the true blow-up time",
            Examples.Select(example => Row(plan, example, Finest(plan, example)).Select(row =>
                Published["blow-up-times", example.Name].Beside(row.Run.Solution.Time, independent: Tolerance.AtMost))));
        Asymptotics(plan);
        plan.PaperClaim("figures-2-3", "Figures 2 and 3: in Example 3 the cells gather on the ring",
            Claim.Reproduced(TableReading),
            Row(plan, Example3, LastRow(Example3)).Select(row => new Comparison(
                "the share of the cells near the ring, at the end over at the start",
                RingShare(row.Run.Solution.Space.Mesh) / RingShare(row.Run.FirstMesh), new(1, Tolerance.AtLeast))));
        plan.NotRun("c-gn", "Remark 5.3: the Gagliardo–Nirenberg constant of the plane lies in (0.3, 0.4)",
            "It is a constant of analysis, which the algorithm sets to 1.");
    }

    /// <summary>The last row that a tier runs.</summary>
    public static int Finest(Plan plan, DgExample example) => plan.ByTier(example.Number == 1 ? 4 : 2, LastRow(example));

    public static Measurement<TableRow> Row(Plan plan, DgExample example, int n) =>
        RunTo(plan, example.Problem, example.Row(n), (int)Published[example.Table, $"row {n} steps"].Published!.Value);

    /// <summary>
    /// One step more changes the maximum by several per cent, so a run that stops early is carried on to the given step.
    /// </summary>
    private static Measurement<TableRow> RunTo(Plan plan, DgProblem problem, AdaptiveSettings settings, int step) =>
        plan.Measure(step, problem, settings, (posed, given, cancellation) =>
            RunTo(new AdaptiveSolver(posed, given, cancellation), step));

    private static TableRow RunTo(AdaptiveSolver solver, int step)
    {
        AdaptiveResult run = solver.Run();
        if (run.Stop != StopReason.BlowUp)
        {
            throw new UnexpectedStopException(run.Stop, StopReason.BlowUp);
        }

        for (long taken = run.Steps + 1; taken < step; taken++)
        {
            solver.Step();
        }

        return step <= run.Steps
            ? new TableRow(run, run.History["t"][step], run.History["max"][step])
            : new TableRow(run, solver.Level.Time, solver.Level.Max);
    }

    private static int LastRow(DgExample example) => example.Number switch { 1 => 13, 2 => 12, _ => 11 };

    private static void Tables(Plan plan)
    {
        IEnumerable<Measurement<Comparison>> Rows(DgExample example, int first, int last, Tolerance steps, Tolerance max) =>
            Enumerable.Range(first, last - first + 1).SelectMany(n => Compare(example.Table, n,
                Row(plan, example, n).Select(row => row.Columns), (steps, PrintedTime, max)));

        plan.Claim("table-3", "Table 3: Example 1, rows 0 to 4", AtPublishedStep,
            Rows(Example1, 0, 4, Tolerance.Exact, Tolerance.Relative(1e-4)));
        plan.PaperClaim("table-3-rest", "Table 3: the later rows", AtPublishedStep,
            Rows(Example1, 5, LastRow(Example1), LaterSteps, Tolerance.Relative(5e-4)));
        plan.Claim("table-4-first", "Table 4: Example 2, rows 0 to 2", AtPublishedStep,
        [
            .. Rows(Example2, 0, 0, Tolerance.Absolute(1), Tolerance.Absolute(5e-4)),
            .. Rows(Example2, 1, 2, Tolerance.Exact, Tolerance.Absolute(5e-4)),
        ]);
        plan.PaperClaim("table-4-rest", "Table 4: the later rows",
            Claim.Differs("The step doubles a little later here and in an independent computation. The cause is not known.",
                TableReading),
            Enumerable.Range(3, LastRow(Example2) - 2).SelectMany(n => Compare("table-4", n,
                Row(plan, Example2, n).Select(row => Ending(row.Run)),
                (Tolerance.Relative(0.02), Tolerance.Relative(0.01), Tolerance.Relative(0.1)))));
        plan.Claim("table-5", "Table 5: Example 3, rows −1 to 2", AtPublishedStep,
            Rows(Example3, -1, 2, Tolerance.Absolute(1), Tolerance.Relative(1e-3)));
        plan.PaperClaim("table-5-rest", "Table 5: the later rows", AtPublishedStep,
            Rows(Example3, 3, LastRow(Example3), LaterSteps, Tolerance.Relative(1e-3)));
    }

    private static void AsPrinted(Plan plan)
    {
        Measurement<(double, double, double)> Run(int n) =>
            RunTo(plan, Example1.Problem, Example1.Row(n) with { Reading = Reading.Printed },
                (int)Published["tables-as-printed", $"row {n} steps"].Independent!.Value).Select(row => row.Columns);

        plan.Claim("tables-as-printed", "Table 3 by Algorithm 3 as printed",
            Claim.Differs(
                "The printed algorithm takes up to 2.5 times as many steps. The tables follow from three changes to it.",
                "The time and the maximum are read at the last step of the independent computation."),
            Enumerable.Range(0, 3).SelectMany(k => Compare("tables-as-printed", 2 * k, Run(2 * k),
                (k < 2 ? Tolerance.Absolute(1) : Tolerance.Relative(0.03), PrintedTime, Tolerance.Relative(1e-4)),
                assertsPublished: false)));
        plan.Control("table-3-as-printed", "Table 3 against the printed algorithm",
            Compare("table-3", 2, Run(2), (Tolerance.Exact, PrintedTime, Tolerance.Relative(1e-4))).AsValue(),
            ExpectedFailure.WrongValue);
    }

    private static void Asymptotics(Plan plan)
    {
        Measurement<TableRow[]> FinestTwo(DgExample example) =>
            Enumerable.Range(LastRow(example) - 1, 2).Select(n => Row(plan, example, n)).All();

        Measurement<double> extrapolated = Row(plan, Example1, LastRow(Example1)).Select(row => row.Run.BlowUpTime ?? double.NaN);
        plan.PaperClaim("t-star", "Section 7.1: the extrapolated blow-up time of Example 1",
            Claim.Differs("The printed t* is an extrapolation, 2.6e-5 above the true blow-up time, which is shown beside it.",
                TableReading),
            extrapolated.Select(time => Published["t-star", "t*"].Beside(time, independent: Tolerance.Absolute(1e-4))));
        plan.PaperClaim("figure-1", "Figure 1: the blow-up rate tends to about 1", Claim.Reproduced(TableReading),
            Row(plan, Example1, 11).Zip(extrapolated, (row, time) =>
                Published["figure-1", "last rate"].Beside(row.Run.Rates(time)[^1], Tolerance.Between(0.9, 1))));
        plan.PaperClaim("half-rate", "The distance to the blow-up time falls as N^(−1/2)",
            Claim.Reproduced($"{TableReading} The rate is that between the two finest rows, with the true blow-up time."),
            Examples.Select(example => FinestTwo(example).Select(rows =>
            {
                (AdaptiveResult a, AdaptiveResult b) = (rows[0].Run, rows[1].Run);
                double closer = (example.BlowUpTime - a.Solution.Time) / (example.BlowUpTime - b.Solution.Time);
                return Published["half-rate", example.Name]
                    .Beside(Math.Log(closer) / Math.Log((double)b.Steps / a.Steps), Tolerance.Between(0.45, 0.65));
            })));
    }

    private static (double Steps, double Time, double Max) Ending(AdaptiveResult run) =>
        (run.Steps, run.Solution.Time, run.Solution.Max);

    private static IEnumerable<Measurement<Comparison>> Compare(
        string table, int n, Measurement<(double Steps, double Time, double Max)> row,
        (Tolerance Steps, Tolerance Time, Tolerance Max) within, bool assertsPublished = true)
    {
        Comparison Cell(string column, double ours, Tolerance tolerance) =>
            Published[table, $"row {n} {column}"].Beside(ours, assertsPublished ? tolerance : null, tolerance);
        return
        [
            row.Select(ours => Cell("steps", ours.Steps, within.Steps)),
            row.Select(ours => Cell("time", ours.Time, within.Time)),
            row.Select(ours => Cell("max", ours.Max, within.Max)),
        ];
    }

    /// <summary>The solution blows up on a circle of radius 1.33.</summary>
    private static double RingShare(Quadtree mesh) => Enumerable.Range(0, mesh.Count)
        .Select(leaf => mesh.Position(leaf, 0.5, 0.5))
        .Average(centre => Math.Abs(double.Hypot(centre.X, centre.Y) - 1.33) < 0.5 ? 1.0 : 0);
}

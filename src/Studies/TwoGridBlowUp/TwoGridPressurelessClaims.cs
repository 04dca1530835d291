using Harness.Reference.Numerics;
using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;
using static Harness.Studies.TwoGridBlowUp.TwoGridBlowUpStudy;
using static Harness.Studies.TwoGridBlowUp.TwoGridExamples;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>Example 5.1: Tables 1 to 4.</summary>
internal static class TwoGridPressurelessClaims
{
    private const string Sampling =
        "Table 1 is the density and Table 2 the velocity. The error is sampled at both ends and the centre of each cell, with " +
        "equal weights. The row for N = 40, which does not fit its printed orders, is left out.";

    private const string Refit =
        "A guess, fitted afterwards and so weak evidence: D has N² in place of N₀, π is at the centre of a " +
        "cell, and S is taken from the three samples of Tables 1 and 2. From column 320 on.";

    private static readonly Norm[] Norms = [Norm.L1, Norm.L2];

    public static void Define(Plan plan)
    {
        Errors(plan);
        Times(plan);
    }

    private static void Errors(Plan plan)
    {
        IEnumerable<Measurement<Comparison>> Rows(string source, bool velocity, QuadraturePoint[]? rule, int finest) =>
            from norm in Norms
            from n in Sizes.Doubling(80, finest)
            select plan.Solve(Example51 with { EndTime = 0.8 }, new(n, 1))
                .Select(run => Published[source, $"N={n} {norm.Id()}"].Beside(
                    TwoGridErrors.Pressureless(run, Example51, velocity, rule)[norm], Tolerance.Relative(0.15),
                    Tolerance.Relative(0.03)));

        plan.Claim("table-1", "Table 1: the errors in the density at t = 0.8", Claim.Reproduced(Sampling),
            Rows("table-1", velocity: false, TwoGridErrors.ThreeSamples, plan.ByTier(320, 2560)));
        plan.Claim("table-2", "Table 2: the errors in the velocity", Claim.Reproduced(Sampling),
            Rows("table-2", velocity: true, TwoGridErrors.ThreeSamples, plan.ByTier(320, 2560)));
        plan.Value("true-density-errors", "Table 1 in the true norms", Rows("true-density", velocity: false, null, 320));
        plan.Value("true-velocity-errors", "Table 2 in the true norms", Rows("true-velocity", velocity: true, null, 320));
    }

    private static void Times(Plan plan)
    {
        int finest = plan.ByTier(1280, 2560);
        var table3 = new TimeTable("table-3", ThresholdLaw.Geometric, n => plan.Solve(Example51, new(n, 1)));
        TimeTable table4 = table3 with { Source = "table-4", Law = ThresholdLaw.Power };
        Measurement<Comparison> Row(TimeTable table, TableEntry entry) =>
            table.Row(entry, independent: Tolerance.Absolute(entry.Cells == 160 ? 0.03 : 0.003));

        Claim differs = Claim.Differs(
            "The printed D cannot have been used: with m = 1.1 and C = 1e5, column 2560 needs a gap of 5000 when S is 5.9. " +
            "Our times are not monotone in N, nor always below the true time, 1.");
        plan.Claim("table-3", "Table 3: blow-up times by (2.6), m = 2", differs,
            table3.Entries(160, finest).Where(entry => entry is { M: 2, C: <= 100 }).Select(entry => Row(table3, entry)));
        plan.Claim("table-4", "Table 4: blow-up times by (2.7), m = 2", differs,
            table4.Entries(320, finest).Where(entry => entry is { M: 2, C: 100 }).Select(entry => Row(table4, entry)));

        TimeTable Refitted(TimeTable table) => table with
        {
            Run = n => plan.Solve(Centred(n), new(n, 1) { NormRule = TwoGridErrors.ThreeSamples }),
            Rescale = n => TwoGridDetector.BaseCells / ((double)n * n),
        };
        foreach (TimeTable table in new[] { Refitted(table3), Refitted(table4) })
        {
            plan.Claim($"{table.Source}-refit", $"Table {table.Source[^1]} with a smaller threshold, m ≤ 3",
                Claim.Reproduced(Refit),
                table.Entries(320, finest).Where(entry => entry is { M: <= 3, C: >= 100 })
                    .Select(entry => table.Row(entry, Tolerance.Absolute(0.005))));
        }

        plan.Claim("table-3-m5", "Table 3: with m = 5 the times fall towards 0",
            Claim.Differs("With the printed D they rise towards 1. The printed column 640 is also not monotone in D."),
            table3.Entries(320, 640).Where(entry => entry is { M: 5, C: 100 }).Select(entry => Row(table3, entry)));

        TimeTable smaller = table3 with { Rescale = Refitted(table3).Rescale };
        plan.Claim("table-3-m5-refit", "Table 3: with m = 5 and a smaller threshold, the times do fall",
            Claim.Reproduced("D has N² in place of N₀. Only the trend is asserted: so small a gap is the scheme's own error."),
            Sizes.Doubling(640, finest).Select(n => smaller.Time(5, 100, n).Zip(smaller.Time(5, 100, n / 2), (fine, coarse) =>
                new Comparison($"the time at N={n} over that at N={n / 2}", fine / coarse, new(1, Tolerance.AtMost)))));
    }

    /// <summary>Example 5.1 on a mesh moved by half a cell.</summary>
    private static PressurelessProblem Centred(int cells) =>
        Example51 with { Domain = new(-Math.PI / cells, 2 * Math.PI - Math.PI / cells) };
}

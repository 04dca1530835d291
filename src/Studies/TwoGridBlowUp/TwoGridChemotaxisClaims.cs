using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;
using static Harness.Studies.TwoGridBlowUp.TwoGridBlowUpStudy;
using static Harness.Studies.TwoGridBlowUp.TwoGridExamples;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>Examples 5.2 to 5.4: Tables 5 to 9.</summary>
internal static class TwoGridChemotaxisClaims
{
    private const string Reading =
        "The factor is exp(+τA), and no flux crosses r = 0. The disc is cut at r = 0.2, and τ = min(8e-6 h, 0.05 h²).";

    private static readonly Norm[] Norms = [Norm.L1, Norm.L2];

    public static void Define(Plan plan)
    {
        OnALine(plan);
        Table5(plan);
        BlowUpTime(plan);
        Tables6To9(plan);
    }

    public static TimeTable Table6(Plan plan) => new("table-6", ThresholdLaw.Geometric, plan.Collapse);

    private static double FinalNorm(GridResult run) => run.History["l2-norm"][^1];

    private static void OnALine(Plan plan)
    {
        Tolerance onePercent = Tolerance.Relative(0.01);
        Measurement<double> S(int n) => plan.Aggregation(n).Select(FinalNorm);
        Measurement<double> Gap(int n) => S(n).Zip(S(n / 2), (fine, coarse) => fine - coarse);

        plan.Claim("example-5-2", "Example 5.2 does not blow up", Claim.Reproduced("The chemotactic term has the sign of (1.2)."),
            Gap(1280).Zip(Gap(640), (fine, coarse) =>
                new Comparison("the final gap at N = 1280 over that at N = 640", fine / coarse, new(1, Tolerance.AtMost))),
            S(plan.ByTier(1280, 2560))
                .Select(s => Published["example-5-2", "S in the limit"].Beside(s, independent: onePercent)));
        plan.Claim("example-5-2-curves", "Example 5.2: the norms agree once N > 80",
            Claim.Differs("At t = 1e-4, agreement to 2% needs N ≥ 640."),
            Sizes.Doubling(160, 1280).Select(n => S(n).Select(s =>
                Published["example-5-2", $"S at N={n}"].Beside(s, independent: n >= 1280 ? onePercent : null))));
    }

    private static void Table5(Plan plan)
    {
        Measurement<GridResult> reference = plan.Smooth(Example53, plan.ByTier(1024, 2048));
        Tolerance factor = Tolerance.Factor(1.8);
        plan.Claim("table-5", "Table 5: the errors of Example 5.3",
            Claim.Differs("The order agrees, but the values only roughly. The paper does not state τ, the norm or the ends.",
                "τ = 0.05 h², and the norms have no weight r."),
            from norm in Norms
            from n in Sizes.Doubling(16, 256)
            select plan.Smooth(Example53, n).Zip(reference, (run, finest) =>
                Published["table-5", $"N={n} {norm.Id()}"].Beside(TwoGridErrors.Against(run, finest)[norm], factor, factor)));
        plan.Value("example-5-3", "Example 5.3: the final norm", reference.Select(run =>
            Published["example-5-3", "S at t=0.1"].Beside(FinalNorm(run), independent: Tolerance.Relative(1e-5))));
    }

    private static void Tables6To9(Plan plan)
    {
        TimeTable table6 = Table6(plan), table8 = table6 with { Source = "table-8", Law = ThresholdLaw.Power };
        foreach (TimeTable table in
            new[] { table6, table6 with { Source = "table-7" }, table8, table8 with { Source = "table-9" } })
        {
            string title = $"Table {table.Source[^1]}: blow-up times of Example 5.4";
            IEnumerable<Measurement<Comparison>> Rows(int first, int last) => table.Entries(first, last).Select(entry =>
            {
                Tolerance tolerance = Tolerance.Relative(entry.Cells == 5120 ? 0.015 : 0.007);
                return table.Row(entry, tolerance, tolerance);
            });

            plan.Claim($"{table.Source}-coarse", $"{title}, C = 100, up to N = 2560",
                Claim.Differs("These entries measure the scheme's error: other details of the flux move them threefold.",
                    Reading),
                table.Entries(160, 2560).Where(entry => entry.C == 100)
                    .Select(entry => table.Row(entry, independent: Tolerance.Relative(0.02))));
            plan.Claim($"{table.Source}-fine", $"{title}, from N = 5120", Claim.Reproduced(Reading),
                Rows(5120, plan.ByTier(5120, 20480)));
            plan.PaperClaim($"{table.Source}-40960", $"{title}, N = 40960", Claim.Reproduced(Reading), Rows(40960, 40960));
        }

        plan.NotRun("tables-6-to-9-81920", "Tables 6 to 9: N = 81920",
            "It takes 4.3 million steps on 16384 cells, 50 minutes at the measured 45 ns a cell. The paper " +
            "tier goes to N = 40960.");
    }

    private static void BlowUpTime(Plan plan)
    {
        Tolerance tolerance = Tolerance.Relative(0.002);
        Measurement<Comparison> NormAt(double time, string label) => plan.Collapse(plan.ByTier(5120, 20480)).Select(run =>
        {
            Series zero = new("zero", [0, run.Time], [0, 0]);
            return Published["example-5-4", label].Beside(TwoGridDetector.Gap(zero, run.NormHistory(), time).Y[0],
                independent: tolerance);
        });

        // By the later time the peak is too narrow for the quick tier's grid.
        Measurement<Comparison>[] early = [NormAt(2e-5, "S at t=2e-5")];
        plan.Value("example-5-4-norms", "Example 5.4: the norm on the way",
            plan.ByTier(early, [.. early, NormAt(4e-5, "S at t=4e-5")]));

        plan.PaperClaim("ks-blow-up-time", "Example 5.4: the limit of the ladder N = 5120, 10240, 20480, by Aitken's rule",
            Claim.Differs("The quoted time is 0.09% early. The tables' own sequence still rises, and extrapolates to 5.119e-5.",
                Reading),
            Sizes.Doubling(5120, 20480).Select(n => Table6(plan).Time(2, 100, n)).All().Select(t =>
                Published["example-5-4", "T"].Beside(t[2] - Math.Pow(t[2] - t[1], 2) / (t[2] - 2 * t[1] + t[0]),
                    independent: tolerance)));
    }
}

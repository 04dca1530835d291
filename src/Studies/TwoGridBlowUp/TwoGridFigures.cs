using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;
using static Harness.Studies.TwoGridBlowUp.TwoGridExamples;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>The norms parting, and the ladder of times, from solves that the checks need anyway.</summary>
internal static class TwoGridFigures
{
    public static void Define(Plan plan)
    {
        void Norms(string title, int first, int last, Func<int, Measurement<GridResult>> solve) => plan.Figure(
            Sizes.Doubling(first, last).Select(n => solve(n).Select(run =>
                Series.Thinned($"N = {n}", run.History["t"], run.History["l2-norm"]))).All(),
            curves => new LineFigure(title, "t", "S", curves) { LogY = true });

        Norms("Example 5.1: the norms of the density part near t = 1", 80, 1280, n => plan.Solve(Example51, new(n, 1)));
        Norms("Example 5.2: on a line, the norms converge", 160, 1280, plan.Aggregation);
        Norms("Example 5.4: on a disc, they part", 320, 5120, plan.Collapse);
        Norms("Example 5.5: the norms of u_x part as the shock forms", 160, 2560, plan.Shock);

        int[] cells = Sizes.Doubling(160, plan.ByTier(5120, 20480));
        double limit = TwoGridBlowUpStudy.Published["example-5-4", "T"].Independent!.Value;
        plan.Figure(cells.Select(n => TwoGridChemotaxisClaims.Table6(plan).Time(2, 100, n)).All(), times => new LineFigure(
            "Example 5.4: the ladder of blow-up times", "N", "η",
            [new("m = 2, C = 100", [.. cells.Select(n => (double)n)], times),
                new("the equation's", [cells[0], cells[^1]], [limit, limit])])
        {
            LogX = true,
        });
    }
}

namespace Harness.Verification;

/// <summary>What is known about a quantity beforehand.</summary>
/// <param name="Reference">Its true value.</param>
/// <param name="Tolerance">Relative to the reference; absolute if that is zero.</param>
/// <param name="Order">The order at which it should converge.</param>
internal sealed record ValueExpectation(
    double? Reference = null, double Tolerance = ValueExpectation.DefaultTolerance, OrderExpectation? Order = null)
{
    public const double DefaultTolerance = 1e-3;
}

/// <summary>Judges a quantity computed on a ladder of grids. <c>docs/order.md</c> states the rules.</summary>
internal static class ValueJudge
{
    /// <summary>Judges levels with distinct positive spacings, in any order.</summary>
    public static Check Judge(IReadOnlyList<Level> unsorted, ValueExpectation expectation)
    {
        Level[] levels = [.. unsorted.OrderByDescending(level => level.H)];
        Check Conclude(Finding finding) => new(CheckKind.Value, finding.Verdict, finding.Reason + ".")
        {
            Remedy = finding.Remedy,
            Levels = levels,
            Asked = Asked.Of(expectation),
            Expected = expectation.Reference ?? expectation.Order?.Order,
            Expectation = expectation.Reference is { } reference
                ? $"{Text(reference)} to within {Numbers.Short(expectation.Tolerance)}"
                : expectation.Order?.ToString(),
        };

        if (Array.Find(levels, level => !double.IsFinite(level.Value!.Value)) is { } broken)
        {
            return Conclude(Finding.Fail(
                null,
                $"The value is not finite at h = {Numbers.Short(broken.H)}: it is {Numbers.Exact(broken.Value!.Value)}"));
        }

        if (levels.Length < 3)
        {
            return Conclude(Finding.Inconclusive(
                null,
                $"Extrapolation needs three levels, and this ladder has {levels.Length}",
                Advice.FinerLevel with { Words = "add a finer one" }));
        }

        var ladder = new ValueLadder(levels, expectation.Order);
        Finding? byReference =
            expectation.Reference is { } truth ? new ReferenceRule(ladder, truth, expectation.Tolerance).Judge() : null;
        Finding finding = byReference ?? ByTrend(ladder);
        if (expectation.Order is { } order && AgainstOrder(ladder, order) is var rate && rate.Verdict > finding.Verdict)
        {
            finding = rate;
        }

        LeastSquaresEstimate? fitted = levels.Length >= 4 && levels.Any(level => level.Value != levels[0].Value)
            ? LeastSquares.Estimate(levels)
            : null;
        return Conclude(finding) with
        {
            Levels = ladder.Levels,
            Observed = ladder.Finest.Order,
            Extrapolated = ladder.Finest.Extrapolated,
            Gci = ladder.Finest.Gci,
            Convergence = ladder.Finest.Trend.JsonName(),
            LeastSquares = fitted,
            Notes = fitted is null ? null : [Describe(fitted, levels.Length)],
        };
    }

    private static Finding ByTrend(ValueLadder ladder)
    {
        (Richardson finest, string values) = (ladder.Finest, ladder.Recent);
        string gci = finest.Gci is { } index ? $", with a fine-grid GCI of {Numbers.Short(100 * index)}%" : "";
        string order = Numbers.Order(finest.Order ?? 0);
        return finest.Trend switch
        {
            _ when ladder.NeverChanges => Identical(ladder),
            ValueTrend.Unchanged => Finding.Pass(null, $"{values} have stopped changing, to the digits given"),
            _ when ladder.Extrapolates => Finding.Pass(
                null, $"The value converges monotonically at order {order} to {Text(finest.Extrapolated!.Value)}{gci}"),
            _ when ladder.IsBlurred => WithinRounding(ladder, "trend"),
            _ when ladder.Diverges => Finding.Fail(null, $"{values} are divergent: their changes do not shrink under refinement"),
            ValueTrend.Divergent =>
                Finding.Inconclusive(null, $"{values} change far less than at first, but not steadily less", Advice.FinerLevel),
            ValueTrend.Oscillatory =>
                Finding.Inconclusive(null, $"{values} are oscillatory, so extrapolation cannot be trusted", Advice.FinerLevel),
            _ => Finding.Inconclusive(
                null,
                $"{values} give order {order}, which is too {(finest.Order < 1 ? "low" : "high")} to show that they converge",
                Advice.FinerLevel),
        };
    }

    private static Finding Identical(ValueLadder ladder) => Finding.Inconclusive(
        null,
        $"The value is identical at every level{(ladder.Changes.Max() > 0 ? ", to within its rounding" : "")}",
        Advice.MoreDigits with { Words = "check that the solver uses its resolution, and print more digits" });

    private static Finding WithinRounding(ValueLadder ladder, string sought) => Finding.Inconclusive(
        null, $"{ladder.Recent} end too close together for their digits to show any {sought}", Advice.MoreDigits);

    private static Finding AgainstOrder(ValueLadder ladder, OrderExpectation expectation)
    {
        if (ladder.NeverChanges)
        {
            return Identical(ladder);
        }

        if (ladder.Levels.Length == 3 && expectation.Order is { } expected)
        {
            return ByOneOrder(ladder, expected, expectation.Tolerance);
        }

        double magnitude = ladder.Levels.Max(level => Math.Abs(level.Value!.Value));
        Check check = OrderJudge.Judge(
            Richardson.LadderOfDifferences(ladder.Levels, ladder.Changes, 1e-13 * magnitude), expectation, magnitude);

        // A change that passes through zero says little by its size.
        bool turns = ladder.Finest.Trend switch
        {
            ValueTrend.Monotone => ladder.Earlier is null,
            ValueTrend.Unchanged => false,
            _ => true,
        };
        return check.Verdict == Verdict.Fail && turns
            ? NoOrder(ladder)
            : new(check.Verdict, null, check.Reason.TrimEnd('.')) { Remedy = check.Remedy };
    }

    /// <summary>Three grids give one order, which the procedure takes as confirmed if it is the design order.</summary>
    private static Finding ByOneOrder(ValueLadder ladder, double expected, double tolerance)
    {
        if (ladder.IsBlurred || ladder.Finest.Trend == ValueTrend.Unchanged)
        {
            return WithinRounding(ladder, "order");
        }

        if (ladder.Levels[^1].Order is not { } order)
        {
            return NoOrder(ladder);
        }

        string? side = order < expected - tolerance ? "below"
            : order > expected + Math.Max(tolerance, Coincidence.Reach(expected)) ? "far above"
            : null;
        return side is null
            ? Finding.Pass(null, "")
            : Finding.Inconclusive(
                null,
                $"Three levels give the one order {Numbers.Order(order)}, {side} the expected {Numbers.Short(expected)}",
                Advice.FinerLevel);
    }

    private static Finding NoOrder(ValueLadder ladder) => Finding.Inconclusive(
        null, $"{ladder.Recent} have not approached a limit steadily enough to show an order", Advice.FinerLevel);

    private static string Describe(LeastSquaresEstimate fit, int count) =>
        $"Least squares over {count} grids, after Eça and Hoekstra: order {Numbers.Order(fit.Order)}, limit "
            + $"{Text(fit.Extrapolated)}, and an uncertainty of {Numbers.Significant(fit.Uncertainty, 4)} on the finest grid.";

    private static string Text(double value) => ValueLadder.Text(value);
}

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
                null, $"Extrapolation needs three levels, and this ladder has {levels.Length}: add a finer one"));
        }

        Richardson[] triples =
            [.. Enumerable.Range(2, levels.Length - 2).Select(i => Richardson.Of(levels[i - 2], levels[i - 1], levels[i]))];
        levels = [.. levels.Select((level, i) =>
            level with { Order = i >= 2 && triples[i - 2].Trend == ValueTrend.Monotone ? triples[i - 2].Order : null })];
        Richardson finest = triples[^1];
        Finding finding =
            (expectation.Reference is null ? null : AgainstReference(levels, triples, expectation)) ?? ByTrend(levels, finest);
        if (finest.Trend == ValueTrend.Monotone && expectation.Order is { } order && AgainstOrder(levels, order) is var rate
            && rate.Verdict > finding.Verdict)
        {
            finding = rate;
        }

        LeastSquaresEstimate? fitted = levels.Length >= 4 && levels.Any(level => level.Value != levels[0].Value)
            ? LeastSquares.Estimate(levels)
            : null;
        return Conclude(finding) with
        {
            Observed = finest.Order,
            Extrapolated = finest.Extrapolated,
            Gci = finest.Gci,
            Convergence = finest.Trend.JsonName(),
            LeastSquares = fitted,
            Notes = fitted is null ? null : [Describe(fitted, levels.Length)],
        };
    }

    private static Finding ByTrend(Level[] levels, Richardson finest)
    {
        string values = $"The values ({string.Join(", ", levels[^3..].Select(level => Text(level.Value!.Value)))})";
        string gci = finest.Gci is { } index ? $", with a fine-grid GCI of {Numbers.Short(100 * index)}%" : "";
        return finest.Trend switch
        {
            ValueTrend.Monotone => Finding.Pass(
                null, $"The value converges monotonically at order {Numbers.Order(finest.Order!.Value)} to "
                    + $"{Text(finest.Extrapolated!.Value)}{gci}"),
            ValueTrend.Oscillatory =>
                Finding.Inconclusive(null, $"{values} are oscillatory, so extrapolation cannot be trusted: add a finer level"),
            ValueTrend.Divergent => Finding.Fail(null, $"{values} are divergent: their changes do not shrink under refinement"),
            _ when levels.All(level => level.Value == levels[0].Value) => Finding.Inconclusive(
                null,
                "The value is identical at every level: check that the solver uses its resolution, and print more digits",
                Remedy.MoreDigits),
            _ => Finding.Pass(null, $"{values} have stopped changing, to the digits given"),
        };
    }

    /// <summary>Null where the reference adds nothing to what the trend says.</summary>
    private static Finding? AgainstReference(Level[] levels, Richardson[] triples, ValueExpectation expectation)
    {
        double reference = expectation.Reference!.Value;
        double scale = reference == 0 ? 1 : Math.Abs(reference);
        double tolerance = expectation.Tolerance;
        double Miss(double? value) => Math.Abs(value!.Value - reference) / scale;

        Richardson finest = triples[^1];
        if (finest.Trend == ValueTrend.Divergent)
        {
            // Changes far below the tolerance are a solver's noise.
            return levels[^3..].All(level => Miss(level.Value) <= tolerance / 100)
                ? Finding.Pass(
                    null,
                    $"The last three values are all well within {Numbers.Short(tolerance)} of the reference {Text(reference)}")
                : null;
        }

        bool oscillates = finest.Trend == ValueTrend.Oscillatory;
        double best = (oscillates ? levels[^1].Value : finest.Extrapolated)!.Value;
        string found = $"The {(oscillates ? "finest of the oscillatory values" : "extrapolated value")}, {Text(best)}, differs "
            + $"from the reference {Text(reference)} by {(reference == 0 ? "" : "a relative ")}{Numbers.Short(Miss(best))}";
        if (Miss(best) <= tolerance && (!oscillates || Miss(levels[^2].Value) <= tolerance))
        {
            return Finding.Pass(null, $"{found}, within the tolerance of {Numbers.Short(tolerance)}");
        }

        double doubt = Doubt(levels, triples) / scale;
        return Miss(best) > tolerance + doubt
            ? Finding.Fail(null, $"{found}, more than the tolerance of {Numbers.Short(tolerance)}")
            : Finding.Inconclusive(null, $"{found}, but is itself uncertain by {Numbers.Short(doubt)}: add a finer level");
    }

    /// <summary>
    /// How far the best estimate may be from the limit: as far as it last moved, or the GCI's margin of safety.
    /// </summary>
    private static double Doubt(Level[] levels, Richardson[] triples)
    {
        double last = levels[^1].Value!.Value;
        if (triples[^1].Trend == ValueTrend.Oscillatory)
        {
            return Math.Abs(last - levels[^2].Value!.Value);
        }

        double limit = triples[^1].Extrapolated!.Value, correction = Math.Abs(limit - last);
        return triples is [.., { Trend: ValueTrend.Monotone, Extrapolated: { } earlier }, _]
            ? Math.Min(Math.Abs(limit - earlier), Richardson.SafetyFactor * correction)
            : (Richardson.SafetyFactor - 1) * correction;
    }

    private static Finding AgainstOrder(Level[] levels, OrderExpectation expectation)
    {
        double magnitude = levels.Max(level => Math.Abs(level.Value!.Value));
        double[] differences =
            [.. levels.Zip(levels.Skip(1), (coarse, fine) => Math.Abs(coarse.Value!.Value - fine.Value!.Value))];
        Check check =
            OrderJudge.Judge(Richardson.LadderOfDifferences(levels, differences, 1e-13 * magnitude), expectation, magnitude);
        if (levels.Length > 3 || expectation.Order is not { } expected)
        {
            return Finding.Of(check);
        }

        // Three grids give one order, which the procedure takes as confirmed if it is the design order.
        double order = levels[^1].Order!.Value;
        return order >= expected - expectation.Tolerance
            ? Finding.Pass(null, "")
            : Finding.Inconclusive(null, $"Three levels give the one order {Numbers.Order(order)}, below the expected "
                + $"{Numbers.Short(expected)}: add a finer level");
    }

    private static string Describe(LeastSquaresEstimate fit, int count) =>
        $"Least squares over {count} grids, after Eça and Hoekstra: order {Numbers.Order(fit.Order)}, limit "
            + $"{Text(fit.Extrapolated)}, and an uncertainty of {Numbers.Significant(fit.Uncertainty, 4)} on the finest grid.";

    private static string Text(double value) => Numbers.Significant(value, 7);
}

namespace Harness.Verification;

/// <summary>
/// Assertions for any test framework, with the verdicts and messages of the <c>harness</c> command. Each returns only on a
/// pass, and otherwise throws a <see cref="VerificationException"/> that shows the evidence.
/// </summary>
public static class Expect
{
    /// <summary>Asserts that an error falls at this order, or faster, and returns the observed order.</summary>
    /// <param name="order">The order that theory promises.</param>
    /// <param name="cells">Three or more resolutions: cells along one direction, or time steps. The spacing is 1/n.</param>
    /// <param name="error">Solves at one resolution, and returns the error's norm.</param>
    public static double Order(double order, IEnumerable<int> cells, Func<int, double> error) =>
        Order(OrderExpectation.Of(order), cells, error);

    /// <summary>Asserts that an error falls as expected, and returns the observed order.</summary>
    /// <param name="expectation">An order, a band or spectral convergence.</param>
    /// <param name="cells">Three or more resolutions: cells along one direction, or time steps. The spacing is 1/n.</param>
    /// <param name="error">Solves at one resolution, and returns the error's norm.</param>
    /// <param name="magnitude">The size of the solution, which sets the round-off floor.</param>
    public static double Order(
        OrderExpectation expectation, IEnumerable<int> cells, Func<int, double> error, double magnitude = 1)
    {
        ArgumentNullException.ThrowIfNull(cells);
        ArgumentNullException.ThrowIfNull(error);
        return Order(expectation, cells.Select(n => (1.0 / n, error(n))), magnitude);
    }

    /// <summary>Asserts that errors at any spacings fall as expected, and returns the observed order.</summary>
    /// <param name="expectation">An order, a band or spectral convergence.</param>
    /// <param name="levels">Distinct positive spacings in any order, each with its error's norm.</param>
    /// <param name="magnitude">The size of the solution, which sets the round-off floor.</param>
    public static double Order(OrderExpectation expectation, IEnumerable<(double H, double Error)> levels, double magnitude = 1)
    {
        ArgumentNullException.ThrowIfNull(expectation);
        ArgumentNullException.ThrowIfNull(levels);
        Level[] ladder = [.. levels.Select(level => new Level(level.H, level.Error))];
        return Passed(OrderJudge.Judge(ladder, expectation, magnitude)).Observed!.Value;
    }

    /// <summary>
    /// Asserts that the root mean square of a field's error falls at this order, and that its signed error tends to zero as fast.
    /// That catches smaller faults than any norm does. It returns the observed order.
    /// </summary>
    /// <param name="order">The order that theory promises. The signed error is judged only for a whole one.</param>
    /// <param name="cells">Three or more resolutions, and better four: cells along one direction. The spacing is 1/n.</param>
    /// <param name="errors">
    /// Solves at one resolution, and gives the error from a smooth solution, in the mesh's own order.
    /// </param>
    /// <param name="magnitude">The size of the solution, which sets the round-off floor.</param>
    public static double FieldOrder(
        double order, IEnumerable<int> cells, Func<int, IEnumerable<PointError>> errors, double magnitude = 1)
    {
        ArgumentNullException.ThrowIfNull(cells);
        ArgumentNullException.ThrowIfNull(errors);
        var expectation = OrderExpectation.Of(order);
        SignedLevel[] levels = [.. cells.Order().Select(n => PointError.LevelOf(1.0 / n, [.. errors(n)], magnitude))];
        Check check = OrderJudge.Judge([.. levels.Select(level => new Level(level.H, level.Size))], expectation, magnitude);
        return Passed(LimitTest.Of(levels, expectation)?.Applied(check) ?? check).Observed!.Value;
    }

    /// <summary>Asserts that a quantity keeps a law at every step.</summary>
    /// <param name="invariant">The law.</param>
    /// <param name="history">The quantity at the start and after each step. It may be computed as it is enumerated.</param>
    /// <param name="name">What the message calls the quantity.</param>
    public static void Holds(Invariant invariant, IEnumerable<double> history, string name = "The quantity")
    {
        ArgumentNullException.ThrowIfNull(invariant);
        ArgumentNullException.ThrowIfNull(history);
        double[] values = [.. history];
        Passed(InvariantJudge.Judge(new(name, [.. values.Select((_, step) => (double)step)], values), invariant));
    }

    private static Check Passed(Check check) =>
        check.Verdict == Verdict.Pass
            ? check
            : throw new VerificationException(Ladders.Describe(check), check.Verdict == Verdict.Inconclusive);
}

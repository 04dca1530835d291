namespace Harness.Verification;

/// <summary>The way in which a check must fail on a deliberately broken solver. Any other failure is not a catch.</summary>
/// <param name="Kind">The kind of check that must fail.</param>
/// <param name="Description">The failure in words, to follow "fails".</param>
/// <param name="Matches">Whether a failed check failed in this way.</param>
internal sealed record ExpectedFailure(CheckKind Kind, string Description, Func<Check, bool> Matches)
{
    public static ExpectedFailure Order(double order, double tolerance = 0.1) =>
        new(CheckKind.Order, $"at order {Numbers.Short(order)}", check =>
            check.Observed is { } seen && Math.Abs(seen - order) <= tolerance);

    /// <summary>For errors that stall or grow, where theory names no order.</summary>
    public static ExpectedFailure OrderBelow(double order) =>
        new(CheckKind.Order, $"below order {Numbers.Short(order)}", check => check.Observed < order);

    /// <summary>For a fault that the norms may hide: the signed error has a part of this order, or a limit if it is 0.</summary>
    public static ExpectedFailure PartOfOrder(int order) =>
        new(CheckKind.Order, $"with a part of order {order} in its signed error", check => check.Limit?.Order == order);

    /// <summary>The invariant is broken by finite values, and somewhere by more than round-off could explain.</summary>
    /// <param name="least">
    /// The least worst deviation that counts, relative to the invariant's scale. Give a history of minima a scale with
    /// <see cref="Invariant.RelativeTo"/>, or the smallest undershoot is as large as the history itself.
    /// </param>
    public static ExpectedFailure Violation(double least) =>
        new(CheckKind.Invariant, $"with a violation of {Numbers.Short(least)} or more",
            check => check.Violation is not null && check.Observed is { } worst && double.IsFinite(worst)
                && Math.Abs(worst) >= least);

    /// <summary>A finite number misses its target.</summary>
    public static ExpectedFailure WrongValue { get; } =
        new(CheckKind.Value, "with a wrong value", check => check.Comparisons?.All(row => double.IsFinite(row.Ours)) == true);

    public static ExpectedFailure NonFinite(CheckKind kind) =>
        new(kind, "with a value that is not finite", check => check.Evidence().Any(value => !double.IsFinite(value)));
}

using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>The steps from solves to judged evidence that every study takes.</summary>
internal static class Evidence
{
    /// <summary>A ladder with no exact solution: each level's error is its distance from the next finer one.</summary>
    public static Measurement<Rung[]> Differences<TResult>(
        this IReadOnlyList<double> spacings, Func<double, Measurement<TResult>> solve,
        Func<TResult, TResult, ErrorNorms> distance) =>
        spacings.Zip(spacings.Skip(1), (h, finer) => solve(h).Zip(solve(finer), (a, b) => (h, distance(a, b)))).All();

    /// <summary>A ladder's levels in one norm.</summary>
    public static Measurement<FieldLevel[]> In(this Measurement<Rung[]> ladder, Norm norm) =>
        ladder.Select(rungs => Array.ConvertAll(rungs, rung => new FieldLevel(rung.H, rung.Errors[norm], rung.Errors.Signed)));

    /// <summary>
    /// A column of a history against its first. An invariant must see every step, so a thinned history is refused.
    /// </summary>
    public static Series EveryStep(this History history, string column) => history.HasEveryRow
        ? new Series(column, history[history.Names[0]], history[column])
        : throw new InvalidOperationException("The history is too long to hold every step; check a shorter run.");

    /// <summary>A column of a solve's history, with every step.</summary>
    public static Measurement<Series> Column<TResult>(this Measurement<TResult> solve, string column)
        where TResult : IRecordedResult => solve.Select(run => run.History.EveryStep(column));

    /// <summary>Values against their places 0, 1, 2 and so on, for an invariant over points and not over time.</summary>
    public static Series Numbered(this IEnumerable<double> values, string name)
    {
        double[] y = [.. values];
        return new(name, [.. y.Select((_, place) => (double)place)], y);
    }

    public static Measurement<Check> Against(
        this Measurement<Level[]> ladder, OrderExpectation expectation, double magnitude = 1) =>
        ladder.Select(levels => OrderJudge.Judge(levels, expectation, magnitude));

    public static Measurement<Check> Against(
        this Measurement<FieldLevel[]> ladder, OrderExpectation expectation, double magnitude = 1) =>
        ladder.Select(levels => FieldLevel.Judge(levels, expectation, magnitude));

    public static Measurement<Check> Against(this Measurement<Series> history, Invariant invariant) =>
        history.Select(series => InvariantJudge.Judge(series, invariant));

    /// <summary>How a norm, a scheme or the like is written in a check's id.</summary>
    public static string Id(this Enum choice) => choice.ToString().ToLowerInvariant();

    /// <summary>How a norm is written in a title.</summary>
    public static string Name(this Norm norm) => norm switch { Norm.L1 => "L¹", Norm.L2 => "L²", _ => "maximum" };
}

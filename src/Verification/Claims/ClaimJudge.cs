namespace Harness.Verification;

/// <summary>Judges our numbers against published and independent ones. Every tolerance that is stated is asserted.</summary>
internal static class ClaimJudge
{
    /// <summary>
    /// A claim that reproduces passes by matching the paper. One that differs passes by matching an independent value; with
    /// none to match, it is listed with its evidence and counts toward no verdict.
    /// </summary>
    public static Check Judge(Claim claim, IReadOnlyList<Comparison> rows)
    {
        int published = Asserted(rows, row => row.Published);
        int independent = Asserted(rows, row => row.Independent);
        Check check = (FirstMiss(rows), claim.Status) switch
        {
            ({ } miss, _) => new(CheckKind.Claim, Verdict.Fail, miss),
            (_, ClaimStatus.Reproduced) when published == 0 =>
                new(CheckKind.Claim, Verdict.Inconclusive, "No published value has a tolerance, so nothing was checked."),
            (_, ClaimStatus.Reproduced) => new(CheckKind.Claim, Verdict.Pass, $"{Matches(published)} the paper."),
            _ when independent == 0 =>
                new(CheckKind.Claim, Verdict.Inconclusive,
                    "It differs from the paper, and there is no independent value to decide by.")
                {
                    Uncounted = true,
                },
            _ => new(CheckKind.Claim, Verdict.Pass,
                $"It differs from the paper. {Matches(independent)} an independent computation."),
        };

        return WithRows(check, rows) with
        {
            Status = rows.Any(row => row.Published?.IsMetBy(row.Ours) == false) ? ClaimStatus.Differs : claim.Status,
            Reading = claim.Reading,
            Notes = claim.Evidence is null ? null : [claim.Evidence],
        };
    }

    /// <summary>Numbers that no paper prints, against theory or an independent computation.</summary>
    public static Check Value(IReadOnlyList<Comparison> rows)
    {
        int asserted = Asserted(rows, row => row.Independent);
        Check check = FirstMiss(rows) is { } miss ? new(CheckKind.Value, Verdict.Fail, miss)
            : asserted == 0
                ? new(CheckKind.Value, Verdict.Inconclusive, "No reference value has a tolerance, so nothing was checked.")
            : new(CheckKind.Value, Verdict.Pass, $"{Matches(asserted)} the reference.");
        return WithRows(check, rows);
    }

    public static Check NotRun(string reason) =>
        new(CheckKind.Claim, Verdict.Inconclusive, reason) { Status = ClaimStatus.NotRun, Uncounted = true };

    private static Check WithRows(Check check, IReadOnlyList<Comparison> rows) => rows is [Comparison only]
        ? check with { Comparisons = rows, Observed = only.Ours, Expected = (only.Independent ?? only.Published)?.Value }
        : check with { Comparisons = rows };

    private static int Asserted(IEnumerable<Comparison> rows, Func<Comparison, Target?> target) =>
        rows.Count(row => target(row)?.Tolerance is not null);

    private static string Matches(int count) => count == 1 ? "The value matches" : $"All {count} values match";

    private static string? FirstMiss(IEnumerable<Comparison> rows) => rows
        .SelectMany(row => new[] { Miss(row, row.Published, "published"), Miss(row, row.Independent, "independent") })
        .FirstOrDefault(miss => miss is not null);

    private static string? Miss(Comparison row, Target? target, string origin) => target?.IsMetBy(row.Ours) == false
        ? $"{row.Label} is {Numbers.Significant(row.Ours, 9)}, which misses the {origin} "
            + $"{Numbers.Exact(target.Value)} ({target.Tolerance})."
        : null;
}

namespace Harness.Verification;

/// <summary>Checks as plain text, for the message of a failed test.</summary>
internal static class Ladders
{
    /// <summary>The verdict and its reason, then the whole ladder as a table, then any notes.</summary>
    public static string Describe(Check check)
    {
        List<string> lines = [$"{check.Verdict.ToString().ToLowerInvariant()}: {check.Reason}"];
        if (check.Expectation is { } expectation)
        {
            lines.Add($"Expected: {expectation}");
        }

        if (check.Levels is { Count: > 0 } levels)
        {
            lines.Add(Row("h", levels[0].Error is null ? "value" : "error", "order"));
            lines.AddRange(levels.Select(level => Row(
                Numbers.Significant(level.H, 5),
                level.Error is { } error ? Numbers.Significant(error, 4) : Numbers.Significant(level.Value ?? double.NaN, 10),
                level.Order is { } order ? Numbers.Order(order) : "")));
        }

        return string.Join('\n', lines.Concat(check.Notes ?? []));
    }

    private static string Row(string h, string error, string order) => $"{h,12}  {error,14}  {order,6}".TrimEnd();
}

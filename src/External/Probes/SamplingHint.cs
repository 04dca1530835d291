using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Finds whether a check would pass with the other <c>sampling</c>. It keeps the fields, and measures them only if it is asked.
/// </summary>
internal sealed class SamplingHint(FieldSource source, FieldLadder empty)
{
    /// <summary>Above this many rows in all, the hint is not worth its memory and its time.</summary>
    private const int MostRows = 6_000_000;

    /// <summary>A row counts this many times if its cell may have to be bisected.</summary>
    private const int RoughCost = 32;

    private readonly FieldSource other = source with { Averages = !source.Averages };

    /// <summary>Null once the other sampling is out of the question.</summary>
    private List<(FieldLevel Level, List<Reading<FieldSamples>> Readings)>? levels = [];

    private long rows;

    /// <param name="output">The level.</param>
    /// <param name="level">What its field is compared with.</param>
    /// <param name="needed">As for <see cref="FieldSource.Read"/>.</param>
    /// <param name="count">The field's rows.</param>
    public void Keep(LevelOutput output, FieldLevel level, IReadOnlyList<int>? needed, int count)
    {
        rows += (long)count * (other.Averages && level.Exact?.IsSmooth == false ? RoughCost : 1);
        try
        {
            levels = rows > MostRows ? null : levels;
            levels?.Add((level, other.Read(output, needed)));
        }
        catch (Exception error) when (error is InputException || Room.RanOut(error))
        {
            levels = null;
        }
    }

    /// <summary>For each check, a sentence if it does not pass but would.</summary>
    public string?[] For(Check[] checks, Norm[] norms)
    {
        // No sampling passes on fewer than three errors.
        bool mayHelp = checks.Any(check => check is { Verdict: not Verdict.Pass, Levels.Count: >= 3 });
        Check[]? others = mayHelp ? Judge(norms) : null;
        string keys = other.Averages ? "sampling = \"cell-average\""
            : $"sampling = \"point\"{(source.Domain is { } domain ? $" and grid = \"{domain.Grid}\"" : "")}";
        return [.. checks.Select((check, i) => check.Verdict != Verdict.Pass && others?[i] is { Verdict: Verdict.Pass } better
            ? $"With {keys} this check would pass{(better.Observed is { } order ? $", at order {Numbers.Order(order)}" : "")}. "
                + $"Set that if the solver writes {(other.Averages ? "cell averages" : "point values")}."
            : null)];
    }

    private Check[]? Judge(Norm[] norms)
    {
        var ladders = new RivalLadders(source.File.Path, empty);
        try
        {
            levels?.ForEach(kept => ladders.Add(kept.Level, kept.Readings));
            return levels is null ? null : ladders.Judge(norms);
        }
        catch (Exception error) when (error is InputException || Room.RanOut(error))
        {
            return null;
        }
    }
}

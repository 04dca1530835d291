using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Finds whether the other <c>sampling</c> fits a field better. Values and averages differ by h²/24 times a second derivative,
/// so the wrong one shows order 2 whatever the solver does. It keeps the fields, and measures them only if it is asked.
/// </summary>
internal sealed class SamplingHint(FieldSource source, FieldLadder empty)
{
    /// <summary>Above this many rows in all, the hint is not worth its memory and its time.</summary>
    private const int MostRows = 6_000_000;

    /// <summary>A row counts this many times if its cell may have to be bisected.</summary>
    private const int RoughCost = 32;

    /// <summary>A check that passes is given only its coarsest levels, up to this many rows in all.</summary>
    private const int RowsForAPass = 50_000;

    private readonly FieldSource other =
        source with { Sampling = source.Averages ? FieldSampling.Point : FieldSampling.CellAverage };

    /// <summary>Null once the other sampling is out of the question.</summary>
    private List<(FieldLevel Level, List<Reading<FieldSamples>> Readings)>? levels = [];

    private long rows;

    /// <summary>How many levels are within <see cref="RowsForAPass"/>.</summary>
    private int coarse;

    /// <param name="output">The level.</param>
    /// <param name="level">What its field is compared with.</param>
    /// <param name="samples">The field, as the study reads it.</param>
    public void Keep(LevelOutput output, FieldLevel level, FieldSamples samples)
    {
        bool isRough = other.Averages && level.Exact?.Any(part => !part.IsSmooth) == true;
        rows += (long)samples.Values.Length * (isRough ? RoughCost : 1);
        coarse += rows <= RowsForAPass ? 1 : 0;
        try
        {
            levels = rows > MostRows || samples.Elements is not null ? null : levels;
            levels?.Add((level, other.Read(output, level)));
        }
        catch (Exception error) when (error is InputException || Room.RanOut(error))
        {
            levels = null;
        }
    }

    /// <summary>For each check, a sentence if the other sampling has smaller errors, and that bears on the verdict.</summary>
    public string?[] For(Check[] checks, FieldNorm[] norms)
    {
        // No sampling passes on fewer than three errors.
        bool mayHelp = checks.Any(check => check is { Verdict: not Verdict.Pass, Levels.Count: >= 3 });
        Check[]? others = mayHelp ? Judge(norms, int.MaxValue) : checks.Any(PassesAtTwo) ? Judge(norms, coarse) : null;
        return [.. checks.Select((check, i) => others is null ? null : Sentence(check, others[i]))];
    }

    private static bool PassesAtTwo(Check check) => check is { Verdict: Verdict.Pass, Observed: > 1.8 and < 2.2 };

    /// <summary>
    /// The rival's error over the check's, at the finest level where they clearly differ. At a floor, they do not.
    /// </summary>
    private static double ErrorRatio(Check check, Check rival) => (rival.Levels ?? []).Zip(check.Levels ?? [])
        .Select(pair => pair.First.Error / pair.Second.Error)
        .LastOrDefault(ratio => ratio is < 0.5 or > 2) ?? 1;

    private string? Sentence(Check check, Check rival)
    {
        string keys = other.Averages ? "sampling = \"cell-average\""
            : $"sampling = \"point\"{(source.Domain is { } domain ? $" and grid = \"{domain.Grid}\"" : "")}";
        string advice = $"Set that if the solver writes {(other.Averages ? "cell averages" : "point values")}.";
        double ratio = ErrorRatio(check, rival);
        if (PassesAtTwo(check) && ratio < 0.1)
        {
            return "Nearly all of this error is the gap between point values and cell averages, which has order 2 whatever the "
                + $"solver's order is: with {keys} it is over ten times smaller. {advice}";
        }

        string order = rival.Observed is { } observed ? $", at order {Numbers.Order(observed)}" : "";
        return check.Verdict != Verdict.Pass && rival.Verdict == Verdict.Pass && ratio < 1
            ? $"With {keys} this check would pass{order}. {advice}"
            : null;
    }

    private Check[]? Judge(FieldNorm[] norms, int mostLevels)
    {
        var ladders = new RivalLadders(source.File.Path, empty);
        try
        {
            levels?.Take(mostLevels).ToList().ForEach(kept => ladders.Add(kept.Level, kept.Readings));
            return levels is null || mostLevels == 0 ? null : ladders.Judge(norms);
        }
        catch (Exception error) when (error is InputException || Room.RanOut(error))
        {
            return null;
        }
    }
}

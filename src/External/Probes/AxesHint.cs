using Harness.Verification;

namespace Harness.External;

/// <summary>Finds whether a field that is nothing like its exact solution would fit it with its axes in another order.</summary>
internal sealed class AxesHint(FieldSource source, FieldLadder empty)
{
    /// <summary>Another order is followed only while it has errors this many times smaller.</summary>
    private const double Better = 2;

    /// <summary>An error below this share of the field is not one of swapped axes.</summary>
    private const double Gross = 0.01;

    private List<(string Advice, FieldSource Source, RivalLadders Ladders)>? others;

    /// <param name="output">The level.</param>
    /// <param name="level">What its field is compared with.</param>
    /// <param name="own">The ladder up to it, as the study reads it.</param>
    public void Keep(LevelOutput output, FieldLevel level, FieldLadder own)
    {
        bool isGross = level.Exact is not null && own.Errors[^1].Open.Max > Gross * own.Errors[^1].Largest;
        others = !isGross ? [] : others ?? [.. Others(own.Errors[0].Map!.Axes)];
        others.RemoveAll(other =>
        {
            try
            {
                other.Ladders.Add(level, other.Source.Read(output, level));
                return own.Errors.Count > 1 && Better * other.Ladders.First.Errors[^1].Open.L2 > own.Errors[^1].Open.L2;
            }
            catch (Exception error) when (error is InputException || Room.RanOut(error))
            {
                return true;
            }
        });
    }

    /// <summary>For each check, a sentence if it would pass with the axes swapped.</summary>
    public IEnumerable<string?> For(Check[] checks, FieldNorm[] norms) => checks.Zip(norms, (check, norm) => (
        from other in others ?? []
        let rival = other.Ladders.First.Judge(norm)
        where check.Verdict != Verdict.Pass && rival.Verdict == Verdict.Pass
        let order = Numbers.Order(rival.Observed ?? 0)
        select $"The axes seem to be swapped: with {other.Advice} this check would pass, at order {order}.")
        .FirstOrDefault());

    private IEnumerable<(string, FieldSource, RivalLadders)> Others(int[] used)
    {
        string[] axes = Array.ConvertAll(used, axis => $"{"xyz"[axis]}");
        if (axes.Length < 2 || source.Sampling == FieldSampling.Element)
        {
            yield break;
        }

        if (source.Domain is not null || source.Axes is not null)
        {
            string reversed = string.Concat((source.Axes ?? string.Concat(axes)).Reverse());
            yield return ($"axes = \"{reversed}\"", source with { Axes = reversed }, new(source.File.Path, empty));
        }
        else if (used[^1] == used.Length - 1)
        {
            string[] swapped = [.. Enumerable.Reverse(source.Coordinates ?? axes)];
            string advice = $"coordinates = [\"{string.Join("\", \"", swapped)}\"]";
            yield return (advice, source with { Coordinates = swapped }, new(source.File.Path, empty));
        }
    }
}

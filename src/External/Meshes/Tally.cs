using Harness.Verification;

namespace Harness.External;

/// <summary>Counts the points and the cells of a mesh that are left out, by their reason.</summary>
internal sealed class Tally
{
    public const string Repeated = "repeated in another piece";
    public const string AmongGhosts = "only in ghost or hidden cells";

    private readonly Dictionary<(Centring Kind, string Why), int> counts = [];

    public IEnumerable<Omission> LeftOut => counts.Select(pair =>
        new Omission(Numbers.Count(pair.Value, pair.Key.Kind == Centring.Cells ? "cell" : "point"), pair.Key.Why));

    public static string? ReasonFor(Ghost ghost) =>
        ghost switch { Ghost.Duplicate => "marked as ghosts", Ghost.Hidden => "hidden", _ => null };

    /// <summary>Counts one more, if there is a reason not to keep it.</summary>
    public bool Keeps(Centring kind, string? whyNot)
    {
        if (whyNot is not null)
        {
            counts[(kind, whyNot)] = counts.GetValueOrDefault((kind, whyNot)) + 1;
        }

        return whyNot is null;
    }
}

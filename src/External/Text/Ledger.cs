namespace Harness.External;

/// <summary>The account of a text file's lines: each that says something is in a table, or is listed here.</summary>
internal sealed class Ledger
{
    private const int MostListed = 100_000;

    private readonly List<(TextLine Line, string Why)> unused = [];
    private readonly HashSet<TextLine> used = [];
    private long unlisted;

    public void LeaveOut(TextLine line, string why)
    {
        if (unused.Count < MostListed)
        {
            unused.Add((line, why));
        }
        else
        {
            unlisted++;
        }
    }

    /// <summary>Takes back lines that turned out to be a header.</summary>
    public void Use(IEnumerable<TextLine> lines) => used.UnionWith(lines);

    /// <summary>All that was left out, but for comments with no numbers.</summary>
    public List<Omission> Omissions() =>
    [
        .. unused.Where(entry => !used.Contains(entry.Line) && (!entry.Line.IsComment || entry.Line.HasNumbers))
            .OrderBy(entry => entry.Line.Number)
            .Select(entry => entry.Line.LeftOut(entry.Why)),
        .. unlisted > 0 ? [new Omission($"{unlisted} more lines", "in no table")] : Array.Empty<Omission>(),
    ];
}

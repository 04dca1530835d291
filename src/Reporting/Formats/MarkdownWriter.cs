namespace Harness.Reporting;

/// <summary>Blocks as GitHub's Markdown.</summary>
/// <param name="addressOf">The address of a picture, or of what a cell links to; null where there is none.</param>
internal sealed class MarkdownWriter(Func<object, string?> addressOf)
{
    /// <summary>For text that is shown away from the report's folder, and so links to nothing.</summary>
    public static MarkdownWriter Unlinked { get; } = new(_ => null);

    /// <summary>Joins sections while they fit a review comment, which GitHub limits to 65,536 characters.</summary>
    public static string Capped(IEnumerable<string> sections)
    {
        int room = 60_000;
        string kept = Join(sections.TakeWhile(section => (room -= section.Length + 2) >= 0));
        return room >= 0 ? kept : kept + "\nThe rest is too long to show here: see index.html.\n";
    }

    public static string Join(IEnumerable<string> sections) =>
        string.Join("\n\n", sections.Where(text => text.Length > 0)) + "\n";

    public static string Folded(string summary, string body) =>
        $"<details><summary>{Escape.Xml(summary)}</summary>\n\n{body}\n\n</details>";

    public string Text(Block block) => block switch
    {
        Heading heading => $"## {Escape.Markdown(heading.Text)}",
        Paragraph paragraph => Multiline(paragraph.Text),
        Finding finding => $"- {Text(finding.Outcome)} · {Text(finding.Name)} — {Multiline(finding.Reason)}"
            + string.Concat(finding.Notes.Select(note => $"\n  - {Multiline(note)}")),
        Card card =>
            string.Join("\n\n", card.Body.Select(Text).Prepend($"### {Escape.Markdown(card.Name)}: {Text(card.Outcome)}")),
        Gallery gallery => string.Join("\n\n", gallery.Pictures.Select(picture =>
            $"![{Escape.Markdown(picture.Caption)}]({addressOf(picture)})<br>{Escape.Markdown(picture.Caption)}")),
        Table { Rows.Count: > 0 } table => string.Join('\n', Rows(table).Select(cells => $"| {string.Join(" | ", cells)} |")),
        _ => "",
    };

    public string Text(Cell cell)
    {
        string text = cell.Number is null ? Escape.Markdown(cell.Text) : cell.Text;
        return cell.Link is { } target && addressOf(target) is { } address ? $"[{text}]({address})" : cell.Tone switch
        {
            Tone.Fail => $"❌ **{text}**",
            Tone.Inconclusive => $"⚠️ **{text}**",
            Tone.Notable => $"**{text}**",
            _ => text,
        };
    }

    private static string Multiline(string text) => string.Join("<br>", Wording.Lines(text).Select(Escape.Markdown));

    private IEnumerable<IEnumerable<string>> Rows(Table table) =>
    [
        table.Header.Select(Escape.Markdown),
        table.Header.Select((_, i) => table.IsNumeric(i) ? "--:" : "---"),
        .. table.Rows.Select(row => row.Select(Text)),
    ];
}

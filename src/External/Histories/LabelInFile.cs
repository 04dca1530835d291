using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Finds the last number that a report gives under a label: beside it, or alone on the next line.</summary>
internal sealed partial class LabelInFile
{
    private const int MostHeadings = 4;

    private readonly string source;
    private readonly string name;
    private readonly Regex heading;

    /// <summary>The last of each kind of line that holds the label, with the two lines that follow it.</summary>
    private readonly OrderedDictionary<string, List<TextLine>> passages = [];
    private List<TextLine> latest = [];

    private LabelInFile(string source, string name) => (this.source, this.name, heading) =
        (source, name, new($@"(?<!\w){Label.PatternOf(name)}(?!\w)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant));

    /// <summary>A table of that one number; null if the file does not hold the label.</summary>
    /// <exception cref="InputException">It has no number, or it is not clear which.</exception>
    public static FileContents? Read(DataFile file, string name)
    {
        var search = new LabelInFile(file.Name, name);
        LabelledSeries marked = new(new(name)), unmarked = new(new(name, isMarked: false));
        LabelledSeries.EachLine(file, (number, line) =>
        {
            marked.Scan(number, line);
            unmarked.Scan(number, line);
            search.Scan(new(number, line));
        });

        LabelledSeries used = marked.Numbers(file.Name) is null ? unmarked : marked;
        CellList? found = used.Numbers(file.Name) ?? search.Below();
        if (found is null)
        {
            return null;
        }

        if (used == unmarked && search.HasNumberBelow(found.Lines[^1]))
        {
            throw new UnreadableException($"{file.Name}:{found.Lines[^1]}: '{name}' has a number beside it and another below it; "
                + "for the second, give more of the line as the label");
        }

        CellList last = new(name, [found.Cells[^1]], [found.Lines[^1]]);
        return new("text", [new(file.Name, TextColumns.Of(file.Name, [last])) { Lines = last.Lines, IsLog = true }])
        {
            LeftOut = [.. used.Others(file.Name)],
        };
    }

    private static Cell? LoneNumber(TextLine line) =>
        CellReader.Read(line.Text) is { IsNumber: true, Label: null, Aside: null } cell
        && Reals().Count(line.Text) <= 1 ? cell : null;

    /// <summary>A number that is no part of a name, as a time is.</summary>
    [GeneratedRegex(@"(?<![\w.])[-+]?\.?\d[\w.+-]*")]
    private static partial Regex Reals();

    /// <summary>The number of a time or a step. Any other, as that of a set, tells one quantity from another.</summary>
    [GeneratedRegex(@"\b(t|time|step|increment|iteration|iter|cycle)\W+\d[\w.+-]*", RegexOptions.IgnoreCase)]
    private static partial Regex Moment();

    private void Scan(TextLine line)
    {
        if (string.IsNullOrWhiteSpace(line.Text))
        {
            return;
        }

        if (latest.Count is 1 or 2)
        {
            latest.Add(line);
        }

        if (heading.IsMatch(line.Text))
        {
            string kind = string.Join(' ', Moment().Replace(line.Text, "$1").Split(' ', StringSplitOptions.RemoveEmptyEntries));
            latest = passages.Count < MostHeadings || passages.ContainsKey(kind) ? passages[kind] = [line] : [];
        }
    }

    private bool HasNumberBelow(long line) =>
        passages.Values.Any(lines => lines is [var own, var next, ..] && own.Number == line && LoneNumber(next) is not null);

    private CellList? Below() => passages.Values.ToList() switch
    {
        [] => null,
        [[var only]] => throw InputException.At(source, only.Number, $"the file ends with '{name}', before its number"),
        [[_, var below, .. var after]] when LoneNumber(below) is { } cell && after.All(line => LoneNumber(line) is null) =>
            new(name, [cell], [below.Number]),
        [[var only, var below, ..]] => throw new UnreadableException(
            $"{source}:{only.Number}: no single number stands beside '{name}' or below it, where there is {below.Quote}"),
        var several => throw new UnreadableException(
            $"'{name}' could be any of {string.Join(", ", several.Select(lines => $"'{lines[0].Text.Trim()}'"))} in {source}; "
                + "give more of the line"),
    };
}

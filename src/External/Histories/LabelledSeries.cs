using Harness.Verification;

namespace Harness.External;

/// <summary>Every number that a text gives under one label, on whatever kind of line.</summary>
internal sealed class LabelledSeries(Label label)
{
    private readonly Dictionary<Phrasing, List<(long Line, Cell Cell)>> found = [];

    /// <summary>Shows each line of a file to whatever asks.</summary>
    public static void EachLine(DataFile file, Action<long, string> take) => file.Read(stream =>
    {
        var reader = new LineReader(stream, file.Name);
        while (reader.TryRead(out ReadOnlySpan<byte> line))
        {
            take(reader.Line, LineReader.Decode(line));
        }

        return reader.Line;
    });

    public void Scan(long number, string line)
    {
        foreach ((Phrasing phrasing, string text) in label.In(line))
        {
            if (Label.Counts(phrasing, text, found.Keys))
            {
                found.TryAdd(phrasing, []);
                found[phrasing].Add((number, Label.NumberIn(text) ?? new(text.Trim(), CellKind.Word, double.NaN)));
            }
        }
    }

    /// <summary>The numbers and their lines; null if the label was not found.</summary>
    /// <exception cref="UnreadableException">It is only a part of several longer ones.</exception>
    public CellList? Numbers(string source) => label.Meant(found.Keys, source) is { } meant ? ListOf(meant) : null;

    /// <summary>The same for the label just as it is, with no word before it.</summary>
    public CellList? Exactly(Func<string, bool> isSpelling) =>
        found.Keys.FirstOrDefault(one => one.Before.Length == 0 && isSpelling(one.Label)) is { } own ? ListOf(own) : null;

    /// <summary>The number that is given just once, with one of these words before the label; null if there is none.</summary>
    public Cell? Once(string[] words) => found
        .Where(pair => words.Contains(pair.Key.Before.TrimEnd(' ', '\t', '-'), StringComparer.OrdinalIgnoreCase))
        .SelectMany(pair => pair.Value).ToList() is [(_, { IsNumber: true } only)] ? only : null;

    /// <summary>The labels that are like it.</summary>
    public IEnumerable<Omission> Others(string source) =>
        from pair in found
        where pair.Key != label.Meant(found.Keys, source)
        select new Omission($"{pair.Key}, first on line {pair.Value[0].Line}", "another label");

    private CellList ListOf(Phrasing phrasing) =>
        new(label.Name, found[phrasing].ConvertAll(entry => entry.Cell), found[phrasing].ConvertAll(entry => entry.Line));
}

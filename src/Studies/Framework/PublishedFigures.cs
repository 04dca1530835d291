using System.Globalization;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>
/// The numbers that a study is held to, from <c>published.csv</c> in its folder. Each row has a check's id, the entry's
/// label, the printed value and an independently computed one; either value may be empty. Lines that start with # are comments.
/// </summary>
internal sealed class PublishedFigures
{
    private readonly Dictionary<(string Check, string Entry), (double? Published, double? Independent)> rows = [];

    /// <summary>Reads the file that lies beside <paramref name="study"/>.</summary>
    public PublishedFigures(Type study)
    {
        using var reader = new StreamReader(study.Assembly.GetManifestResourceStream(study, "published.csv")!);
        IEnumerable<string> lines = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (string[] cells in lines.Where(line => !line.StartsWith('#')).Skip(1).Select(line => line.Split(',')))
        {
            rows.Add((cells[0], cells[1]), (Number(cells[2]), Number(cells[3])));
        }
    }

    /// <summary>The entries of one check.</summary>
    public IEnumerable<string> Entries(string check) => rows.Keys.Where(key => key.Check == check).Select(key => key.Entry);

    /// <summary>Our number beside an entry's. A value whose tolerance is left out is shown, but not asserted.</summary>
    public Comparison Compare(string check, string entry, double ours, Tolerance? toPublished = null, Tolerance? toIndependent = null)
    {
        (double? published, double? independent) = rows[(check, entry)];
        return new Comparison(entry, ours, TargetOf(published, toPublished), TargetOf(independent, toIndependent));
    }

    private static Target? TargetOf(double? value, Tolerance? tolerance) => value is { } number ? new Target(number, tolerance) : null;

    private static double? Number(string cell) => cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);
}

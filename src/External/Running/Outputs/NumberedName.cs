using System.Globalization;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>A path, cut into its numbers and the words around them.</summary>
internal sealed partial class NumberedName
{
    public NumberedName(string path)
    {
        Path = path;
        string[] pieces = Number().Split(path.EndsWith(".gz", StringComparison.Ordinal) ? path[..^3] : path);
        Words = [.. pieces.Where((_, i) => i % 2 == 0)];
        Numerals = [.. pieces.Where((_, i) => i % 2 == 1)];
    }

    public string Path { get; }

    /// <summary>What stands before each number, and after the last.</summary>
    public string[] Words { get; }

    public string[] Numerals { get; }

    public double this[int place] => double.Parse(Numerals[place], CultureInfo.InvariantCulture);

    /// <summary>Whether the name says that this number counts the parts of a domain. DOLFINx writes <c>u_p1_000000</c>.</summary>
    public bool CountsPieces(int place) => Piece().IsMatch(Words[place])
        || (Words[place].EndsWith("_p", StringComparison.Ordinal) && Words[place + 1] == "_"
            && Numerals.ElementAtOrDefault(place + 1) is { Length: 6 });

    /// <summary>Whether it says that the number counts steps, or is a time. In <c>step-7.1</c> the 1 may be a rank.</summary>
    public bool CountsSteps(int place) =>
        Time().IsMatch(Words[place]) || (Step().IsMatch(Words[place]) && !Numerals[place].Contains('.'));

    /// <summary>Whether the number could be this time: it is called so or names a folder, and is not padded.</summary>
    public bool MayBeTime(int place, double? time) => this[place] == time && Numerals[place] is not ['0', >= '0' and <= '9', ..]
        && (Time().IsMatch(Words[place]) || (Words[place] is "" or [.., '/'] && Words[place + 1] is ['/', ..]));

    /// <summary>The same file of another rank, if this is one rank's and the folder holds another.</summary>
    public string? OtherPiece(string folder) => Enumerable.Range(0, Numerals.Length).Where(CountsPieces)
        .Select(place => With(place, (this[place] == 0 ? "1" : "0").PadLeft(Numerals[place].Length, '0')))
        .FirstOrDefault(other => File.Exists(System.IO.Path.Combine(folder, other)));

    /// <summary>A number that starts with a needless zero is a count, so <c>007.1</c> is two numbers.</summary>
    [GeneratedRegex(@"(0[0-9]+|[0-9]+(?:\.[0-9]+)?(?:[eE][-+][0-9]+)?)")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"(?<![a-z])(?:proc(?:ess(?:ors?)?)?|rank|cpu|pe|mpi|part(?:ition)?|piece|block"
            + "|(?:sub)?domain|zone|patch|tile|chunk)[-_.=]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Piece();

    [GeneratedRegex("(?<![a-z])(?:(?:time)?step|it|iter(?:ation)?|cycle|frame|snap(?:shot)?)[-_.=]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Step();

    [GeneratedRegex("(?<![A-Za-z])(?:t|[Tt]ime)[-_.=]?$")]
    private static partial Regex Time();

    private string With(int place, string numeral)
    {
        int start = Words.Take(place + 1).Concat(Numerals.Take(place)).Sum(piece => piece.Length);
        return Path[..start] + numeral + Path[(start + Numerals[place].Length)..];
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>A check's <c>file</c> at one level: a path, or a pattern as a shell has them.</summary>
/// <param name="Text">As the study gives it.</param>
/// <param name="Values">What is put in for its placeholders. A value is never a pattern.</param>
internal sealed partial record FilePattern(string Text, Dictionary<string, string> Values)
{
    /// <summary>OpenFOAM names its folders to six digits, which are within this share of the time meant.</summary>
    private const double SameNumber = 5e-6;

    private const int MostDepth = 32;

    /// <summary>Stands around a value that has been put in. No path holds it.</summary>
    private const char Mark = '\0';

    /// <summary>With the values put in.</summary>
    public override string ToString() => Placeholders.Fill(Text, Values);

    public bool HasWildcards() => Parts().Any(part => Token().Matches(part).Any(token => token.Groups["wild"].Success));

    /// <summary>Whether a file of this name could match, if it were in the right folder.</summary>
    public bool MayName(string name) => Parts() is [.., var last]
        && (Path.GetFileName(ToString()) == name || (Misfit(last, name, isFile: true, byNumber: false)
            ?? Misfit(last, name, isFile: true, byNumber: true)) is not null);

    /// <summary>
    /// The files that match, relative to the folder and in order. A file of just this name comes first, then those that match
    /// as text, and only then those that spell a number otherwise. A gzipped copy stands in for a file that is missing.
    /// </summary>
    public string[] In(string folder)
    {
        if (DataFile.Existing(Path.Combine(folder, ToString())) is { } literal && File.Exists(RealPath.Of(literal)))
        {
            return [Path.GetRelativePath(folder, literal).Replace(Path.DirectorySeparatorChar, '/')];
        }

        SortedSet<string> found = new(Walk(folder, "", Parts(), byNumber: false), StringComparer.Ordinal);
        found.UnionWith(found.Count == 0 ? Walk(folder, "", Parts(), byNumber: true) : []);
        return [.. found.Except(found.Select(name => $"{name}.gz"))];
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>How far a name is from one part of the path: 0 if it matches exactly, and null if it does not match.</summary>
    private static double? Misfit(string part, string name, bool isFile, bool byNumber)
    {
        List<double> wanted = [];
        string Translated(Match token)
        {
            string value = token.Groups["value"].Value;
            if (byNumber && NumberIn(value) is { } number)
            {
                wanted.Add(number);
                return $@"(?<![0-9])({(number < 0 ? "-" : "")}[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)(?![0-9])";
            }

            return token.Value switch
            {
                "?" => ".",
                ['*', ..] => ".*",
                ['[', '!' or '^', .. var members] => $"[^{members}",
                ['[', _, ..] => token.Value,
                _ => Regex.Escape(token.Value.Trim(Mark)),
            };
        }

        string pattern = $@"\A{Token().Replace(part, Translated)}{(isFile ? @"(?:\.gz)?" : "")}\z";
        if ((name[0] == '.' && part[0] is '*' or '?') || Regex.Match(name, pattern) is not { Success: true } match)
        {
            return null;
        }

        double misfit = wanted.Select((number, i) => Gap(number, match.Groups[i + 1].Value)).DefaultIfEmpty().Max();
        return misfit <= SameNumber ? misfit : null;
    }

    /// <summary>Whole numbers are counts, which are never rounded.</summary>
    private static double Gap(double wanted, string written) => NumberIn(written) switch
    {
        var number when number == wanted => 0,
        { } number when !double.IsInteger(wanted) || !double.IsInteger(number) => Math.Abs((number - wanted) / wanted),
        _ => double.PositiveInfinity,
    };

    private static IEnumerable<string> Walk(string folder, string reached, string[] parts, bool byNumber)
    {
        List<FileSystemInfo> entries = parts is [] ? [] : FileTree.Entries(Path.Combine(folder, reached), Frame.Most);
        if (parts is ["**", .. var below])
        {
            // A link may lead back to a folder above it.
            return entries.OfType<DirectoryInfo>()
                .Where(inner => inner is { LinkTarget: null, Name: not ['.', ..] } && reached.AsSpan().Count('/') < MostDepth)
                .SelectMany(inner => Walk(folder, $"{reached}{inner.Name}/", parts, byNumber))
                .Concat(Walk(folder, reached, below is [] ? ["*"] : below, byNumber));
        }

        bool isFile = parts.Length == 1;
        IEnumerable<string> nearest = entries.Where(entry => entry is FileInfo == isFile)
            .GroupBy(entry => Misfit(parts[0], entry.Name, isFile, byNumber), entry => reached + entry.Name)
            .Where(alike => alike.Key is not null).MinBy(alike => alike.Key)?.AsEnumerable() ?? [];
        return isFile
            ? nearest.Where(name => File.Exists(RealPath.Of(Path.Combine(folder, name))))
            : nearest.SelectMany(inner => Walk(folder, $"{inner}/", parts[1..], byNumber));
    }

    /// <summary>A value, a wildcard, a set of letters or digits such as <c>[0-9]</c>, or any one character.</summary>
    [GeneratedRegex(
        @"\x00(?<value>[^\x00]*)\x00|(?<wild>\*+|\?|\[[!^]?(?:0-9|1-9|a-z|A-Z|[0-9A-Za-z_])+\])|.", RegexOptions.Singleline)]
    private static partial Regex Token();

    private string[] Parts()
    {
        static string Marked(string value) => string.Join('/', value.Split('/').Select(part => $"{Mark}{part}{Mark}"));

        return [.. Placeholders.Fill(Text, Values.ToDictionary(pair => pair.Key, pair => Marked(pair.Value)))
            .Split('/', Path.DirectorySeparatorChar).Where(part => part.Trim(Mark) is not ("" or "."))];
    }
}

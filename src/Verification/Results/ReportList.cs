using System.Text.RegularExpressions;

namespace Harness.Verification;

/// <summary>Tells the files of a report from the user's own in the same folder.</summary>
internal static partial class ReportList
{
    /// <summary>The file that lists those whose names depend on the results.</summary>
    public const string Name = ".harness-files";

    private const int LongestOpening = 1024;

    /// <summary>The files that every report has, each with what stands near its start.</summary>
    private static readonly (string Name, Regex Opening)[] Standing =
    [
        ("results.json", ResultsOpening()), ("junit.xml", JUnitOpening()), ("summary.md", SummaryOpening()),
        ("index.html", PageOpening()),
    ];

    /// <summary>The list could have been edited, so it is believed only for names that we could have made.</summary>
    public static IEnumerable<string> Listed(string folder) => File.Exists(Path.Combine(folder, Name))
        ? File.ReadLines(Path.Combine(folder, Name)).Where(line => OurName().IsMatch(line))
        : [];

    /// <summary>The paths of all that a report has written in this folder, the results first.</summary>
    public static IEnumerable<string> Files(string folder) =>
        Standing.Where(file => file.Opening.IsMatch(Opening(Path.Combine(folder, file.Name)))).Select(file => file.Name)
            .Concat(Listed(folder)).Select(name => Path.GetFullPath(Path.Combine(folder, name))).Where(File.Exists);

    /// <summary>Whether it is a results document as we write one, under any name.</summary>
    public static bool IsResults(string path) => ResultsOpening().IsMatch(Opening(path));

    /// <summary>The first characters of a file; nothing for one that cannot be read, or for a pipe, which would block.</summary>
    public static string Opening(string path)
    {
        byte[] start = new byte[LongestOpening];
        int count = 0;
        WorkStore.Quietly(() =>
        {
            if (new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 })
            {
                using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                count = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            }
        });
        return System.Text.Encoding.Latin1.GetString(start, 0, count);
    }

    [GeneratedRegex(@"^(report(-\d+)?\.md|studies/[a-z0-9-]+\.md|plots/[a-z0-9-]+\.svg|tables/[a-z0-9-]+\.(csv|tex))$")]
    private static partial Regex OurName();

    [GeneratedRegex("""^\{\s*"schema": \d+,\s*"verdict": """)]
    private static partial Regex ResultsOpening();

    [GeneratedRegex("<testsuites name=\"harness\" ")]
    private static partial Regex JUnitOpening();

    [GeneratedRegex("^## (Verification|Compared with the base): ")]
    private static partial Regex SummaryOpening();

    [GeneratedRegex("<title>Verification report: ")]
    private static partial Regex PageOpening();
}

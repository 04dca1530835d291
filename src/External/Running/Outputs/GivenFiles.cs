using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Keeps a file that came with the templates from being taken for output, even if it is moved or linked.</summary>
internal sealed partial class GivenFiles
{
    /// <summary>A file's time is coarse, so a solver that wrote the same bytes at once would otherwise leave no trace.</summary>
    private static readonly TimeSpan Backdating = TimeSpan.FromMinutes(1);

    /// <summary>A solver that adds more than this has added more than a header.</summary>
    private const int LongestHeader = 1 << 16;

    private readonly FilePattern[] outputs;
    private readonly string folder;
    private readonly string inside;
    private readonly List<Given> given = [];

    /// <summary>Marks the files that are named like an output. The others keep their times, which <c>make</c> may need.</summary>
    /// <param name="folder">A level's folder, before its solver runs.</param>
    /// <param name="outputs">The files that the checks will read.</param>
    public GivenFiles(string folder, FilePattern[] outputs)
    {
        (this.outputs, this.folder, inside) = (outputs, folder, RealPath.Of(folder) + Path.DirectorySeparatorChar);
        foreach (string path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path => outputs.Any(output => output.MayName(Path.GetFileName(path)))))
        {
            File.SetLastWriteTimeUtc(path, File.GetLastWriteTimeUtc(path) - Backdating);
            given.Add(new(File.GetLastWriteTimeUtc(path), File.ReadAllBytes(path)));
            File.SetLastAccessTimeUtc(path, given[^1].Mark);
        }
    }

    /// <summary>Call it once the solver has ended. A file that goes may uncover another, such as its gzipped copy.</summary>
    public void RemoveUnwritten()
    {
        while (given.Count > 0 && Unwritten() is [_, ..] paths)
        {
            paths.ForEach(File.Delete);
        }
    }

    private List<string> Unwritten() =>
    [
        .. outputs.SelectMany(output => output.In(folder)).Select(name => RealPath.Of(Path.Combine(folder, name)))
            .Where(path => path.StartsWith(inside, StringComparison.Ordinal) && given.Exists(old => old.IsAllOf(new(path)))),
    ];

    /// <summary>A line that opens with a number, or that gives one to a label.</summary>
    [GeneratedRegex(@"^(?![ \t]*[#%!])(?:[^\w\n]*|.*[=:][ \t]*[-+.]?)\d", RegexOptions.Multiline)]
    private static partial Regex Numbers();

    private sealed record Given(DateTime Mark, byte[] Content)
    {
        /// <summary>Whether the file is this one, left alone, touched, or with no more than a header added.</summary>
        public bool IsAllOf(FileInfo file)
        {
            long added = file.Length - Content.Length;

            // Writing moves one of the two times, and touch sets both.
            bool wasTouched = file.LastAccessTimeUtc == file.LastWriteTimeUtc;
            if (file.LastWriteTimeUtc == Mark || added is < 0 or > LongestHeader || (added == 0 && !wasTouched))
            {
                return file.LastWriteTimeUtc == Mark;
            }

            ReadOnlySpan<byte> now = File.ReadAllBytes(file.FullName);
            return now.StartsWith(Content) && !Numbers().IsMatch(LineReader.Decode(now[Content.Length..]));
        }
    }
}

using Harness.Verification;

namespace Harness.External;

/// <summary>Keeps a file that came with the templates from being taken for output, even if it is moved or linked.</summary>
internal sealed class GivenFiles
{
    /// <summary>A file's time is coarse, so a solver that wrote the same bytes at once would otherwise leave no trace.</summary>
    private static readonly TimeSpan Backdating = TimeSpan.FromMinutes(1);

    private readonly string[] outputs;
    private readonly string inside;
    private readonly HashSet<DateTime> marks = [];

    /// <summary>Marks the files that are named like an output. The others keep their times, which <c>make</c> may need.</summary>
    /// <param name="folder">A level's folder, before its solver runs.</param>
    /// <param name="outputs">The paths that the checks will read.</param>
    public GivenFiles(string folder, string[] outputs)
    {
        (this.outputs, inside) = (outputs, RealPath.Of(folder) + Path.DirectorySeparatorChar);
        HashSet<string> names = [.. outputs.Select(path => Path.GetFileName(path))];
        foreach (string path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path => names.Contains(Path.GetFileName(path))))
        {
            File.SetLastWriteTimeUtc(path, File.GetLastWriteTimeUtc(path) - Backdating);
            marks.Add(File.GetLastWriteTimeUtc(path));
        }
    }

    /// <summary>Call it once the solver has ended.</summary>
    public void RemoveUnwritten() => outputs.Select(RealPath.Of)
        .Where(path => path.StartsWith(inside, StringComparison.Ordinal) && marks.Contains(File.GetLastWriteTimeUtc(path)))
        .ToList().ForEach(File.Delete);
}

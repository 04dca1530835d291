using Harness.Verification;

namespace Harness.External;

/// <summary>A file that the solver writes in its level's folder.</summary>
/// <param name="Path">It may hold the level's names in braces.</param>
/// <param name="Columns">Names for its columns, where it has none of its own.</param>
internal sealed record OutputFile(string Path, IReadOnlyList<string>? Columns);

/// <summary>What one level left behind. Each file is read once, however many checks use it.</summary>
internal sealed class LevelOutput(int index, LevelSettings level, string folder, SolverRun run)
{
    private readonly Dictionary<(string, ArrayHint), FileContents> read = [];

    /// <summary>From 0, coarsest first.</summary>
    public int Index => index;

    public LevelSettings Level => level;

    public string Folder => folder;

    public SolverRun Run => run;

    /// <summary>The paths of the files that were put in the folder before the solver ran.</summary>
    public IReadOnlyList<string> Templates { get; init; } = [];

    public string Name => level.Settings.Count == 0 ? $"level {index + 1}" : $"level {index + 1} ({level})";

    /// <summary>This level as a rung of a ladder, with its time.</summary>
    public Level Rung => new(level.H ?? double.NaN) { Seconds = run.Seconds };

    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public FileContents Contents(OutputFile file, bool isGrid = false)
    {
        string name = Placeholders.Fill(file.Path, level.Texts());
        string path = Path.Combine(folder, name);
        if (!File.Exists(RealPath.Of(path)))
        {
            string[] present = Directory.Exists(folder)
                ? [.. Directory.EnumerateFileSystemEntries(folder).Take(10).Select(Path.GetFileName).OfType<string>().Order()]
                : [];
            throw new InputException($"the solver did not write {name} in {{dir}}" + (Templates.Contains(Path.GetFullPath(path))
                ? ": the file of that name came with the templates, and is not its output"
                : $", which {(present.Length == 0 ? "is empty" : $"holds {string.Join(", ", present)}")}"));
        }

        var hint = new ArrayHint(isGrid, file.Columns?.Count);
        if (!read.TryGetValue((name, hint), out FileContents? contents))
        {
            read[(name, hint)] = contents = TableFile.Read(DataFile.At(path, name, folder), hint);
        }

        return file.Columns is { } names ? contents with { Tables = Named(contents.Tables, names) } : contents;
    }

    /// <summary>Lets go of the files' contents.</summary>
    public void Release() => read.Clear();

    private static List<Table> Named(List<Table> tables, IReadOnlyList<string> names)
    {
        List<Table> fitting = [.. tables.Where(table => table.Columns.Count == names.Count)
            .Select(table =>
                table with { Columns = [.. table.Columns.Zip(names, (column, name) => column with { Name = name })] })];
        return fitting.Count > 0
            ? fitting
            : throw new InputException($"{tables[0].Source}: there are {tables[0].Columns.Count} columns, but the study's "
                + $"'columns' names {names.Count}");
    }
}

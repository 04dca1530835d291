using Harness.Verification;

namespace Harness.External;

/// <summary>A file that the solver writes in its level's folder.</summary>
/// <param name="Path">It may be a pattern, and hold the level's names in braces.</param>
/// <param name="Columns">Names for its columns, where it has none of its own.</param>
internal sealed record OutputFile(string Path, IReadOnlyList<string>? Columns)
{
    /// <summary>Whether it stands for the lines that the solver prints.</summary>
    public bool IsPrinted => Path == Transcript.FileName;

    /// <summary>What messages call it.</summary>
    public string Name => IsPrinted ? Transcript.Name : Path;
}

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

    /// <summary>What one file holds, or a frame for each of several.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    /// <exception cref="UnreadableException">The matches are no series, or only a part of the domain.</exception>
    public FileContents Contents(OutputFile file, bool isGrid = false)
    {
        var hint = new ArrayHint(isGrid, file.Columns?.Count);
        if (!read.TryGetValue((file.Path, hint), out FileContents? contents))
        {
            read[(file.Path, hint)] = contents = Read(file, one => TableFile.Read(one, hint));
        }

        return file.Columns is { } names ? Named(contents, names) : contents;
    }

    /// <summary>The same with a reader of its own for each file, which may call on the usual one.</summary>
    public FileContents Contents(OutputFile file, Func<DataFile, Func<FileContents>, FileContents> reader)
    {
        FileContents Usual(DataFile one) => TableFile.Read(one, new(Columns: file.Columns?.Count)) is var contents
            && file.Columns is { } names ? Named(contents, names) : contents;
        return Read(file, one => reader(one, () => Usual(one)));
    }

    /// <summary>The file itself; null if several match.</summary>
    public DataFile? Only(OutputFile file) => Matches(new(file.Path, level.Texts())) is [var name] ? Open(name) : null;

    /// <summary>Lets go of the files' contents.</summary>
    public void Release() => read.Clear();

    private static FileContents Named(FileContents contents, IReadOnlyList<string> names) => contents with
    {
        Tables = contents.Tables.Count > 0 ? Named(contents.Tables, names) : [],
        Frames = [.. contents.Frames.Select(frame => frame with { Contents = () => Named(frame.Contents(), names) })],
    };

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

    private DataFile Open(string name) =>
        DataFile.At(Path.Combine(folder, name), name == Transcript.FileName ? Transcript.Name : name, folder);

    private FileContents Read(OutputFile file, Func<DataFile, FileContents> reader)
    {
        var pattern = new FilePattern(file.Path, level.Texts());
        string[] matches = Matches(pattern);
        FileContents ReadOne(string name) => reader(Open(name));
        FileContents contents = matches is [var only]
            ? ReadOne(only)
            : new FileSeries($"{pattern}", matches, ReadOne).Contents(level.Time);
        return new NumberedName(matches[0]).OtherPiece(folder) switch
        {
            null => contents,
            var other when pattern.HasWildcards() => throw new UnreadableException(
                $"'{pattern}' matches {matches[0]} and not {other}, so it is a piece of the domain. {FileSeries.PiecesAdvice}"),
            var other => contents with { LeftOut = [new(other, "by its name, another piece"), .. contents.LeftOut] },
        };
    }

    private string[] Matches(FilePattern pattern)
    {
        if (pattern.In(folder) is [_, ..] matches)
        {
            return matches;
        }

        throw pattern.Text == Transcript.FileName
            ? new UnreadableException(
                $"what the solver printed is over the limit of {Transcript.Largest >> 30} GiB, or the disk is full")
            : new InputException($"the solver did not write {pattern} in {{dir}}{Instead($"{pattern}")}");
    }

    /// <summary>What there is in place of a missing file, in the deepest folder on its way.</summary>
    private string Instead(string name)
    {
        if (Templates.Contains(Path.GetFullPath(name, folder)))
        {
            return ": the file of that name came with the templates, and is not its output";
        }

        string inner = name;
        do
        {
            inner = Path.GetDirectoryName(inner) ?? "";
        }
        while (inner.Length > 0 && !Directory.Exists(Path.Combine(folder, inner)));

        string[] present = [.. FileTree.Entries(Path.Combine(folder, inner)).Select(entry => entry.Name)
            .Where(entry => entry != Transcript.FileName).Take(10)];
        return (inner.Length == 0 ? ", which " : $", where {inner} ")
            + (present.Length == 0 ? "is empty" : $"holds {string.Join(", ", present)}");
    }
}

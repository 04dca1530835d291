using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Finds what a study's results depend on. It errs toward too much, which costs a solve and never a verdict.</summary>
internal sealed partial class StudyInputs(StudyFile study)
{
    private const int MostFiles = 100_000;
    private const int LargestSearchedTemplate = 1 << 16;

    /// <summary>These choose which libraries and modules a program gets.</summary>
    private static readonly string[] Variables =
        ["LD_LIBRARY_PATH", "LD_PRELOAD", "PYTHONPATH", "VIRTUAL_ENV", "CONDA_PREFIX", "LOADEDMODULES", "JULIA_PROJECT"];

    private static readonly HashSet<string> Sources = new(
        (".py .pyx .sh .bash .jl .m .r .lua .js .rb .pl .edp .idp .c .h .cc .cpp .cxx .hpp .cu .f .for .f90 .f95 .f03 .f08 .inc "
            + ".cs .rs .go .java").Split(' '), StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Binaries = new(
        ".so .dylib .dll .exe .x .jar .class".Split(' '), StringComparer.OrdinalIgnoreCase);

    private readonly string templates =
        Digest.Of(study.Templates.SelectMany(template => new[] { template.Path, template.Content }));

    /// <summary>A digest of all that a build has left in its folder.</summary>
    public static string OfBuild(string folder) =>
        Digest.Of(Within(folder).SelectMany(path => new[] { Path.GetRelativePath(folder, path), Fingerprint.Of(path) }));

    /// <summary>
    /// A digest that is the same in every checkout of the same study and sources. It leaves out programs, which each machine may
    /// have built for itself.
    /// </summary>
    public string Portable()
    {
        HashSet<string> declared = [.. Declared()];
        return Digest.Of(
        [
            study.Text,
            .. Values(study.Variables),
            Digest.Of(study.Templates.Select(template => Digest.Of(template.Content.Replace("\r\n", "\n"))).Order()),
            .. study.Plan.Levels.SelectMany(level => Files(level, searchPath: false)).Distinct()
                .Where(path => declared.Contains(path) || IsSource(path)).Select(Fingerprint.Of).Order(),
        ]);
    }

    /// <param name="level">The level.</param>
    /// <param name="others">Whatever else goes into it.</param>
    public Fingerprint Of(LevelSettings level, IEnumerable<string> others) => new(
        Digest.Of(
        [
            typeof(StudyInputs).Module.ModuleVersionId.ToString(),
            Digest.Of(study.Command),
            Digest.Of(study.Build ?? []),
            study.WorkingFolder,
            templates,
            .. level.Settings.Select(pair => $"{pair.Key}={pair.Value.Text}"),
            .. Values([.. Variables, .. study.Variables]),
            .. others,
        ]),
        [.. Files(level, searchPath: true)]);

    private static IEnumerable<string> Values(IEnumerable<string> variables) =>
        variables.Select(name => $"{name}={Environment.GetEnvironmentVariable(name)}");

    private static bool IsSource(string path) => Sources.Contains(Path.GetExtension(path)) || Starts(path, "#!");

    private static bool IsCode(string path) => IsSource(path) || Binaries.Contains(Path.GetExtension(path))
        || path.Contains(".so.", StringComparison.Ordinal) || Starts(path, "\u007fELF");

    private static bool Starts(string path, string magic)
    {
        byte[] start = new byte[magic.Length];
        return Path.GetExtension(path) is "" or ".out" && new FileInfo(path) is { Exists: true, Length: > 0, LinkTarget: null }
            && WorkStore.Quietly(() =>
            {
                using FileStream file = File.OpenRead(path);
                file.ReadExactly(start);
            })
            && start.Select(letter => (char)letter).SequenceEqual(magic);
    }

    /// <summary>The code in a folder and in its Python packages, which a script there may import or call unnamed.</summary>
    private static IEnumerable<string> CodeIn(string folder) =>
        Within(folder, inner => File.Exists(Path.Combine(inner, "__init__.py"))).Where(IsCode);

    /// <summary>The files in a folder and below it, but for hidden folders and Python's caches.</summary>
    private static List<string> Within(string folder, Func<string, bool>? enter = null)
    {
        List<string> files = [];
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0, MaxRecursionDepth = 32 };
        FileSystemEnumerable<string> Walk() => new(folder, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not (['.', ..] or "__pycache__") && (enter is null || enter(entry.ToFullPath())),
        };
        WorkStore.Quietly(() => files.AddRange(Walk().Take(MostFiles + 1)));

        // What cannot be listed is never the same twice.
        return files.Count > MostFiles
            ? [Path.Combine(folder, $"{Guid.NewGuid()}.sh")] : [.. files.Order(StringComparer.Ordinal)];
    }

    private IEnumerable<string> Declared() => study.Inputs.SelectMany(path => Directory.Exists(path) ? Within(path) : [path]);

    private SortedSet<string> Files(LevelSettings level, bool searchPath)
    {
        Dictionary<string, string> values = level.Texts();
        values["study"] = study.Folder;
        string[] folders = [study.Folder, Path.GetFullPath(Placeholders.Fill(study.WorkingFolder, values), study.Folder)];

        // A word may be a path, or hold some: --mesh=a.msh, or a line for sh -c. Paths in {dir} and {build} do not exist here.
        IEnumerable<string> Names(string text) => Word().Matches(text).Select(word => word.Value).Append(text)
            .Select(word => Placeholders.Fill(word, values)).Where(word => word.Length is > 0 and < 1024 && !word.Contains('\0'));
        IEnumerable<string> Paths(IEnumerable<string> names) => names.Distinct()
            .SelectMany(name => folders.Distinct().Select(folder => Path.GetFullPath(name, folder)))
            .Select(Path.TrimEndingDirectorySeparator).Where(path => !Special().IsMatch(path));

        string[] commanded = [.. study.Command.Concat(study.Build ?? []).SelectMany(Names)];
        IEnumerable<string> mentioned = study.Templates
            .Where(deck => deck.IsFilled && deck.Content.Length <= LargestSearchedTemplate)
            .Select(deck => LineReader.Decode(System.Text.Encoding.Latin1.GetBytes(deck.Content))).Concat(level.Texts().Values)
            .SelectMany(Names);
        string[] named = [.. Paths(commanded.Concat(mentioned)).Where(File.Exists)];
        string[] inner = [.. Paths(commanded).Where(Directory.Exists)
            .Where(path => path.StartsWith(study.Folder + Path.DirectorySeparatorChar, StringComparison.Ordinal))];
        return new(
        [
            .. named,
            .. searchPath
                ? commanded.Where(name => Path.GetFileName(name) == name).Select(SolverProcess.OnPath).OfType<string>() : [],
            .. inner.SelectMany(folder => Within(folder)),
            .. named.Where(path => Sources.Contains(Path.GetExtension(path))).Select(path => Path.GetDirectoryName(path)!)
                .Concat(folders).Distinct().SelectMany(CodeIn),
            .. Declared(),
        ], StringComparer.Ordinal);
    }

    [GeneratedRegex("""[^\s"'=,;:()<>|&]+""")]
    private static partial Regex Word();

    [GeneratedRegex("^/(dev(?!/shm/)|proc|sys)/")]
    private static partial Regex Special();
}

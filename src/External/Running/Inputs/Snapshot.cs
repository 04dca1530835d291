namespace Harness.External;

/// <summary>A file in a solver's <see cref="Surroundings"/>, and whether its command leads there by name.</summary>
internal sealed record Watched(FileState State, bool IsNamed);

/// <summary>One file that differs between two snapshots. It is null in the one that lacks it.</summary>
internal sealed record Difference(string Path, Watched? Before, Watched? After)
{
    public bool IsCode => Before?.State.IsCode == true || After?.State.IsCode == true;

    /// <summary>Any change to a file may matter, but one that only comes or goes must be code, or be named.</summary>
    public bool Matters => (Before is not null && After is not null) || IsCode || (Before ?? After)!.IsNamed;
}

/// <summary>A solver's <see cref="Surroundings"/> at one moment.</summary>
internal sealed class Snapshot(Dictionary<string, Watched> files)
{
    private readonly Dictionary<string, Watched> files = files;

    public static Snapshot Read(BinaryReader reader) => new(Enumerable.Range(0, reader.ReadInt32()).ToDictionary(
        _ => reader.ReadString(),
        _ => new Watched(
            new(reader.ReadString(), reader.ReadString() is [_, ..] content ? content : null, reader.ReadBoolean()),
            reader.ReadBoolean())));

    public void Write(BinaryWriter writer)
    {
        writer.Write(files.Count);
        foreach ((string path, (FileState state, bool isNamed)) in files)
        {
            writer.Write(path);
            writer.Write(state.Stamp);
            writer.Write(state.Content ?? "");
            writer.Write(state.IsCode);
            writer.Write(isNamed);
        }
    }

    public IEnumerable<Difference> Differences(Snapshot later) =>
        from path in files.Keys.Union(later.files.Keys)
        let before = files.GetValueOrDefault(path)
        let after = later.files.GetValueOrDefault(path) ?? OffTheTrail(path, before!)
        where before is null || after is null || !before.State.Matches(after.State)
        select new Difference(path, before, after);

    /// <summary>This, but with no later snapshot matching it in these files: the solver may have seen either version.</summary>
    public Snapshot Doubting(IEnumerable<Difference> differences)
    {
        Dictionary<string, Watched> doubted = new(files);
        foreach (Difference difference in differences.Where(difference => difference.Matters))
        {
            doubted[difference.Path] = new(FileState.Unknown(difference.IsCode), IsNamed: true);
        }

        return new(doubted);
    }

    /// <summary>A file that is no longer named, and so no longer watched, need not have gone.</summary>
    private static Watched? OffTheTrail(string path, Watched before) =>
        before.IsNamed && FileState.Of(path) is { } state ? before with { State = state } : null;
}

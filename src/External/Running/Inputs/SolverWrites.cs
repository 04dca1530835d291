using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Learns which files in its surroundings a solver writes itself. The system does not say who changed a file, and the user may
/// edit one while a level runs. So a file is the solver's only if it appeared during a level, or changed during levels twice.
/// </summary>
internal static class SolverWrites
{
    private const string Prefix = "wrote-";

    /// <summary>Stands for the earlier state of a file that had none.</summary>
    private const string Absent = "";

    /// <summary>Adds what changed while a level ran. Each level has its own record, since levels run in many processes.</summary>
    public static void Record(WorkStore store, string slot, IEnumerable<Difference> differences)
    {
        Sighting[] fresh = [.. differences.Where(difference => difference.After is not null)
            .Select(difference => new Sighting(difference.Path, difference.Before?.State.Stamp ?? Absent))];
        if (fresh.Length == 0)
        {
            return;
        }

        Sighting[] all = [.. (store.Load(Prefix + slot, "", Read) ?? []).Union(fresh).GroupBy(sighting => sighting.Path)
            .SelectMany(same => same.Take(2))];
        store.Save(Prefix + slot, "", writer =>
        {
            writer.Write(all.Length);
            foreach ((string path, string before) in all)
            {
                writer.Write(path);
                writer.Write(before);
            }
        });
    }

    /// <summary>The files that any study's solver is known to write. Levels that ran together saw one change each.</summary>
    public static HashSet<string> Known(WorkStore store) =>
    [
        .. store.Slots(Prefix).SelectMany(slot => store.Load(slot, "", Read) ?? []).Distinct().GroupBy(sighting => sighting.Path)
            .Where(same => same.Count() > 1 || same.First().Before == Absent).Select(same => same.Key),
    ];

    public static void Forget(WorkStore store, string scope) => store.ForgetAll(Prefix + scope);

    private static Sighting[] Read(BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => new Sighting(reader.ReadString(), reader.ReadString()))];

    private sealed record Sighting(string Path, string Before);
}

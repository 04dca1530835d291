using System.Text.Json;
using System.Text.Json.Serialization;
using Harness.Verification;

namespace Harness.External;

/// <summary>One level, ready to run in this process or in another, with all values put in.</summary>
/// <param name="Launch">Its commands.</param>
/// <param name="Folder">The level's fresh folder.</param>
/// <param name="Labels">What the checks read from its log.</param>
/// <param name="Outputs">What they read from its folder. Only these are saved, unless one points to others.</param>
/// <param name="Store">The folder of saved work.</param>
/// <param name="Slot">This level's place there.</param>
/// <param name="Inputs">What goes into it.</param>
internal sealed record LevelTask(
    Launch Launch, string Folder, string[] Labels, FilePattern[] Outputs, string Store, string Slot, Fingerprint Inputs)
{
    /// <summary>What <c>harness work</c> calls such a task.</summary>
    public const string Kind = "level";

    private const string ReportSlot = "report";

    /// <summary>Runs the task in this file, as a Slurm job does, and leaves the outcome for <see cref="Report"/>.</summary>
    /// <returns>Whether the solver succeeded.</returns>
    public static async Task<bool> Work(string file, Action<string> warn, CancellationToken cancellation)
    {
        LevelTask task = JsonSerializer.Deserialize(File.ReadAllText(file), LevelContext.Default.LevelTask)!;
        SolverRun run = await task.Run(new(task.Store, warn), cancellation);
        task.Reports().Save(ReportSlot, task.Slot, writer => Write(run, writer));
        return run.Failure is null;
    }

    public string ToJson() => JsonSerializer.Serialize(this, LevelContext.Default.LevelTask);

    /// <summary>What <see cref="Work"/> has left, if it got so far.</summary>
    public SolverRun? Report() => Reports().Load(ReportSlot, Slot, Read);

    /// <summary>Runs the solver. The level is saved if it succeeds, with the files around it as they were.</summary>
    public async Task<SolverRun> Run(WorkStore store, CancellationToken cancellation)
    {
        (string key, Snapshot before) = (Inputs.Key(), Inputs.Surroundings.Take());
        SolverRun run = await Solve(cancellation);
        Difference[] meanwhile = [.. before.Differences(Inputs.Surroundings.Take())];
        if (run.Failure is null && Inputs.Key() == key && !cancellation.IsCancellationRequested
            && SavedFiles.Of(Folder, Outputs) is { } files)
        {
            store.Save(Slot, key, writer =>
            {
                Write(run, writer);
                before.Doubting(meanwhile).Write(writer);
                SavedFiles.Pack(Folder, files, writer);
            });
        }

        SolverWrites.Record(store, Slot, meanwhile);
        return run;
    }

    /// <summary>The saved run, with its files back in the level's folder; null if there is none that may be reused.</summary>
    /// <param name="store">Where it was saved.</param>
    /// <param name="changed">Gains the file whose change stands in the way, if that is the reason.</param>
    public SolverRun? Restore(WorkStore store, ICollection<string> changed) => store.Load(Slot, Inputs.Key(), reader =>
    {
        SolverRun run = Read(reader);
        HashSet<string> written = SolverWrites.Known(store);
        if (Snapshot.Read(reader).Differences(Inputs.Surroundings.Take())
            .FirstOrDefault(file => file.Matters && (file.IsCode || !written.Contains(file.Path))) is { } difference)
        {
            changed.Add(difference.Path);
            return null;
        }

        if (run.Seconds > Launch.Timeout.TotalSeconds)
        {
            return null;
        }

        SavedFiles.Unpack(reader, Folder);
        return run;
    });

    private static void Write(SolverRun run, BinaryWriter writer)
    {
        writer.Write(run.Command);
        run.Log.Write(writer);
        writer.Write(run.Seconds);
        writer.Write(run.Failure ?? "");
    }

    private static SolverRun Read(BinaryReader reader) => new(
        reader.ReadString(), SolverLog.Read(reader), reader.ReadDouble(), reader.ReadString() is [_, ..] text ? text : null);

    private async Task<SolverRun> Solve(CancellationToken cancellation)
    {
        var given = new GivenFiles(Folder, Outputs);
        using Transcript? transcript = Outputs.Any(output => output.Text == Transcript.FileName) ? new(Folder) : null;
        SolverRun run = await Launch.Run(new(Labels, transcript), cancellation);
        given.RemoveUnwritten();
        transcript?.Finish();
        return run;
    }

    private WorkStore Reports() => new($"{Folder}-report");
}

[JsonSerializable(typeof(LevelTask))]
internal sealed partial class LevelContext : JsonSerializerContext;

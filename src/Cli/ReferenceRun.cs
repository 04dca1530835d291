using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;
using Harness.External;
using Harness.Studies;
using Harness.Verification;

namespace Harness.Cli;

/// <summary>What one task of a job array is to do: some pieces of a run, by their numbers.</summary>
internal sealed record PiecesTask(string Build, string[] Studies, Tier Tier, int[] Pieces, string Store);

/// <summary>
/// A run of the reference studies, as pieces. A shard takes some of them, resuming drops those that are saved, and Slurm's tasks
/// share the rest and save them.
/// </summary>
/// <param name="names">The studies; all the papers if there are none.</param>
/// <param name="tier">Their sizes.</param>
internal sealed class ReferenceRun(string[] names, Tier tier)
{
    /// <summary>What <c>harness work</c> calls a <see cref="PiecesTask"/>.</summary>
    public const string Kind = "pieces";

    public const int DefaultTasks = 8;

    private readonly Piece[] all = Piece.Of(names is [] ? Catalogue.Papers : [.. names.Distinct().Select(Catalogue.Study)], tier);
    private readonly ConcurrentDictionary<Piece, StudyResult> results = [];

    /// <summary>Does the task in this file, and says whether all its pieces are saved.</summary>
    public static bool Work(string file, CancellationToken cancellation)
    {
        PiecesTask task = JsonSerializer.Deserialize(File.ReadAllText(file), PiecesContext.Default.PiecesTask)!;
        if (task.Build != PieceStore.Build)
        {
            throw new InputException("the harness has been replaced since this job was submitted.");
        }

        // A result that cannot be saved cannot be delivered, so the first such ends the task.
        string? fault = null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var store = new PieceStore(new(task.Store, cause =>
        {
            fault = cause;
            stop.Cancel();
        }));

        // Slurm need not confine a job to the cores that it was given.
        int cores = int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_ON_NODE"), out int given) ? given : int.MaxValue;
        var run = new ReferenceRun(task.Studies, task.Tier);
        run.Solve(
            [.. task.Pieces.Select(i => run.all[i])], store, new(Math.Clamp(cores, 1, Environment.ProcessorCount)), stop.Token);
        return fault is null ? !stop.IsCancellationRequested : throw new InputException(fault);
    }

    /// <summary>The results, and the shard that they are, if they are one.</summary>
    public async Task<(StudyResult[] Results, Shard? Shard)> Run(
        WorkSettings work, int? jobs, ProgressLine progress, CancellationToken cancellation)
    {
        Piece[][] parts = work.Shard is null ? [all] : Partition.Of(all, work.Shard.Count);
        Piece[] mine = parts[(work.Shard?.Index ?? 1) - 1];
        string[] layout =
        [
            tier.ToString(),
            .. parts.Select(part => Digest.Of(part.Select(piece => $"{piece.Study.Position} {piece.Study.Id} {piece.Id}"))),
        ];
        var store = new PieceStore(work.Store);
        await using (SlurmBatch? batch = work.Slurm is null ? null : await SlurmBatch.Open(
            work.Store, Digest.Of([.. layout, $"{work.Shard}"])[..12], work.Resume, work.Slurm, cancellation))
        {
            Piece[] pending = [.. mine.Where(piece => !(work.Resume && Reuse(piece, store)))];
            Array.ForEach(pending, store.Forget);
            if (work.Resume)
            {
                progress.Say($"reused {results.Count} of {mine.Length} checks and figures.");
            }

            if (batch is null)
            {
                Solve(pending, store, new(jobs ?? Environment.ProcessorCount, progress.Show), cancellation);
            }
            else
            {
                await Submit(pending, jobs ?? DefaultTasks, batch, work, cancellation);
            }
        }

        work.Store.Tidy();
        return (Piece.Gather(mine, piece => results[piece]),
            work.Shard is null ? null : work.Shard with { Split = Digest.Of([Provenance.Version, .. layout]) });
    }

    private static StudyResult Unfinished(Piece piece, TaskEnding ending, string? log)
    {
        string advice = ending.WasLost ? ": run it again with --resume" : "";
        StudyResult failed = piece.Failed($"Its solves did not finish ({ending}){advice}.", log);
        return ending.WasLost
            ? failed with { Checks = [.. failed.Checks.Select(check => check with { Verdict = Verdict.Inconclusive })] }
            : failed;
    }

    /// <summary>A failure may have been the machine's, such as a want of memory, so it is never reused.</summary>
    private bool Reuse(Piece piece, PieceStore store) =>
        store.Load(piece) is { Verdict: not Verdict.Fail } saved && results.TryAdd(piece, saved);

    private void Solve(Piece[] pieces, PieceStore store, Runner runner, CancellationToken cancellation) => runner.Run(
        pieces,
        (piece, result) =>
        {
            results[piece] = result;
            if (!cancellation.IsCancellationRequested)
            {
                store.Save(piece, result);
            }
        },
        cancellation);

    private async Task Submit(Piece[] pending, int tasks, SlurmBatch batch, WorkSettings work, CancellationToken cancellation)
    {
        Piece[][] parts = [.. Partition.Of(pending, tasks).Where(part => part.Length > 0)];
        var store = new PieceStore(work.Store);
        string Text(Piece[] part) => JsonSerializer.Serialize(
            new(PieceStore.Build, names, tier, Array.ConvertAll(part, piece => Array.IndexOf(all, piece)), work.Store.Folder),
            PiecesContext.Default.PiecesTask);

        async Task Gather(Piece[] part, int index)
        {
            TaskEnding ending =
                await batch.WaitFor(index + 1, () => part.All(piece => store.Load(piece) is not null), cancellation);
            string? log = batch.Remains(index + 1, ending);
            Array.ForEach(part, piece => results[piece] = store.Load(piece) ?? Unfinished(piece, ending, log));
        }

        try
        {
            cancellation.ThrowIfCancellationRequested();
            if (parts.Length > 0)
            {
                await batch.Submit(
                    Kind, parts.Index().ToDictionary(part => part.Index + 1, part => Text(part.Item)), work.Slurm!.Options,
                    atOnce: null, cancellation);
                await Task.WhenAll(parts.Select(Gather));
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await batch.Cancel();
            Array.ForEach(pending, piece => results.GetOrAdd(piece, _ => store.Load(piece) ?? piece.Finish(cancellation)));
        }
    }
}

[JsonSerializable(typeof(PiecesTask))]
internal sealed partial class PiecesContext : JsonSerializerContext;

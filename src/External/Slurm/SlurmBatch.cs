using System.Runtime.InteropServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>How to use Slurm.</summary>
/// <param name="Commands">Its commands.</param>
/// <param name="Options">For sbatch, from the command line.</param>
/// <param name="Progress">Is told what is running.</param>
/// <param name="Say">Is told what the user should see however short the run.</param>
internal sealed record SlurmSettings(
    SlurmCommands Commands, IReadOnlyList<string> Options, Action<string> Progress, Action<string> Say);

/// <summary>
/// Job arrays whose tasks each run <c>harness work</c> on a file, and their folder on the shared file system. Disposing of it
/// cancels whatever is left of them.
/// </summary>
internal sealed class SlurmBatch : IAsyncDisposable
{
    private const string JobsFile = "jobs";
    private const string LockFile = "lock";
    private const int MostLogCharacters = 2000;

    /// <summary>How long a network file system may hide a file that another machine has written.</summary>
    private static readonly TimeSpan Latency = TimeSpan.FromSeconds(65);

    private readonly SlurmSettings settings;
    private readonly IDisposable claim;
    private readonly List<JobArray> arrays = [];
    private readonly Dictionary<int, JobArray> arrayOf = [];

    private SlurmBatch(string folder, SlurmSettings settings) =>
        (Folder, this.settings, claim) = (folder, settings, Claim(folder));

    public string Folder { get; }

    /// <summary>Whether the folder stays afterwards.</summary>
    public bool Keep { get; set; }

    /// <summary>
    /// Makes a fresh folder in the store's. The jobs of a killed run go on, and save what they finish: with
    /// <paramref name="resume"/>, this first waits for those of the same <paramref name="scope"/>.
    /// </summary>
    public static async Task<SlurmBatch> Open(
        WorkStore store, string scope, bool resume, SlurmSettings settings, CancellationToken cancellation)
    {
        store.Create();
        foreach (string earlier in Directory.GetDirectories(store.Folder, $"slurm-{scope}-*"))
        {
            await Inherit(earlier, resume, settings, cancellation);
        }

        string folder = Path.Combine(store.Folder, $"slurm-{scope}-{Path.GetRandomFileName()[..8]}");
        return new(Directory.CreateDirectory(folder).FullName, settings);
    }

    /// <summary>Submits one array, which holds each task's file under its index.</summary>
    /// <param name="kind">What <c>harness work</c> is to make of the files.</param>
    /// <param name="tasks">The text of each file.</param>
    /// <param name="options">For sbatch.</param>
    /// <param name="atOnce">How many tasks may run at once; null for as many as Slurm will start.</param>
    /// <param name="cancellation">Prevents another attempt after a time-out.</param>
    /// <exception cref="InputException">Slurm refuses the job or does not answer, or the folder cannot be written.</exception>
    public async Task Submit(
        string kind, IReadOnlyDictionary<int, string> tasks, IEnumerable<string> options, int? atOnce,
        CancellationToken cancellation)
    {
        foreach ((int index, string text) in tasks)
        {
            AtomicFile.Write(TaskFile(index), text);
        }

        // A requeued task would start in a folder that is no longer fresh.
        string[] words =
        [
            "--job-name=harness", "--output=/dev/null", .. options, "--no-requeue", "--parsable",
            $"--array={string.Join(',', tasks.Keys)}{(atOnce is null ? "" : $"%{atOnce}")}",
        ];
        SlurmJob job = await new Submission(Folder, words, [DotnetRoot(), .. ThisProgram(), "work", kind], settings)
            .Submit(() => tasks.Keys.Any(index => File.Exists(LogFile(index))), cancellation);
        arrays.Add(new(job, settings));
        tasks.Keys.ToList().ForEach(index => arrayOf[index] = arrays[^1]);
        AtomicFile.Write(Path.Combine(Folder, JobsFile), string.Join('\n', arrays.Select(array => array.Job)));
        settings.Say($"submitted Slurm job {job.Id}, with {tasks.Count} task{(tasks.Count == 1 ? "" : "s")}.");
    }

    /// <summary>Waits for a task to end and, if it ran, for its results or its complaint to be seen from this machine.</summary>
    public async Task<TaskEnding> WaitFor(int index, Func<bool> hasArrived, CancellationToken cancellation)
    {
        TaskEnding ending = await arrayOf[index].WaitFor(index, cancellation);
        bool HasComplained() =>
            ending.State?.State != "COMPLETED" && new FileInfo(LogFile(index)) is { Exists: true, Length: > 0 };
        for (int s = 0; ending.State is { HasRun: true } && s < Latency.TotalSeconds && !hasArrived() && !HasComplained(); s++)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }

        return ending;
    }

    /// <summary>What a task that left no result has said for itself, if anything.</summary>
    public string? Remains(int index, TaskEnding ending)
    {
        string path = LogFile(index);
        string? log = File.Exists(path) ? File.ReadAllText(path).Trim() : null;
        return log is { Length: > 0 } ? log[^Math.Min(log.Length, MostLogCharacters)..]
            : log is null && ending.State?.State == "FAILED" ? $"The job wrote nothing. Can the compute nodes write to {Folder}?"
            : null;
    }

    /// <summary>Cancels whatever is left, and says whether all was seen to end.</summary>
    public async Task<bool> Cancel() => (await Task.WhenAll(arrays.Select(array => array.Cancel()))).All(ended => ended);

    public async ValueTask DisposeAsync()
    {
        bool ended = await Cancel();
        claim.Dispose();
        if (!ended)
        {
            settings.Say($"Slurm has not confirmed the end of job {string.Join(", ", arrays.Select(array => array.Job.Id))}.");
        }
        else
        {
            // Without its list of jobs, a kept folder is not taken for that of a killed run.
            WorkStore.Quietly(Keep ? () => File.Delete(Path.Combine(Folder, JobsFile)) : () => Directory.Delete(Folder, true));
        }
    }

    private static async Task Inherit(string folder, bool resume, SlurmSettings settings, CancellationToken cancellation)
    {
        string[] lines = [];
        if (!WorkStore.Quietly(() => lines = File.ReadAllLines(Path.Combine(folder, JobsFile)))
            || !WorkStore.Quietly(() => Claim(folder).Dispose()))
        {
            return;
        }

        foreach (SlurmJob job in lines.Select(SlurmJob.Parse).OfType<SlurmJob>())
        {
            var array = new JobArray(job, settings);
            if (await array.HasEnded())
            {
                continue;
            }

            // It is never cancelled from here: where files cannot be locked, it might belong to a run that is alive.
            settings.Say($"Slurm job {job.Id} of an earlier run is still in the queue"
                + $"{(resume ? ", so this run waits for it" : "")}; 'scancel {job.Id}' ends it.");
            if (!resume)
            {
                return;
            }

            try
            {
                await array.WaitForAll(cancellation);
            }
            catch (OperationCanceledException)
            {
                return;
            }
        }

        WorkStore.Quietly(() => Directory.Delete(folder, recursive: true));
    }

    /// <summary>A lock, which the system lifts when its process dies.</summary>
    private static FileStream Claim(string folder) =>
        new(Path.Combine(folder, LockFile), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

    /// <summary>An apphost, a tool's shim and a single file start themselves. Only <c>dotnet</c> needs the dll.</summary>
    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "harness.dll")]
        : [Environment.ProcessPath!];

    /// <summary>Where an apphost finds .NET even under <c>--export=NONE</c>; empty for a build that brings its own.</summary>
    private static string DotnetRoot() => new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent
        is { Name: "Microsoft.NETCore.App", Parent.Parent: { } root } ? root.FullName : "";

    private string TaskFile(int index) => Path.Combine(Folder, $"task-{index}");

    private string LogFile(int index) => TaskFile(index) + ".log";
}

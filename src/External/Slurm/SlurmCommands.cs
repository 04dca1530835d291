using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Harness.Verification;

namespace Harness.External;

/// <summary>Slurm's own commands. No shell sees their arguments.</summary>
/// <param name="limit">How long each may take. A controller or a file system that hangs would otherwise hold us for ever.</param>
internal sealed class SlurmCommands(TimeSpan limit)
{
    private const string LimitVariable = "HARNESS_SLURM_TIMEOUT";
    private const double DefaultLimit = 60;
    private const double LongestLimit = 86_400;

    /// <summary>Defaults from the environment that would hide our jobs, spare them from a cancellation, or block.</summary>
    private static readonly string[] Unwanted = ["SQUEUE_", "SCANCEL_", "SACCT_", "SBATCH_WAIT=", "SBATCH_ARRAY_INX="];

    private static readonly string[] LostReplies = ["timed out", "Zero Bytes were transmitted", "Message receive failure"];

    public TimeSpan Limit => limit;

    /// <exception cref="InputException">One of the commands is missing, or their time limit is no number.</exception>
    public static SlurmCommands Require()
    {
        string[] needed = ["sbatch", "squeue", "scancel"];
        if (Array.Find(needed, program => SolverProcess.OnPath(program) is null) is { } missing)
        {
            throw new InputException($"--executor slurm needs Slurm's {missing}, which is not on the PATH.");
        }

        double seconds = DefaultLimit;
        return Environment.GetEnvironmentVariable(LimitVariable) is not [_, ..] text
            || (double.TryParse(text, CultureInfo.InvariantCulture, out seconds) && seconds is > 0 and <= LongestLimit)
            ? new(TimeSpan.FromSeconds(seconds))
            : throw new InputException($"{LimitVariable} must be a number of seconds, up to {LongestLimit}; not '{text}'.");
    }

    /// <summary>Null after a time-out, ours or Slurm's own, which leaves it open whether there is a job.</summary>
    /// <exception cref="InputException">Slurm refuses the job.</exception>
    public async Task<SlurmJob?> Submit(IEnumerable<string> arguments)
    {
        (int? code, string[] lines, string errors) = await Run("sbatch", arguments);
        SlurmJob? job = code is 0 or null ? lines.Select(SlurmJob.Parse).LastOrDefault(job => job is not null) : null;

        // sbatch has one exit code for all failures, so only its words tell a lost reply from a refusal.
        bool isOpen = code is null || LostReplies.Any(words => errors.Contains(words, StringComparison.OrdinalIgnoreCase));
        return job is not null || isOpen
            ? job
            : throw new InputException(
                $"sbatch refused the job: {(errors.Length > 0 ? errors : $"exit code {code}, no job id")}");
    }

    /// <summary>This user's jobs whose script has this name; null if the controller does not answer.</summary>
    /// <param name="script">A name that no other job's script has.</param>
    /// <param name="clusters">Those that the job was offered to; null for the local one.</param>
    public async Task<SlurmJob[]?> JobsOf(string script, string? clusters)
    {
        List<SlurmJob> jobs = [];
        foreach (string? cluster in clusters?.Split(',') ?? new string?[] { null })
        {
            (int? code, string[] lines, _) =
                await Run("squeue", ["--noheader", "--all", "--me", "--states=all", "--format=%F|%o", .. On(cluster)]);
            if (code != 0)
            {
                return null;
            }

            jobs.AddRange(lines.Where(line => line.Contains(script, StringComparison.Ordinal))
                .Select(line => SlurmJob.Parse(line.Split('|')[0])).OfType<SlurmJob>()
                .Select(job => job with { Cluster = cluster }));
        }

        return [.. jobs.Distinct()];
    }

    /// <summary>
    /// The tasks that the controller remembers, by index; null if it does not answer. It forgets a task a few minutes after its
    /// end, and may forget one that is cancelled before its start at once.
    /// </summary>
    public async Task<Dictionary<int, SlurmState>?> Queue(SlurmJob job)
    {
        (int? code, string[] lines, string errors) = await Run(
            "squeue",
            ["--noheader", "--all", "--array", "--states=all", "--format=%i|%T|%r", $"--jobs={job.Id}", .. On(job.Cluster)]);
        return code == 0 || errors.Contains("Invalid job id", StringComparison.Ordinal) ? States(job, lines) : null;
    }

    /// <summary>What the accounting database says; nothing if the cluster has none.</summary>
    public async Task<Dictionary<int, SlurmState>> Accounts(SlurmJob job) => States(job, (await Run(
        "sacct",
        ["--noheader", "--parsable2", "--allocations", "--format=JobID,State,Reason", $"--jobs={job.Id}", .. On(job.Cluster)]))
        .Lines);

    public async Task Cancel(SlurmJob job) => await Run("scancel", ["--quiet", .. On(job.Cluster), job.Id]);

    private static string[] On(string? cluster) => cluster is null ? [] : [$"--clusters={cluster}"];

    private static Dictionary<int, SlurmState> States(SlurmJob job, string[] lines)
    {
        Dictionary<int, SlurmState> states = [];
        foreach (string line in lines)
        {
            if (line.Split('|', 3, StringSplitOptions.TrimEntries) is [var task, var state, var reason]
                && task.Split('_') is [var id, var number] && id == job.Id && int.TryParse(number, out int index))
            {
                states[index] = new(state, reason);
            }
        }

        return states;
    }

    /// <summary>
    /// It runs outside our process group, since Ctrl-C must not end an sbatch that has yet to name its job. There is no code if
    /// it had to be ended at the limit.
    /// </summary>
    private async Task<(int? Code, string[] Lines, string Errors)> Run(string program, IEnumerable<string> arguments)
    {
        if (SolverProcess.OnPath(program) is not { } path)
        {
            return (-1, [], $"{program} is not on the PATH");
        }

        ProcessStartInfo start = SolverProcess.InOwnGroup([path, .. arguments]);
        foreach (string name in start.Environment.Keys
            .Where(name => Unwanted.Any(unwanted => $"{name}=".StartsWith(unwanted, StringComparison.Ordinal))).ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            using var patience = new CancellationTokenSource(limit);
            List<string>[] text = await Task.WhenAll(
                Lines(process.StandardOutput, patience.Token), Lines(process.StandardError, patience.Token));
            await process.WaitForExitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            int? code = process.HasExited ? process.ExitCode : null;
            if (code is null)
            {
                SolverProcess.EndAll(process);
            }

            return (code, [.. text[0]], string.Join('\n', text[1]).Trim());
        }
        catch (Win32Exception error)
        {
            return (-1, [], error.Message);
        }
    }

    /// <summary>As many as come in time: an sbatch may name its job, and then hang.</summary>
    private static async Task<List<string>> Lines(StreamReader pipe, CancellationToken patience)
    {
        List<string> lines = [];
        try
        {
            while (await pipe.ReadLineAsync(patience) is { } line)
            {
                lines.Add(line);
            }
        }
        catch (OperationCanceledException)
        {
            // The caller sees that the process has not ended.
        }

        return lines;
    }
}

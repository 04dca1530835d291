using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>A job array. Its cluster is named only if it is not the local one.</summary>
internal sealed partial record SlurmJob(string Id, string? Cluster)
{
    /// <summary>From a line of <c>sbatch --parsable</c>; null for any other line.</summary>
    public static SlurmJob? Parse(string line) => Parsable().Match(line.Trim()) is { Success: true } match
        ? new(match.Groups[1].Value, match.Groups[2].Success ? match.Groups[2].Value : null)
        : null;

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";

    [GeneratedRegex(@"^([0-9]+)(?:;(\S+))?$")]
    private static partial Regex Parsable();
}

/// <summary>What Slurm says of one task of an array.</summary>
internal sealed record SlurmState(string State, string Reason)
{
    private static readonly string[] Final =
        ["COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED"];

    public bool HasEnded => Final.Contains(State.Split(' ')[0]);

    public override string ToString() => Reason is "" or "None" ? State : $"{State}, {Reason}";
}

/// <summary>Slurm's own commands. No shell sees their arguments.</summary>
internal static class SlurmCommands
{
    /// <summary>Defaults from the environment that would hide our jobs, spare them from a cancellation, or block.</summary>
    private static readonly string[] Unwanted = ["SQUEUE_", "SCANCEL_", "SACCT_", "SBATCH_WAIT=", "SBATCH_ARRAY_INX="];

    /// <exception cref="InputException">One of the commands is missing.</exception>
    public static void Require()
    {
        string[] needed = ["sbatch", "squeue", "scancel"];
        if (Array.Find(needed, program => SolverProcess.OnPath(program) is null) is { } missing)
        {
            throw new InputException($"--executor slurm needs Slurm's {missing}, which is not on the PATH.");
        }
    }

    /// <exception cref="InputException">Slurm refuses the job.</exception>
    public static async Task<SlurmJob> Submit(IEnumerable<string> arguments)
    {
        (int code, string[] lines, string errors) = await Run("sbatch", arguments);
        return (code == 0 ? lines.Select(SlurmJob.Parse).LastOrDefault(job => job is not null) : null)
            ?? throw new InputException(
                $"sbatch refused the job: {(errors.Length > 0 ? errors : $"exit code {code}, no job id")}");
    }

    /// <summary>
    /// The tasks that the controller remembers, by index; null if it does not answer. It forgets a task a few minutes after its
    /// end, and may forget one that is cancelled before its start at once.
    /// </summary>
    public static async Task<Dictionary<int, SlurmState>?> Queue(SlurmJob job)
    {
        (int code, string[] lines, string errors) = await Run(
            "squeue", ["--noheader", "--all", "--array", "--states=all", "--format=%i|%T|%r", $"--jobs={job.Id}", .. On(job)]);
        return code == 0 || errors.Contains("Invalid job id", StringComparison.Ordinal) ? States(job, lines) : null;
    }

    /// <summary>What the accounting database says; nothing if the cluster has none.</summary>
    public static async Task<Dictionary<int, SlurmState>> Accounts(SlurmJob job) => States(job, (await Run(
        "sacct", ["--noheader", "--parsable2", "--allocations", "--format=JobID,State,Reason", $"--jobs={job.Id}", .. On(job)]))
        .Lines);

    public static async Task Cancel(SlurmJob job) => await Run("scancel", ["--quiet", .. On(job), job.Id]);

    private static string[] On(SlurmJob job) => job.Cluster is null ? [] : [$"--clusters={job.Cluster}"];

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

    /// <summary>It runs outside our process group, since Ctrl-C must not end an sbatch that has yet to name its job.</summary>
    private static async Task<(int Code, string[] Lines, string Errors)> Run(string program, IEnumerable<string> arguments)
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
            string[] text = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            return (process.ExitCode, text[0].Split('\n'), text[1].Trim());
        }
        catch (Win32Exception error)
        {
            return (-1, [], error.Message);
        }
    }
}

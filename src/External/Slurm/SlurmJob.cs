using System.Text.RegularExpressions;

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

    public bool HasEnded => Final.Contains(Name);

    /// <summary>Whether the cluster took the job's node away, which says nothing about the job.</summary>
    public bool WasLost => Name is "PREEMPTED" or "NODE_FAIL" or "BOOT_FAIL";

    /// <summary>Whether it ran on a node that lived on, and so has left files there.</summary>
    public bool HasRun => Name is "COMPLETED" or "FAILED" or "TIMEOUT" or "OUT_OF_MEMORY";

    /// <summary>The state without what <c>sacct</c> adds, as in <c>CANCELLED by 1000</c>.</summary>
    private string Name => State.Split(' ')[0];

    public override string ToString() => Reason is "" or "None" ? State : $"{State}, {Reason}";
}

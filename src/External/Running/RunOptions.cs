using Harness.Verification;

namespace Harness.External;

/// <summary>How to run studies.</summary>
/// <param name="Jobs">How many levels run at once; if null, one on this machine and all under Slurm.</param>
/// <param name="Logs">The folder for each level's log.</param>
/// <param name="Keep">Whether the levels' folders stay afterwards.</param>
/// <param name="Progress">Is told what is running.</param>
/// <param name="Store">Where finished levels are saved.</param>
internal sealed record RunOptions(int? Jobs, string Logs, bool Keep, Action<string> Progress, WorkStore Store)
{
    /// <summary>Whether saved levels are reused.</summary>
    public bool Resume { get; init; }

    /// <summary>Null to run the levels on this machine.</summary>
    public SlurmSettings? Slurm { get; init; }

    /// <summary>Whether further runs are spent on naming a fault, or on saying what a pass rules out.</summary>
    public bool Explain { get; init; }

    /// <summary>Null unless levels are added to what is inconclusive.</summary>
    public Allowance? Refine { get; init; }

    /// <summary>Is told what the user should see however short the run.</summary>
    public Action<string>? Say { get; init; }
}

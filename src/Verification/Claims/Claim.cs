namespace Harness.Verification;

/// <summary>What the ledger says of a number or statement from a paper. <see cref="ClaimJudge"/> holds it to that.</summary>
internal sealed record Claim
{
    private Claim(ClaimStatus status, string? reading, string? evidence) =>
        (Status, Reading, Evidence) = (status, reading, evidence);

    public ClaimStatus Status { get; }

    /// <summary>How the paper has to be read, if not as printed.</summary>
    public string? Reading { get; }

    /// <summary>Why a claim differs, as far as that is known.</summary>
    public string? Evidence { get; }

    public static Claim Reproduced(string? reading = null) => new(ClaimStatus.Reproduced, reading, null);

    public static Claim Differs(string evidence, string? reading = null) => new(ClaimStatus.Differs, reading, evidence);
}

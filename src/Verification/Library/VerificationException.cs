namespace Harness.Verification;

/// <summary>A check did not pass. The message gives the verdict, the reason and the evidence.</summary>
public sealed class VerificationException : Exception
{
    internal VerificationException(string message, bool isInconclusive)
        : base(message) => IsInconclusive = isInconclusive;

    /// <summary>True if the evidence could not tell, and false if it contradicts the expectation.</summary>
    public bool IsInconclusive { get; }
}

using Harness.Verification;

namespace Harness.Studies;

/// <summary>A check that has a name, and will have a verdict.</summary>
/// <param name="Id">Unique in its study.</param>
/// <param name="Kind">The kind that it reports.</param>
/// <param name="Title">What is checked, for a reader.</param>
/// <param name="Outcome">The judgement to come.</param>
/// <param name="Subject">For a control, the kind of check that it exercises; otherwise its own kind.</param>
internal sealed record PlannedCheck(string Id, CheckKind Kind, string Title, Measurement<Check> Outcome, CheckKind Subject)
{
    /// <summary>Never throws: a solver that does is a failure, and an interruption leaves the check inconclusive.</summary>
    public Check Judge(CancellationToken cancellation = default) =>
        Attempt(cancellation) with { Id = Id, Kind = Kind, Title = Title };

    public static Check Crash(CheckKind kind, Exception error) =>
        new(kind, Verdict.Fail, $"The study threw {error.GetType().Name}: {error.Message}") { Notes = [error.ToString()] };

    private Check Attempt(CancellationToken cancellation)
    {
        try
        {
            return Outcome.Read(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return new Check(Kind, Verdict.Inconclusive,
                "The run was interrupted before this check's solves finished; run it again.");
        }
        catch (UnexpectedStopException error)
        {
            return new Check(Kind, Verdict.Fail, error.Message);
        }
        catch (Exception error)
        {
            return Crash(Kind, error);
        }
    }
}

namespace Harness.Verification;

internal static class ControlJudge
{
    /// <summary>Passes only if the check of a broken solver failed, and in the expected way. The evidence is kept.</summary>
    public static Check Judge(Check broken, ExpectedFailure failure)
    {
        bool caught = broken.Verdict == Verdict.Fail && broken.Kind == failure.Kind && failure.Matches(broken);
        string outcome = broken.Verdict switch
        {
            Verdict.Pass => "it passed",
            Verdict.Inconclusive => "it was inconclusive",
            _ => "it failed in another way",
        };

        return broken with
        {
            Kind = CheckKind.Control,
            Verdict = caught ? Verdict.Pass : Verdict.Fail,
            Uncounted = false,
            Remedy = null,
            Reason = caught
                ? $"The broken solver is caught: the check fails {failure.Description}."
                : $"The check should fail {failure.Description}, but {outcome}.",
            Notes = [broken.Reason, .. broken.Notes ?? []],
        };
    }
}

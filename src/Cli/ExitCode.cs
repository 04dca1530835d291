using Harness.Verification;

namespace Harness.Cli;

internal static class ExitCode
{
    public const int Pass = 0;
    public const int Fail = 1;
    public const int BadInput = 2;
    public const int Inconclusive = 3;

    public static int Of(Verdict verdict) => verdict switch
    {
        Verdict.Pass => Pass,
        Verdict.Inconclusive => Inconclusive,
        _ => Fail,
    };
}

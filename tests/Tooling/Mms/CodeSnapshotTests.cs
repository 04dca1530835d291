using Harness.Formulas.Mms;
using static Harness.Tests.Tooling.Requests;

namespace Harness.Tests.Tooling;

/// <summary>The layout of every language. For Julia and LaTeX, which CI does not run, this is the only check.</summary>
internal sealed class CodeSnapshotTests
{
    [TestCaseSource(typeof(Language), nameof(Language.Names))]
    public async Task TheCodeIsUnchanged(string language)
    {
        // OpenFOAM's expressions have no error function.
        string special = language == "openfoam" ? "tanh" : "erf";
        Derivation derivation = Request(
            "heat=diff(u,t) - div((lambda + u^2)*grad(u)); "
                + $"traps=-x^2/2 + 1e-7*{special}(x) - heaviside(x)*sqrt(x) + atan2(x, t)^m",
            "u=exp(-t)*sin(pi*x)",
            "lambda=1/2; m=3").Derive();
        var settings = new VerifySettings();
        settings.DisableDiff();
        using var verifier = new InnerVerifier(Repository.PathOf("tests/Tooling/Mms/Snapshots"), language, settings);
        await verifier.Verify(Language.Write(derivation, language));
    }
}

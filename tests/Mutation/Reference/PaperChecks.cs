using Harness.Studies;
using Harness.Verification;

// NUnit takes namespaces in the order of their names, and so runs the cheap tests of Harness.Tests.Properties first.
namespace Harness.Tests.Reference;

public class PaperChecks
{
    private static IEnumerable<string> Papers =>
        from study in Catalogue.Papers
        let folder = Environment.GetEnvironmentVariable("HARNESS_MUTATED_FOLDER")
        where folder == "Numerics" || study.GetType().Namespace == $"Harness.Studies.{folder}"
        select study.Id;

    /// <summary>One test for a paper, since its checks share solves, and the first that fails has killed the mutant.</summary>
    [TestCaseSource(nameof(Papers))]
    public void TheQuickTierPasses(string paper)
    {
        foreach (Check check in Catalogue.Study(paper).Plan(Tier.Quick).Checks.Select(planned => planned.Judge()))
        {
            check.Verdict.ShouldBe(check.Uncounted ? Verdict.Inconclusive : Verdict.Pass, $"{check.Id}: {check.Reason}");
        }
    }
}

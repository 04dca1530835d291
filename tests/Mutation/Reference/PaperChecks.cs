using Harness.Studies;
using Harness.Verification;

// NUnit takes namespaces in the order of their names, and so runs the cheap tests of Harness.Tests.Properties first.
namespace Harness.Tests.Reference;

public class PaperChecks
{
    /// <summary>One test, since the checks share solves, and the first that fails has killed the mutant.</summary>
    [Test]
    public void TheQuickTierPasses()
    {
        string folder = Environment.GetEnvironmentVariable("HARNESS_MUTATED_FOLDER")!;
        Study paper = Catalogue.Papers.Single(study => study.GetType().Namespace == $"Harness.Studies.{folder}");
        foreach (Check check in paper.Plan(Tier.Quick).Checks.Select(planned => planned.Judge()))
        {
            check.Verdict.ShouldBe(check.Uncounted ? Verdict.Inconclusive : Verdict.Pass, $"{check.Id}: {check.Reason}");
        }
    }
}

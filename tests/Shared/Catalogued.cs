using Harness.Studies;
using Harness.Verification;

namespace Harness.Tests;

/// <summary>Turns the quick tier of the catalogue into named test cases. The cases of one study share its solves.</summary>
internal static class Catalogued
{
    /// <summary>The checks of these kinds, and the controls that exercise them.</summary>
    public static IEnumerable<TestCaseData> Cases(params CheckKind[] kinds) =>
        from study in Catalogue.Papers
        from check in study.Plan(Tier.Quick).Checks
        where kinds.Contains(check.Subject)
        select new TestCaseData(check).SetArgDisplayNames($"{study.Id}/{check.Id}");

    /// <summary>A failure prints the check's whole evidence. A check that is only listed must still not fail.</summary>
    public static void ShouldHold(object planned)
    {
        Check check = new Runner(Environment.ProcessorCount).Run((PlannedCheck)planned);
        Verdict expected = check.Uncounted ? Verdict.Inconclusive : Verdict.Pass;
        check.Verdict.ShouldBe(expected, string.Join('\n', [Ladders.Describe(check), .. check.Comparisons ?? []]));
    }
}

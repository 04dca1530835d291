using Harness.Verification;

namespace Harness.Tests.Regression;

public class ClaimTests
{
    private static IEnumerable<TestCaseData> Cases => Catalogued.Cases(CheckKind.Claim, CheckKind.Value);

    [TestCaseSource(nameof(Cases))]
    public void Holds(object check) => Catalogued.ShouldHold(check);
}

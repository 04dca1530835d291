using Harness.Verification;

namespace Harness.Tests.Properties;

public class InvariantTests
{
    private static IEnumerable<TestCaseData> Cases => Catalogued.Cases(CheckKind.Invariant);

    [TestCaseSource(nameof(Cases))]
    public void Holds(object check) => Catalogued.ShouldHold(check);
}

using Harness.Verification;

namespace Harness.Tests.Convergence;

public class OrderTests
{
    private static IEnumerable<TestCaseData> Cases => Catalogued.Cases(CheckKind.Order);

    [TestCaseSource(nameof(Cases))]
    public void Holds(object check) => Catalogued.ShouldHold(check);
}

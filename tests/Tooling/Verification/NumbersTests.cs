using Harness.Verification;

namespace Harness.Tests.Tooling;

public class NumbersTests
{
    [TestCase(0, "0")]
    [TestCase(1e-3, "0.001")]
    [TestCase(-9.876e-4, "-9.88e-4")]
    [TestCase(1234567, "1230000")]
    [TestCase(1e7, "1e7")]
    public void ThreeDigitsTakeAnExponentOnlyWhenTheyMust(double value, string text) => Numbers.Short(value).ShouldBe(text);
}

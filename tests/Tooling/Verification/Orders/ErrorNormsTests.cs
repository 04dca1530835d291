using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class ErrorNormsTests
{
    [Test]
    public void NormsAreWeightedSums() => ErrorNorms.Of([1, -2], [5, 1]).ShouldBe(new ErrorNorms(7, 3, 2));

    [Test]
    public void SquaresNeitherOverflowNorVanish([Values(1e-200, 1e200)] double size) =>
        ErrorNorms.Of([3 * size, 4 * size], 1)[Norm.L2].ShouldBe(5 * size, 1e-15 * size);

    [Test]
    public void TheNormsOfPartsAddUp()
    {
        ErrorNorms whole = ErrorNorms.Of([3], 1).Plus(ErrorNorms.Of([0, -4], 1)).Plus(ErrorNorms.Of([0], 1));

        (whole[Norm.L1], whole[Norm.L2], whole[Norm.Max]).ShouldBe((7, 5, 4));
    }

    [Test]
    public void EveryErrorNeedsItsWeight() =>
        Should.Throw<ArgumentException>(() => ErrorNorms.Of([1, 2], [1.0, 1, 1])).Message.ShouldContain("2 errors but 3 weights");

    [Test]
    public void OneNaNSpoilsEveryNorm() =>
        ErrorNorms.Of([1, double.NaN, 2], 1).ShouldBe(new ErrorNorms(double.NaN, double.NaN, double.NaN));
}

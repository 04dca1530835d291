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
    public void OneNaNSpoilsEveryNorm() =>
        ErrorNorms.Of([1, double.NaN, 2], 1).ShouldBe(new ErrorNorms(double.NaN, double.NaN, double.NaN));
}

using Harness.Verification;

namespace Harness.Tests.Tooling;

public class GrowthTests
{
    [Test]
    public void GrowthStartsAtTheLastLowestPointAfterTheLastZero()
    {
        Growth growth = Of([0, 1, 2, 3, 4, 5, 6, 7], [1, 0, 3, 2, 5, -2, -4, 16]);

        growth.Before.ShouldBe([2, 1, 0]);
        growth.End.ShouldBe(7);
        growth.Rise.ShouldBe(Math.Log(8), 1e-15);
        Of([0, 1, 2], [1, 0, 5]).ShouldSatisfyAllConditions(lone => lone.Rise.ShouldBe(0), lone => lone.End.ShouldBe(2));
        Of([0, 1, 2], [0, 1, 5]).Count.ShouldBe(2);
        Of([1, 1, 1], [1, 2, 5]).Count.ShouldBe(1);
        Of([1, 2], [1, 2]).Count.ShouldBe(2);
    }

    [Test]
    public void RowsThatShareATimeAreTakenAtTheirMiddle() =>
        Of([0, 1, 1, 1, 2, 2], [1, 2, 3, 4, 5, 5]).LogNorm.Select(Math.Exp).ShouldBe([1, 3, 5], 1e-14);

    [TestCase(100, 138)]
    [TestCase(40, 38)]
    public void AClockThatStallsLosesItsLastThirtyTicksButAtMostHalf(int ticks, double end) =>
        Of([.. Count(ticks).Append(ticks - 1).Select(tick => 2 * tick)], [.. Count(ticks + 1).Select(i => i + 1)]).End
            .ShouldBe(end);

    [TestCase(16, 2e6)]
    [TestCase(17, 0)]
    public void AClockThatTicksInRoundingsLosesAMillionOfThem(int tick, double lost)
    {
        double[] roundings = [4e6, 3e6, 2e6, 9e5, tick, 0];

        Of([.. roundings.Select(before => 1.5 - Math.ScaleB(before, -52))], [1, 2, 3, 4, 5, 6]).End
            .ShouldBe(1.5 - Math.ScaleB(lost, -52));
    }

    [Test]
    public void ALongHistoryIsThinnedEvenlyInTheLogarithmOfTheTimeLeft()
    {
        static Growth Geometric(int count) =>
            Of([.. Count(count - 1).Select(i => -Math.Pow(0.99, i)), 0], [.. Count(count).Select(i => i + 1)]);

        Geometric(240).Count.ShouldBe(240);
        Geometric(602).Before.ShouldBe([.. Count(201).Select(i => Math.Pow(0.99, 3 * i)), 0], 1e-15);
    }

    [TestCase(0.001, 10.0, 12.5, 13.754)]
    [TestCase(0.1, -30.0, -20.0, -19.9)]
    [TestCase(4.44e-16, 1.0, 2.0, 3.0)]
    [TestCase(2.38e-7, 1.1f, 2.2f, 3.7f)]
    [TestCase(4.44e-16, 1.0, 2.0, 3.0000000100000004)]
    public void TheResolutionOfTheTimesIsReadFromTheirDigits(double resolution, params double[] times) =>
        Of(times, [1, 2, 3]).TimeResolution.ShouldBe(resolution, 0.01 * resolution);

    private static IEnumerable<double> Count(int count) => Enumerable.Range(0, count).Select(i => (double)i);

    private static Growth Of(double[] t, double[] norm) => Growth.Of(new("max", t, norm));
}

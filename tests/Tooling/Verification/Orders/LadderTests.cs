using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class LadderTests
{
    [Test]
    public void TheShapeOfTheOrdersIsRead()
    {
        static (int, bool, bool) Shape(params double[] orders) => (Of(orders).Turns, Of(orders).Climbs, Of(orders).Falls);

        Shape(1, 2).ShouldBe((0, true, false));
        Shape(2, 1).ShouldBe((0, false, true));
        Shape(2, 2).ShouldBe((0, false, false));
        Shape(2, 1, 3).ShouldBe((1, false, false));
        Shape(1, 1, 3).ShouldBe((0, false, false));
        Shape(2, 2, 1).ShouldBe((0, false, false));
        Shape(1, 2, 1.99, 3, 2, 1).ShouldBe((1, false, true));
    }

    [Test]
    public void AClimbIsAGeometricSeries()
    {
        Of(1, 1.5, 1.75).RemainingClimb().ShouldBe(0.25, 1e-8);
        Of(1, 1.25, 1.75).RemainingClimb().ShouldBe(double.PositiveInfinity);
        new Ladder([new(64, 1), new(16, 0.25), new(4, 1.0 / 32), new(1, Math.Pow(2, -8.5))]).RemainingClimb()
            .ShouldBe(0.25, 1e-8);
    }

    [Test]
    public void ARateIsPerHalvingOnAnyRatios() =>
        new Ladder([new(8, 1), new(4, 0.5), new(1, 1.0 / 32)]).LastRate.ShouldBe(1 / 1.5, 1e-8);

    [Test]
    public void ALossIsTheExcessOfTheFinestError()
    {
        Ladder ladder = Of(1, 2, 1.5, 1);

        (ladder.RunBelow(2), ladder.RunBelow(1)).ShouldBe((2, 0));
        Math.Exp(ladder.Loss(2, pairs: 2)).ShouldBe(Math.Pow(2, 1.5), 1e-8);
    }

    [TestCase(1.5, 2.0, 2.0, 2.0, 2.0, 2.0)]
    [TestCase(1.5, 2.0, 4.0, 2.0, 2.0, 4.0, 2.0)]
    [TestCase(1.5, 1.0, 2.0, 3.0, 4.0, 5.0)]
    [TestCase(8.0, 2.0, 2.0, 5.0, 3.0, 3.0)]
    public void OnlyInnerZigzagsWidenTheAllowanceForScatter(double factor, params double[] orders) =>
        Math.Exp(Of(orders).ScatterAllowance(2)).ShouldBe(factor, 1e-7);

    [TestCase(3, 3)]
    [TestCase(5, 4)]
    [TestCase(6, 5)]
    [TestCase(9, 6)]
    public void TheFineEndSparesTheCoarsestLevel(int levels, int kept) => Of(new double[levels - 1]).FineEnd.Count.ShouldBe(kept);

    [TestCase(4, 1e-3, 1e-6, 1e-9, 1e-12)]
    [TestCase(3, 1e-4, 1e-7, 1e-10, 2e-13)]
    [TestCase(3, 1e-4, 1e-7, 1e-10, 1e-11, 1e-11)]
    [TestCase(5, 1e-4, 1e-7, 1e-10, 2e-11, 2e-11)]
    [TestCase(3, 2e-8, 2e-9, 2e-10, 2.8e-11, 8e-12, 8e-12)]
    [TestCase(4, 2e-8, 2e-9, 2e-10, 3.9e-11, 1e-11, 5e-12)]
    public void RoundOffTakesTheLevelsThatItHasBent(int kept, params double[] errors)
    {
        var levels = OrderJudge.Judge([.. errors.Select((error, i) => new Level(Math.Pow(2, -i), error))], OrderExpectation.Any);

        new ErrorFloor(1, 0).Above(levels.Levels!, expectedOrder: errors[1] / errors[0] > 0.01 ? 3.3 : 9).Count.ShouldBe(kept);
    }

    private static Ladder Of(params double[] orders) => new(OrderJudgeTests.Halving(orders));
}

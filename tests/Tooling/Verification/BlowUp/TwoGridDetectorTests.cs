using Harness.Verification;

namespace Harness.Tests.Tooling;

public class TwoGridDetectorTests
{
    private static readonly Series Coarse = new("coarse", [0, 2, 4], [1, 1, 3]);
    private static readonly Series Fine = new("fine", [0, 1, 3, 5], [1, 0, 4, 20]);

    [Test]
    public void TheGapIsSignedAndHasTheTimesOfBothHistories()
    {
        Series gap = TwoGridDetector.Gap(Coarse, Fine);
        gap.Name.ShouldBe("fine − coarse");
        gap.X.ShouldBe([0, 1, 2, 3, 4]);
        gap.Y.ShouldBe([0, -1, 1, 2, 9]);
    }

    [TestCase(0.5, 0, 1.75)]
    [TestCase(1.5, 0, 2.5)]
    [TestCase(9, 0, 4)]
    [TestCase(0.5, 2.25, 2.25)]
    [TestCase(0.5, -7, 1.75)]
    [TestCase(0.5, 4, 4)]
    [TestCase(9.1, 0, null)]
    public void TheFirstCrossingFromTheStartIsFoundWithoutExtrapolating(double threshold, double from, double? expected) =>
        TwoGridDetector.Detect(Coarse, Fine, threshold, from).ShouldBe(expected);

    [Test]
    public void BadHistoriesAreRefused()
    {
        static string Refusal(Series fine, double threshold = 1, double from = 0) =>
            Should.Throw<InputException>(() => TwoGridDetector.Detect(Coarse, fine, threshold, from)).Message;

        Refusal(new("fine", [0, 1, 1], [1, 2, 3])).ShouldBe("fine: the times must increase, but row 3 has 1 after 1.");
        Refusal(new("fine", [0, 1], [1, double.NaN])).ShouldStartWith("fine: row 2 is NaN or infinite");
        Refusal(new("fine", [0, 1], [1])).ShouldContain("a norm for each time");
        Should.Throw<InputException>(() => TwoGridDetector.Gap(new("coarse", [], []), Fine)).Message.ShouldStartWith("coarse");
        Refusal(new("fine", [5, 6], [1, 2]))
            .ShouldBe("The histories do not overlap: coarse runs from 0 to 4, and fine runs from 5 to 6.");
        Refusal(new("fine", [], [])).ShouldContain("at least one row");
        Refusal(Fine, threshold: 0).ShouldContain("above 0");
        Refusal(Fine, from: 4.5).ShouldContain("after the last time");
    }

    [Test]
    public void TheLawsCountLevelsFromTenCoarseCells()
    {
        ThresholdLaw.Geometric.Threshold(100, 2, TwoGridDetector.Level(160)).ShouldBe(100.0 / 80);
        ThresholdLaw.Power.Threshold(100, 2, TwoGridDetector.Level(160)).ShouldBe(100.0 / 90);
        ThresholdLaw.Geometric.Threshold(100, 2, TwoGridDetector.Level(10)).ShouldBe(20);
        Should.Throw<InputException>(() => ThresholdLaw.Power.Threshold(1, 2, TwoGridDetector.Level(10)))
            .Message.ShouldContain("at level -1");
        Should.Throw<InputException>(() => ThresholdLaw.Geometric.Threshold(0, 2, 1));
        Should.Throw<InputException>(() => ThresholdLaw.Power.Threshold(1, 0, 0));
    }

    [Test]
    public void HistoriesThatShareOneMomentHaveAGapThere() =>
        TwoGridDetector.Gap(Coarse, new("fine", [4, 5], [10, 11])).Y.ShouldBe([7]);
}

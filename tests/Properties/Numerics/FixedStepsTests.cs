using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

public class FixedStepsTests
{
    [TestCase(0.1, 0, 0)]
    [TestCase(0.01, 0.07, 7)]
    [TestCase(0.1, 0.3, 3)]
    [TestCase(0.1, 0.25, 3)]
    [TestCase(1, 1e-9, 1)]
    public void TheStepsAddUpToTheEndTimeWithNoSliver(double size, double endTime, int count)
    {
        var steps = new FixedSteps(size, endTime);

        steps.Count.ShouldBe(count);
        Enumerable.Range(0, count).Sum(taken => steps.SizeAfter(taken)).ShouldBe(endTime, 1e-15);
        steps.TimeAfter(count).ShouldBe(endTime);
    }
}

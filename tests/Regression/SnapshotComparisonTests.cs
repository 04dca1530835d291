namespace Harness.Tests.Regression;

public class SnapshotComparisonTests
{
    [TestCase("max,1.0000000000001", true)]
    [TestCase("max,1.000001", false)]
    [TestCase("max,NaN", false)]
    [TestCase("min,1", false)]
    [TestCase("max,1\nmin,0", false)]
    public void OnlyRoundingIsForgiven(string received, bool agrees) => Snapshot.Agree(received, "max,1").ShouldBe(agrees);
}

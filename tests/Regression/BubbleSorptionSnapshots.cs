using Harness.Studies.BubbleSorption;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class BubbleSorptionSnapshots
{
    [Test]
    public Task Line() => Snapshot.Verify("sorption-1d", new BubbleLineCommand(), "cells=12");

    [Test]
    public Task Diffusion() =>
        Snapshot.Verify("bubble-diffusion", new BubbleDiffusionCommand(), "cells=20", "geometry=axisymmetric", "surface=chain",
            "capacity=0.1");

    [Test]
    public Task Flow() =>
        Snapshot.Verify("bubble-flow", new BubbleFlowCommand(), "cells=16", "motion=ellipsoid", "probe=0.4,0.2", "end-time=0.04");
}

using Harness.Studies.AbsorbingBoundaries;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class AbsorbingBoundariesSnapshots
{
    [Test]
    public Task OneDimension() => Snapshot.Verify(
        "absorbing-boundaries", new AbsorbingCommand(1), "initial=nonsymmetric", "domain=-0.5,1.5", "cells=40", "threshold=1e3");

    [Test]
    public Task TwoDimensions() => Snapshot.Verify(
        "absorbing-boundaries-2d", new AbsorbingCommand(2), "initial=5*exp(-3*(x-0.3)^2-4*(y+0.1)^2)", "domain=-1.5,1.5",
        "cells=16",
        "s0=2", "s0-y=3", "end-time=0.2");
}

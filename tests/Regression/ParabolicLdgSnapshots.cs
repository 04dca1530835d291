using Harness.Studies.ParabolicLdg;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class ParabolicLdgSnapshots
{
    [Test]
    public Task OneDimension() => Snapshot.Verify("ldg-1d", new LdgCommand(1), "cells=12", "end-time=0.07");

    [Test]
    public Task TwoDimensions() => Snapshot.Verify(
        "ldg-2d", new LdgCommand(2), "cells=6", "beta=1.5", "boundary=1", "initial=1+40*x*sin(pi*x)*sin(pi*y)", "end-time=0.005");
}

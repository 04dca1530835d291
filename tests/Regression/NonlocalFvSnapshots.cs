using Harness.Studies.NonlocalFv;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class NonlocalFvSnapshots
{
    [Test]
    public Task OneDimension() =>
        Snapshot.Verify("nonlocal-fv-1d", new NonlocalCommand(), "cells=25", "robin=1,0.1,-2,2", "potential=x^2",
            "end-time=0.05");

    [Test]
    public Task TwoDimensions() => Snapshot.Verify(
        "nonlocal-fv-2d", new NonlocalCommand(), "dimension=2", "cells=9", "kernel-k=-log(r)", "kernel-w=r^-1.5",
        "electric-potential=y",
        "end-time=0.02");
}

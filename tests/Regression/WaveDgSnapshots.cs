using Harness.Studies.WaveDg;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class WaveDgSnapshots
{
    [Test]
    public Task Galerkin() =>
        Snapshot.Verify("wave-dg", new WaveCommand(), "cells=13", "degree=2", "end-time=0.1", "curve-level=30");

    [Test]
    public Task FiniteDifferences() => Snapshot.Verify("wave-fd", new WaveCommand(), "cells=37", "scheme=fd", "threshold=1000");
}

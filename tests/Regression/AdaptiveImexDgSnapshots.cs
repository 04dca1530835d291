using Harness.Studies.AdaptiveImexDg;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class AdaptiveImexDgSnapshots
{
    [Test]
    public Task Ode() => Snapshot.Verify("blow-up-ode", new DgOdeCommand(), "power=3", "scheme=improved", "tolerance=1e-3");

    [Test]
    public Task Uniform() => Snapshot.Verify(
        "imex-dg", new DgUniformCommand(), "cells=5", "degree=3", "velocity-x=1", "velocity-y=-2", "f0=-1-t", "end-time=0.1");

    [Test]
    public Task Adaptive() => Snapshot.Verify(
        "adaptive-imex-dg", new DgAdaptiveCommand(),
        "degree=3", "velocity-x=1", "f0=-1", "time-tolerance=0.1", "space-tolerance=0.01");
}

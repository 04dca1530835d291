using Harness.Studies.GhostMultigrid;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class GhostMultigridSnapshots
{
    [Test]
    public Task Poisson() =>
        Snapshot.Verify("ghost-poisson", new GhostPoissonCommand(), "cells=32", "source=exp(x)", "data=x*y", "coarsest=32");

    [Test]
    public Task Factor() => Snapshot.Verify("ghost-factor", new GhostFactorCommand(), "cells=32", "cycle=w", "coarsest=8");
}

using Harness.Studies.GhostFem;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class GhostFemSnapshots
{
    [Test]
    public Task KimMoin() =>
        Snapshot.Verify("ghost-fem-kim-moin", new FemKimMoinCommand(), "cells=10", "end-time=0.1", "scheme=imex2");

    [Test]
    public Task TurningFlower() => Snapshot.Verify("ghost-fem-flow", new FemFlowCommand(), "end-time=0.1", "penalty=safe");

    [Test]
    public Task Cylinder() =>
        Snapshot.Verify("ghost-fem-cylinder", new FemCylinderCommand(),
            "cells-x=55", "cells-y=11", "viscosity=0.01", "radius=0.09");
}

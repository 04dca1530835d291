using Harness.Studies.TwoGridBlowUp;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class TwoGridBlowUpSnapshots
{
    [Test]
    public Task Detector() => Snapshot.Verify(
        "two-grid-detect", new TwoGridDetectCommand(), "coarse=0:1,2:1,4:3", "fine=0:1,1:0,3:4,5:20", "threshold=1.5");

    [Test]
    public Task Pressureless() => Snapshot.Verify(
        "two-grid-pressureless", new TwoGridPressurelessCommand(), "cells=44", "initial=2+cos(x)", "velocity=0.3+sin(x)",
            "threshold=0.05");

    [Test]
    public Task Burgers() =>
        Snapshot.Verify("two-grid-burgers", new TwoGridBurgersCommand(), "cells=44", "initial=0.3+sin(x+1)", "cfl=0.1");

    [Test]
    public Task Chemotaxis() => Snapshot.Verify(
        "two-grid-chemotaxis", new TwoGridChemotaxisCommand(),
        "cells=44", "domain=0,0.1", "dt=4e-8", "end-time=3e-5", "threshold=1");
}

using Harness.Studies.NlsCollapse;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class NlsCollapseSnapshots
{
    [Test]
    public Task Uniform() => Snapshot.Verify(
        "nls-collapse-uniform", new NlsCommand(), "initial=ground", "chirp=-0.25", "domain=0,12", "cells=100", "end-time=0.3",
        "scheme=uniform");

    [TestCase("adaptive")]
    [TestCase("patches")]
    public Task Refined(string scheme) => Snapshot.Verify(
        $"nls-collapse-{scheme}", new NlsCommand(), "initial=4*exp(-r^2)", "domain=0,6", "cells=200", "tolerance=1e-3",
        "end-time=0.07",
        $"scheme={scheme}");
}

using Harness.Studies.SylvesterImex;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class SylvesterImexSnapshots
{
    private const string Lopsided = "initial=2*exp(-(x-0.3)^2-0.8*y^2)";

    [Test]
    public Task Hermite() => Verify("hermite", "nodes=21", "scale=1");

    [Test]
    public Task SincByAdi() =>
        Verify("sinc", Lopsided, "basis=sinc", "nodes=14", "scale=0.6", "linear-solver=adi", "scheme=imex-euler");

    [Test]
    public Task RationalBySchur() => Verify(
        "rational", "dimension=3", "initial=1/(1+(x-0.3)^2+y^2+2*z^2)", "basis=rational-chebyshev", "nodes=11",
        "linear-solver=schur");

    [Test]
    public Task Fourier() => Verify("fourier", Lopsided, "basis=fourier", "nodes=22", "scale=0.5", "power=2");

    private static Task Verify(string name, params string[] settings) =>
        Snapshot.Verify($"sylvester-imex-{name}", new ImexCommand(), [.. settings, "end-time=0.2"]);
}

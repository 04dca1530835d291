using Harness.Studies.ParticleField;

namespace Harness.Tests.Regression;

[Category("Portable")]
public class ParticleFieldSnapshots
{
    private static readonly string[] Small = ["cells=9", "end-time=0.2", "dt=0.02", "initial=1+0.5*sin(pi*x/3)*cos(pi*y/3)"];

    [Test]
    public Task Particles() =>
        Snapshot.Verify("haptotaxis-particles", new ParticleMethodCommand(),
            [.. Small, "particles=999", "filter=read", "resample-every=4"]);

    [Test]
    public Task FiniteVolumes() =>
        Snapshot.Verify("haptotaxis-fv", new ParticleComparatorCommand(), [.. Small, "boundary=no-flux"]);
}

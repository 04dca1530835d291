using BenchmarkDotNet.Attributes;
using Harness.Reference.ParticleField;
using Harness.Studies.ParticleField;

namespace Harness.Benchmarks;

/// <summary>An operation is one particle, or one cell, through one step of Section 4.1.</summary>
public class ParticleFieldBenchmarks
{
    private const int Cells = 128, Count = 1 << 18;
    private const double Tau = 1e-4;
    private ParticleSolver particles = null!;
    private FiniteVolumeSolver volumes = null!;

    [GlobalSetup]
    public void SetUp()
    {
        particles = new ParticleSolver(ParticleExamples.Section41, new(Cells, Tau, Count));
        volumes = new FiniteVolumeSolver(ParticleExamples.Section41, new(Cells, Tau));
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void ParticleStep() => particles.Step();

    [Benchmark(OperationsPerInvoke = Cells * Cells)]
    public void FiniteVolumeStep() => volumes.Step();
}

using BenchmarkDotNet.Attributes;
using Harness.Reference.WaveDg;
using Harness.Studies.WaveDg;

namespace Harness.Benchmarks;

/// <summary>
/// One step of (12), at the usual size and at ten times it. The step is tiny, so that no run reaches its blow-up.
/// </summary>
public class WaveDgBenchmarks
{
    private WaveSolver solver = null!;

    [Params(128, 1280)]
    public int Cells { get; set; }

    [Params(0, 1, 7)]
    public int Degree { get; set; }

    [GlobalSetup]
    public void SetUp() => solver = new WaveSolver(WaveExamples.Example4, new(Cells, Degree, 0) { FixedStep = 1e-12 });

    [Benchmark]
    public double Step() => solver.Step();
}

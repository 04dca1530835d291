using BenchmarkDotNet.Attributes;
using Harness.Reference.BubbleSorption;
using Harness.Reference.Numerics;
using Harness.Studies.BubbleSorption;

namespace Harness.Benchmarks;

/// <summary>One step around a steady bubble, whose matrix is already factored.</summary>
public class BubbleSorptionBenchmarks
{
    private SorptionSolver diffusion = null!;
    private FlowSolver flow = null!;

    [Params(64, 128)]
    public int Cells { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        var stepping = new EqualSteps(1000, 1_000_000);
        diffusion = new SorptionSolver(BubbleExamples.Table2.Problem with { Sources = null }, new(Cells, stepping));
        flow = new FlowSolver(BubbleExamples.Oscillating(deforms: false, frequency: 10), new(Cells, stepping));
        flow.Step();
    }

    [Benchmark]
    public void Diffusion() => diffusion.Step();

    [Benchmark]
    public double Stokes() => flow.Step();
}

using BenchmarkDotNet.Attributes;
using Harness.Reference.NonlocalFv;
using Harness.Studies.NonlocalFv;

namespace Harness.Benchmarks;

/// <summary>An operation is one step of two species with both kernels, on the paper's mesh: Section 4.2.1, or 4.3.</summary>
public class NonlocalFvBenchmarks
{
    private const int Steps = 20;
    private NonlocalSolver solver = null!;
    private double[][] start = [];

    [Params(1, 2)]
    public int Dimension { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        solver = Dimension == 1
            ? new(NonlocalExamples.Section421, new(2000, 1e-4))
            : new(NonlocalExamples.Section43, new(100, 4e-4));
        start = [.. solver.Mixture.Densities.Select(c => c.ToArray())];
    }

    /// <summary>It starts afresh each time, since a steady state needs no sweeps.</summary>
    [Benchmark(OperationsPerInvoke = Steps)]
    public void Step()
    {
        for (int m = 0; m < start.Length; m++)
        {
            start[m].CopyTo(solver.Mixture.Densities[m], 0);
        }

        solver.Mixture.Update();
        for (int step = 0; step < Steps; step++)
        {
            solver.Step();
        }
    }
}

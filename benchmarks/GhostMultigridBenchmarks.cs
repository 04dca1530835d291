using BenchmarkDotNet.Attributes;
using Harness.Reference.GhostMultigrid;
using Harness.Studies.GhostMultigrid;

namespace Harness.Benchmarks;

/// <summary>One W-cycle on the circle, which allocates nothing.</summary>
public class GhostMultigridBenchmarks
{
    private PoissonSolver solver = null!;

    [Params(256, 1024)]
    public int Cells { get; set; }

    [GlobalSetup]
    public void SetUp() =>
        solver = new PoissonSolver(GhostExamples.Circle.With(Condition.Dirichlet) with { Source = _ => 1 }, new(Cells));

    [Benchmark]
    public void Cycle() => solver.Multigrid.Cycle();
}

using BenchmarkDotNet.Attributes;
using Harness.Reference.GhostFem;
using Harness.Studies.GhostFem;

namespace Harness.Benchmarks;

/// <summary>
/// One imex3 step around the flower. When it turns, the step also cuts the mesh, extrapolates and factors anew.
/// </summary>
public class GhostFemBenchmarks
{
    private FemSolver solver = null!;

    [Params(false, true)]
    public bool Turns { get; set; }

    [GlobalSetup]
    public void SetUp() => solver = new FemSolver(
        FemExamples.Stirred(Bodies.Flower, new(Turns ? BodyMotion.Turning : 0), reynolds: 10, lid: 1),
        FemExamples.Unsteady(40, 5e4, 1_000_000) with { Penalty = NitschePenalty.Safe });

    [Benchmark]
    public void Step() => solver.Step();
}

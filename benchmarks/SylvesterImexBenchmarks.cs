using BenchmarkDotNet.Attributes;
using Harness.Reference.SylvesterImex;

namespace Harness.Benchmarks;

/// <summary>An operation is one SBDF4 step on 243² or 129³ nodes, with no symmetry used.</summary>
public class SylvesterImexBenchmarks
{
    private ImexSolver solver = null!;

    [Params(2, 3)]
    public int Dimension { get; set; }

    [GlobalSetup]
    public void SetUp() => solver = SylvesterCase.Started(Dimension, Dimension == 2 ? 243 : 129, step: 1e-5);

    [Benchmark]
    public void Step() => solver.Step();
}

using BenchmarkDotNet.Attributes;
using Harness.Reference.AdaptiveImexDg;
using Harness.Studies.AdaptiveImexDg;

namespace Harness.Benchmarks;

/// <summary>An operation is a whole run of Algorithm 3 on Example 1: the row of Table 3 with ttol⁺ = 0.125^Row.</summary>
public class AdaptiveImexDgBenchmarks
{
    [Params(2, 6)]
    public int Row { get; set; }

    [Benchmark]
    public long Run() => AdaptiveSolver.Solve(DgExamples.Example1.Problem, DgExamples.Example1.Row(Row)).Steps;
}

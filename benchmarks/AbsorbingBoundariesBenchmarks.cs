using BenchmarkDotNet.Attributes;
using Harness.Reference.AbsorbingBoundaries;
using Harness.Studies.AbsorbingBoundaries;

namespace Harness.Benchmarks;

/// <summary>
/// The first steps of Crank–Nicolson under rule (3.5), at the default number of cells and at ten times as many.
/// </summary>
public class AbsorbingBoundariesBenchmarks
{
    private const int Steps = 200;
    private AbsorbingSolver solver = null!;

    [Params(1, 2)]
    public int Dimension { get; set; }

    [Params(1, 10)]
    public int Size { get; set; }

    /// <summary>The work of a step depends on the solution, so each measurement starts afresh.</summary>
    [IterationSetup]
    public void SetUp() => solver = new AbsorbingSolver(
        AbsorbingExamples.Hump2D with { Dimension = Dimension },
        new AbsorbingSettings(Dimension == 1 ? 400 * Size : (int)(100 * Math.Sqrt(Size)), new(1)));

    [Benchmark(OperationsPerInvoke = Steps)]
    public void Step()
    {
        for (int step = 0; step < Steps; step++)
        {
            solver.Step();
        }
    }
}

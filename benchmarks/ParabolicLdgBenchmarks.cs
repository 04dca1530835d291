using BenchmarkDotNet.Attributes;
using Harness.Reference.ParabolicLdg;
using Harness.Studies.ParabolicLdg;

namespace Harness.Benchmarks;

/// <summary>
/// An operation is one cell through one Runge–Kutta step with both limiters, so Op/s is cell updates per second.
/// </summary>
public class ParabolicLdgBenchmarks
{
    private const int Cells = 1024;
    private LdgSolver solver = null!;

    [Params(1, 2)]
    public int Dimension { get; set; }

    [Params(0, 1, 2)]
    public int Degree { get; set; }

    [GlobalSetup]
    public void SetUp() => solver = new LdgSolver(
        (Dimension == 1 ? LdgExamples.Example31 : LdgExamples.Example35).Problem with { EndTime = null },
        new LdgSettings(Dimension == 1 ? Cells : (int)Math.Sqrt(Cells), Degree));

    [Benchmark(OperationsPerInvoke = Cells)]
    public void Step() => solver.Step();
}

using BenchmarkDotNet.Attributes;
using Harness.Reference.TwoGridBlowUp;
using Harness.Studies.TwoGridBlowUp;

namespace Harness.Benchmarks;

/// <summary>
/// One step of each scheme with its limiter, at the usual size and at ten times it. The steps are tiny, so that the data stay
/// smooth however many are taken.
/// </summary>
public class TwoGridBlowUpBenchmarks
{
    private GridSolver pressureless = null!, burgers = null!, chemotaxis = null!;

    [Params(2560, 25600)]
    public int Cells { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        pressureless = new PressurelessSolver(TwoGridExamples.Example51, new(Cells, 1) { Cfl = 1e-6 });
        burgers = new BurgersSolver(TwoGridExamples.Example55, new(Cells, 1e-6));
        chemotaxis = new ChemotaxisSolver(TwoGridExamples.Example53, new(Cells, 1e-3 * Math.Pow(2 * Math.PI / Cells, 2)));
    }

    [Benchmark]
    public void Pressureless() => pressureless.Step();

    [Benchmark]
    public void Burgers() => burgers.Step();

    [Benchmark]
    public void Chemotaxis() => chemotaxis.Step();
}

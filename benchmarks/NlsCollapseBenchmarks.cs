using System.Numerics;
using BenchmarkDotNet.Attributes;
using Harness.Reference.NlsCollapse;
using Harness.Reference.Numerics;

namespace Harness.Benchmarks;

/// <summary>A step and a multigrid cycle on the ground state, at the default number of cells and at ten times as many.</summary>
public class NlsCollapseBenchmarks
{
    private NlsSolver solver = null!;
    private RadialSystem system = null!;
    private TridiagonalMultigrid multigrid = null!;
    private Complex[] psi = null!;

    [Params(1024, 10240)]
    public int Cells { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        var problem = new NlsProblem(r => 0.9 * GroundState.At(r), Radius: 20, EndTime: double.MaxValue);
        solver = new NlsSolver(problem, new NlsSettings(Cells, 0.001, Refinement.Uniform));
        system = new RadialSystem(new RadialGrid(new GridLevels(problem.Radius / Cells, Cells).Nodes));
        psi = Array.ConvertAll(system.Grid.Nodes, problem.Initial);
        system.Assemble(Array.ConvertAll(psi, value => problem.Potential(value.SquaredMagnitude())), 0.001, psi, psi);
        multigrid = new TridiagonalMultigrid(system.Matrix, system.Grid.Nodes[1..]);
        multigrid.Prepare();
    }

    [Benchmark]
    public void Step() => solver.Step();

    [Benchmark]
    public void Cycle() => multigrid.Cycle(system.Right, psi.AsSpan(1..^1));
}

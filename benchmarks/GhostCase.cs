using System.Diagnostics;
using Harness.Reference.GhostMultigrid;
using Harness.Studies.GhostMultigrid;

namespace Harness.Benchmarks;

/// <summary>Our side of <c>peers/ghost_boomeramg.py</c>: times a whole solve with f = 1, and exports its linear system.</summary>
internal static class GhostCase
{
    public static void Run(string shape, int cells, string? exportPath)
    {
        var domain = shape switch
        {
            "circle" => GhostExamples.Circle,
            "flower" => GhostExamples.Flower,
            _ =>
            GhostExamples.Ellipsoid
        };
        PoissonProblem problem = domain.With(Condition.Dirichlet) with { Source = _ => 1 };
        var settings = new PoissonSettings(cells) { Cycle = CycleKind.V };

        long before = GC.GetTotalMemory(forceFullCollection: true);
        var solver = new PoissonSolver(problem, settings);
        long bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        int unknowns = solver.Finest.Grid.InternalCount + solver.Finest.Grid.Ghosts.Length;

        // The best of many leaves out the runs in which the code is still being compiled.
        PoissonResult result = null!;
        double best = double.PositiveInfinity;
        for (var all = Stopwatch.StartNew(); all.Elapsed.TotalSeconds < 6;)
        {
            var one = Stopwatch.StartNew();
            result = PoissonSolver.Solve(problem, settings);
            best = Math.Min(best, one.Elapsed.TotalSeconds);
        }

        Console.WriteLine($"{unknowns} {best} {bytes} {result.Cycles}");
        if (exportPath is not null)
        {
            Export(solver.Finest, result.Solution, exportPath);
        }
    }

    /// <summary>
    /// For each row: its number, its right-hand side and our solution; then each entry's row, column and value. All doubles.
    /// </summary>
    private static void Export(PoissonLevel level, NodalSolution solution, string path)
    {
        var system = new AssembledSystem(level);
        using var writer = new BinaryWriter(new BufferedStream(File.Create(path)));
        void Write(params double[] numbers) => Array.ForEach(numbers, writer.Write);

        foreach ((int row, int node) in level.Grid.InternalNodes.Concat(level.Grid.Ghosts).Index())
        {
            Write(row, level.F[system.Slots[row]], solution[node]);
        }

        for (int row = 0; row < system.Matrix.Count; row++)
        {
            for (int term = 0; term < system.Matrix.Indices(row).Length; term++)
            {
                Write(row, system.Matrix.Indices(row)[term], system.Matrix.Weights(row)[term]);
            }
        }
    }
}

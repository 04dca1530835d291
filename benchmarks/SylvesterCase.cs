using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Harness.Reference.SylvesterImex;

namespace Harness.Benchmarks;

/// <summary>Our side of <c>peers/sylvester_numpy.py</c>, which says what the two sides are asked and what they answer.</summary>
internal static class SylvesterCase
{
    /// <summary>An off-centre Gaussian with p = 1.5 on Hermite nodes, past the three starting levels.</summary>
    public static ImexSolver Started(int dimension, int nodes, double step)
    {
        var problem = new ImexProblem(
            dimension, (x, y, z) =>
                Math.Exp(-((x - 0.3) * (x - 0.3)) - (0.8 * (y + 0.2) * (y + 0.2)) - (0.9 * z * z)), EndTime: 1);
        var solver = new ImexSolver(problem, new(Basis.Hermite, nodes, 1, step) { UsesSymmetry = false });
        for (int level = 0; level < 3; level++)
        {
            solver.Step();
        }

        return solver;
    }

    public static void Run(string dimension, string nodes, string output)
    {
        static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
        ImexSolver solver = Started(Whole(dimension), Whole(nodes), step: 1e-3);
        Console.WriteLine("harness");
        while (Console.ReadLine() is { } steps)
        {
            Console.WriteLine(Enumerable.Range(0, Whole(steps)).Min(_ => Seconds(solver)).ToString(CultureInfo.InvariantCulture));
        }

        using FileStream file = File.Create(output);
        file.Write(MemoryMarshal.AsBytes(solver.U));
    }

    private static double Seconds(ImexSolver solver)
    {
        long started = Stopwatch.GetTimestamp();
        solver.Step();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}

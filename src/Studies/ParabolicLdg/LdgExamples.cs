using Harness.Formulas;
using Harness.Reference.Numerics;
using Harness.Reference.ParabolicLdg;

namespace Harness.Studies.ParabolicLdg;

/// <summary>A problem whose solution u(x, y, t) is known.</summary>
internal sealed record SolvedProblem(LdgProblem Problem, Func<double, double, double, double> Exact)
{
    /// <summary>Takes the initial data from the solution.</summary>
    public static SolvedProblem Of(int dimension, string solution, Func<LdgProblem, LdgProblem> complete)
    {
        Func<double, double, double, double> exact = Formula.Parse(solution, "x", "y", "t").Compile("x", "y", "t");
        return new(complete(new LdgProblem(dimension, (x, y) => exact(x, y, 0))), exact);
    }

    public double AtEnd(double x, double y) => Exact(x, y, Problem.EndTime!.Value);
}

/// <summary>The paper's examples, and the solutions that we add to test what they leave out.</summary>
internal static class LdgExamples
{
    public static SolvedProblem Example31 { get; } = SolvedProblem.Of(
        1, "exp(-t)*sin(pi*x)", problem => problem with { Power = 1, SourceFactor = Math.PI * Math.PI - 1, EndTime = 0.1 });

    public static LdgProblem Example32 { get; } = new(1, (x, _) => 20 * double.SinPi(x));

    public static LdgProblem Example33 { get; } =
        new(1, (x, _) => 15 * 15 - x * x + 1) { Domain = new(-15, 15), Boundary = (_, _, _) => 1, Alpha = 1.5 };

    public static LdgProblem Example34 { get; } = Example33 with { Power = 1.5 };

    public static SolvedProblem Example35 { get; } = SolvedProblem.Of(
        2, "exp(-t)*sin(pi*x)*sin(pi*y)", problem =>
            problem with { Power = 1, SourceFactor = 2 * Math.PI * Math.PI - 1, EndTime = 0.1 });

    public static LdgProblem Example36 { get; } = new(2, (x, y) => 40 * double.SinPi(x) * double.SinPi(y));

    public static LdgProblem Example37 { get; } = new(2, (x, y) => 200 * double.SinPi(x) * double.SinPi(y)) { Beta = 1.5 };

    /// <summary>
    /// The separable solution of Example 3.4's equation. It blows up at t = 1 on (−3π, 3π), and is zero elsewhere.
    /// </summary>
    public static SolvedProblem Regional { get; } = SolvedProblem.Of(
        1, "5.76*heaviside(3*pi - abs(x))*cos(x/6)^4/(1 - t)^2",
        problem => problem with { Domain = new(-15, 15), Alpha = 1.5, Power = 1.5, EndTime = 0.5 });

    /// <summary>Nonlinear in every term, unsymmetric, and with boundary data that change in time.</summary>
    public static SolvedProblem Manufactured1D { get; } =
        Manufacture(1, "diff(u,t) - diff(u^1.5,x,2) - u^2", "1 + sin(4*x + 5*t + 1)/2", endTime: 0.05);

    public static SolvedProblem Manufactured2D { get; } =
        Manufacture(2, "diff(u,t) - diff(u^1.5,x,2) - diff(u^2,y,2) - u^2", "0.5 + sin(3*x - 2*y + 5*t + 1)/5", endTime: 0.005);

    /// <summary>The heat equation from data with jumps, which a high-order scheme undershoots. The boundary stays cold.</summary>
    public static LdgProblem Cooling(int dimension, Func<double, double, double> initial) =>
        new(dimension, (x, y) => initial(x, y) + 1e-10) { Boundary = (_, _, _) => 1e-10, SourceFactor = 0, EndTime = 2e-4 };

    public static LdgProblem HotBox(int dimension) =>
        Cooling(dimension, (x, y) => Math.Abs(x - 0.5) < 0.1 && (dimension == 1 || Math.Abs(y - 0.5) < 0.1) ? 1 : 0);

    /// <summary>Steps of random height on (0.4, 0.6), a third of them zero, whose edges fall inside cells.</summary>
    public static LdgProblem RandomSteps(int dimension, int seed)
    {
        const int Steps = 7;
        var random = new Random(seed);
        double[] heights = [.. Enumerable.Range(0, Steps * Steps).Select(_ => Math.Max(0, 1.5 * random.NextDouble() - 0.5))];
        static int StepAt(double x) => (int)Math.Floor((x - 0.4) / 0.2 * Steps);
        return Cooling(dimension, (x, y) =>
            (StepAt(x), dimension == 1 ? 0 : StepAt(y)) is ( >= 0 and < Steps, >= 0 and < Steps) step
                ? heights[step.Item1 + Steps * step.Item2] : 0);
    }

    public static Measurement<LdgResult> Solve(
        this Plan plan, LdgProblem problem, LdgSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(LdgSolver.Solve, problem, settings, stop);

    private static SolvedProblem Manufacture(int dimension, string equation, string solution, double endTime)
    {
        Func<double, double, double, double> forcing = Manufactured.Source(equation, ("u", solution)).Compile("x", "y", "t");
        SolvedProblem solved = SolvedProblem.Of(
            dimension, solution, problem => problem with { Alpha = 1.5, Beta = 2, Forcing = forcing, EndTime = endTime });
        return solved with { Problem = solved.Problem with { Boundary = solved.Exact } };
    }
}

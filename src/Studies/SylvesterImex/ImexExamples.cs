using Harness.Formulas;
using Harness.Reference.Numerics;
using Harness.Reference.SylvesterImex;
using Harness.Verification;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Studies.SylvesterImex;

/// <summary>A problem with its exact solution at the end time.</summary>
internal sealed record SolvedProblem(ImexProblem Problem, Func<double, double, double, double> AtEnd)
{
    public ErrorNorms Errors(ImexResult run) => ImexExamples.Distance(run, run.Grid.Sample(AtEnd));
}

/// <summary>u_t = Δu + c e^{2dt} u³ in d dimensions, which is solved by e^{−dt} u₀.</summary>
/// <param name="Equation">The paper's number for it.</param>
/// <param name="Dimension">d.</param>
/// <param name="Initial">u₀.</param>
/// <param name="Coefficient">c, as printed.</param>
internal sealed record PrintedTest(string Equation, int Dimension, string Initial, string Coefficient);

/// <summary>The paper's problems and grids, and a few of our own.</summary>
internal static class ImexExamples
{
    public static readonly PrintedTest[] Tests =
    [
        new("3.1", 2, "sech(x)*sech(y)", "-2*(sinh(x)^2*cosh(y)^2 + cosh(x)^2*sinh(y)^2)"),
        new("3.2", 2, "1/(1 + x^2 + y^2)", "-2*((x^2 + y^2 + 2)^2 - 5)"),
        new("5.1", 3, "sech(x)*sech(y)*sech(z)",
            "-2*((sinh(x)*cosh(y)*cosh(z))^2 + (cosh(x)*sinh(y)*cosh(z))^2 + (cosh(x)*cosh(y)*sinh(z))^2)"),
        new("5.2", 3, "1/(1 + x^2 + y^2 + z^2)", "-3*((x^2 + y^2 + z^2 + 4/3)^2 - 25/9)"),
    ];

    public static readonly SolvedProblem Test31 = Solved(Tests[0], Guarded), Test32 = Solved(Tests[1], Cubic);
    public static readonly SolvedProblem Test51 = Solved(Tests[2], Guarded), Test52 = Solved(Tests[3], Cubic);
    public static readonly SolvedProblem Steady2D = Steady(2, "exp(-(x - 0.3)^2 - 0.8*y^2)");
    public static readonly SolvedProblem Steady3D = Steady(3, "exp(-(x - 0.3)^2 - 0.8*y^2 - 0.9*(z + 0.2)^2)");

    public static readonly SolvedProblem Heat = new(
        new(2, Gaussian, 1) { Source = _ => (_, _, source) => Array.Clear(source) },
        (x, y, _) => Math.Exp(-((x * x) + (y * y)) / 5) / 5);

    public static readonly ImexProblem ThreePeaks = new(2, (x, y, _) =>
        (11.2 * Bump(10, x + 2, y + 4)) + (10 * Bump(10, x - 2, y - 2)) + (10 * Bump(15, x + 2, y - 4)), EndTime: 7);

    /// <summary>The bases of Tables 4 and 5. Tables 1 to 3 add the Fourier comparator.</summary>
    public static readonly Basis[] Unbounded = [Basis.Hermite, Basis.Sinc, Basis.RationalChebyshev];

    /// <summary>(A.23) with b₀ = 0, as the text after it has it.</summary>
    public static Matrix<double> WithoutFirstRow(int n) => Bases.CoefficientMatrix(n).MapIndexed((row, _, m) => row == 0 ? 0 : m);

    /// <summary>Tables 1, 2, 4 and 5. A periodic grid leaves out the last of the N nodes.</summary>
    public static ImexSettings TableGrid(Basis basis, int steps) => basis switch
    {
        Basis.Fourier => new(basis, 128, 0.3125, 1.0 / steps) { Clips = false },
        Basis.Hermite => new(basis, 129, 1.3025031128994204, 1.0 / steps),
        Basis.Sinc => new(basis, 129, 0.3125, 1.0 / steps),
        _ => new(basis, 129, 6.088658785462852, 1.0 / steps),
    };

    /// <summary>A cheap stand-in for the grid of Tables 4 and 5.</summary>
    public static ImexSettings SmallGrid(int steps) => new(Basis.RationalChebyshev, 65, 4, 1.0 / steps);

    /// <summary>Table 3.</summary>
    public static ImexSettings PeakGrid(Basis basis) => basis switch
    {
        Basis.Fourier => new(basis, 242, 0.16528925619834711, 1e-3) { Clips = false },
        Basis.Hermite => new(basis, 243, 0.93438423130303103, 1e-3),
        Basis.Sinc => new(basis, 243, 0.16528925619834711, 1e-3),
        _ => new(basis, 243, 2, 1e-3),
    };

    /// <summary>Sections 3.2 and 5.2.</summary>
    public static ImexSettings SweepGrid(int dimension) =>
        dimension == 2 ? new(Basis.Hermite, 199, 2, 0.01) : new(Basis.Hermite, 99, 3, 0.01);

    public static ImexProblem Sweep(int dimension, double power) => new(dimension, Gaussian, EndTime: 500) { Power = power };

    /// <summary>Three Gaussians of random heights, widths and places, which have no symmetry.</summary>
    public static ImexProblem RandomBumps(int dimension, int seed)
    {
        var random = new Random(seed);
        double Place() => random.Between(-1, 1);
        (double Height, double Rate, double X, double Y, double Z)[] bumps =
        [
            .. Enumerable.Range(0, 3).Select(_ => (random.Between(0.2, 1), random.Between(0.5, 1), Place(), Place(), Place())),
        ];
        return new(dimension, (x, y, z) => bumps.Sum(b => b.Height * Math.Pow(Gaussian(x - b.X, y - b.Y, z - b.Z), b.Rate)), 0.2);
    }

    public static Measurement<ImexResult> Solve(
        this Plan plan, ImexProblem problem, ImexSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(ImexSolver.Solve, problem, settings, stop);

    /// <summary>
    /// The norms are means over the nodes, since a solution that decays like 1/r² has no integral. Likewise a node's place is
    /// its number along each axis, since the outer ones may lie very far away.
    /// </summary>
    public static ErrorNorms Distance(ImexResult run, double[] values)
    {
        (double[] errors, int n) = ([.. run.Values.Zip(values, (u, v) => u - v)], run.Grid.Nodes.Length);
        return ErrorNorms.Of(run.Grid.Unfold(errors), 1.0 / run.Grid.Whole.Count) with
        {
            Signed = () => FieldErrors.Map([errors], _ => 1, i => new(i % n, i / n % n, i / (n * n)), isRegular: true),
        };
    }

    /// <summary>The source as printed.</summary>
    public static NodalSource Cubic(PrintedTest test, TensorGrid grid)
    {
        double[] coefficient = grid.Sample(Function(test.Coefficient));
        return (time, u, source) =>
        {
            double growth = Math.Exp(2 * test.Dimension * time);
            for (int i = 0; i < u.Length; i++)
            {
                source[i] = growth * coefficient[i] * Powers.Raise(Math.Max(u[i], 0), 3);
            }
        };
    }

    private static double Gaussian(double x, double y, double z) => Math.Exp(-((x * x) + (y * y) + (z * z)));

    private static double Bump(double rate, double x, double y) => Math.Exp(-rate * ((x * x) + (y * y)));

    private static Func<double, double, double, double> Function(string text) =>
        Formula.Parse(text, "x", "y", "z").Compile("x", "y", "z");

    private static SolvedProblem Solved(PrintedTest test, Func<PrintedTest, TensorGrid, NodalSource> source) => new(
        new(test.Dimension, Function(test.Initial), 1) { Source = grid => source(test, grid) },
        Function($"exp(-{test.Dimension})*{test.Initial}"));

    /// <summary>
    /// The coefficient of (3.1) and (5.1) reaches 1e34 and more, and blows up rounding noise. With r = u/u_exact the source is
    /// −2 (tanh²x + tanh²y + …) u r², and capping r² at 2 changes it only where u is noise. A cap of 100 is unstable.
    /// </summary>
    private static NodalSource Guarded(PrintedTest test, TensorGrid grid)
    {
        double[] rate = grid.Sample(Function("-2*(tanh(x)^2 + tanh(y)^2 + tanh(z)^2)"));
        double[] initial = grid.Sample(Function(test.Initial));
        return (time, u, source) =>
        {
            double decay = Math.Exp(-test.Dimension * time);
            for (int i = 0; i < u.Length; i++)
            {
                double positive = Math.Max(u[i], 0), r = positive / Math.Max(decay * initial[i], 1e-100);
                source[i] = rate[i] * positive * Math.Min(r * r, 2);
            }
        };
    }

    /// <summary>A forcing holds the solution still, so that the error is all in space.</summary>
    private static SolvedProblem Steady(int dimension, string solution)
    {
        Formula forcing = Manufactured.Source("-diff(u,x,2) - diff(u,y,2) - diff(u,z,2) - u^2", ("u", solution));
        NodalSource Source(TensorGrid grid)
        {
            double[] f = grid.Sample(forcing.Compile("x", "y", "z")), ones = [1, 1];
            return (_, u, source) =>
            {
                Pointwise.PositivePower(u, 2, source);
                Pointwise.Combine(ones, [source, f], source);
            };
        }

        return new(new(dimension, Function(solution), 0.1) { Source = Source }, Function(solution));
    }
}

using Harness.Reference.Numerics;
using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;
using static Harness.Studies.TwoGridBlowUp.TwoGridExamples;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>The errors of the three schemes.</summary>
internal static class TwoGridErrors
{
    /// <summary>Both ends and the centre, with equal weights. The paper's Tables 1 to 4 fit this rule.</summary>
    public static QuadraturePoint[] ThreeSamples { get; } = [new(-1, 0, 1.0 / 3), new(0, 0, 1.0 / 3), new(1, 0, 1.0 / 3)];

    /// <summary>Against the characteristics, for ρ₀ = 1 and u₀′ = cos x; by default from six Gauss points a cell.</summary>
    public static ErrorNorms Pressureless(
        GridResult run, PressurelessProblem problem, bool velocity, QuadraturePoint[]? rule = null)
    {
        rule ??= Quadrature.Gauss(6);
        CellMesh mesh = run.Solution.Mesh;
        double[] rho = run.Solution.ValuesAt(rule), m = run.Fields[1].Field.ValuesAt(rule);
        double[] feet = mesh.Sample((x, _) => Foot(problem.Velocity, x, run.Time), rule);
        double Error(double foot, int i) =>
            velocity ? m[i] / rho[i] - problem.Velocity(foot) : rho[i] - 1 / (1 + run.Time * Math.Cos(foot));
        return mesh.Norms([.. feet.Select(Error)], rule);
    }

    /// <summary>Against the solution of Example 5.5.</summary>
    public static ErrorNorms Burgers(GridResult run) => FieldErrors.Of(
        AtPoints(run, x => Math.Sin(Foot(Math.Sin, x, run.Time))), run.Solution.Mesh.Spacing, Places(run));

    /// <summary>Against the heat kernel, with the weight 2πr.</summary>
    public static ErrorNorms Spreading(GridResult run) => FieldErrors.Of(
        AtPoints(run, r => Gaussian(r, run.Time)),
        Array.ConvertAll(run.Points, r => 2 * Math.PI * r * run.Solution.Mesh.Spacing),
        Places(run));

    /// <summary>
    /// Against a finer chemotaxis run that is even about both ends. A cubic gives its value at each coarse point.
    /// </summary>
    public static ErrorNorms Against(GridResult run, GridResult finer)
    {
        int ratio = finer.Points.Length / run.Points.Length;
        double[] u = new double[finer.Points.Length + 2];
        GhostCells.Extend(finer.Solution.Averages, periodic: false, u);
        double Midway(int i) => (9 * (u[i] + u[i + 1]) - u[i - 1] - u[i + 2]) / 16;
        return FieldErrors.Of(
            [.. run.Solution.Averages.Select((value, j) => value - Midway(j * ratio + ratio / 2))],
            run.Solution.Mesh.Spacing, Places(run));
    }

    private static Func<int, Point> Places(GridResult run) => i => new(run.Solution.Mesh.Position(i).X);

    private static double[] AtPoints(GridResult run, Func<double, double> exact) =>
        [.. run.Points.Zip(run.Solution.Averages, (x, value) => value - exact(x))];
}

using Harness.Formulas;
using Harness.Reference.NonlocalFv;
using MathNet.Numerics;
using static Harness.Studies.NonlocalFv.NonlocalExamples;

namespace Harness.Studies.NonlocalFv;

/// <summary>A problem of one species, with c(x, y) at its end time.</summary>
internal sealed record SolvedProblem(NonlocalProblem Problem, Func<double, double, double> AtEnd);

/// <summary>Exact convolutions with singular kernels, and the exact solutions that they give.</summary>
internal static class NonlocalSolutions
{
    public const double BellWidth = 0.2;

    /// <summary>(1 − x²)⁴.</summary>
    private const string Polynomial = "1 - 4*x^2 + 6*x^4 - 4*x^6 + x^8";

    private const int Degree = 8;

    public static Func<double, double, double> Hump { get; } = Formula.Parse(Polynomial, "x", "y").Compile("x", "y");

    /// <summary>r^(−1/2) ∗ <see cref="Hump"/>.</summary>
    public static Func<double, double, double> HumpField { get; } = Formula.Parse(Convolved(0), "x", "y").Compile("x", "y");

    /// <summary>c = e^(−t)(1 − x²)⁴ under W = r^(−1/2). The hump vanishes at the walls, so derivatives pass inside W∗c.</summary>
    public static SolvedProblem DecayingHump { get; } = new(
        new NonlocalProblem(1, [new Species(0, Hump)], 0.25)
        {
            StericKernel = InverseRoot,
            Forcing = Manufactured.Source(
                "diff(c,t) - diff(c,x,2) - diff(c,x)*slope - c*curvature",
                ("c", $"exp(-t)*({Polynomial})"),
                ("slope", $"exp(-t)*({Convolved(1)})"),
                ("curvature", $"exp(-t)*({Convolved(2)})")).Compile("x", "y", "t"),
        },
        (x, y) => Math.Exp(-0.25) * Hump(x, y));

    /// <summary>A Gaussian, held steady by a potential that cancels both of its fields.</summary>
    public static SolvedProblem SteadyBell { get; } = new(
        new NonlocalProblem(2, [new Species(1, Bell)], 0.02)
        {
            ElectricKernel = Coulomb,
            StericKernel = r => InverseRootCubed(r) / 4,
            Potential = (x, y) => Exponent(x, y) - (BellStericField(x, y) / 4) - BellCoulombField(x, y),
        },
        Bell);

    /// <summary>Heat flow with mass at the walls, which shows how the end cells are weighted.</summary>
    public static SolvedProblem AtWalls(int dimension)
    {
        double Exact(double x, double y, double t) =>
            1 + (Math.Exp(-dimension * Math.PI * Math.PI * t / 4)
                * double.SinPi(x / 2) * (dimension == 1 ? 1 : double.SinPi(y / 2)));
        return new(new NonlocalProblem(dimension, [new Species(0, (x, y) => Exact(x, y, 0))], 0.25), (x, y) => Exact(x, y, 0.25));
    }

    public static double Bell(double x, double y) => Math.Exp(-Exponent(x, y));

    /// <summary>r^(−3/2) ∗ <see cref="Bell"/> = π √s Γ(¼) e^(−u) ₁F₁(¼; 1; u), whose series has no cancellation.</summary>
    public static double BellStericField(double x, double y)
    {
        double u = Exponent(x, y), term = 1, sum = 1;
        for (int k = 1; term > 1e-17 * sum; k++)
        {
            sum += term *= (k - 0.75) * u / (k * k);
        }

        return Math.PI * Math.Sqrt(BellWidth) * SpecialFunctions.Gamma(0.25) * Math.Exp(-u) * sum;
    }

    /// <summary>−ln r/(2π) ∗ <see cref="Bell"/> = −(s²/4)(ln r² + E₁(u)).</summary>
    public static double BellCoulombField(double x, double y)
    {
        double u = Exponent(x, y), square = BellWidth * BellWidth;
        double regular = u == 0 ? -Constants.EulerMascheroni : Math.Log(u) + SpecialFunctions.ExponentialIntegral(u, 1);
        return -square / 4 * (Math.Log(square) + regular);
    }

    private static double Exponent(double x, double y) => ((x * x) + (y * y)) / (BellWidth * BellWidth);

    /// <summary>
    /// r^(−1/2) ∗ q on [−1, 1] for a derivative q of the hump, term by term from the Taylor series of q about x.
    /// </summary>
    private static string Convolved(int derivative)
    {
        Formula[] derivatives = [.. Enumerable.Range(0, Degree + 1).Select(order =>
            Enumerable.Range(0, order).Aggregate(Formula.Parse(Polynomial, "x"), (q, _) => q.Differentiate("x")))];
        return string.Join(" + ", derivatives.Skip(derivative).Select((q, k) =>
            $"({q})/({SpecialFunctions.Factorial(k)}*{k}.5) * ((1-x)^{k}*sqrt(1-x) + (-1-x)^{k}*sqrt(1+x))"));
    }
}

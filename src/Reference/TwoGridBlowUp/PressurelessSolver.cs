using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.TwoGridBlowUp;

/// <summary>(3.1): ρ_t + (ρu)_x = 0 and (ρu)_t + (ρu²)_x = 0, periodic.</summary>
internal sealed record PressurelessProblem(
    Func<double, double> Density, Func<double, double> Velocity, Interval Domain, double EndTime)
{
    private const int Samples = 1 << 16;

    /// <summary>a and b of (3.4). They belong to the data, so they are sampled alike for every grid.</summary>
    public (double A, double B) VelocityRange()
    {
        double[] u = [.. Enumerable.Range(0, Samples + 1).Select(i => Velocity(Domain.Start + Domain.Length * i / Samples))];
        Require.That(u.All(double.IsFinite), "The initial velocity is NaN or infinite somewhere.");
        return (u.Min(), u.Max());
    }
}

/// <param name="Cells">The number of cells.</param>
/// <param name="Degree">k, from 0 to 2.</param>
internal sealed record PressurelessSettings(int Cells, int Degree) : GridSettings(Cells)
{
    /// <summary>τ/h.</summary>
    public double Cfl { get; init; } = 0.05;

    /// <summary>The rule that S is taken with; by default it is exact.</summary>
    public QuadraturePoint[]? NormRule { get; init; }

    /// <summary>Makes the stepper for a state of this size, so that a broken one can take its place.</summary>
    public Func<SspMethod, IEulerStage, int, SspStepper> Stepper { get; init; } =
        (method, stage, size) => new(method, stage, size);
}

/// <summary>
/// Bound-preserving DG with the Runge–Kutta method (3.6). S is the L² norm of ρ; min and max are of its averages.
/// </summary>
internal sealed class PressurelessSolver : GridSolver
{
    /// <summary>The linear stability limits of Cockburn and Shu on τ max|u|/h, by degree.</summary>
    private static readonly double[] StableCourantNumbers = [1.256, 0.409, 0.209];

    private readonly LegendreBasis basis;
    private readonly SspStepper stepper;
    private readonly QuadraturePoint[] normRule;
    private readonly CellMatrix toNormPoints;
    private readonly double[] w, samples;

    public PressurelessSolver(PressurelessProblem problem, PressurelessSettings settings)
        : base(problem.Domain, problem.EndTime, settings, settings.Cfl * problem.Domain.Length / settings.Cells)
    {
        Require.That(settings.Degree is >= 0 and <= 2, "The degree must be 0, 1 or 2.");
        (double a, double b) = problem.VelocityRange();
        double limit = StableCourantNumbers[settings.Degree];
        Require.That(Lambda * Math.Max(-a, b) <= limit, FormattableString.Invariant(
            $"The step is unstable: at this degree, cfl times the largest speed must be at most {limit}."));

        basis = new LegendreBasis(1, settings.Degree);
        w = new double[2 * basis.Count * Mesh.Cells];
        QuadraturePoint[] points = Quadrature.Gauss(settings.Degree + 2);
        double[] density = NonNegative("initial density", Mesh.Sample((x, _) => problem.Density(x), points));
        double[] momentum = Finite("initial momentum", Mesh.Sample((x, _) => problem.Density(x) * problem.Velocity(x), points));
        basis.Projection(points).Apply(density, Density);
        basis.Projection(points).Apply(momentum, Momentum);

        var stage = new PressurelessStage(Mesh, basis, settings.Limited ? new VelocityLimiter(basis, a, b) : null);
        stage.Limit(w);
        stepper = settings.Stepper(SspMethod.RungeKutta3, stage, w.Length);
        normRule = settings.NormRule ?? Quadrature.Gauss(basis.Count);
        toNormPoints = basis.Evaluation(normRule);
        samples = new double[normRule.Length * Mesh.Cells];
    }

    protected override (string Name, ModalField Field)[] Fields => [("density", Field(Density)), ("momentum", Field(Momentum))];

    protected override bool IsDensity => true;

    private Span<double> Density => w.AsSpan(0, w.Length / 2);

    private Span<double> Momentum => w.AsSpan(w.Length / 2);

    /// <summary>Theorem 3.1: the averages keep their bounds while τ max|u|/h is at most the first Lobatto weight.</summary>
    public static double BoundingCourantNumber(int degree) => degree < 2 ? 1.0 / 2 : 1.0 / 6;

    public static GridResult Solve(
        PressurelessProblem problem, PressurelessSettings settings, CancellationToken cancellation = default) =>
        new PressurelessSolver(problem, settings).Run(cancellation);

    public override void Step() => stepper.Step(w, 0, Tau);

    protected override void Record(History history, double time)
    {
        int n = Mesh.Cells;
        toNormPoints.Apply(Density, samples);
        double squares = 0;
        for (int p = 0; p < normRule.Length; p++)
        {
            squares += normRule[p].Weight * TensorPrimitives.SumOfSquares<double>(samples.AsSpan(p * n, n));
        }

        // A NaN in the momentum alone must not go unseen.
        bool isFinite = double.IsFinite(TensorPrimitives.Sum<double>(Momentum));
        ReadOnlySpan<double> averages = Density[..n];
        history.Record(time, isFinite ? Math.Sqrt(Mesh.Spacing * squares) : double.NaN,
            TensorPrimitives.Min(averages), TensorPrimitives.Max(averages), Mesh.Spacing * TensorPrimitives.Sum(averages));
    }

    private ModalField Field(Span<double> coefficients)
    {
        var field = new ModalField(Mesh, basis);
        coefficients.CopyTo(field.Coefficients);
        return field;
    }
}

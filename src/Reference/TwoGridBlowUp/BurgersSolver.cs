using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.TwoGridBlowUp;

/// <summary>(4.1): u_t + (u²/2)_x = 0, periodic.</summary>
internal sealed record BurgersProblem(Func<double, double> Initial, Interval Domain, double EndTime);

/// <param name="Cells">The number of nodes x_j = a + jh.</param>
/// <param name="Cfl">τ/h.</param>
internal sealed record BurgersSettings(int Cells, double Cfl) : GridSettings(Cells)
{
    public Reconstruction Reconstruction { get; init; } = Reconstruction.Upwind3;

    /// <summary>Makes the limiter for so many nodes and these faces, so that a broken one can take its place.</summary>
    public Func<int, Face[], FluxLimiter> FluxLimiter { get; init; } = (cells, faces) => new(cells, faces);
}

/// <summary>Finite differences with a flux limiter that bounds the total variation. S is the L² norm of u_x.</summary>
internal sealed class BurgersSolver : GridSolver
{
    /// <summary>The limiter bounds the variation while ατ/h is at most this.</summary>
    public const double BoundingCourantNumber = 0.25;

    private const int Ghosts = SplitFlux.Ghosts;

    private readonly bool limited;
    private readonly SplitFlux splitFlux;
    private readonly FluxLimiter limiter;
    private readonly double[] u, stage, padded, f, fluxSum, lowFlux, floors, ceilings;
    private readonly double alpha, lowest, highest, allowance;

    public BurgersSolver(BurgersProblem problem, BurgersSettings settings)
        : base(problem.Domain, problem.EndTime, settings, settings.Cfl * problem.Domain.Length / settings.Cells)
    {
        int n = settings.Cells;
        u = Finite("initial u", Array.ConvertAll(Points, x => problem.Initial(x)));
        (stage, floors, ceilings) = (new double[n], new double[n], new double[n]);
        (padded, f) = (new double[n + 2 * Ghosts], new double[n + 2 * Ghosts]);
        (fluxSum, lowFlux) = (new double[n + 1], new double[n + 1]);
        limited = settings.Limited;
        splitFlux = new SplitFlux(settings.Reconstruction, n);
        limiter = settings.FluxLimiter(n, Face.OfLine(n, periodic: true));

        (lowest, highest) = (u.Min(), u.Max());
        alpha = Math.Max(-lowest, highest);
        Require.That(alpha * Lambda <= 1, "The step is unstable: cfl times the largest |u| must be at most 1.");

        // αMhτ, where M is the largest second difference of the data over h².
        allowance = alpha * Lambda * u.Select((value, j) => Math.Abs(u[(j + n - 1) % n] - 2 * value + u[(j + 1) % n])).Max();
    }

    protected override double[] Points => [.. Enumerable.Range(0, Mesh.Cells).Select(j => Mesh.Domain.Start + j * Mesh.Spacing)];

    protected override (string Name, ModalField Field)[] Fields => [("u", PointValues(u))];

    protected override bool IsDensity => false;

    public static GridResult Solve(BurgersProblem problem, BurgersSettings settings, CancellationToken cancellation = default) =>
        new BurgersSolver(problem, settings).Run(cancellation);

    /// <summary>The Runge–Kutta method (3.6) in flux form, so that the limiter sees the combined flux (A.3) once.</summary>
    public override void Step()
    {
        Flux(u).CopyTo(fluxSum);
        Update(fluxSum, Lambda, stage);
        TensorPrimitives.Add(Flux(stage), fluxSum, fluxSum);
        Update(fluxSum, Lambda / 4, stage);
        TensorPrimitives.MultiplyAdd(Flux(stage), 4, fluxSum, fluxSum);
        if (!limited)
        {
            Update(fluxSum, Lambda / 6, u);
            return;
        }

        GhostCells.Extend(u, periodic: true, padded);
        FindBounds();
        double lambda = Lambda;
        for (int i = 0; i < lowFlux.Length; i++)
        {
            double left = padded[Ghosts + i - 1], right = padded[Ghosts + i];
            lowFlux[i] = (left * left + right * right) / 4 - alpha * (right - left) / 2;
            fluxSum[i] = lambda * (fluxSum[i] * (1.0 / 6) - lowFlux[i]);
        }

        Update(lowFlux, lambda, u);
        limiter.Correct(u, fluxSum, floors, ceilings); // (A.4)
    }

    protected override History NewHistory() => new("t", "l2-norm", "min", "max", "mass", "total-variation");

    protected override void Record(History history, double time)
    {
        TensorPrimitives.Subtract(u.AsSpan(1), u.AsSpan(..^1), stage);
        stage[^1] = u[0] - u[^1];
        history.Record(
            time, Math.Sqrt(TensorPrimitives.SumOfSquares<double>(stage) / Mesh.Spacing), TensorPrimitives.Min<double>(u),
            TensorPrimitives.Max<double>(u), Mesh.Spacing * TensorPrimitives.Sum<double>(u),
            TensorPrimitives.SumOfMagnitudes<double>(stage));
    }

    private ReadOnlySpan<double> Flux(double[] values)
    {
        GhostCells.Extend(values, periodic: true, padded);
        TensorPrimitives.Multiply<double>(padded, padded, f);
        TensorPrimitives.Multiply(f, 0.5, f);
        return splitFlux.AtFaces(f, padded, alpha);
    }

    /// <summary>(A.2): result = u − λ (H_(j+½) − H_(j−½)).</summary>
    private void Update(double[] flux, double lambda, double[] result)
    {
        TensorPrimitives.Subtract(flux.AsSpan(1), flux.AsSpan(..^1), stage);
        TensorPrimitives.MultiplyAdd<double>(stage, -lambda, u, result);
    }

    /// <summary>A value may move halfway to a neighbour's. Beside an extremum it may pass that by the allowance.</summary>
    private void FindBounds()
    {
        int n = u.Length;
        for (int j = 0; j < n; j++)
        {
            double left = (padded[Ghosts + j - 1] + u[j]) / 2, right = (u[j] + padded[Ghosts + j + 1]) / 2;
            floors[j] = double.MinNative(u[j], double.MinNative(left, right));
            ceilings[j] = double.MaxNative(u[j], double.MaxNative(left, right));
        }

        for (int k = 0; k < n; k++)
        {
            double left = padded[Ghosts + k - 1], right = padded[Ghosts + k + 1];
            bool isMaximum = u[k] >= left && u[k] >= right, isMinimum = u[k] <= left && u[k] <= right;
            for (int near = k - 1; (isMaximum || isMinimum) && near <= k + 1; near++)
            {
                int j = (near + n) % n;
                ceilings[j] = isMaximum ? Math.Max(ceilings[j], Math.Min(highest, u[k] + allowance)) : ceilings[j];
                floors[j] = isMinimum ? Math.Min(floors[j], Math.Max(lowest, u[k] - allowance)) : floors[j];
            }
        }
    }
}

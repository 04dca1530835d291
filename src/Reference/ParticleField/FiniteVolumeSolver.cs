using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Harness.Reference.Numerics;
using static Harness.Reference.ParticleField.HaptotaxisProblem;

namespace Harness.Reference.ParticleField;

/// <summary>
/// The comparator of Section 4.1, which the paper only cites: a standard second-order central-upwind scheme with the three-stage
/// SSP Runge–Kutta method. It is positive if τ(2d max|c|/h + 2dD/h² + 3) ≤ 1 and τα max m ≤ 1, where c = χ∂v.
/// </summary>
internal sealed class FiniteVolumeSolver : HaptotaxisSolver, IEulerStage
{
    private const double BytesPerCell = 200;

    private readonly FiniteVolumeSettings settings;
    private readonly SspStepper stepper;
    private readonly int[][] previous, next;
    private readonly double[][] fields;
    private readonly double[] state, atEnd, atStart;
    private readonly int n;
    private readonly bool isUnstable;

    public FiniteVolumeSolver(HaptotaxisProblem problem, FiniteVolumeSettings settings)
        : base(problem, settings)
    {
        PeriodicGrid grid = settings.Grid(problem, BytesPerCell);
        (this.settings, n) = (settings, grid.Count);
        double[] Averages(Func<double, double, double, double> data) => new CellAverages(grid, data).Means;
        Fields = new(grid, true, Averages(problem.Cells), Averages(problem.Matrix), Averages(problem.Enzyme),
            Averages(problem.Oxygen));
        fields = [Fields.U, Fields.V, Fields.M, Fields.W];
        state = [.. Fields.U, .. Fields.V, .. Fields.M, .. Fields.W];
        int[][] Neighbours(int steps) => [.. Enumerable.Range(0, grid.Dimension)
            .Select(axis => Enumerable.Range(0, n).Select(i => grid.Neighbour(i, axis, steps, settings.IsPeriodic)).ToArray())];
        (previous, next, atEnd, atStart) = (Neighbours(-1), Neighbours(1), new double[n], new double[n]);
        stepper = new SspStepper(SspMethod.RungeKutta3, this, state.Length);
        isUnstable = Math.Min(settings.Step, problem.EndTime) > LongestStep(problem, settings.Cells);
    }

    public override HaptotaxisFields Fields { get; }

    public static HaptotaxisResult Solve(
        HaptotaxisProblem problem, FiniteVolumeSettings settings, CancellationToken cancellation = default) =>
        new FiniteVolumeSolver(problem, settings).Run(cancellation);

    /// <summary>Above this step, diffusion alone is unstable.</summary>
    public static double LongestStep(HaptotaxisProblem problem, int cells) =>
        SspStepper.Reach(SspMethod.RungeKutta3) * Math.Pow(problem.Domain.Length / cells, 2)
        / (4 * problem.Dimension * problem.Diffusion);

    void IEulerStage.Advance(ReadOnlySpan<double> u, double time, double step, Span<double> result)
    {
        React(u, step, result);
        for (int axis = 0; axis < Problem.Dimension; axis++)
        {
            settings.Faces.Reconstruct(u[..n], previous[axis], next[axis], atEnd, atStart);
            Exchange(u, next[axis], step, result);
        }
    }

    void IEulerStage.Limit(Span<double> u)
    {
    }

    protected override void Advance(double step)
    {
        stepper.Step(state, 0, step);
        for (int f = 0; f < fields.Length; f++)
        {
            state.AsSpan(f * n, n).CopyTo(fields[f]);
        }
    }

    protected override bool HasDiverged()
    {
        foreach (double[] field in fields)
        {
            if (TensorPrimitives.Min<double>(field) < -settings.Undershoot * Math.Abs(TensorPrimitives.Max<double>(field)))
            {
                return true;
            }
        }

        return isUnstable;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void React(ReadOnlySpan<double> old, double step, Span<double> result)
    {
        (double alpha, double beta, double gamma) = (Problem.Alpha, Problem.Beta, Problem.Gamma);
        for (int i = 0; i < n; i++)
        {
            (double u, double v, double m, double w) = (old[i], old[n + i], old[(2 * n) + i], old[(3 * n) + i]);
            result[i] = u + (step * (Saturation(w) - 1) * u);
            result[n + i] = v - (step * alpha * m * v);
            result[(2 * n) + i] = m + (step * (u - (beta * m)));
            result[(3 * n) + i] = w + (step * ((gamma * v) - ((Saturation(u) + 1) * w)));
        }
    }

    /// <summary>Across each face, F = max(c, 0)u⁻ + min(c, 0)u⁺ − D∂u; m and w only diffuse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(ReadOnlySpan<double> old, int[] after, double step, Span<double> result)
    {
        double ratio = step / Math.Pow(Fields.Grid.Spacing, 2);
        double drift = Problem.Chi * ratio, diffusion = Problem.Diffusion * ratio;
        ReadOnlySpan<double> u = old[..n], v = old.Slice(n, n), m = old.Slice(2 * n, n), w = old.Slice(3 * n, n);
        Span<double> newU = result[..n], newM = result.Slice(2 * n, n), newW = result.Slice(3 * n, n);
        for (int i = 0; i < u.Length; i++)
        {
            int j = after[i];
            double c = drift * (v[j] - v[i]);
            double carried = (double.MaxNative(c, 0) * atEnd[i]) + (double.MinNative(c, 0) * atStart[j]);
            Pass(newU, i, j, carried - (diffusion * (u[j] - u[i])));
            Pass(newM, i, j, diffusion * (m[i] - m[j]));
            Pass(newW, i, j, diffusion * (w[i] - w[j]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass(Span<double> field, int from, int to, double amount)
    {
        field[from] -= amount;
        field[to] += amount;
    }
}

using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.WaveDg;

/// <summary>
/// A. Azaiez, M. Benjema, A. Jrajria and H. Zaag, "Discontinuous Galerkin method for blow-up solutions of nonlinear 1D wave
/// equations". Equation numbers in this folder are the paper's.
/// </summary>
internal sealed class WaveSolver
{
    private const double BytesPerNode = 150;

    private readonly WaveProblem problem;
    private readonly WaveSettings settings;
    private readonly CellMesh mesh;
    private readonly NodalBasis basis;
    private readonly CellMatrix withinU, fromLeft, withinPhi, fromRight;
    private readonly double[] nodes, u, phi, rate, sizes, source, neighbours, curve;
    private readonly double longestStep;
    private double max, min, nextStep, clockError;

    /// <summary>Sets up a run, which <see cref="Step"/> advances. <see cref="Solve"/> does both.</summary>
    public WaveSolver(WaveProblem problem, WaveSettings settings)
    {
        problem.Validate();
        settings.Validate();
        int k = settings.Degree;
        Require.Memory(BytesPerNode * (k + 1) * settings.Cells);
        (this.problem, this.settings) = (problem, settings);
        (mesh, basis) = (new CellMesh(problem.Domain, 1, settings.Cells), new NodalBasis(k));
        longestStep = Math.Pow(mesh.Spacing, 1 + settings.Sigma);

        (double[][] e, double[] f) = settings.Matrices(k);
        double factor = -1 / mesh.Spacing;
        withinU = new CellMatrix(k + 1, k + 1, (j, l) => factor * e[j][l]);
        fromLeft = new CellMatrix(k + 1, 1, (j, _) => factor * f[j]);
        withinPhi = new CellMatrix(k + 1, k + 1, (j, l) => factor * e[k - j][k - l]);
        fromRight = new CellMatrix(k + 1, 1, (j, _) => factor * f[k - j]);

        // (12c)
        double[] inCell = settings.Scheme == WaveScheme.FiniteDifference ? [-1] : basis.Nodes;
        nodes = mesh.Sample((x, _) => x, Array.ConvertAll(inCell, x => new QuadraturePoint(x, 0, 0)));
        (u, phi) = (Array.ConvertAll(nodes, x => problem.Initial(x)), Array.ConvertAll(nodes, x => problem.InitialPhi(x)));
        Require.That(u.Concat(phi).All(double.IsFinite), "The initial data, or the slope of u, are NaN or infinite at a node.");
        (rate, sizes, source) = (new double[u.Length], new double[u.Length], new double[u.Length]);
        neighbours = new double[mesh.Cells];
        curve = settings.CurveLevel is null ? [] : Array.ConvertAll(nodes, _ => double.PositiveInfinity);
        Measure();
    }

    public double Time { get; private set; }

    /// <summary>u at the nodes, laid out as for <see cref="CellMatrix"/>.</summary>
    public ReadOnlySpan<double> U => u;

    public ReadOnlySpan<double> Phi => phi;

    /// <summary>‖u‖∞, the largest nodal |u|.</summary>
    public double Norm => Math.Max(max, -min);

    public static WaveResult Solve(WaveProblem problem, WaveSettings settings, CancellationToken cancellation = default) =>
        new WaveSolver(problem, settings).Run(cancellation);

    /// <summary>
    /// One step of (12), shortened if it would pass the end time. It returns its length, and allocates nothing.
    /// </summary>
    public double Step()
    {
        // Rounding in the clock must not leave a sliver for an extra step.
        double left = problem.EndTime - Time + clockError ?? double.PositiveInfinity;
        bool isLast = left <= nextStep * (1 + 1e-6);
        double step = isLast ? left : nextStep;

        // (12d), or the inflow data: what each cell takes from its left neighbour, and later from its right one.
        int cells = mesh.Cells;
        (double uIn, double phiIn) = problem.Inflow?.Invoke(Time) ?? (u[^1], phi[0]);
        neighbours[0] = uIn;
        u.AsSpan(^cells..^1).CopyTo(neighbours.AsSpan(1));

        // (12a)
        phi.CopyTo(rate, 0);
        withinU.Add(u, rate);
        fromLeft.Add(neighbours, rate);
        TakeSource(SourceLevel.Old);
        TensorPrimitives.MultiplyAdd<double>(rate, step, u, u);
        TakeSource(SourceLevel.New);

        // (12b)
        neighbours[^1] = phiIn;
        phi.AsSpan(1..cells).CopyTo(neighbours);
        withinPhi.Add(phi, source);
        fromRight.Add(neighbours, source);
        TensorPrimitives.MultiplyAdd<double>(source, step, phi, phi);

        // Kahan's sum. Near blow-up the step is far below the time, and the clock's drift would also hide P7's error.
        double before = Time, corrected = step - clockError;
        Time = isLast ? problem.EndTime!.Value : before + corrected;
        clockError = Time - before - corrected;
        Measure();
        return step;
    }

    private WaveResult Run(CancellationToken cancellation)
    {
        var history = new History("t", "max", "min", "dt");
        for (long steps = 0; ; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            history.Record(Time, max, min, nextStep);
            if (ReasonToStop(steps) is { } stop)
            {
                return new WaveResult(stop, Time, steps, nodes, u, phi, basis.Interpolant(mesh, u), history, curve);
            }

            Step();
        }
    }

    private StopReason? ReasonToStop(long steps) =>
        !double.IsFinite(Norm) ? StopReason.NonFinite
        : Norm >= settings.Threshold ? StopReason.BlowUp
        : Time >= problem.EndTime ? StopReason.Finished
        : steps >= settings.StepCap ? StopReason.StepCap
        : null;

    /// <summary>|u|^p at the nodes, if the settings take it at this level.</summary>
    private void TakeSource(SourceLevel level)
    {
        if (settings.Source == level)
        {
            TensorPrimitives.Abs<double>(u, sizes);
            Powers.Raise(sizes, problem.Power, source);
        }
    }

    private void Measure()
    {
        (max, min) = (TensorPrimitives.Max<double>(u), TensorPrimitives.Min<double>(u));
        nextStep = settings.FixedStep ?? longestStep / Math.Max(1, Powers.Raise(Norm, 1 + settings.Nu)); // (16)
        for (int node = 0; node < curve.Length && Norm >= settings.CurveLevel; node++)
        {
            curve[node] = Math.Abs(u[node]) >= settings.CurveLevel ? Math.Min(curve[node], Time) : curve[node];
        }
    }
}

using System.Numerics.Tensors;
using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.SylvesterImex;

/// <summary>
/// F. de la Hoz and F. Vadillo, "A Sylvester-based IMEX method via differentiation matrices for solving nonlinear parabolic
/// equations". Equation numbers in this folder are the paper's.
/// </summary>
internal sealed class ImexSolver
{
    /// <summary>Four levels, their sources, and the workspace of the hungriest solver.</summary>
    private const double BytesPerNode = 15 * sizeof(double);

    private readonly ImexProblem problem;
    private readonly ImexSettings settings;
    private readonly TensorGrid grid;
    private readonly ITimeStepper stepper;
    private long level;

    /// <summary>Sets up a run, which <see cref="Step"/> advances. <see cref="Solve"/> does both.</summary>
    public ImexSolver(ImexProblem problem, ImexSettings settings, CancellationToken cancellation = default)
    {
        problem.Validate();
        settings.Validate(problem.Dimension);
        Require.Memory(BytesPerNode * Math.Pow(settings.Nodes, problem.Dimension));
        (this.problem, this.settings) = (problem, settings);
        if (settings.Basis == Basis.Fourier)
        {
            grid = ExponentialStepper.Grid(problem.Dimension, settings.Nodes, settings.Scale);
            stepper = new ExponentialStepper(settings, problem.SourceOn(grid), problem.Dimension, InitialValues(grid));
            return;
        }

        SpectralAxis axis = Bases.Axis(settings);
        (grid, double[] initial) = FoldedIfEven(new TensorGrid(problem.Dimension, axis.Nodes, axis.Weights));
        Matrix<double>[] second = [.. Enumerable.Repeat(grid.Fold(axis.Second), problem.Dimension)];
        ISylvesterSolver sylvester = settings.Method switch
        {
            SylvesterMethod.Diagonal => new DiagonalSylvester(second),
            SylvesterMethod.Schur => new SchurSylvester(second, cancellation),
            _ => new AdiSylvester(second[0], second[1]),
        };
        stepper = new ImexStepper(settings, problem.SourceOn(grid), sylvester, initial);
    }

    /// <summary>U at the latest level.</summary>
    public ReadOnlySpan<double> U => stepper.U;

    public static ImexResult Solve(ImexProblem problem, ImexSettings settings, CancellationToken cancellation = default) =>
        new ImexSolver(problem, settings, cancellation).Run(cancellation);

    /// <summary>Makes the next level. After the start it allocates nothing of its own.</summary>
    public void Step() => stepper.Step(level++);

    private ImexResult Run(CancellationToken cancellation)
    {
        var history = new History("t", "max", "min", "mass");
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            double time = level * settings.Step, max = TensorPrimitives.Max(U), min = TensorPrimitives.Min(U);
            history.Record(time, max, min, grid.Integral(stepper.U));
            if (ReasonToStop(max, min) is { } stop)
            {
                return new ImexResult(stop, time, level, grid, stepper.U, history);
            }

            Step();
        }
    }

    private StopReason? ReasonToStop(double max, double min) =>
        !double.IsFinite(max) || !double.IsFinite(min) ? StopReason.NonFinite
        : max > settings.Threshold ? StopReason.BlowUp
        : level >= Math.Round(problem.EndTime / settings.Step) ? StopReason.Finished
        : level >= settings.StepCap ? StopReason.StepCap
        : null;

    private (TensorGrid Grid, double[] Initial) FoldedIfEven(TensorGrid whole)
    {
        double[] everywhere = InitialValues(whole);
        if (!settings.UsesSymmetry)
        {
            return (whole, everywhere);
        }

        TensorGrid folded = whole.Folded();
        double[] kept = InitialValues(folded);
        return folded.Unfold(kept).AsSpan().SequenceEqual(everywhere) ? (folded, kept) : (whole, everywhere);
    }

    private double[] InitialValues(TensorGrid nodes)
    {
        double[] values = nodes.Sample(problem.Initial);
        Require.That(Array.TrueForAll(values, double.IsFinite), "The initial data are NaN or infinite at some node.");
        return values;
    }
}

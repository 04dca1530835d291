using Harness.Reference.Numerics;

namespace Harness.Reference.TwoGridBlowUp;

/// <summary>What the three schemes' settings share.</summary>
/// <param name="Cells">The number of cells.</param>
internal abstract record GridSettings(int Cells)
{
    public const int DefaultStepCap = 500_000;

    /// <summary>Whether the scheme's limiter is on.</summary>
    public bool Limited { get; init; } = true;

    /// <summary>The steps are known beforehand, so a run that needs more than this ends at once.</summary>
    public long StepCap { get; init; } = DefaultStepCap;
}

/// <param name="Stop">Why the run ended. One grid cannot tell a blow-up: that takes the histories of two.</param>
/// <param name="Time">When it ended.</param>
/// <param name="Steps">The steps taken.</param>
/// <param name="Points">The nodes, or the centres of the cells.</param>
/// <param name="Fields">The unknowns: values at the nodes, or polynomials in the cells.</param>
/// <param name="History">
/// For each step: <c>t</c>, the <c>l2-norm</c> S, and the first field's <c>min</c>, <c>max</c> and <c>mass</c>.
/// </param>
internal sealed record GridResult(
    StopReason Stop, double Time, long Steps, double[] Points, (string Name, ModalField Field)[] Fields, History History)
    : IRecordedResult
{
    public ModalField Solution => Fields[0].Field;
}

/// <summary>
/// A run on one grid with equal steps, for H. Guo, X. Liang and Y. Yang, "Provable convergence of blow-up time of numerical
/// approximations for a class of convection-diffusion equations". Equation numbers in this folder are the paper's.
/// </summary>
internal abstract class GridSolver
{
    private const double BytesPerCell = 600;

    /// <summary>A limited solution that is this far below zero, relative to its maximum, had too long a step.</summary>
    private const double Undershoot = 1e-10;

    private readonly GridSettings settings;
    private readonly double endTime, stepsNeeded;

    /// <summary>Shrinks the longest step allowed until equal steps land on the end time.</summary>
    protected GridSolver(Interval domain, double endTime, GridSettings settings, double longestStep)
    {
        Require.That(settings.Cells >= 2, "Each grid must have 2 cells or more.");
        Require.That(endTime >= 0 && longestStep > 0, "The end time must not be negative, and the step must be positive.");
        Require.Memory(BytesPerCell * settings.Cells);
        (this.settings, this.endTime) = (settings, endTime);
        Mesh = new CellMesh(domain, 1, settings.Cells);

        // Rounding in the quotient must not add a step.
        stepsNeeded = Math.Ceiling(endTime / longestStep * (1 - 1e-12));
        Tau = stepsNeeded > 0 ? endTime / stepsNeeded : 0;
    }

    protected CellMesh Mesh { get; }

    /// <summary>The step τ.</summary>
    protected double Tau { get; }

    /// <summary>τ/h.</summary>
    protected double Lambda => Tau / Mesh.Spacing;

    protected virtual double[] Points => [.. Enumerable.Range(0, Mesh.Cells).Select(cell => Mesh.Position(cell).X)];

    protected abstract (string Name, ModalField Field)[] Fields { get; }

    protected abstract bool IsDensity { get; }

    /// <summary>One step. It allocates nothing.</summary>
    public abstract void Step();

    /// <summary>A history with the columns that <see cref="Record"/> fills.</summary>
    protected virtual History NewHistory() => new("t", "l2-norm", "min", "max", "mass");

    /// <summary>Adds the row for this time.</summary>
    protected abstract void Record(History history, double time);

    protected static double[] Finite(string what, double[] values)
    {
        Require.That(values.All(double.IsFinite), $"The {what} is NaN or infinite somewhere.");
        return values;
    }

    protected static double[] NonNegative(string what, double[] values)
    {
        Require.That(Finite(what, values).Min() >= -1e-14 * values.Max(), $"The {what} is negative somewhere.");
        return values;
    }

    /// <summary>Values at the points, as a field of degree 0.</summary>
    protected ModalField PointValues(double[] values)
    {
        var field = new ModalField(Mesh, new LegendreBasis(1, 0));
        values.CopyTo(field.Coefficients, 0);
        return field;
    }

    protected GridResult Run(CancellationToken cancellation)
    {
        History history = NewHistory();
        (IReadOnlyList<double> norm, IReadOnlyList<double> min, IReadOnlyList<double> max) =
            (history["l2-norm"], history["min"], history["max"]);
        for (long steps = 0; ; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            double time = steps >= stepsNeeded ? endTime : steps * Tau;
            Record(history, time);
            StopReason? stop = !double.IsFinite(norm[^1]) ? StopReason.NonFinite
                : IsDensity && settings.Limited && min[^1] < -Undershoot * max[^1] ? StopReason.Diverged
                : steps >= stepsNeeded ? StopReason.Finished
                : stepsNeeded > settings.StepCap ? StopReason.StepCap
                : null;
            if (stop is { } reason)
            {
                return new GridResult(reason, time, steps, Points, Fields, history);
            }

            Step();
        }
    }
}

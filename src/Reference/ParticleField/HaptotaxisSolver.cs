using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>The time loop that the particle method and its comparator share.</summary>
internal abstract class HaptotaxisSolver(HaptotaxisProblem problem, HaptotaxisSettings settings)
{
    private readonly FixedSteps clock = new(settings.Step, problem.EndTime);

    public abstract HaptotaxisFields Fields { get; }

    public virtual Particles? Particles => null;

    protected HaptotaxisProblem Problem => problem;

    protected long Steps { get; private set; }

    public void Step()
    {
        Advance(clock.SizeAfter(Steps));
        Steps++;
    }

    public HaptotaxisResult Run(CancellationToken cancellation)
    {
        var history = new History(["t", "mass", .. "uvmw".SelectMany(name => new[] { $"integral-{name}", $"min-{name}" })]);
        double[][] fields = [Fields.U, Fields.V, Fields.M, Fields.W];
        double[] row = new double[history.Names.Count];
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int f = 0; f < fields.Length; f++)
            {
                (row[2 + (2 * f)], row[3 + (2 * f)]) = (Fields.Grid.Integral(fields[f]), TensorPrimitives.Min<double>(fields[f]));
            }

            (row[0], row[1]) = (clock.TimeAfter(Steps), Particles?.Mass ?? row[2]);
            history.Record(row);
            if (ReasonToStop(row) is { } stop)
            {
                return new HaptotaxisResult(stop, Steps, Fields, history, Particles);
            }

            Step();
        }
    }

    protected abstract void Advance(double step);

    /// <summary>Whether the state is finite but no longer means anything.</summary>
    protected abstract bool HasDiverged();

    private StopReason? ReasonToStop(double[] row) =>
        !Array.TrueForAll(row, double.IsFinite) ? StopReason.NonFinite
        : clock.Count > settings.StepCap ? StopReason.StepCap
        : HasDiverged() ? StopReason.Diverged
        : Steps == clock.Count ? StopReason.Finished
        : null;
}

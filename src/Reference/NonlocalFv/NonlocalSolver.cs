using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <summary>
/// Y. Zhang, Y. Zhao and Z. Zhou, "A unified structure preserving scheme for a multi-species model with a gradient flow
/// structure and nonlocal interactions via singular kernels". Equation numbers in this folder are the paper's.
/// </summary>
internal sealed class NonlocalSolver
{
    private const double BytesPerNode = 700, BytesPerDensity = 24;

    private readonly NonlocalProblem problem;
    private readonly NonlocalSettings settings;
    private readonly Transport transport;
    private readonly double[] momentWeights;
    private readonly bool[] hasMass;

    /// <summary>Sets up a run, which <see cref="Step"/> advances. <see cref="Solve"/> does both.</summary>
    public NonlocalSolver(NonlocalProblem problem, NonlocalSettings settings)
    {
        problem.Validate();
        settings.Validate();
        Require.That(Math.Min(settings.Step, problem.EndTime) <= 1e10 * Math.Pow(problem.Domain.Length / settings.Cells, 2),
            "With dt/h^2 above 1e10, rounding in the linear solve would change the mass. Lower dt.");
        double nodes = Math.Pow(settings.Cells + 1, problem.Dimension);
        Require.Memory((BytesPerNode + (BytesPerDensity * problem.Species.Count)) * nodes);
        (this.problem, this.settings) = (problem, settings);
        Clock = new FixedSteps(settings.Step, problem.EndTime);
        Mixture = new Mixture(problem, settings);
        transport = settings.Transport(Mixture.Mesh);
        momentWeights = [.. Mixture.Mesh.Sample((x, y) => (x * x) + (y * y))
            .Zip(Mixture.Mesh.Weights, (square, w) => square * w)];
        hasMass = [.. Mixture.Densities.Select(c => c.Max() > 0)];
    }

    public Mixture Mixture { get; }

    public FixedSteps Clock { get; }

    public long Steps { get; private set; }

    public static NonlocalResult Solve(
        NonlocalProblem problem, NonlocalSettings settings, CancellationToken cancellation = default) =>
        new NonlocalSolver(problem, settings).Run(cancellation);

    /// <summary>(2.4)–(2.5): each species moves implicitly in the potential of the old level.</summary>
    public void Step(CancellationToken cancellation = default)
    {
        double step = Clock.SizeAfter(Steps++);
        for (int m = 0; m < Mixture.Densities.Length; m++)
        {
            AddSource(Mixture.Densities[m], step);
            transport.Freeze(Mixture.Potentials[m]);
            transport.Advance(Mixture.Densities[m], step, cancellation);
        }

        Mixture.Update();
    }

    private NonlocalResult Run(CancellationToken cancellation)
    {
        var history = new History(
            ["t", "energy", "min", "second-moment", .. hasMass.SelectMany((_, m) => new[] { $"mass-{m + 1}", $"max-{m + 1}" })]);
        double energy = Record(history);
        double? largestRise = null;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (ReasonToStop(energy) is { } stop)
            {
                return new NonlocalResult(stop, Steps, Mixture, history, largestRise);
            }

            try
            {
                Step(cancellation);
            }
            catch (SingularSystemException)
            {
                return new NonlocalResult(StopReason.Singular, Steps, Mixture, history, largestRise);
            }

            (double before, energy) = (energy, Record(history));
            largestRise = Math.Max(largestRise ?? double.NegativeInfinity, energy - before);
        }
    }

    /// <summary>Every density and potential enters the energy, so it is finite only if they all are.</summary>
    private StopReason? ReasonToStop(double energy) =>
        !double.IsFinite(energy) ? StopReason.NonFinite
        : Steps == Clock.Count ? StopReason.Finished
        : Clock.Count > settings.StepCap ? StopReason.StepCap
        : null;

    private void AddSource(double[] c, double step)
    {
        if (problem.Forcing is { } forcing)
        {
            double time = Clock.TimeAfter(Steps);
            for (int node = 0; node < c.Length; node++)
            {
                c[node] += step * forcing(Mixture.Mesh.Coordinate(node, 0), Mixture.Mesh.Coordinate(node, 1), time);
            }
        }
    }

    /// <summary>Adds a row, and returns its energy.</summary>
    private double Record(History history)
    {
        Span<double> row = stackalloc double[history.Names.Count];
        double lowest = double.PositiveInfinity;
        for (int m = 0; m < hasMass.Length; m++)
        {
            (row[4 + (2 * m)], row[5 + (2 * m)]) = (Mixture.Mass(m), TensorPrimitives.Max<double>(Mixture.Densities[m]));
            lowest = hasMass[m] ? Math.Min(lowest, TensorPrimitives.Min<double>(Mixture.Densities[m])) : lowest;
        }

        (row[0], row[1]) = (Clock.TimeAfter(Steps), Mixture.Energy());
        (row[2], row[3]) = (double.IsPositiveInfinity(lowest) ? 0 : lowest, TensorPrimitives.Dot(Mixture.Total, momentWeights));
        history.Record(row);
        return row[1];
    }
}

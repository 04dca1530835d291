using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <param name="Cells">Cells along each side.</param>
/// <param name="Step">τ. The last step is shortened if it would pass the end time.</param>
/// <param name="EndTime">When to stop.</param>
internal sealed record UniformSettings(int Cells, double Step, double EndTime)
{
    public DgScheme Scheme { get; init; } = new();
}

/// <summary>The last level reached, a history of t, max, l2-norm and mass, and for a failure its cause.</summary>
internal sealed record UniformResult(StopReason Stop, TimeLevel Solution, History History, string? Cause = null)
    : IRecordedResult;

/// <summary>(4.2) on a fixed uniform mesh, with a fixed step.</summary>
internal static class UniformSolver
{
    private const int MostSteps = 1_000_000;

    /// <summary>Two vectors for each GMRES iteration, and the values at the Gauss points.</summary>
    public static double BytesPerCell(DgScheme scheme) => 800 * Math.Pow(scheme.Degree + 1, 2) + 6000;

    public static UniformResult Solve(DgProblem problem, UniformSettings settings, CancellationToken cancellation = default)
    {
        problem.Validate();
        settings.Scheme.Validate();
        double steps = Math.Ceiling(settings.EndTime / settings.Step * (1 - 1e-12));
        Require.That(settings is { Cells: > 0, Step: > 0, EndTime: >= 0 } && steps <= MostSteps,
            $"The cells and the step must be positive, and the end time within {MostSteps} steps.");
        Require.Memory(BytesPerCell(settings.Scheme) * settings.Cells * settings.Cells);

        DgForm form = settings.Scheme.Form(problem, settings.Scheme);
        var space = new DgSpace(form, Quadtree.Uniform(problem.Domain, settings.Cells));
        (var stepper, var history) = (new ImexStepper(cancellation), new History("t", "max", "l2-norm", "mass"));
        TimeLevel level = TimeLevel.Initial(space);
        try
        {
            for (int k = 0; ; k++)
            {
                history.Record(level.Time, level.Max, level.Norm, level.Mass);
                if (k >= steps)
                {
                    return new(StopReason.Finished, level, history);
                }

                level = stepper.Step(level, space, Math.Min(settings.Step, settings.EndTime - k * settings.Step)).To;
            }
        }
        catch (RunStoppedException error)
        {
            return new(error.Stop, level, history, error.Message);
        }
    }
}

using Harness.Reference.Numerics;

namespace Harness.Studies;

internal static class AlterableWork
{
    /// <summary>
    /// Work on a solver that is not a plain solve, such as stepping it by hand. It gets the problem and the settings as the
    /// plan's alteration leaves them, which <see cref="Plan.Compute"/> cannot do. Equal keys and inputs share one result.
    /// </summary>
    public static Measurement<T> Measure<TProblem, TSettings, T>(
        this Plan plan, object key, TProblem problem, TSettings settings, Func<TProblem, TSettings, CancellationToken, T> work)
        where T : notnull
    {
        Inputs<TProblem, TSettings> given = plan.Solve(Echo, problem, settings).Read();
        return plan.Altered(null).Compute((key, given), cancellation => work(given.Problem, given.Settings, cancellation));
    }

    private static Inputs<TProblem, TSettings> Echo<TProblem, TSettings>(
        TProblem problem, TSettings settings, CancellationToken _) => new(problem, settings);

    private sealed record Inputs<TProblem, TSettings>(TProblem Problem, TSettings Settings) : ISolverResult
    {
        public StopReason Stop => StopReason.Finished;
    }
}

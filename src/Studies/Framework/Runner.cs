using System.Collections.Concurrent;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>
/// Runs studies: first every solve, several at a time, then the checks. No result depends on the number of workers.
/// </summary>
/// <param name="workers">How many solves run at once.</param>
/// <param name="progress">Told what is happening, from any thread.</param>
internal sealed class Runner(int workers, Action<string>? progress = null)
{
    /// <summary>
    /// A result for each study. After a cancellation, the checks whose solves had finished keep their verdicts.
    /// </summary>
    public IReadOnlyList<StudyResult> Run(IReadOnlyList<Study> studies, Tier tier, CancellationToken cancellation)
    {
        Plan[] plans = [.. studies.Select(study => PlanOf(study, tier))];
        (string Study, Job Job)[] work = [.. plans.SelectMany((plan, s) => plan.Jobs.Select(job => (studies[s].Id, job)))];
        int started = 0;
        Each(work, item =>
        {
            progress?.Invoke($"{item.Study}: solve {Interlocked.Increment(ref started)} of {work.Length}");
            item.Job.Run(cancellation);
        });
        return [.. studies.Zip(plans, (study, plan) => Judge(study, plan, cancellation))];
    }

    /// <summary>One check alone, as a test runs it.</summary>
    public Check Run(PlannedCheck check)
    {
        Each(check.Outcome.Jobs, job => job.Run(CancellationToken.None));
        return check.Judge();
    }

    /// <summary>A study that cannot even list its checks gets one that fails, so that it does not stop the others.</summary>
    private static Plan PlanOf(Study study, Tier tier)
    {
        try
        {
            return study.Plan(tier);
        }
        catch (Exception error)
        {
            var plan = new Plan(tier);
            plan.Add("definition", CheckKind.Value, "The study lists its checks",
                Measurement.Of(() => PlannedCheck.Crash(CheckKind.Value, error)));
            return plan;
        }
    }

    private StudyResult Judge(Study study, Plan plan, CancellationToken cancellation)
    {
        var checks = new Check[plan.Checks.Count];
        Each([.. Enumerable.Range(0, checks.Length)], i => checks[i] = plan.Checks[i].Judge(cancellation));

        List<Figure> figures = [];
        List<Check> crashes = [];
        foreach ((int index, Measurement<Figure> figure) in plan.Figures.Index())
        {
            try
            {
                figures.Add(figure.Read(cancellation));
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // An interrupted run goes without the picture.
            }
            catch (Exception error)
            {
                crashes.Add(PlannedCheck.Crash(CheckKind.Value, error) with { Id = $"figure/{index + 1}" });
            }
        }

        return new StudyResult(study.Id, [.. checks, .. crashes])
        {
            Title = study.Title,
            Citation = study.Citation,
            Seconds = plan.Jobs.Sum(job => job.Seconds),
            Figures = figures,
        };
    }

    /// <summary>Hands out the items one by one, since their costs differ by orders of magnitude.</summary>
    private void Each<T>(IReadOnlyList<T> items, Action<T> action) => Parallel.ForEach(
        Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = workers }, action);
}

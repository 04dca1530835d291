using System.Collections.Concurrent;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>
/// Runs the solves, several at a time, and judges each check once its solves are done. No result depends on the number of
/// workers.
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
        Piece[] pieces = Piece.Of(studies, tier);
        var results = new ConcurrentDictionary<Piece, StudyResult>();
        Run(pieces, (piece, result) => results[piece] = result, cancellation);
        return Array.ConvertAll(Piece.Gather(pieces, piece => results[piece]), ShardSet.WithoutPositions);
    }

    /// <summary>Runs only the solves that these pieces need, and hands over each result as it comes, from any thread.</summary>
    public void Run(IReadOnlyList<Piece> pieces, Action<Piece, StudyResult> finished, CancellationToken cancellation)
    {
        int[] awaited = [.. pieces.Select(piece => piece.Jobs.Count())];
        void Finish(int i) => finished(pieces[i], pieces[i].Finish(cancellation));

        Each([.. Enumerable.Range(0, pieces.Count).Where(i => awaited[i] == 0)], Finish);
        IGrouping<Job, int>[] work =
        [
            .. from i in Enumerable.Range(0, pieces.Count)
               from job in pieces[i].Jobs
               group i by job,
        ];
        int started = 0;
        Each(work, readers =>
        {
            progress?.Invoke($"{pieces[readers.First()].Study.Id}: solve {Interlocked.Increment(ref started)} of {work.Length}");
            readers.Key.Run(cancellation);
            foreach (int i in readers.Where(i => Interlocked.Decrement(ref awaited[i]) == 0))
            {
                Finish(i);
            }
        });
    }

    /// <summary>One check alone, as a test runs it.</summary>
    public Check Run(PlannedCheck check)
    {
        Each(check.Outcome.Jobs, job => job.Run(CancellationToken.None));
        return check.Judge();
    }

    /// <summary>Hands out the items one by one, since their costs differ by orders of magnitude.</summary>
    private void Each<T>(IReadOnlyList<T> items, Action<T> action) => Parallel.ForEach(
        Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = workers }, action);
}

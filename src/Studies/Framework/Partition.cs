namespace Harness.Studies;

/// <summary>Shares pieces among shards, or among the tasks of a job array. The same pieces are always shared alike.</summary>
internal static class Partition
{
    /// <summary>
    /// <paramref name="count"/> parts with about as many solves each, some perhaps empty. Each keeps the pieces' order. A solve's
    /// cost is not known beforehand, so all count the same.
    /// </summary>
    public static Piece[][] Of(IReadOnlyList<Piece> pieces, int count)
    {
        double fairShare = (double)JobsOf(pieces).Count / count;
        HashSet<Job>[] solves = [.. Enumerable.Range(0, Math.Min(count, pieces.Count)).Select(_ => new HashSet<Job>())];
        Dictionary<Piece, int> partOf = [];

        // Pieces that share solves stay together, unless they are more than one part's share.
        var groups = Linked(pieces).SelectMany(group => JobsOf(group).Count <= fairShare ? [group] : group.Chunk(1));
        foreach (var (group, jobs) in groups.Select(group => (group, JobsOf(group))).OrderByDescending(pair => pair.Item2.Count))
        {
            // Load and added work both count, so that a part which has the solves already is preferred to an emptier one.
            int part = Enumerable.Range(0, solves.Length).MinBy(i =>
                jobs.Count(job => !solves[i].Contains(job)) is var added && added == 0 ? -1 : solves[i].Count + (2 * added));
            solves[part].UnionWith(jobs);
            Array.ForEach(group, piece => partOf[piece] = part);
        }

        ILookup<int, Piece> parts = pieces.ToLookup(piece => partOf[piece]);
        return [.. Enumerable.Range(0, count).Select(part => parts[part].ToArray())];
    }

    private static HashSet<Job> JobsOf(IEnumerable<Piece> pieces) => [.. pieces.SelectMany(piece => piece.Jobs)];

    /// <summary>The groups that shared solves tie together, directly or through other pieces.</summary>
    private static IEnumerable<Piece[]> Linked(IReadOnlyList<Piece> pieces)
    {
        ILookup<Job, Piece> readers =
            pieces.SelectMany(piece => piece.Jobs, (piece, job) => (piece, job)).ToLookup(pair => pair.job, pair => pair.piece);
        HashSet<Piece> seen = [];
        foreach (Piece first in pieces.Where(seen.Add))
        {
            List<Piece> group = [first];
            for (int i = 0; i < group.Count; i++)
            {
                group.AddRange(group[i].Jobs.SelectMany(job => readers[job]).Where(seen.Add));
            }

            yield return [.. group];
        }
    }
}

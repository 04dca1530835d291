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
        // Pieces that share solves stay together, unless they are more than one part's share. Then they are cut as little as
        // will do, since each cut repeats the shared solves.
        double fairShare = Math.Max(1, (double)JobsOf(pieces).Count / count);
        IEnumerable<Piece[]> groups = Linked(pieces).SelectMany(group =>
            Pack(group.Chunk(1), Math.Max(1, (int)Math.Ceiling(JobsOf(group).Count / fairShare))));
        Dictionary<Piece, int> partOf =
            Pack(groups, count).SelectMany((part, i) => part.Select(piece => (piece, i))).ToDictionary();
        ILookup<int, Piece> parts = pieces.ToLookup(piece => partOf[piece]);
        return [.. Enumerable.Range(0, count).Select(part => parts[part].ToArray())];
    }

    /// <summary>
    /// Largest first, each group goes to a part that has all its solves, or else to the one that will then have the fewest.
    /// Parts that stay empty are left out.
    /// </summary>
    private static IEnumerable<Piece[]> Pack(IEnumerable<Piece[]> groups, int count)
    {
        List<(List<Piece> Pieces, HashSet<Job> Jobs)> parts = [];
        foreach (var (group, jobs) in groups.Select(group => (group, JobsOf(group))).OrderByDescending(pair => pair.Item2.Count))
        {
            if (parts.Count < count && parts.TrueForAll(part => part.Pieces.Count > 0))
            {
                parts.Add(([], []));
            }

            var best = parts.MinBy(part =>
                jobs.Count(job => !part.Jobs.Contains(job)) is > 0 and int added ? part.Jobs.Count + added : 0);
            best.Pieces.AddRange(group);
            best.Jobs.UnionWith(jobs);
        }

        return parts.Where(part => part.Pieces.Count > 0).Select(part => part.Pieces.ToArray());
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

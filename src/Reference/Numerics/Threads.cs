namespace Harness.Reference.Numerics;

/// <summary>
/// A parallel loop for kernels whose items do not depend on one another, so that any split gives the same bits.
/// </summary>
internal static class Threads
{
    /// <summary>Below this many values each, waking a thread costs more than it saves.</summary>
    private const int ValuesPerThread = 1 << 15;

    /// <summary>The share of one thread: the items from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public delegate void Share<in TState>(TState state, int thread, int start, int end);

    /// <summary>How many threads a pass over so many values can keep busy.</summary>
    public static int Worthwhile(long values) => (int)Math.Clamp(values / ValuesPerThread, 1, Environment.ProcessorCount);

    /// <summary>
    /// Splits the items evenly, and returns when all are done. With one thread and a static lambda it allocates nothing;
    /// with more, only the scheduler's own records.
    /// </summary>
    public static void Split<TState>(int threads, int items, TState state, Share<TState> share)
    {
        if (threads <= 1 || items <= 1)
        {
            share(state, 0, 0, items);
        }
        else
        {
            InParallel(Math.Min(threads, items), items, state, share);
        }
    }

    private static void InParallel<TState>(int threads, long items, TState state, Share<TState> share) =>
        Parallel.For(0, threads, t => share(state, t, (int)(items * t / threads), (int)(items * (t + 1) / threads)));
}

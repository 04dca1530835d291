namespace Harness.Tests;

internal static class Allocations
{
    /// <summary>The bytes that this thread allocates in a few calls, after a first one that may warm caches.</summary>
    public static long Of(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int call = 0; call < 5; call++)
        {
            action();
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}

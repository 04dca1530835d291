using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>Memory for the numbers of a user's file. Too little of it is no fault of the solver's.</summary>
internal static class Room
{
    /// <summary>An array that is not cleared, for a length that the file's data has borne out.</summary>
    /// <exception cref="NotSupportedException">It is over the limit.</exception>
    public static double[] For(long count) => For<double>(count);

    /// <inheritdoc cref="For(long)"/>
    public static T[] For<T>(long count, long most = Table.MostRows)
        where T : struct
    {
        const int Large = 1 << 20;
        long bytes = Unsafe.SizeOf<T>() * count;
        if (count > most)
        {
            throw new NotSupportedException($"there are more entries than the limit of {most}");
        }

        // With no limit on the heap, the system would grant the memory and then kill the process.
        return count > Large && bytes + GC.GetTotalMemory(forceFullCollection: false) > Available
            && bytes + GC.GetTotalMemory(forceFullCollection: true) > Available
            ? throw new InsufficientMemoryException()
            : GC.AllocateUninitializedArray<T>((int)count);
    }

    /// <summary>Whether this is a lack of memory, on this thread or on one of a parallel loop's.</summary>
    public static bool RanOut(Exception error) =>
        error is OutOfMemoryException || (error is AggregateException all && all.InnerExceptions.Any(RanOut));

    public static UnreadableException Refusal(string source, string doing) => new(
        $"{source}: there is too little memory to {doing} it ({Available >> 20} MiB in all); allow more, or use coarser levels");

    private static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
}

using System.Runtime.ExceptionServices;

namespace Harness.External;

/// <summary>Shares a long loop among threads, so that neither its result nor what it throws depends on their number.</summary>
internal static class Batches
{
    /// <summary>The result of each batch, in order. The work is given the first index of a batch, and its length.</summary>
    public static T[] Of<T>(int count, int each, Func<int, int, T> work)
    {
        var results = new T[(count + each - 1) / each];
        var errors = new ExceptionDispatchInfo?[results.Length];
        Parallel.For(0, results.Length, (batch, loop) =>
        {
            try
            {
                results[batch] = work(batch * each, Math.Min(each, count - (batch * each)));
            }
            catch (Exception error)
            {
                errors[batch] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.Find(errors, error => error is not null)?.Throw();
        return results;
    }

    /// <inheritdoc cref="Of"/>
    public static void Run(int count, int each, Action<int, int> work) => Of(count, each, (start, length) =>
    {
        work(start, length);
        return true;
    });
}

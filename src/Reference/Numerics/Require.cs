using System.Diagnostics.CodeAnalysis;

namespace Harness.Reference.Numerics;

/// <summary>A problem or a setting that a solver refuses. The message is for the user.</summary>
internal sealed class InvalidProblemException(string message) : ArgumentException(message);

internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool condition, string message)
    {
        if (!condition)
        {
            throw new InvalidProblemException(message);
        }
    }

    /// <summary>Refuses at once a run that cannot fit, before it allocates anything.</summary>
    public static void Memory(double bytes)
    {
        const double Gigabyte = 1e9;
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        That(bytes <= available, FormattableString.Invariant(
            $"This size needs about {bytes / Gigabyte:0.#} GB of memory, and the machine has {available / Gigabyte:0.#} GB."));
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Finds a solver's processes that have left both its tree and its process group, as a daemon does. They still have a variable
/// that only this run of the solver was given.
/// </summary>
internal sealed class Strays
{
    /// <summary>The place of a process's start in <c>/proc/ID/stat</c>, counted from the state that follows its name.</summary>
    private const int StartField = 19;

    /// <summary>The name is unique, and not the value, so that a solver which runs this program keeps both marks.</summary>
    private readonly string mark = $"HARNESS_RUN_{Guid.NewGuid():N}";

    private long since = long.MaxValue;

    public void Mark(ProcessStartInfo start) => start.Environment[mark] = "1";

    /// <summary>Call it once the solver has started. No older process is looked at.</summary>
    public void Watch(Process solver) => since = StartOf(solver.Id) ?? StartOf(Environment.ProcessId) ?? since;

    /// <summary>Their ids; none where the system has no <c>/proc</c>.</summary>
    public int[] Find() => !OperatingSystem.IsLinux() ? [] :
    [
        .. FileTree.Entries("/proc").Select(entry => int.TryParse(entry.Name, out int id) ? id : 0)
            .Where(id => id > 0 && StartOf(id) >= since && Read(id, "environ").Contains(mark, StringComparison.Ordinal)),
    ];

    private static long? StartOf(int id) => Read(id, "stat") is var text
        && long.TryParse(text[(text.LastIndexOf(')') + 1)..].Trim().Split(' ').ElementAtOrDefault(StartField),
            CultureInfo.InvariantCulture, out long ticks) ? ticks : null;

    /// <summary>Nothing for a process that has ended, or is another user's.</summary>
    private static string Read(int id, string name)
    {
        string text = "";
        WorkStore.Quietly(() => text = File.ReadAllText($"/proc/{id}/{name}", Encoding.Latin1));
        return text;
    }
}

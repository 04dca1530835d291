using System.Diagnostics;

namespace Harness.Cli;

/// <summary>
/// Shows on standard error that long work is alive: one line rewritten in place on a terminal, a line every few seconds
/// in a log. Work that ends before the first tick prints nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly bool InPlace = !Console.IsErrorRedirected;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Timer timer;
    private volatile string status = "";
    private int shown;
    private bool finished;

    public ProgressLine() =>
        timer = new Timer(_ => Tick(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(InPlace ? 0.5 : 10));

    /// <summary>Sets what the next tick says. Safe from any thread.</summary>
    public void Show(string text) => status = text;

    /// <summary>Prints a line that stays. Safe from any thread.</summary>
    public void Say(string text)
    {
        lock (gate)
        {
            Console.Error.WriteLine(
                InPlace && shown > 0 && !finished ? $"\r{$"harness: {text}".PadRight(shown)}" : $"harness: {text}");
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            timer.Dispose();
            if (InPlace && shown > 0 && !finished)
            {
                Console.Error.Write($"\r{new string(' ', shown)}\r");
            }

            finished = true;
        }
    }

    private void Tick()
    {
        lock (gate)
        {
            if (!finished)
            {
                string line = $"[{Stopwatch.GetElapsedTime(started).TotalSeconds:0} s] {status}";
                Console.Error.Write(InPlace ? $"\r{line.PadRight(shown)}" : line + Environment.NewLine);
                shown = line.Length;
            }
        }
    }
}

using System.Diagnostics;
using Harness.Verification;

namespace Harness.External;

/// <summary>How one task of an array ended.</summary>
/// <param name="Task">As Slurm names it: <c>12_3</c>.</param>
/// <param name="State">Null if Slurm no longer knows it.</param>
internal sealed record TaskEnding(string Task, SlurmState? State)
{
    /// <summary>Whether Slurm ended it, as opposed to its exiting.</summary>
    public bool WasEnded => State is { State: not ("COMPLETED" or "FAILED") };

    /// <inheritdoc cref="SlurmState.WasLost"/>
    public bool WasLost => State is { WasLost: true };

    public override string ToString() =>
        $"Slurm job {Task}: {State?.ToString() ?? "gone from the queue, as a job is that was CANCELLED before its start"}";
}

/// <summary>Watches a submitted array. However many wait for its tasks, the controller is asked once each time.</summary>
internal sealed class JobArray(SlurmJob job, SlurmSettings settings)
{
    private const double ShortestPause = 0.2;
    private const double LongestPause = 10;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan WindingDown = TimeSpan.FromSeconds(40);

    private readonly Stopwatch age = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private Task<Dictionary<int, SlurmState>?>? latest;
    private TimeSpan answered;
    private bool hasEnded;

    public SlurmJob Job => job;

    /// <exception cref="InputException">The controller has not answered for a long time.</exception>
    public async Task<TaskEnding> WaitFor(int index, CancellationToken cancellation)
    {
        Dictionary<int, SlurmState> states = await Until(all => all.GetValueOrDefault(index)?.HasEnded != false, cancellation);
        return new($"{job.Id}_{index}", states.GetValueOrDefault(index)
            ?? ((await settings.Commands.Accounts(job)).GetValueOrDefault(index) is { HasEnded: true } kept ? kept : null));
    }

    /// <inheritdoc cref="WaitFor"/>
    public Task WaitForAll(CancellationToken cancellation) => Until(AllEnded, cancellation);

    /// <summary>False also if the controller does not answer.</summary>
    public async Task<bool> HasEnded() =>
        hasEnded = hasEnded || (await settings.Commands.Queue(job) is { } all && AllEnded(all));

    /// <summary>Cancels what is left of it, and says whether it was seen to end.</summary>
    public async Task<bool> Cancel()
    {
        if (!hasEnded)
        {
            await settings.Commands.Cancel(job);
        }

        var waited = Stopwatch.StartNew();
        while (!await HasEnded() && waited.Elapsed < WindingDown)
        {
            await Task.Delay(Pause(waited));
        }

        return hasEnded;
    }

    private static bool AllEnded(Dictionary<int, SlurmState> states) => states.Values.All(state => state.HasEnded);

    /// <summary>A short job is seen to end soon, and a long one does not load a shared controller.</summary>
    private static TimeSpan Pause(Stopwatch waited) =>
        TimeSpan.FromSeconds(Math.Clamp(waited.Elapsed.TotalSeconds / 8, ShortestPause, LongestPause));

    private async Task<Dictionary<int, SlurmState>> Until(
        Func<Dictionary<int, SlurmState>, bool> isDone, CancellationToken cancellation)
    {
        while (true)
        {
            Task<Dictionary<int, SlurmState>?> poll;
            lock (gate)
            {
                poll = latest = latest is { IsCompleted: false } ? latest : Poll();
            }

            if (await poll.WaitAsync(cancellation) is { } states && isDone(states))
            {
                return states;
            }
        }
    }

    private async Task<Dictionary<int, SlurmState>?> Poll()
    {
        await Task.Delay(Pause(age));
        TimeSpan asked = age.Elapsed;
        if (await settings.Commands.Queue(job) is not { } states)
        {
            settings.Progress($"Slurm job {job.Id}: squeue does not answer");
            return asked - answered < Patience
                ? null
                : throw new InputException($"squeue has not answered about job {job.Id} for {Patience.TotalMinutes} minutes.");
        }

        answered = age.Elapsed;
        hasEnded |= AllEnded(states);
        settings.Progress($"Slurm job {job.Id}: "
            + string.Join("; ", states.Values.CountBy(state => state.ToString()).Select(pair => $"{pair.Value} {pair.Key}")));
        return states;
    }
}

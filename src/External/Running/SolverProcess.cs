using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>One finished run of a command.</summary>
/// <param name="Command">As it was run.</param>
/// <param name="Log">What it printed.</param>
/// <param name="Seconds">Its wall time.</param>
/// <param name="Failure">What went wrong, to follow "the solver"; null if it exited with code 0.</param>
internal sealed record SolverRun(string Command, SolverLog Log, double Seconds, string? Failure)
{
    /// <summary>Whether the failure is the cluster's, and says nothing about the solver.</summary>
    public bool WasLost { get; init; }
}

/// <summary>Runs a command with no shell and no input, and leaves none of its processes behind.</summary>
internal static class SolverProcess
{
    private const int KillSignal = 9;
    private const int MostRounds = 10;

    /// <summary>How long the log may stay open after the solver has exited.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    /// <summary>In a process group of its own, even a child that the solver has orphaned can be ended.</summary>
    private static readonly string? GroupStarter = OperatingSystem.IsLinux() ? OnPath("setsid") : null;

    /// <summary>Returns a run with a failure if it is cancelled, once its processes have been ended.</summary>
    /// <param name="words">One of the launch's commands.</param>
    /// <param name="launch">Where and how it runs.</param>
    /// <param name="spent">How much of the time limit the commands before it have used.</param>
    /// <param name="log">Gains what it prints.</param>
    /// <param name="cancellation">Ends it.</param>
    public static async Task<SolverRun> Run(
        string[] words, Launch launch, TimeSpan spent, SolverLog log, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        SolverRun Ended(string? failure) =>
            new(CommandWords.Show(words), log, Stopwatch.GetElapsedTime(started).TotalSeconds, failure);

        if (Locate(words[0], launch) is not { } program)
        {
            return Ended($"could not be started: the program '{words[0]}' was not found");
        }

        using var process = new Process();
        process.StartInfo = InOwnGroup([program, .. words[1..]]);
        process.StartInfo.WorkingDirectory = launch.Start;

        // OpenFOAM, among others, believes PWD.
        process.StartInfo.Environment["PWD"] = launch.Start;
        foreach ((string name, string value) in launch.Variables)
        {
            process.StartInfo.Environment[name] = value;
        }

        var strays = new Strays();
        strays.Mark(process.StartInfo);
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            return Ended($"could not be started: {error.Message}");
        }

        strays.Watch(process);
        process.StandardInput.Close();
        using var closing = new CancellationTokenSource();
        Task reading = Task.WhenAll(
            Task.Run(() => log.Drain(process.StandardOutput.BaseStream, closing.Token), CancellationToken.None),
            Task.Run(() => log.Drain(process.StandardError.BaseStream, closing.Token), CancellationToken.None));
        Task<string?> waiting = Wait(process, launch.Timeout, spent, cancellation);
        SolverRun run = Ended(await WaitGuarded(process, strays, waiting, cancellation));

        closing.CancelAfter(Grace);

        // After a clean exit, a child such as tee may still be passing on the last lines.
        await reading;

        // A daemon that a sound run has started on purpose, such as a build server, stays.
        EndAll(process);
        return run;
    }

    /// <summary>How to start a program with its three streams piped, and where possible outside our process group.</summary>
    public static ProcessStartInfo InOwnGroup(string[] words) => new(
        GroupStarter ?? words[0], GroupStarter is null ? words[1..] : words)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };

    /// <summary>In its own group the solver gets none of our signals, so one that ends this process must first end it.</summary>
    private static async Task<string?> WaitGuarded(
        Process process, Strays strays, Task<string?> waiting, CancellationToken cancellation)
    {
        void OnSignal(PosixSignalContext context)
        {
            // The first interruption only cancels, and the wait then ends in good order.
            if (context.Signal is PosixSignal.SIGHUP or PosixSignal.SIGQUIT || cancellation.IsCancellationRequested)
            {
                EndAll(process, strays);
            }
        }

        PosixSignal[] signals = [PosixSignal.SIGHUP, PosixSignal.SIGQUIT, PosixSignal.SIGINT, PosixSignal.SIGTERM];
        PosixSignalRegistration[] guards = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, OnSignal));
        try
        {
            string? failure = await waiting;
            if (failure is not null)
            {
                EndAll(process, strays);
            }

            return failure;
        }
        finally
        {
            Array.ForEach(guards, guard => guard.Dispose());
        }
    }

    private static async Task<string?> Wait(Process process, TimeSpan timeout, TimeSpan spent, CancellationToken cancellation)
    {
        try
        {
            TimeSpan left = timeout > spent ? timeout - spent : TimeSpan.Zero;
            await process.WaitForExitAsync(CancellationToken.None).WaitAsync(left, cancellation);
        }
        catch (TimeoutException)
        {
            return $"timed out after {Numbers.Short(timeout.TotalSeconds)} s (the study's timeout)";
        }
        catch (OperationCanceledException)
        {
            return "was stopped";
        }

        return process.ExitCode switch
        {
            0 => null,
            134 => "exited with code 134 (aborted)",
            136 => "exited with code 136 (floating-point exception)",
            137 => "exited with code 137 (killed, perhaps for want of memory)",
            139 => "exited with code 139 (segmentation fault)",
            int code => $"exited with code {code}",
        };
    }

    private static void EndAll(Process process, Strays strays)
    {
        EndAll(process);

        // One may start another while they are being ended.
        for (int round = 0; round < MostRounds && strays.Find() is [_, ..] found; round++)
        {
            Array.ForEach(found, id => _ = Kill(id, KillSignal));
        }
    }

    /// <summary>Ends a process that <see cref="InOwnGroup"/> has started, with its tree and its group.</summary>
    public static void EndAll(Process process)
    {
        int? group = null;
        try
        {
            group = GroupStarter is null ? null : process.Id;
            if (!process.HasExited)
            {
                process.Kill(entireProcessTree: true);
            }
        }
        catch (Exception error) when (error is AggregateException or Win32Exception or InvalidOperationException)
        {
            // It has ended meanwhile, or a child is not ours to end.
        }

        if (group is { } id)
        {
            _ = Kill(-id, KillSignal);
        }
    }

    /// <summary>
    /// A name with a folder in it is relative to where the command runs; a bare one is sought on the path, then there.
    /// </summary>
    private static string? Locate(string program, Launch launch) =>
        (Path.GetFileName(program) == program ? OnPath(program, launch.Variables, launch.Start) : null)
            ?? Existing(Path.GetFullPath(program, launch.Start));

    public static string? OnPath(string program) => OnPath(program, [], Environment.CurrentDirectory);

    /// <summary>On the path that a study's variables give, or else on ours.</summary>
    public static string? OnPath(string program, Dictionary<string, string> variables, string start)
    {
        (string? path, string from) = variables.TryGetValue("PATH", out string? own)
            ? (own, start)
            : (Environment.GetEnvironmentVariable("PATH"), Environment.CurrentDirectory);
        return (path ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Existing(Path.GetFullPath(Path.Combine(folder, program), from)))
            .FirstOrDefault(file => file is not null);
    }

    private static string? Existing(string path) => File.Exists(path) ? path
        : OperatingSystem.IsWindows() && File.Exists(path + ".exe") ? path + ".exe"
        : null;

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);
}

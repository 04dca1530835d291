namespace Harness.External;

/// <summary>What to run for a level or a build, with all values put in.</summary>
/// <param name="Commands">The words of each.</param>
/// <param name="Start">Where they run.</param>
/// <param name="Variables">What they get beside this process's environment.</param>
/// <param name="Timeout">How long they may take together.</param>
internal sealed record Launch(string[][] Commands, string Start, Dictionary<string, string> Variables, TimeSpan Timeout)
{
    /// <summary>Runs the commands in turn, up to the first that fails. If it is cancelled, the run has a failure.</summary>
    public async Task<SolverRun> Run(SolverLog log, CancellationToken cancellation)
    {
        double seconds = 0;
        foreach ((int index, string[] words) in Commands.Index())
        {
            if (Commands.Length > 1)
            {
                log.Remark($"$ {CommandWords.Show(words)}");
            }

            SolverRun run = await SolverProcess.Run(words, this, TimeSpan.FromSeconds(seconds), log, cancellation);
            seconds += run.Seconds;
            if (run.Failure is not null)
            {
                string which = Commands.Length > 1 ? $", in command {index + 1} of {Commands.Length} ({run.Command})" : "";
                return new(Show(Commands[..(index + 1)]), log, seconds, run.Failure + which);
            }
        }

        return new(ToString(), log, seconds, null);
    }

    /// <summary>The commands as a POSIX shell would take them.</summary>
    public override string ToString() => Show(Commands);

    private static string Show(string[][] commands) => string.Join(" && ", commands.Select(CommandWords.Show));
}

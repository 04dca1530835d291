using Harness.Verification;

namespace Harness.External;

/// <summary>How to run studies.</summary>
/// <param name="Jobs">How many levels run at once.</param>
/// <param name="Logs">The folder for each level's log.</param>
/// <param name="Keep">Whether the levels' folders stay afterwards.</param>
/// <param name="Progress">Is told what is running.</param>
internal sealed record RunOptions(int Jobs, string Logs, bool Keep, Action<string> Progress);

/// <summary>
/// Runs one study's solver up its ladder, shows each level's output to the probes in order, and gathers their checks.
/// </summary>
internal sealed class StudyRunner
{
    private readonly StudyFile study;
    private readonly string id;
    private readonly RunOptions options;
    private readonly string work = Directory.CreateTempSubdirectory("harness-").FullName;
    private readonly List<LevelOutput> finished = [];
    private readonly Dictionary<Probe, Failure> failures = [];

    private StudyRunner(StudyFile study, string id, RunOptions options) =>
        (this.study, this.id, this.options) = (study, id, options);

    /// <summary>Cancelling ends the solver, and judges the levels that had finished. Such a study never passes.</summary>
    public static async Task<StudyResult> Run(StudyFile study, string id, RunOptions options, CancellationToken cancellation)
    {
        var runner = new StudyRunner(study, id, options);
        try
        {
            if (await runner.Build(cancellation))
            {
                await runner.Climb(cancellation);
            }

            return new(id, runner.Checks()) { Title = study.Title, Seconds = runner.finished.Sum(level => level.Run.Seconds) };
        }
        finally
        {
            runner.Discard(runner.work);
        }
    }

    private async Task<bool> Build(CancellationToken cancellation)
    {
        Dictionary<string, string> values = SharedValues();
        Directory.CreateDirectory(values["build"]);
        study.Manufactured?.Code.WriteTo(values["build"], values);
        if (study.Build is null || cancellation.IsCancellationRequested)
        {
            return true;
        }

        SolverRun run = await Execute("build", study.Build, values, study.Folder, cancellation);
        if (run.Failure is not null && !cancellation.IsCancellationRequested)
        {
            FailAll(new($"The build {run.Failure}.", run));
        }

        return run.Failure is null;
    }

    private async Task Climb(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Queue<Task<LevelOutput>> running = [];
        try
        {
            int next = 0, count = study.Plan.Levels.Count;
            while (finished.Count < count && failures.Count < study.Probes.Count && !stop.IsCancellationRequested)
            {
                while (next < count && running.Count < options.Jobs)
                {
                    running.Enqueue(Solve(next++, stop.Token));
                }

                LevelOutput output = await running.Dequeue();
                if (output.Run.Failure is null)
                {
                    Measure(output);
                }
                else if (!cancellation.IsCancellationRequested)
                {
                    FailAll(Failure.At(output, $"the solver {output.Run.Failure}"));
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(running);
        }
    }

    private async Task<LevelOutput> Solve(int index, CancellationToken cancellation)
    {
        LevelSettings level = study.Plan.Levels[index];
        string name = $"level-{index + 1}", folder = Directory.CreateDirectory(Path.Combine(work, name)).FullName;
        Dictionary<string, string> values = new(
            SharedValues().Concat(level.Settings.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.Text))))
        {
            ["dir"] = folder,
        };
        foreach (Template template in study.Templates)
        {
            template.WriteTo(folder, values);
        }

        string start = Path.GetFullPath(Placeholders.Fill(study.WorkingFolder, values), study.Folder);
        return new(index, level, folder, await Execute(name, study.Command, values, start, cancellation));
    }

    private async Task<SolverRun> Execute(
        string name,
        IReadOnlyList<string> command,
        Dictionary<string, string> values,
        string folder,
        CancellationToken cancellation)
    {
        options.Progress($"{id}: {name}");
        var log = new SolverLog(study.Probes.Select(probe => probe.Label).OfType<string>());
        SolverRun run = await SolverProcess.Run(
            [.. command.Select(word => Placeholders.Fill(word, values))], folder, study.Timeout, log, cancellation);
        log.Save(
            Path.Combine(options.Logs, $"{name}.log"),
            $"$ {run.Command}\n# {run.Failure ?? "exited with code 0"}; wall time {Numbers.Short(run.Seconds)} s");
        return run;
    }

    private Dictionary<string, string> SharedValues() =>
        new() { ["build"] = Path.Combine(work, "build"), ["study"] = study.Folder };

    private void Measure(LevelOutput output)
    {
        finished.Add(output);
        foreach (Probe probe in study.Probes.Where(probe => !failures.ContainsKey(probe)))
        {
            try
            {
                probe.Measure(output);
            }
            catch (InputException error)
            {
                failures[probe] = Failure.At(output, error.Message);
            }
        }

        output.Release();
        Discard(output.Folder);
    }

    private void FailAll(Failure failure)
    {
        foreach (Probe probe in study.Probes)
        {
            failures.TryAdd(probe, failure);
        }
    }

    private List<Check> Checks()
    {
        List<Check> checks = [];
        HashSet<SolverRun> shown = [];
        foreach (Probe probe in study.Probes)
        {
            Failure? failure = failures.GetValueOrDefault(probe)
                ?? (probe.CutShort() is var (index, cause) ? Failure.At(finished[index], cause) : null);
            checks.AddRange(probe.Judge().Select(check => failure is null
                ? Concluded(check)
                : check with
                {
                    Verdict = Verdict.Fail,
                    Reason = failure.Reason,
                    Notes = shown.Add(failure.Run) ? [.. Evidence(failure.Run)] : null,
                }));
        }

        string?[] remarks =
            [.. study.Manufactured?.Warnings ?? [], options.Keep ? $"The levels' folders are kept in {work}." : null];
        checks[0] = remarks.Aggregate(checks[0], (check, remark) => check.WithNote(remark));
        return checks;
    }

    private Check Concluded(Check check)
    {
        if (finished.Count < study.Plan.Levels.Count)
        {
            string interrupted =
                $"The run was interrupted after {finished.Count} of {study.Plan.Levels.Count} levels: run it again.";
            return check.Verdict == Verdict.Fail
                ? check.WithNote(interrupted)
                : check with { Verdict = Verdict.Inconclusive, Reason = interrupted };
        }

        // A ladder that has reached its floor asks for coarser levels, or for another solution, instead.
        bool finerWouldHelp = check.Verdict == Verdict.Inconclusive
            && (check.Reason.Contains("finer", StringComparison.Ordinal)
                || check.Reason.Contains("refine further", StringComparison.Ordinal));
        return finerWouldHelp && study.Plan.Next() is { } next
            ? check with { Reason = $"{check.Reason.TrimEnd('.')}; the next level is {next}." }
            : check;
    }

    private IEnumerable<string> Evidence(SolverRun run)
    {
        yield return $"Command: {run.Command}";
        yield return run.Log.Tail is { Length: > 0 } tail ? $"The log ends:\n{tail}" : "The log is empty.";
        string[] known = [.. study.Plan.Names, .. Placeholders.Folders];
        foreach (Template template in study.Templates.Where(template => template.IsFilled))
        {
            if (Placeholders.Unknown(template.Content, known).FirstOrDefault() is { } unfilled)
            {
                yield return $"The template {template.Path} holds {{{unfilled}}}, which is not a name in [levels] and was "
                    + "left as it is.";
            }
        }
    }

    private void Discard(string folder)
    {
        try
        {
            if (!options.Keep)
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A temporary folder that the solver removed or locked is no reason to lose its results.
        }
    }

    private sealed record Failure(string Reason, SolverRun Run)
    {
        public static Failure At(LevelOutput output, string cause) => new($"At {output.Name}, {cause.TrimEnd('.')}.", output.Run);
    }
}

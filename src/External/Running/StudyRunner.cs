using Harness.Verification;

namespace Harness.External;

/// <summary>How to run studies.</summary>
/// <param name="Jobs">How many levels run at once; if null, one on this machine and all under Slurm.</param>
/// <param name="Logs">The folder for each level's log.</param>
/// <param name="Keep">Whether the levels' folders stay afterwards.</param>
/// <param name="Progress">Is told what is running.</param>
/// <param name="Store">Where finished levels are saved.</param>
internal sealed record RunOptions(int? Jobs, string Logs, bool Keep, Action<string> Progress, WorkStore Store)
{
    /// <summary>Whether saved levels are reused.</summary>
    public bool Resume { get; init; }

    /// <summary>Null to run the levels on this machine.</summary>
    public SlurmSettings? Slurm { get; init; }

    /// <summary>Is told what the user should see however short the run.</summary>
    public Action<string>? Say { get; init; }
}

/// <summary>
/// Runs one study's solver up its ladder, shows each level's output to the probes in order, and gathers their checks.
/// </summary>
internal sealed class StudyRunner
{
    private readonly StudyFile study;
    private readonly string id;
    private readonly RunOptions options;
    private readonly LevelSource source;
    private readonly List<LevelOutput> finished = [];
    private readonly Dictionary<Probe, Failure> failures = [];

    /// <summary>The first level that the cluster took away.</summary>
    private LevelOutput? lost;

    private StudyRunner(StudyFile study, string id, RunOptions options, LevelSource source) =>
        (this.study, this.id, this.options, this.source) = (study, id, options, source);

    /// <summary>Cancelling ends the solver, and judges the levels that had finished. Such a study never passes.</summary>
    public static async Task<StudyResult> Run(StudyFile study, string id, RunOptions options, CancellationToken cancellation)
    {
        await using LevelSource source = await LevelSource.Open(study, options, cancellation);
        var runner = new StudyRunner(study, id, options, source);
        if (await runner.Build(cancellation))
        {
            await source.Start(cancellation);
            await runner.Climb(cancellation);
        }

        if (options.Resume)
        {
            options.Say?.Invoke($"{id}: {source.DescribeReuse()}");
        }

        return new(id, runner.Checks()) { Title = study.Title, Seconds = runner.finished.Sum(level => level.Run.Seconds) };
    }

    private async Task<bool> Build(CancellationToken cancellation)
    {
        Dictionary<string, string> values = source.SharedValues;
        Directory.CreateDirectory(values["build"]);
        study.Manufactured?.Code.WriteTo(values["build"], values);
        if (study.Build is null || cancellation.IsCancellationRequested)
        {
            return true;
        }

        options.Progress($"{id}: build");
        string[] words = [.. study.Build.Select(word => Placeholders.Fill(word, values))];
        SolverRun run = await new Launch([words], study.Folder, study.Environment.Settled(values), study.Timeout)
            .Run(new([]), cancellation);
        SaveLog("build", run);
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
            while ((next < count || running.Count > 0) && failures.Count < study.Questions.Count && !stop.IsCancellationRequested)
            {
                while (next < count && running.Count < source.Window)
                {
                    running.Enqueue(Solve(next++, stop.Token));
                }

                Take(await running.Dequeue(), cancellation);
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(running);
        }
    }

    /// <summary>After a lost level the finer ones go on and are saved, but a ladder with a gap is not judged.</summary>
    private void Take(LevelOutput output, CancellationToken cancellation)
    {
        if (output.Run.WasLost)
        {
            lost ??= output;
            source.Forget(output.Index);
        }
        else if (output.Run.Failure is not null && !cancellation.IsCancellationRequested)
        {
            FailAll(Failure.At(output, $"the solver {output.Run.Failure}"));
            source.Forget(output.Index);
        }
        else if (output.Run.Failure is null && lost is null)
        {
            Measure(output);
        }
    }

    private async Task<LevelOutput> Solve(int index, CancellationToken cancellation)
    {
        options.Progress($"{id}: level-{index + 1}");
        LevelOutput output = await source.Solve(index, cancellation);
        SaveLog($"level-{index + 1}", output.Run);
        return output;
    }

    private void SaveLog(string name, SolverRun run) => run.Log.Save(
        Path.Combine(options.Logs, $"{name}.log"),
        $"$ {run.Command}\n# {run.Failure ?? "exited with code 0"}; wall time {Numbers.Short(run.Seconds)} s");

    private void Measure(LevelOutput output)
    {
        finished.Add(output);
        foreach ((Probe probe, Asked asked) in study.Questions.Where(question => !failures.ContainsKey(question.Probe)))
        {
            try
            {
                probe.Measure(output);
            }
            catch (Exception error) when (error is UnreadableException or OutOfMemoryException)
            {
                string cause = error is OutOfMemoryException ? "There is not enough memory." : error.Message;
                string kept = options.Keep ? $"The level's files are in {output.Folder}." : "--keep keeps the level's files.";
                throw new UnreadableException($"the study '{id}' cannot judge {SourceOf(asked, output)} at {output.Name}. "
                    + $"{cause.TrimEnd('.')}. {kept}");
            }
            catch (InputException error)
            {
                failures[probe] = Failure.At(output, error.Message);
                source.Forget(output.Index);
            }
        }

        output.Release();
        source.Discard(output.Folder);
    }

    private static string SourceOf(Asked asked, LevelOutput output) =>
        asked.Subject?.File is { } file ? Placeholders.Fill(file, output.Level.Texts()) : "the log";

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
        foreach ((Probe probe, Asked asked) in study.Questions)
        {
            Failure? failure = failures.GetValueOrDefault(probe);
            if (failure is null && probe.CutShort() is var (index, cause))
            {
                failure = Failure.At(finished[index], cause);
                source.Forget(index);
            }

            checks.AddRange(probe.Judge().Select(check => check with { Asked = asked }).Select(check => failure is null
                ? Concluded(check)
                : check with
                {
                    Verdict = Verdict.Fail,
                    Reason = failure.Reason,
                    Notes = shown.Add(failure.Run) ? [.. Evidence(failure.Run)] : null,
                }));
        }

        string?[] remarks =
            [.. study.Warnings, options.Keep ? $"The levels' folders are kept in {source.Folder}." : null];
        checks[0] = remarks.Aggregate(checks[0], (check, remark) => check.WithNote(remark));
        return checks;
    }

    private Check Concluded(Check check)
    {
        if (lost is not null)
        {
            // A law that was broken stays broken, but an order may yet come right on the levels that are missing.
            string reason =
                $"At {lost.Name}, the solver {lost.Run.Failure}, through no fault of its own: run it again with --resume.";
            return check is { Verdict: Verdict.Fail, Kind: CheckKind.Invariant }
                ? check.WithNote(reason)
                : check with { Verdict = Verdict.Inconclusive, Reason = reason, Notes = null };
        }

        if (finished.Count < study.Plan.Levels.Count)
        {
            string interrupted =
                $"The run was interrupted after {finished.Count} of {study.Plan.Levels.Count} levels: run it again.";
            return check.Verdict == Verdict.Fail
                ? check.WithNote(interrupted)
                : check with { Verdict = Verdict.Inconclusive, Reason = interrupted };
        }

        return check is { Verdict: Verdict.Inconclusive, Remedy: Remedy.FinerLevels } && study.Plan.Next() is { } next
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

    private sealed record Failure(string Reason, SolverRun Run)
    {
        public static Failure At(LevelOutput output, string cause) => new($"At {output.Name}, {cause.TrimEnd('.')}.", output.Run);
    }
}

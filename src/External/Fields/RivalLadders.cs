using Harness.Verification;

namespace Harness.External;

/// <summary>A ladder for each way of reading a field. A verdict stands only if every plausible reading gives it.</summary>
internal sealed class RivalLadders(string source, FieldLadder empty)
{
    private List<FieldLadder> ladders = [empty];

    /// <summary>The likeliest reading.</summary>
    public FieldLadder First => Plausible()[0];

    /// <exception cref="InputException">Under the first reading, the level is not finite or cannot be compared.</exception>
    public void Add(FieldLevel level, IReadOnlyList<Reading<FieldSamples>> readings)
    {
        (FieldLadder Ladder, Reading<FieldSamples> Reading)[] pairs =
            [.. from ladder in ladders from reading in readings where ladder.Allows(reading) select (ladder, reading)];
        List<FieldLadder> longer = [];
        string? obstacle = null;
        pairs = pairs.Length > 0 ? pairs : [.. readings.Select(reading => (ladders[0], reading))];
        foreach ((FieldLadder ladder, Reading<FieldSamples> reading) in pairs)
        {
            try
            {
                longer.Add(ladder.With(level, reading));
            }
            catch (NotSupportedException error)
            {
                bool isOpen = reading.Choices.Any(choice => choice.Topic == Topic.Sampling) && longer.Count == 0;
                obstacle ??= error.Message + (isOpen ? "; sampling = \"point\" judges the values at the nodes" : "");
            }
            catch (InputException) when (longer.Count > 0)
            {
                // A rival reading under which the errors are not even finite is not plausible.
            }

            // A later reading assumes more, so it may not stand in for a first one that cannot be measured.
            if (longer.Count == 0)
            {
                throw new UnreadableException($"{source}: {obstacle}");
            }
        }

        ladders = longer;
    }

    /// <summary>The checks of the likeliest reading, each with a note on the rivals that agree.</summary>
    /// <param name="norms">One for each check.</param>
    /// <param name="further">Judges each reading beyond its norm.</param>
    /// <exception cref="UnreadableException">Another reading gives another verdict.</exception>
    public Check[] Judge(FieldNorm[] norms, Func<FieldLadder, Check, Check>? further = null)
    {
        List<FieldLadder> plausible = Plausible();
        Check[][] all = [.. plausible.Select(ladder =>
            norms.Select(ladder.Judge).Select(check => further?.Invoke(ladder, check) ?? check).ToArray())];
        Check[] checks = [.. all[0]];
        foreach ((FieldLadder rival, Check[] theirs) in plausible.Zip(all).Skip(1))
        {
            (Choice Ours, Choice Theirs)[] apart = [.. plausible[0].Choices
                .Join(rival.Choices, choice => choice.Topic, choice => choice.Topic, (ours, other) => (ours, other))
                .Where(pair => pair.ours.Answer != pair.other.Answer)];
            string ours = string.Join(" and ", apart.Select(pair => pair.Ours.Answer));
            string other = string.Join(" and ", apart.Select(pair => pair.Theirs.Answer));
            string decider = string.Join(' ', apart.Select(pair => pair.Ours.Decider));
            for (int i = 0; i < checks.Length; i++)
            {
                string outcomes = $"With {ours}, the {norms[i].JsonName()} check {Outcome(all[0][i])}; with {other}, it "
                    + $"{Outcome(theirs[i])}. {decider}";
                if (all[0][i].Verdict == theirs[i].Verdict)
                {
                    checks[i] = checks[i].WithNote($"It is read with {ours}; with {other}, the verdict is the same.");
                }
                else if (apart.All(pair => pair.Ours.Topic == Topic.Sampling))
                {
                    // The file is clear, and both answers are true of it. Only the question is open.
                    checks[i] = checks[i] with { Verdict = Verdict.Inconclusive, Reason = outcomes, Remedy = null, Limit = null };
                }
                else
                {
                    throw new UnreadableException($"{source} has two readings. {outcomes}");
                }
            }
        }

        return checks;
    }

    private static string Outcome(Check check) =>
        check.Verdict switch { Verdict.Pass => "passes", Verdict.Fail => "fails", _ => "is inconclusive" }
            + (check.Observed is { } order ? $" at order {Numbers.Order(order)}" : "");

    /// <summary>
    /// Columns whose sum stays the same as the rows multiply are the cells' sizes beyond doubt. Others are unlikely to be.
    /// </summary>
    private List<FieldLadder> Plausible()
    {
        static IEnumerable<Choice> Sizes(FieldLadder ladder) => ladder.Choices.Where(choice => choice.TakesSizes);
        Topic[] settled = [.. ladders.Where(ladder => ladder is { KeepsVolume: true, GainsRows: true }).Take(1)
            .SelectMany(Sizes).Select(choice => choice.Topic)];
        return [.. ladders.Where(ladder => ladder.Choices.All(choice => choice.TakesSizes || !settled.Contains(choice.Topic)))
            .OrderBy(ladder => Sizes(ladder).Any() && !ladder.KeepsVolume)
            .ThenBy(Misfit)];
    }

    /// <summary>
    /// The least error with a ladder's order of indices. Where all orders fail, a wrong one says nothing of the fault.
    /// </summary>
    private double Misfit(FieldLadder ladder)
    {
        static string? Order(FieldLadder one) => one.Choices.FirstOrDefault(choice => choice.Topic == Topic.IndexOrder)?.Answer;
        return ladders.Where(other => Order(other) == Order(ladder))
            .Min(other => other.Errors is [.., var finest] ? finest.In(FieldNorm.Max, isClosed: false) : 0);
    }
}

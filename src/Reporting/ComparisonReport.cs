using Harness.Verification;

namespace Harness.Reporting;

/// <summary>
/// What changed between two runs, for a terminal or a review comment. Checks that did not change are only counted.
/// </summary>
internal static class ComparisonReport
{
    private const int MostChangesInACheck = 4;

    private static readonly (Effect Effect, string Title)[] Sections =
        [(Effect.Worse, "Worse"), (Effect.Unclear, "Cannot be compared"), (Effect.Better, "Better"),
            (Effect.Neutral, "Also noted")];

    public static void Write(ResultsComparison comparison, TextWriter writer)
    {
        foreach (var (effect, title) in Sections.Where(section => With(comparison, section.Effect).Count > 0))
        {
            writer.WriteLine($"{title}:");
            foreach (var (name, texts) in With(comparison, effect))
            {
                writer.WriteLine(Wording.OneLine($"  {name}"));
                texts.ForEach(text => writer.WriteLine(Wording.OneLine($"    {text}")));
            }

            writer.WriteLine();
        }

        if (Timing(comparison) is { Rows.Count: > 0 } timing)
        {
            writer.WriteLine("Timing, which is not judged:");
            TerminalReport.Write(timing, writer, "  ");
            writer.WriteLine();
        }

        writer.WriteLine($"{comparison.ToDocument().Verdict.JsonName().ToUpperInvariant()}: {Tally(comparison)}");
    }

    /// <summary>Markdown that fits a review comment, the gravest changes first.</summary>
    public static string Markdown(ResultsComparison comparison)
    {
        var markdown = MarkdownWriter.Unlinked;
        string List(Effect effect, string title)
        {
            var checks = With(comparison, effect);
            int room = 12_000;
            var items = checks.Select(check => $"- **{Escape.Markdown(check.Name)}**"
                    + string.Concat(check.Texts.Select(text => $"\n  - {Escape.Markdown(Wording.Shorten(text, 400))}")))
                .TakeWhile(item => (room -= item.Length + 1) >= 0).ToList();
            string list = string.Join('\n', items)
                + (items.Count < checks.Count ? $"\n- And {checks.Count - items.Count} more, in the full report." : "");
            return checks.Count == 0 ? ""
                : effect == Effect.Neutral ? MarkdownWriter.Folded($"{title} ({checks.Count})", list)
                : $"### {title}\n\n{list}";
        }

        var timing = Timing(comparison);
        return MarkdownWriter.Capped(
        [
            $"## Compared with the base: {markdown.Text(Cell.Of(comparison.ToDocument().Verdict))}",
            $"{Tally(comparison)}.",
            .. Sections.Select(section => List(section.Effect, section.Title)),
            timing.Rows.Count > 0 ? MarkdownWriter.Folded("Timing, which is not judged", markdown.Text(timing)) : "",
        ]);
    }

    private static string Tally(ResultsComparison comparison)
    {
        var checks = comparison.Studies.SelectMany(study => study.Checks).Where(check => !check.ToCheck().Uncounted).ToList();
        int Count(Effect effect) => checks.Count(check => check.Effect == effect);
        int failing = checks.Count(check => check.Effect != Effect.Worse && check.Check.Verdict == Verdict.Fail);
        return $"{Wording.Count(checks.Count, "check", "checks")}: {Count(Effect.Worse)} worse, {Count(Effect.Better)} better"
            + (Count(Effect.Unclear) > 0 ? $", {Count(Effect.Unclear)} unclear" : "")
            + (failing > 0 ? $"; {failing} failing in both runs" : "");
    }

    private static List<(string Name, List<string> Texts)> With(ResultsComparison comparison, Effect effect) =>
    [
        .. from study in comparison.Studies
           from check in study.Checks
           where check.Effect == effect
           let more = check.Changes.Count - MostChangesInACheck
           let texts = check.Changes.Take(MostChangesInACheck).Select(change => change.Text)
           select (Wording.Shorten($"{study.Id}: {check.Check.Name()}", 200),
               (more > 0 ? texts.Append($"And {more} more.") : texts).ToList()),
    ];

    private static Table Timing(ResultsComparison comparison) => new(
        ["Study", "Base (s)", "Head (s)", "Ratio"],
        [
            .. comparison.Studies.Where(study => study is { SecondsBefore: > 0, SecondsAfter: > 0 }).Select(study => new Cell[]
            {
                study.Id,
                Cell.Of(study.SecondsBefore, 3),
                Cell.Of(study.SecondsAfter, 3),
                Cell.Of(study.SecondsAfter / study.SecondsBefore, 3),
            }),
        ]);
}

using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed partial class ShapeTests
{
    private static readonly string[] Spoilers =
    [
        "FAILED", "diverged", "nan", "-nan(ind)", "inf", "*****", "", "-", "n/a", "?", "#DIV/0!", "1.2.3", "7e", "0.9 0.8",
        "see below",
    ];

    private static readonly Func<string, string>[] RowSpoilers =
    [
        row => NumberPattern().Match(row) is var first ? $"{row[..(first.Index + first.Length)]}  Newton did not converge" : "",
        row => NumberPattern().Match(row) is var first ? $"{row[..(first.Index + first.Length)]} was not run here at all" : "",
        row => row[..(NumberPattern().Matches(row)[^1].Index)],
        row => NumberPattern().Replace(row, "*****"),
        row => NumberPattern().Replace(row, "oops"),
        row => $"# {row}",
        row => $"Warning! {row}",
        row => $"{row} (diverged)",
        _ => "Segmentation fault",
        _ => "...",
    ];

    private static IEnumerable<string> Names => Shapes.All.Keys;

    [TestCaseSource(nameof(Names))]
    public void EveryShapeIsReadWhole(string shape)
    {
        StudyResult study = Pasted.Judge(Shapes.All[shape]).ShouldHaveSingleItem();
        bool hasSecond = Shapes.All[shape].Contains("1.11") || Shapes.All[shape].Contains("1,11");

        study.Checks.Count.ShouldBe(hasSecond ? 2 : 1);
        foreach (Check check in study.Checks)
        {
            check.Verdict.ShouldBe(Verdict.Pass, check.Reason);
            check.Levels!.Skip(1).Select(level => level.Order!.Value).ShouldBe([2, 2, 2], 0.01);
            check.Read.ShouldStartWith("Read 4 errors");
        }
    }

    /// <summary>A pass after damage must have read the same ladders, or have something new to say of what it left out.</summary>
    [TestCaseSource(nameof(Names))]
    public void ASpoiltCellOrRowIsNeverAnUnremarkedPass(string shape)
    {
        var random = new Random(1);
        string[] lines = Shapes.All[shape].Split('\n');
        Check[] clean = [.. Pasted.Judge(Shapes.All[shape]).SelectMany(study => study.Checks)];
        List<string> unremarked = [];
        foreach ((int i, string line) in lines.Index().Where(entry => NumberPattern().IsMatch(entry.Item)))
        {
            IEnumerable<string> cells =
                from number in NumberPattern().Matches(line)
                from spoiler in random.GetItems(Spoilers, 6)
                select line.Remove(number.Index, number.Length).Insert(number.Index, spoiler);
            IEnumerable<string> texts = cells.Concat(RowSpoilers.Select(spoil => spoil(line)))
                .Where(spoilt => spoilt.Any(letter => char.IsLetterOrDigit(letter) || letter is '*' or '.'))
                .Select(spoilt => string.Join('\n', [.. lines[..i], spoilt, .. lines[(i + 1)..]]));
            unremarked.AddRange(texts.Where(text => PassesUnremarked(text, clean)));
        }

        unremarked.ShouldBeEmpty();
    }

    private static bool PassesUnremarked(string text, Check[] clean)
    {
        static IEnumerable<double> Orders(Check[] checks) =>
            checks.SelectMany(check => check.Levels!).Select(level => Math.Round(level.Order ?? 0, 6));
        static IEnumerable<string> Remarks(Check[] checks) =>
            checks.SelectMany(check => (check.LeftOut ?? []).Concat(check.Notes ?? []));

        try
        {
            Check[] checks = [.. Pasted.Judge(text).SelectMany(study => study.Checks)];
            return checks.All(check => check.Verdict == Verdict.Pass || check.Uncounted)
                && !Orders(checks).SequenceEqual(Orders(clean))
                && !Remarks(checks).Except(Remarks(clean)).Any();
        }
        catch (InputException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"(?<![\w.^{\[(:-])[0-9]+(?:[.,][0-9]+(?![.0-9]))?(?:[eE][-+−]?[0-9]+)?")]
    private static partial Regex NumberPattern();
}

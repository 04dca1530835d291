using Harness.Verification;

namespace Harness.Reporting;

/// <summary>Which kind of check caught which planted fault, beside snapshots and the two usual rules.</summary>
internal static class FaultMatrix
{
    private static readonly Detector[] Ours = [Detector.Order, Detector.Invariant, Detector.Value];

    /// <summary>Nothing, for a study in which nothing was planted.</summary>
    public static IEnumerable<Block> Blocks(StudyResult study) => !Planted(study).Any() ? [] :
    [
        new Heading("What caught what"),
        Totals(study),
        new Paragraph(
            "A snapshot flags any number x that moves by more than 1e-8 (1 + |x|). The last slope and the fitted slope are the " +
            "usual rules, each within 0.2 of the expected order, on the same ladders. A ladder on which a rule flags the sound " +
            "solver counts against it in the last column, and nowhere else."),
        Rows(study, PlantingRole.Fault, "Fault", "caught"),
        Rows(study, PlantingRole.Placebo, "Placebo", "flagged"),
    ];

    public static Table Totals(StudyResult study)
    {
        Cell[] Row(string name, params Detector[] detectors) =>
        [
            name,
            .. Enum.GetValues<PlantingRole>().Select(role => new Cell(
                $"{Planted(study, role).Count(check => check.Planting!.FlaggedBy.Intersect(detectors).Any())} " +
                $"of {Planted(study, role).Count()}")),
        ];

        return new(["Detector", "Faults caught", "Placebos flagged", "Sound solvers flagged"], !Planted(study).Any() ? [] :
        [
            Row("Orders, invariants and values", Ours),
            .. Enum.GetValues<Detector>().Select(detector => Row($"{Name(detector)} alone", detector)),
        ]);
    }

    private static Table Rows(StudyResult study, PlantingRole role, string title, string alarm) => new(
        [title, "Sort", .. Enum.GetValues<Detector>().Select(Name), "Verdict"],
        [
            .. Planted(study, role).Select(check => (IReadOnlyList<Cell>)
            [
                new(check.Id) { Link = check },
                check.Planting!.Category.Replace('-', ' '),
                .. Enum.GetValues<Detector>().Select(detector =>
                    new Cell(check.Planting.FlaggedBy.Contains(detector) ? alarm : "–")),
                check.Uncounted ? new("known miss") { Tone = Tone.Notable } : Cell.Of(check.Verdict),
            ]),
        ]);

    private static IEnumerable<Check> Planted(StudyResult study, PlantingRole? role = null) =>
        study.Checks.Where(check => check.Planting is { } planting && planting.Role == (role ?? planting.Role));

    private static string Name(Detector detector) => detector switch
    {
        Detector.LastSlope => "Last slope",
        Detector.FittedSlope => "Fitted slope",
        _ => $"{detector}s",
    };
}

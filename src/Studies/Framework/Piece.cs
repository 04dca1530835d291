using Harness.Verification;

namespace Harness.Studies;

/// <summary>
/// One check or one figure: the least that can be saved, or given to another process. A solve's result cannot, since it may be
/// any object. A piece's result is a study that holds that piece alone.
/// </summary>
/// <param name="Study">The study that it belongs to, with no checks yet.</param>
/// <param name="Plan">That study's plan.</param>
/// <param name="Position">Among the plan's checks, which its figures follow.</param>
internal sealed record Piece(StudyResult Study, Plan Plan, int Position)
{
    public string Id => Check?.Id ?? $"figure/{Position - Plan.Checks.Count + 1}";

    public IEnumerable<Job> Jobs => (Check?.Outcome.Jobs ?? Figure.Jobs).Distinct();

    private PlannedCheck? Check => Position < Plan.Checks.Count ? Plan.Checks[Position] : null;

    private Measurement<Figure> Figure => Plan.Figures[Position - Plan.Checks.Count];

    /// <summary>Every piece of these studies, in the order of the report.</summary>
    public static Piece[] Of(IReadOnlyList<Study> studies, Tier tier) =>
    [
        .. from entry in studies.Index()
           let study = entry.Item
           let heading = new StudyResult(study.Id, []) { Title = study.Title, Citation = study.Citation, Position = entry.Index }
           let plan = PlanOf(study, tier)
           from position in Enumerable.Range(0, plan.Checks.Count + plan.Figures.Count)
           select new Piece(heading, plan, position),
    ];

    /// <summary>Joins the results of pieces, given in the order of the report, into their studies.</summary>
    public static StudyResult[] Gather(IEnumerable<Piece> pieces, Func<Piece, StudyResult> result) =>
    [
        .. pieces.GroupBy(piece => piece.Study).Select(study => study.Key with
        {
            Checks = [.. study.SelectMany(piece => result(piece).Checks.Select(one => one with { Position = piece.Position }))],
            Figures = [.. study.SelectMany(piece => result(piece).Figures.Select(one => one with { Position = piece.Position }))],
            Seconds = study.Sum(piece => result(piece).Seconds),
        }),
    ];

    /// <summary>Runs whichever of its solves have not run yet. It never throws.</summary>
    public StudyResult Finish(CancellationToken cancellation)
    {
        StudyResult result = Read(cancellation);
        return result with { Seconds = Jobs.Sum(job => job.TakeSeconds()) };
    }

    /// <summary>The result if the process that was given this piece has failed.</summary>
    public StudyResult Failed(string reason, string? note) => Holding(
        new Check(Check?.Kind ?? CheckKind.Value, Verdict.Fail, reason) { Id = Id, Title = Check?.Title }.WithNote(note));

    /// <summary>A study that cannot even list its checks gets one that does not pass, and does not stop the others.</summary>
    private static Plan PlanOf(Study study, Tier tier)
    {
        Check fault = new(CheckKind.Value, Verdict.Inconclusive, "The study lists no checks.");
        try
        {
            if (study.Plan(tier) is { Checks.Count: > 0 } sound)
            {
                return sound;
            }
        }
        catch (Exception error)
        {
            fault = PlannedCheck.Crash(CheckKind.Value, error);
        }

        var plan = new Plan(tier);
        plan.Add("definition", CheckKind.Value, "The study lists its checks", Measurement.Of(() => fault));
        return plan;
    }

    private StudyResult Read(CancellationToken cancellation)
    {
        try
        {
            return Check is null ? Study with { Figures = [Figure.Read(cancellation)] } : Holding(Check.Judge(cancellation));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // An interrupted run goes without the picture.
            return Study;
        }
        catch (Exception error)
        {
            return Holding(PlannedCheck.Crash(CheckKind.Value, error) with { Id = Id });
        }
    }

    private StudyResult Holding(Check check) => Study with { Checks = [check] };
}

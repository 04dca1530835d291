using Harness.Formulas;
using Harness.Verification;

namespace Harness.External;

/// <summary>The order of a field in each norm: against an exact solution, or without one against the next finer level.</summary>
internal sealed class FieldProbe(
    string id, FieldSource source, string? exact, Norm[] norms, OrderExpectation expectation, double? magnitude) : Probe
{
    private static readonly string[] Axes = ["x", "y", "z"];

    private readonly List<Level> rungs = [];
    private readonly List<Extent> extents = [];
    private readonly List<FieldError> errors = [];
    private readonly List<string> assumptions = [];
    private Field? previous;
    private bool identical = true;

    public override void Measure(LevelOutput output)
    {
        Formula? solution = exact is null ? null : output.Level.Parse(exact, "x", "y", "z", "t");
        Field field =
            source.Read(output, solution is null ? null : Array.FindLastIndex(Axes, solution.DependsOn) + 1, assumptions);
        if (solution is not null)
        {
            double time = source.Time is null ? 0 : output.Level.Evaluate(source.Time);
            errors.Add(
                FieldError.Of(field, ExactSolution.ErrorsOf(field, solution, time, isSmooth: ExactSolution.IsSmooth(exact!))));
            identical &= errors[^1].Open == errors[0].Open && field.Count == extents.FirstOrDefault(field.Extent).Count;
        }
        else if (previous is not null)
        {
            errors.Add(FieldError.Of(previous, FieldTransfer.Differences(previous, field, expectation)));
            identical &= previous.Values.Span.SequenceEqual(field.Values.Span);
        }

        previous = solution is null ? field : null;
        rungs.Add(output.Rung);
        extents.Add(field.Extent);
        if (field.LacksWeights && norms.Any(norm => norm != Norm.Max))
        {
            assumptions.Add("The points lie on no grid and have no column w, so they are weighted equally.");
        }
    }

    public override IEnumerable<Check> Judge()
    {
        Check[] checks = [.. norms.Select(Judge)];
        string? place = errors.Count > 0 ? Diagnosis.Place(errors, rungs) : null;
        return checks.Select((check, i) =>
        {
            string?[] notes =
            [
                identical && rungs.Count > 1 ? Diagnosis.Identical : Cause(check, norms[i]),
                exact is null && rungs.Count is 2 or 3
                    ? "Each error is the difference of two levels, so an order needs four levels."
                    : null,
                check.Verdict != Verdict.Pass || i == checks.Length - 1 ? place : null,
                .. assumptions.Distinct(),
            ];
            return notes.Aggregate(check, (noted, note) => noted.WithNote(note));
        });
    }

    /// <summary>
    /// A domain may rightly grow with the level, as a Hermite grid's does; it may not shrink, or differ from levels that
    /// agree.
    /// </summary>
    public override (int Index, string Cause)? CutShort()
    {
        for (int i = 0; i < extents.Count; i++)
        {
            bool finerAgree = i + 2 < extents.Count && extents[^1].Matches(extents[^2]);
            if (extents.Take(i).Concat(finerAgree ? [extents[^1]] : []).FirstOrDefault(extents[i].FallsShortOf) is { } fuller)
            {
                return (i, $"{source.File.Path} is incomplete: it has {extents[i]}, and another level has {fuller}");
            }
        }

        return null;
    }

    private string? Cause(Check check, Norm norm) =>
        (norm == Norm.Max ? Diagnosis.MaxNormOnly(check, Judge(Norm.L1), Judge(Norm.L2)) : null) ?? Diagnosis.Plateau(check);

    private Check Judge(Norm norm)
    {
        // Points that stay put while the grid is refined lie on the boundary, and stand for half a cell.
        bool closed = extents.Count > 1 && extents[0].Count != extents[^1].Count && extents.All(extents[0].HasSameEnds);
        double[] sizes = [.. errors.Select(error => (closed ? error.Closed : error.Open)[norm])];
        double scale = errors.Count == 0 ? 1 : errors[^1].Scale(magnitude)[norm];
        Level[] levels = exact is null
            ? Richardson.LadderOfDifferences(rungs, sizes, 1e-11 * scale)
            : [.. rungs.Zip(sizes, (rung, size) => rung with { Error = size })];
        Check check = OrderJudge.Judge(levels, expectation, scale);

        // Equal levels have no differences, which must not be taken for a scheme that is exact.
        if (exact is null && identical && rungs.Count > 1)
        {
            check = check with { Verdict = Verdict.Fail, Reason = "The levels do not differ, so nothing is being refined." };
        }

        return check with
        {
            Id = $"{id}/{norm.JsonName()}",
            Title = $"{(source.Averages ? "cell averages of " : "")}{source.Name} against "
                + $"{(exact is null ? "the next finer level" : "the exact solution")}",
        };
    }
}

using Harness.Verification;

namespace Harness.Reporting;

/// <summary>Chooses the plots that a check's evidence allows.</summary>
internal static class CheckPlots
{
    public static IEnumerable<Picture> Of(CheckGroup group)
    {
        if (Curves(group, level => level.H, level => level.Error) is [_, ..] errors)
        {
            yield return LinePlot.Draw(
                group.Name, new("Error against spacing", "h", "error", errors) { LogX = true, LogY = true }, Slopes(group));
        }

        if (Curves(group, level => level.H, level => level.Value) is [_, ..] values)
        {
            yield return LinePlot.Draw(
                $"{group.Name} value", new("Value against spacing", "h", "value", values) { LogX = true }, [.. Limits(group)]);
        }

        if (Curves(group, level => level.Seconds, level => level.Error) is [_, ..] costs)
        {
            yield return LinePlot.Draw(
                $"{group.Name} cost", new("Error against wall time", "seconds", "error", costs) { LogX = true, LogY = true });
        }

        foreach (var history in group.Checks.Select(check => check.History).OfType<Series>())
        {
            yield return LinePlot.Draw(
                $"{group.Name} history", new($"History of {history.Name}", "time or step", history.Name, [history]));
        }
    }

    public static Picture Of(Figure figure) => figure switch
    {
        FieldFigure field => FieldPlot.Draw(figure.Title, field),
        MeshFigure mesh => MeshPlot.Draw(figure.Title, mesh),
        _ => LinePlot.Draw(figure.Title, (LineFigure)figure),
    };

    private static List<Series> Curves(CheckGroup group, Func<Level, double?> x, Func<Level, double?> y) =>
    [
        .. from check in @group.Checks
           let levels = (check.Levels ?? []).Where(level => x(level) is not null && y(level) is not null).ToList()
           where levels.Count > 0
           select new Series(CheckGroup.Label(check), [.. levels.Select(level => x(level)!.Value)],
               [.. levels.Select(level => y(level)!.Value)]),
    ];

    /// <summary>A line of each expected slope, a little below the lowest ladder that should follow it.</summary>
    private static List<Series> Slopes(CheckGroup group) =>
    [
        .. group.Checks.Where(check => check is { Kind: CheckKind.Order or CheckKind.Control, Expected: > 0 and < 100 })
            .GroupBy(check => check.Expected!.Value)
            .Select(same => same.Select(check => Slope(check, same.Key)).OfType<Series>().MinBy(line => line.Y[0]))
            .OfType<Series>(),
    ];

    private static Series? Slope(Check check, double order)
    {
        var levels = (check.Levels ?? []).Where(level => Axis.CanShow(level.H, true) && Axis.CanShow(level.Error ?? 0, true))
            .ToList();
        if (levels.Count < 2)
        {
            return null;
        }

        // The median constant keeps the line beside the ladder even where its ends are pre-asymptotic or at round-off.
        double constant = levels.Select(level => Math.Log(level.Error!.Value) - (order * Math.Log(level.H))).Order()
            .ElementAt((levels.Count - 1) / 2);
        double[] ends = [levels.Max(level => level.H), levels.Min(level => level.H)];
        double gap = 0.08 * order * (Math.Log(ends[0]) - Math.Log(ends[1]));
        return new(
            $"slope {Numbers.Short(order)}", ends, Array.ConvertAll(ends, h => Math.Exp(constant - gap + (order * Math.Log(h)))));
    }

    private static IEnumerable<Series> Limits(CheckGroup group) =>
        from check in @group.Checks
        where check is { Extrapolated: not null, Levels.Count: > 0 }
        let limit = check.Extrapolated!.Value
        select new Series("extrapolated", [check.Levels![0].H, check.Levels[^1].H], [limit, limit]);
}

using Harness.Verification;

namespace Harness.External;

/// <summary>Finds a field's rows at the study's time, or else at the last, in whatever way the file marks its times.</summary>
/// <param name="source">The file, for messages.</param>
/// <param name="wanted">The study's time at this level, if it has one.</param>
internal sealed class Snapshots(string source, double? wanted)
{
    /// <summary>Six digits, a single float, and a sum of many steps are all within this share of the time meant.</summary>
    private const double SameTime = 1e-5;

    /// <summary>A solver that stops at the first step past the end misses it by less than this share.</summary>
    private const double NearMiss = 0.1;

    /// <summary>Which of several times is meant, and the reading that says so.</summary>
    /// <exception cref="InputException">None is the study's.</exception>
    public (int Step, Reading<T> Reading) Choose<T>(Reading<T> reading, double[] times, Precision precision)
    {
        int step = Array.LastIndexOf(times, wanted is { } time ? times.MinBy(other => Math.Abs(other - time)) : times[^1]);
        return (step, At(reading, step, times.Length, times[step], precision));
    }

    /// <summary>The same for times that rise, and that may each cost a file to learn. One that is not given is NaN.</summary>
    public (int Step, Reading<T> Reading) Choose<T>(Reading<T> reading, int count, Func<int, double> timeOf, Precision precision)
    {
        (int Step, double Time) late = (count - 1, timeOf(count - 1)), early = (-1, double.NegativeInfinity);
        if (double.IsNaN(late.Time))
        {
            return (late.Step, reading.Saying($"at the last of {count} time steps").Noting(wanted is null
                ? null
                : $"{source} does not give the times of its steps, so the last is taken to be at the study's t."));
        }

        double meant = wanted ?? late.Time;
        bool isLast = Math.Abs(late.Time - meant) <= 1e-7 * Math.Abs(meant);
        while (!isLast && late.Time > meant && late.Step - early.Step > 1)
        {
            int middle = (early.Step + late.Step) / 2;
            (int Step, double Time) tried = (middle, timeOf(middle));
            (early, late) = tried.Time >= meant ? (early, tried) : (tried, late);
        }

        (int step, double time) = meant - early.Time < late.Time - meant ? early : late;
        return (step, At(reading, step, count, time, precision));
    }

    /// <summary>The reading of a file that says it is all at one time.</summary>
    /// <exception cref="UnreadableException">That is far from the study's.</exception>
    public Reading<T> Only<T>(Reading<T> reading, double time, Precision precision)
    {
        reading = (reading with { Time = time }).Saying($"at t = {Text(time)}");
        if (IsWanted(time, precision))
        {
            return reading;
        }

        string clash = $"gives its time as t = {Text(time)}, but the study's t is {Text(wanted!.Value)}";
        return Math.Abs(time - wanted.Value) <= NearMiss * Math.Abs(wanted.Value)
            ? reading.Noting($"{source} {clash}. The field is taken to be at the study's, so the difference counts as error.")
            : throw new UnreadableException(
                $"{source}: it {clash}. If the file is right, set the study's 't' to that; if the study is, the solver wrote "
                    + "its field at another time, or the file's t is no time and needs another name");
    }

    /// <summary>The readings of a table with a column that is named as a time is, the one that keeps most rows first.</summary>
    /// <param name="reading">The whole table.</param>
    /// <param name="column">That column.</param>
    /// <param name="positions">The table's coordinates; null if the rows have places that no column gives.</param>
    /// <param name="needsPlaces">Whether the field may be compared with something that varies in space.</param>
    public Reading<Table>[] OfColumn(Reading<Table> reading, Column column, Column[]? positions, bool needsPlaces)
    {
        Table table = reading.Data;
        ReadOnlyMemory<double> times = FieldColumns.Finite(table, column).Values;
        if (!times.Span.ContainsAnyExcept(times.Span[0]))
        {
            return [Only(reading, times.Span[0], column.Precision)];
        }

        var groups = new TimeGroups(times, positions ?? []);
        Reading<Table> Cut()
        {
            (int step, Reading<Table> chosen) = Choose(reading, groups.Times, column.Precision);
            return chosen.Then(table.Pick(groups.RowsAt(step)));
        }

        bool isOnMesh = table.Centring is not null || (table.Shape?.Count(extent => extent > 1) > 1 && positions is null);
        bool isHistory = positions is not null && groups.AreInOrder && !(needsPlaces && groups.Spread);
        if (!isOnMesh && (groups.AreSnapshots || isHistory))
        {
            return [Cut()];
        }

        string name = column.Name;
        string decider = $"If {name} is not the time of its row, rename it, in the file or with 'columns'. If it is, write "
            + "only the rows of one time; or, for a history of one point, rename the columns that are no coordinates.";
        Reading<Table> whole = reading.Choosing(new(Topic.Time, $"{name} as another quantity, and all rows used", decider))
            .Noting($"The same points do not recur at each value of {name}, so it is not taken as a time that selects rows.");
        bool mayBePath = !isOnMesh && positions is not null && groups.AreInOrder
            && groups.Times.Any(time => IsWanted(time, column.Precision));
        return mayBePath
            ? [whole, Cut().Choosing(new(Topic.Time, $"{name} as the time of each row, and one time's rows used", decider))]
            : [whole];
    }

    private static string Text(double time) => Numbers.Significant(time, 7);

    private Reading<T> At<T>(Reading<T> reading, int step, int count, double time, Precision precision)
    {
        string which = step == count - 1 ? "the last" : $"number {step + 1}";
        return IsWanted(time, precision)
            ? (reading with { Time = time }).Saying($"at t = {Text(time)} ({which} of {count} times)")
            : throw new InputException(
                $"{source}: no rows have t = {Numbers.Exact(wanted!.Value)}; the nearest is {Numbers.Exact(time)}");
    }

    private bool IsWanted(double time, Precision precision) => wanted is not { } meant
        || Math.Abs(time - meant) <= Math.Clamp(precision.HalfUnit(time), SameTime * Math.Abs(meant), 1e-3 * Math.Abs(meant));
}

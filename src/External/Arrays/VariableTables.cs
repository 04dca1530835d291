using Harness.Verification;

namespace Harness.External;

/// <summary>Reads the variables of an HDF5 or a NetCDF file as tables, with a frame for each time if it has several.</summary>
internal sealed class VariableTables
{
    private readonly ArrayStore store;
    private readonly ArrayHint hint;

    /// <summary>The dimensions that are time, each with the variable that gives its values, if any does.</summary>
    private readonly Dictionary<string, Variable?> clocks = [];

    private VariableTables(ArrayStore store, ArrayHint hint)
    {
        (this.store, this.hint) = (store, hint);
        foreach (Variable variable in store.Variables.Where(variable => !variable.IsText && Packing.AxisOf(variable) == 't'))
        {
            clocks.TryAdd(variable.Dimensions[0]!, variable);
        }

        foreach (string dimension in store.Variables.SelectMany(variable => variable.Dimensions).OfType<string>().Distinct())
        {
            if (ArrayPath.AxisOf(dimension) == 't')
            {
                clocks.TryAdd(dimension, null);
            }
        }
    }

    public static FileContents Read(ArrayStore store, OpenFile file) =>
        store.Read(file.Stream, read => new VariableTables(store, file.Hint).Contents(new(store, read)));

    private FileContents Contents(Packing packing)
    {
        Variable[] sliced = [.. store.Variables.Where(variable => variable.Shape.Length > 1 && ClockOf(variable) >= 0)];
        List<IGrouping<double, Variable>> marked = sliced.Length > 0 ? [] : MarkedSeries.Of(store.Variables);
        HashSet<string> changing = [.. sliced.Concat(marked.SelectMany(series => series)).Select(variable => variable.Path)];
        Variable[] rest = [.. store.Variables.Where(variable => !changing.Contains(variable.Path))];
        List<Omission> leftOut = [.. store.LeftOut];
        List<Frame> frames = sliced.Length > 0
            ? AlongTime(sliced, rest, packing, leftOut)
            : marked.ConvertAll(series =>
                FrameOf(series.Key, packing => [.. series.Concat(rest).Select(one => packing.Unpacked(one))]));

        // Beside frames, which hold every field and its coordinates, only histories and single numbers are left.
        HashSet<string?> spatial = [.. sliced.SelectMany(variable => variable.Dimensions).Where(name => !IsClock(name))];
        bool Stays(Variable variable) => frames.Count == 0 || variable.Dimensions is [] or [null]
            || (variable.Dimensions is [var only] && !spatial.Contains(only));
        List<Table> tables = Tables([.. rest.Where(Stays).Select(variable => Checked(packing.Unpacked(variable), variable))]);
        tables.AddRange(Histories(marked, packing));
        return new(store.Format, tables) { Frames = frames, LeftOut = [.. leftOut.Union(packing.LeftOut)] };
    }

    /// <summary>A single number that each step of a series has is a history.</summary>
    private IEnumerable<Table> Histories(List<IGrouping<double, Variable>> steps, Packing packing) =>
        from variable in steps.SelectMany(step => step)
        where variable is { Count: 1, IsText: false } && !ColumnNames.IsTime(variable.Name)
        group variable by variable.Name into history
        where history.Count() == steps.Count && history.DistinctBy(variable => variable.Time).Count() == steps.Count
        let values = Column.Joined([.. history.Select(variable => packing.Unpacked(variable)!.ToColumn() with { Path = null })])
        select new Table(store.File.Name, [new("time", steps.Select(step => step.Key).ToArray()), values]);

    private bool IsClock(string? dimension) => dimension is not null && clocks.ContainsKey(dimension);

    /// <summary>Which of its indices is time, or else -1.</summary>
    private int ClockOf(Variable variable) => Array.FindIndex(variable.Dimensions, IsClock);

    /// <summary>A history must be as long as its times.</summary>
    private NamedArray? Checked(NamedArray? array, Variable variable) =>
        array is not null && variable.Dimensions is [string dimension]
        && clocks.GetValueOrDefault(dimension) is { } times && times.Count > variable.Count
            ? array with { Fault = $"{store.File.Name}: '{variable.Path}' ends at {variable.Count} of {times.Count} times" }
            : array;

    private List<Frame> AlongTime(Variable[] sliced, Variable[] rest, Packing packing, List<Omission> leftOut)
    {
        List<(double Time, string Clock, int Step)> steps = [];
        foreach (var along in sliced.GroupBy(variable => variable.Dimensions[ClockOf(variable)]!))
        {
            int count = Math.Max(along.Max(variable => variable.Shape[ClockOf(variable)]), clocks[along.Key]?.Shape[0] ?? 0);
            if (steps.Count + (long)count > Frame.Most)
            {
                throw Table.OverLimit(store.File.Name, "times", Frame.Most);
            }

            double[]? times = clocks[along.Key] is { } clock ? packing.Unpacked(clock)?.Data : null;
            int[] dated = [.. Enumerable.Range(0, count)
                .Where(step => times is null || (step < times.Length && double.IsFinite(times[step])))];
            steps.AddRange(dated.Select(step => (times?[step] ?? double.NaN, along.Key, step)));
            if (dated.Length < count)
            {
                leftOut.Add(new(Numbers.Count(count - dated.Length, "time step"), "their times were never written"));
            }
        }

        // Where a restart has written a time again, the later step stands.
        return [.. steps.GroupBy(step => (step.Time, double.IsNaN(step.Time) ? step.Step : 0)).OrderBy(same => same.Key)
            .Select(same => FrameOf(same.Key.Time, later => AtSteps([.. same.Select(step => (step.Clock, step.Step))], later)))];

        NamedArray?[] AtSteps((string Clock, int Step)[] meant, Packing later) =>
        [
            .. from variable in sliced.Concat(rest).Where(variable => !clocks.ContainsValue(variable))
               let index = ClockOf(variable)
               let step = index < 0 ? -1 : Array.FindLastIndex(meant, one => one.Clock == variable.Dimensions[index])
               where index < 0 || step >= 0
               select later.Unpacked(variable with { Time = null }, index < 0 ? null : (index, meant[step].Step)),
        ];
    }

    private Frame FrameOf(double time, Func<Packing, NamedArray?[]> arrays) => new(time, store.File.Name, () => store.Read(read =>
    {
        var packing = new Packing(store, read);
        return new FileContents(store.Format, Tables(arrays(packing))) { LeftOut = packing.LeftOut };
    }));

    private List<Table> Tables(NamedArray?[] arrays) => ArrayTables.Of(store.File.Name, [.. arrays.OfType<NamedArray>()], hint);
}

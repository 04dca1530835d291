using Harness.Verification;

namespace Harness.External;

/// <summary>Where a field is in a level's output, and what the study says about how to read it.</summary>
internal sealed record FieldSource(OutputFile File, string Name, bool Averages)
{
    /// <summary>The time of the output, as a formula in the level's names.</summary>
    public string? Time { get; init; }

    public IReadOnlyList<string>? Coordinates { get; init; }

    public string? Weight { get; init; }

    public Domain? Domain { get; init; }

    /// <summary>The axis of each of an array's indices in turn, as in <c>yx</c>.</summary>
    public string? Axes { get; init; }

    private FieldColumns Columns => new(this);

    /// <summary>Null if the study gives no time, or if its <c>t</c> is only a text for the solver.</summary>
    public double? TimeAt(LevelSettings level) =>
        Time is null || level.Settings.GetValueOrDefault(Time) is { Number: null } ? null : level.Evaluate(Time);

    /// <summary>Every plausible reading of the field, the one that assumes least first.</summary>
    /// <param name="output">The level.</param>
    /// <param name="needed">The axes that the exact solution uses; null if there is none.</param>
    /// <exception cref="InputException">A column is missing, or holds a value that is not finite.</exception>
    public List<Reading<FieldSamples>> Read(LevelOutput output, IReadOnlyList<int>? needed)
    {
        FileContents contents = output.Contents(File, Domain is not null);
        var snapshots = new Snapshots(contents.Tables[0].Source, TimeAt(output.Level));
        Reading<FileContents> file = AtStoredTime(Named(new Reading<FileContents>(contents), needed), snapshots);
        return
        [
            .. from timed in AtTime(OneTable(file), file.Data, snapshots, needsPlaces: needed is not [])
               from placed in Placed(timed, file.Data, snapshots, needsPlaces: needed is [_, ..])
               from reading in Columns.Readings(placed, needed ?? [])
               select reading,
        ];
    }

    /// <summary>A mesh's file says which of its tables are at which time.</summary>
    private static Reading<FileContents> AtStoredTime(Reading<FileContents> file, Snapshots snapshots)
    {
        List<List<Table>> steps = [];
        foreach (Table table in file.Data.Tables)
        {
            if (steps.Count == 0 || (table.Time is not null && table.Centring == Centring.Points))
            {
                steps.Add([]);
            }

            steps[^1].Add(table);
        }

        if (steps.Count == 1)
        {
            return steps[0][0].Time is { } time && double.IsFinite(time) ? snapshots.Only(file, time, Precision.Full) : file;
        }

        (int step, file) = snapshots.Choose(file, [.. steps.Select(tables => tables[0].Time ?? double.NaN)], Precision.Full);
        return file.Then(file.Data with { Tables = steps[step] });
    }

    /// <summary>
    /// A table with no names is read as coordinates and then the field, where the count of columns leaves no other reading.
    /// </summary>
    private Reading<FileContents> Named(Reading<FileContents> file, IReadOnlyList<int>? needed)
    {
        List<Table> tables = file.Data.Tables;
        if (Coordinates is not null || tables.Exists(table => table.HasHeader))
        {
            return file;
        }

        tables = tables.ConvertAll(table => Named(table, needed is null ? null : needed.Append(-1).Max() + 1));
        string names = string.Join(", ", tables[0].Columns.Select(column => column.Name).Where(name => name.Length > 0));
        return file.Then(file.Data with { Tables = tables }).Noting(Domain is null && tables[0].Columns.Count > 1
            ? $"{File.Path} has no column names, so it is read as starting with {names}."
            : null);
    }

    private Table Named(Table table, int? dimension)
    {
        int width = table.Columns.Count;
        bool byNumber = table.Find(Name) is not null;
        if (byNumber && (Domain is not null || width == 1))
        {
            return table;
        }

        int axes = Domain is not null || width == 1 ? 0 : Math.Max(1, dimension ?? width - 1);
        if (axes > 3 || (dimension is null && width > 2)
            || (byNumber ? table.Columns.Take(axes).Contains(table.Find(Name)) : width != axes + 1))
        {
            throw new UnreadableException($"{table.Source}: its {width} columns have no names; give them in the study, as in "
                + "columns = [\"x\", \"u\"], or give 'domain' if it is one field on a grid");
        }

        string[] names = [.. Enumerable.Range(0, width).Select(i => i < axes ? $"{"xyz"[i]}" : byNumber ? "" : Name)];
        return table with { Columns = [.. table.Columns.Zip(names, (column, name) => column with { Name = name })] };
    }

    /// <summary>The blocks that hold the field, joined; or its point data or its cell data.</summary>
    private Reading<Table> OneTable(Reading<FileContents> file)
    {
        List<Table> tables = file.Data.Having(Name);

        // Another table of text may be more of the field; other arrays are other quantities.
        file = file with { LeftOut = tables[0].Span is null ? file.Data.LeftOut : file.Data.Beside(tables) };
        if (tables is [{ Centring: Centring.Points } points, { Centring: Centring.Cells } cells])
        {
            return file.Then(Averages ? cells : points).Noting(Name is "x" or "y" or "z" ? null
                : $"{Name} is both point data and cell data. The {(Averages ? "cell" : "point")} data is judged; "
                    + $"sampling = \"{(Averages ? "point" : "cell-average")}\" would take the other.");
        }

        Table table = Table.Joined(tables);
        bool timesDiffer = Columns.Time(table) is { } times && times.Data.Span.ContainsAnyExcept(times.Data.Span[0]);
        bool repeats = tables.Count > 1 && Enumerable.Range(0, 3)
            .Select(axis => (First: Columns.Coordinate(tables[0], axis), Second: Columns.Coordinate(tables[1], axis)))
            .All(pair => pair.First is null || pair.First.Data.Span.SequenceEqual((pair.Second?.Data ?? default).Span));
        return repeats && !timesDiffer
            ? throw new UnreadableException(
                $"{table.Source}: it holds {tables.Count} snapshots of {Name}; write only the last, or add a column t")
            : file.Then(table);
    }

    /// <summary>A time may be a column of the field's table, or one number beside its array.</summary>
    private Reading<Table>[] AtTime(Reading<Table> reading, FileContents file, Snapshots snapshots, bool needsPlaces)
    {
        Table table = reading.Data;
        if (reading.Time is null && Columns.Time(table) is { IsLabels: false } column && !IsIndexedBy(table, file))
        {
            return snapshots.OfColumn(reading, column, Domain is null ? Columns.Coordinates(table) : null, needsPlaces);
        }

        Column? single = Beside(table, file).Where(other => other.RowCount == 1).Select(Columns.Time)
            .FirstOrDefault(time => time is not null && double.IsFinite(time.Data.Span[0]));
        return [single is null ? reading : snapshots.Only(reading, single.Data.Span[0], single.Precision)];
    }

    /// <summary>The arrays of other shapes that were saved with this one.</summary>
    private static IEnumerable<Table> Beside(Table table, FileContents file) => file.Tables.Where(other =>
        table.Shape is not null && other.Shape is not null && other.Title == table.Title && !ReferenceEquals(other, table));

    /// <summary>Whether an array of several indices has its coordinates in vectors, and not in arrays of its own shape.</summary>
    private bool IsIndexedBy(Table table, FileContents file) =>
        table.Shape?.Count(extent => extent > 1) > 1 && VectorsOf(table, file).Count > 0;

    private Dictionary<char, Column> VectorsOf(Table table, FileContents file)
    {
        Table[] lists = [.. Beside(table, file).Where(other => other.Shape!.Count(extent => extent > 1) <= 1)];
        if (Domain is not null || Columns.Coordinates(table).Length > 0)
        {
            return [];
        }

        Column? Vector(char axis) => lists.Select(list => axis == 't' ? Columns.Time(list) : Columns.Coordinate(list, axis - 'x'))
            .FirstOrDefault(found => found is not null);
        return "xyzt".Where(axis => Vector(axis) is not null).ToDictionary(axis => axis, axis => Vector(axis)!);
    }

    private Reading<Table>[] Placed(Reading<Table> reading, FileContents file, Snapshots snapshots, bool needsPlaces)
    {
        Table table = reading.Data;
        if (Domain is not null)
        {
            string indices = string.Join(", ", (Axes ?? "xyz"[..Domain.Box.Length]).ToCharArray());
            string fact = $"indexed [{indices}] on the study's domain (grid = \"{Domain.Grid}\")";
            return [reading.Then(Domain.Place(table, Axes)).Saying(fact)];
        }

        Dictionary<char, Column> vectors = VectorsOf(table, file);
        if (vectors.Count == 0)
        {
            return [reading];
        }

        var grid = new AxisVectors(table, vectors);
        Reading<Table>[] readings = [.. grid.Readings(reading, Axes, snapshots)];
        string misfit = $"{Name} {grid.Shapes}, which make no grid{(Axes is null ? "" : $" with axes = \"{Axes}\"")}";
        return readings.Length > 0 ? readings
            : vectors.Keys.All(axis => axis == 't') ? [reading]
            : needsPlaces ? throw new UnreadableException(
                $"{table.Source}: {misfit}; save a vector for each index, or give 'domain' and 'grid'")
            : [reading.Noting($"In {table.Source}, {misfit}, so its entries have no positions.")];
    }
}

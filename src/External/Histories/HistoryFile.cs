using Harness.Verification;

namespace Harness.External;

/// <summary>Reads a norm against time from a table of any known format.</summary>
/// <param name="Time">The column of the time, by name or number; null to find it.</param>
/// <param name="Norm">The same for the norm.</param>
internal sealed record HistoryFile(string? Time, string? Norm)
{
    /// <summary>The names that a norm goes by. Those of a maximum come first, since it is what blows up as a rule.</summary>
    private static readonly string[][] NormNames =
    [
        [
            "max", "umax", "maxu", "maxabs", "maxabsu", "maxnorm", "linf", "linfty", "linfnorm", "l∞", "sup", "supnorm",
            "peak", "amplitude",
        ],
        ["norm", "s", "l2", "l2norm", "h1", "h1norm", "value", "u", "y"],
    ];

    /// <summary>Returns finite values at times that never decrease, under the name of the norm's column.</summary>
    /// <exception cref="InputException">The file has no such history, or it is not clear which columns hold it.</exception>
    public Series Read(string path)
    {
        List<Table> tables = TableFile.Read(path, path).Tables;
        Table table = tables is [Table only]
            ? only
            : throw new InputException(
                $"{path}: there are {tables.Count} tables here, and a history is one; give each its own file.");
        Column time = Time is null ? FindTime(table) : table.Require(Time);
        Column norm = Norm is null ? FindNorm(table, time) : table.Require(Norm);
        if (ReferenceEquals(time, norm))
        {
            throw new InputException($"{path}: the time and the norm are the same column; choose them with --time and --norm.");
        }

        (double[] t, double[] y) = (Finite(table, time), Finite(table, norm));
        if (t[^1] < t[0] && t.Zip(t.Skip(1)).All(pair => pair.Second <= pair.First))
        {
            return new(table.NameOf(norm), [.. Enumerable.Reverse(t)], [.. Enumerable.Reverse(y)]);
        }

        int back = Enumerable.Range(1, t.Length - 1).FirstOrDefault(row => t[row] < t[row - 1]);
        return back == 0 ? new(table.NameOf(norm), t, y) : throw new InputException(
            $"{table.Place(back)}: the time goes back, from {Numbers.Exact(t[back - 1])} to {Numbers.Exact(t[back])}. " +
            "If the run was restarted, remove the rows that it repeats.");
    }

    private static Column FindTime(Table table) => table.Columns.Where(column => ColumnNames.IsTime(column.Name)).ToList() switch
    {
        [Column named] => named,
        [] when table.Columns.Count == 2 && !IsCounter(table.Columns[0]) => table.Columns[0],
        _ => throw Unclear(table, "time"),
    };

    private static Column FindNorm(Table table, Column time)
    {
        List<Column> rest = [.. table.Columns.Where(column =>
            !ReferenceEquals(column, time) && !IsCounter(column) && !ColumnNames.IsTimeStep(column.Name))];
        List<Column> likely = NormNames.Select(names => rest.FindAll(column => names.Contains(ColumnNames.Key(column.Name))))
            .FirstOrDefault(found => found.Count > 0, rest);
        return likely is [Column only] ? only : throw Unclear(table, "norm");
    }

    private static bool IsCounter(Column column) =>
        ColumnNames.Key(column.Name) is "step" or "steps" or "iteration" or "iter" or "cycle" or "index" or "i" or "n";

    private static InputException Unclear(Table table, string role) =>
        new($"{table.Source}: which column is the {role}? Choose it with --{role}. The columns are {table.Listing}");

    private static double[] Finite(Table table, Column column)
    {
        double[] values = column.Values.ToArray();
        int row = Array.FindIndex(values, value => !double.IsFinite(value));
        return row < 0 ? values : throw new InputException(
            $"{table.Place(row)}: {table.NameOf(column)} is {Numbers.Exact(values[row])}. That is an error, and not a blow-up.");
    }
}

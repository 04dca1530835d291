using Harness.Verification;

namespace Harness.External;

/// <summary>A history's finite values, at times that never decrease, under the name of the norm's column.</summary>
/// <param name="Finite">The rows before any overflow.</param>
/// <param name="Overflow">Where the norm overflows for good, as "file:line: max is Infinity"; null if it does not.</param>
internal sealed record NormHistory(Series Finite, string? Overflow = null);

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

    /// <exception cref="InputException">The file has no such history, or it is not clear which columns hold it.</exception>
    public NormHistory Read(string path)
    {
        List<Table> tables = TableFile.Read(path, path).WithTables().Tables;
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

        int rows = RowsBeforeOverflow(norm.Values.ToArray());
        (double[] t, double[] y) = (Finite(table, time, rows), Finite(table, norm, rows));
        string? overflow = rows < norm.Values.Length ? NotFinite(table, norm, rows) : null;
        if (overflow is null && t[^1] < t[0] && t.Zip(t.Skip(1)).All(pair => pair.Second <= pair.First))
        {
            return new(new Series(table.NameOf(norm), [.. Enumerable.Reverse(t)], [.. Enumerable.Reverse(y)]));
        }

        int back = Enumerable.Range(1, t.Length - 1).FirstOrDefault(row => t[row] < t[row - 1]);
        return back == 0 ? new(new(table.NameOf(norm), t, y), overflow) : throw new InputException(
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

    /// <summary>
    /// An overflow ends a history: it reads as infinity, or as NaN after a huge value, and nothing finite follows.
    /// </summary>
    private static int RowsBeforeOverflow(double[] norm)
    {
        int rows = Array.FindLastIndex(norm, double.IsFinite) + 1;
        bool overflows = rows >= BlowUpEstimator.FewestSamples && rows < norm.Length
            && (double.IsInfinity(norm[rows]) || Math.Abs(norm[rows - 1]) > 1e10 * Math.Abs(norm[0]));
        return overflows ? rows : norm.Length;
    }

    private static double[] Finite(Table table, Column column, int rows)
    {
        double[] values = column.Values[..rows].ToArray();
        int row = Array.FindIndex(values, value => !double.IsFinite(value));
        return row < 0
            ? values
            : throw new InputException($"{NotFinite(table, column, row)}. That is an error, and not a blow-up.");
    }

    private static string NotFinite(Table table, Column column, int row) =>
        $"{table.Place(row)}: {table.NameOf(column)} is {Numbers.Exact(column.Values.Span[row])}";
}

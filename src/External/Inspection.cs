using Harness.Verification;

namespace Harness.External;

/// <summary>What we see in a file, as lines of text for <c>harness inspect</c>.</summary>
internal static class Inspection
{
    private const int MostTables = 50;

    /// <summary>A longer table is more likely a field or a history.</summary>
    private const int LongestLadder = 50;

    public static List<string> Of(FileContents file, string source)
    {
        List<string> lines = [$"{source}: {file.Format}, with {Holdings(file)}"];
        while (file.Frames is [.., Frame last])
        {
            FileContents frame = last.Read();
            file = frame with { Tables = [.. file.Tables, .. frame.Tables], LeftOut = [.. file.LeftOut, .. frame.LeftOut] };
        }

        lines.AddRange(file.Tables.Take(MostTables).SelectMany(Describe));
        if (file.Tables.Count > MostTables)
        {
            lines.AddRange("", $"{file.Tables.Count - MostTables} more tables are not shown.");
        }

        lines.AddRange("", file.LeftOut.Count == 0 ? "Nothing was left out." : "Left out:");
        lines.AddRange(file.LeftOut.Select(omission => $"  {omission}"));
        lines.AddRange(AsLadders(file));
        return lines;
    }

    private static IEnumerable<string> Describe(Table table, int index)
    {
        string title = string.IsNullOrEmpty(table.Title) || table.Centring is not null ? "" : $", '{table.Title}'";
        string[][] rows = [["", "column", "taken for", "least", "greatest", "written to", ""], .. table.Columns.Select(Describe)];
        int[] widths = [.. rows[0].Select((_, i) => rows.Max(row => row[i].Length))];
        return
        [
            "",
            $"Table {index + 1}{title}: {Rows(table)}{table.Whereabouts}",
            .. rows.Select(row => $"  {string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width)))}".TrimEnd()),
        ];
    }

    private static string Rows(Table table) => table switch
    {
        { Centring: Centring.Points } => $"{Numbers.Count(table.RowCount, "point")} of {Geometry(table)}",
        { Centring: Centring.Cells } => $"{Numbers.Count(table.RowCount, "cell")} of {Geometry(table)}",
        { Shape: [_, _, ..] } => $"arrays of {string.Join(" x ", table.Shape)}",
        _ => $"{Numbers.Count(table.RowCount, "row")}{(table.IsLog ? " from a log" : "")}",
    };

    private static string Geometry(Table table) => table.Grid is not null ? "a grid"
        : table.Cells is { } mesh ? $"a mesh in {Numbers.Count(mesh.Cell(0).Dimension, "dimension")}"
        : table.HigherOrderCells > 0 ? "a mesh whose cells are of higher order"
        : "a mesh";

    private static string Holdings(FileContents file) => file.Frames switch
    {
        [] => Numbers.Count(file.Tables.Count, "table") + (file.Time is { } time ? $", at t = {Numbers.Exact(time)}" : ""),
        [.., { Time: double.NaN }] => $"{Numbers.Count(file.Frames.Count, "step")} whose times are not given; the last is shown",
        [Frame only] => $"one time, t = {Numbers.Exact(only.Time)}",
        [Frame first, .., Frame last] =>
            $"{file.Frames.Count} times from t = {Numbers.Exact(first.Time)} to {Numbers.Exact(last.Time)}; the last is shown",
    };

    private static string[] Describe(Column column, int index)
    {
        (double least, double greatest, int notFinite) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        foreach (double value in column.Data.Span)
        {
            (least, greatest, notFinite) = double.IsFinite(value)
                ? (Math.Min(least, value), Math.Max(greatest, value), notFinite)
                : (least, greatest, notFinite + 1);
        }

        string Bound(double value) => least > greatest ? "" : $"{Numbers.Significant(value, 6)} {column.Unit}".TrimEnd();
        string remark = column.IsLabels ? string.Join(", ", column.Entries!.Select(cell => cell.Text).Distinct().Take(6))
            : column.Fault ?? (notFinite > 0 ? $"{notFinite} not finite" : "");
        string precision = least > greatest ? "" : column.Precision.ToString();
        return [$"{index + 1}", column.Name, RoleOf(column), Bound(least), Bound(greatest), precision, remark];
    }

    private static string RoleOf(Column column) => column.Role switch
    {
        _ when column.IsLabels => "labels",
        _ when column.IsExtents => "grid sizes",
        _ when ColumnNames.IsTime(column.Name) => "time",
        ColumnRole.Spacing => "spacing",
        ColumnRole.TimeStep => "time step",
        ColumnRole.Count or ColumnRole.Total => "count",
        ColumnRole.Resolution => "resolution",
        ColumnRole.Error => "error",
        ColumnRole.Rate => "rate",
        _ => "",
    };

    /// <summary>How <c>harness order</c> would read a file that looks like a ladder, or why it would not.</summary>
    private static List<string> AsLadders(FileContents file)
    {
        static bool MayBeLadder(Table table) => table is { Centring: null, RowCount: <= LongestLadder }
            && table.Columns.Any(column => column.Role == ColumnRole.Error || column.IsRefinement);

        if (!file.Tables.Any(MayBeLadder))
        {
            return [];
        }

        try
        {
            IEnumerable<Check> checks = TableJudge.Judge(file, "", new()).SelectMany(study => study.Checks);
            return ["", "'harness order', with no flags:", .. checks.Select(check => $"  {check.Read}")];
        }
        catch (InputException refusal)
        {
            return ["", "'harness order', with no flags, stops:", $"  {refusal.Message}"];
        }
    }
}

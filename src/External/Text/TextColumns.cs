using Harness.Verification;

namespace Harness.External;

/// <summary>The cells of one column, with the line of each.</summary>
internal sealed record CellList(string Name, IReadOnlyList<Cell> Cells, IReadOnlyList<long> Lines);

/// <summary>Turns cells into columns of numbers, settling what no cell can tell alone: units, notation and precision.</summary>
internal static class TextColumns
{
    public static Column[] Of(string source, IReadOnlyList<CellList> lists)
    {
        bool HasDecimalMark(char mark) => lists.Any(list => list.Cells.Any(cell => cell.IsNumber && cell.Text.Contains(mark)));

        bool hasBothMarks = HasDecimalMark(',') && HasDecimalMark('.');
        Column[] columns = [.. lists.Select((list, i) => Of(source, list, i, hasBothMarks))];
        Precision[] precisions = WrittenPrecision.OfColumns([.. columns.Select(column => NumeralsOf(column.Entries!))]);
        return [.. columns.Zip(precisions, (column, precision) => column with { Precision = precision })];
    }

    public static Numeral[] NumeralsOf(IEnumerable<Cell> cells) => [.. cells.Select(cell => cell.Numeral).OfType<Numeral>()];

    /// <summary>How numbers were written, as clauses to follow the statement that they were read.</summary>
    public static string Manner(IReadOnlyList<Cell> cells, Precision precision)
    {
        string unit = cells is [{ Unit.Length: > 0 } first, ..] ? $", in {first.Unit}" : "";
        string? aside = cells.Select(cell => cell.Aside).OfType<string>().FirstOrDefault();
        return unit + (aside is null ? "" : $", without what follows them, such as '{aside}'")
            + (precision.IsFull ? "" : $", written to {precision}");
    }

    /// <summary>Why a cell cannot be used in a column that has this unit; null if it can.</summary>
    public static string? Flaw(Cell cell, string unit, string name, int index)
    {
        string? flaw = !cell.IsNumber ? cell.Text.Length == 0 ? "is empty" : $"holds '{cell.Text}', which is not a number"
            : cell.Unit != unit ? $"holds '{cell.Text}', but its first number is in {Units.Name(unit)}"
            : null;
        return flaw is null ? null : name.Length > 0 ? $"column '{name}' {flaw}" : $"column {index + 1} {flaw}";
    }

    private static Column Of(string source, CellList list, int index, bool hasBothMarks)
    {
        string name = NameOf(list);
        bool counts = ColumnNames.IsCount(name) || ColumnNames.IsTotal(name);
        IReadOnlyList<Cell> cells = WithBracketedPowers(list.Cells);
        cells = counts ? InThousands(cells) : AsFractionsOfASymbol(cells);

        string unit = cells.FirstOrDefault(cell => cell.IsNumber)?.Unit ?? "";
        unit = counts && Units.Factor(unit, "") is not null ? "" : unit;
        cells = [.. cells.Select(cell => InUnit(cell, unit))];

        bool arePowersInDoubt = cells.All(MayHavePower) && cells.Any(cell => cell.Aside != cells[0].Aside);
        IEnumerable<string> faults =
            from row in Enumerable.Range(0, cells.Count)
            let flaw = Flaw(cells[row], unit, name, index) ?? (hasBothMarks ? Ambiguity(cells[row]) : null)
                ?? (arePowersInDoubt ? $"'{cells[row].Text}' may have a power of ten in its brackets; write it with e" : null)
            where flaw is not null
            select InputException.At(source, list.Lines[row], flaw).Message;
        double[] values = [.. cells.Select(cell => cell.Value)];
        return new(name, values) { Entries = cells, Unit = unit, Fault = faults.FirstOrDefault() };
    }

    /// <summary>Cells such as <c>N=16</c> name their column, and rates inside the cells are no part of its name.</summary>
    private static string NameOf(CellList list)
    {
        if (list.Name.Length == 0)
        {
            return list.Cells is [{ Label: { } label }, ..] && list.Cells.All(cell => cell.Label == label) ? label : "";
        }

        int bracket = list.Name.LastIndexOfAny(['(', '[']);
        return bracket > 0 && ColumnNames.IsRate(list.Name[bracket..]) && list.Cells.Any(cell => cell.Aside is not null)
            ? list.Name[..bracket].TrimEnd()
            : list.Name;
    }

    /// <summary>Alone, <c>2.31(1)</c> has an uncertainty or a rate. Beside <c>5.8(-1)</c> or <c>5.8(0)</c>, a power.</summary>
    private static IReadOnlyList<Cell> WithBracketedPowers(IReadOnlyList<Cell> cells)
    {
        static Cell Powered(Cell cell) => int.TryParse(cell.Aside?.Trim('(', ')', '[', ']'), out int power)
            ? cell.TimesTenTo(power) with { Aside = null }
            : cell;

        return cells.Any(cell => cell.HasBracketedPower || (cell.Aside == "(0)" && MayHavePower(cell)))
            ? [.. cells.Select(cell => cell.HasBracketedPower ? cell : Powered(cell))]
            : cells;
    }

    private static bool MayHavePower(Cell cell) =>
        cell is { Aside: ['(', >= '0' and <= '9', ')'], Value: >= 0.1 and < 10 } && cell.Text == cell.Decimal + cell.Aside
        && !cell.Text.Contains('e', StringComparison.OrdinalIgnoreCase);

    /// <summary>The ladder h, h/2, h/4 is in units of h.</summary>
    private static IReadOnlyList<Cell> AsFractionsOfASymbol(IReadOnlyList<Cell> cells)
    {
        string symbol = cells[0].Text.Split('/')[0];
        Cell Fraction(Cell cell) => cell.Text == symbol || cell.Text.StartsWith($"{symbol}/", StringComparison.Ordinal)
            ? CellReader.Read($"1{cell.Text[symbol.Length..]}")
            : cell;

        bool areFractions = cells.Skip(1).All(cell => cell.Text.Contains('/') && Fraction(cell).IsNumber);
        return cells is [{ Kind: CellKind.Word }, _, ..] && areFractions
            ? [.. cells.Select(Fraction)]
            : cells;
    }

    /// <summary>A count is whole, so among whole numbers <c>1,024</c> is in thousands.</summary>
    private static IReadOnlyList<Cell> InThousands(IReadOnlyList<Cell> cells) =>
        cells.All(cell => cell.LooksGrouped || cell.Unit.Length > 0 || double.IsInteger(cell.Value))
        && cells.Any(cell => cell.LooksGrouped && (cell.Text.Contains(',') || !double.IsInteger(cell.Value)))
            ? [.. cells.Select(cell => cell.LooksGrouped ? CellReader.Read(cell.Text.Remove(cell.Text.Length - 4, 1)) : cell)]
            : cells;

    private static Cell InUnit(Cell cell, string unit) => cell.Unit != unit && Units.Factor(cell.Unit, unit) is { } factor
        ? cell with { Value = cell.Value * factor, Unit = unit, Decimal = null }
        : cell;

    private static string? Ambiguity(Cell cell) => cell.LooksGrouped
        ? $"'{cell.Text}' may be a decimal or a number in thousands, since the table has both points and commas; write numbers "
            + "without thousands separators"
        : null;
}

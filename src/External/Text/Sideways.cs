namespace Harness.External;

/// <summary>Tables whose columns run along the lines: transposed tables, and lists printed one after another.</summary>
internal static class Sideways
{
    /// <summary>The named lists that a block holds; null if it is an upright table.</summary>
    public static List<CellList>? VectorsIn(Block block)
    {
        CellList Along(int row, string name, IEnumerable<Cell> cells) =>
            new(name, [.. cells], [.. cells.Select(_ => block.Lines[row])]);

        if (block.Count > Block.DetailedRows || block.IsSpoilt)
        {
            return null;
        }

        if (block is { IsNamed: false, Variable: { } variable } && (block.Count == 1 || block.Names.Length == 1))
        {
            return block.Count == 1
                ? [Along(0, variable, block.Rows[0])]
                : [new(variable, [.. block.Rows.Select(row => row[0])], block.Lines)];
        }

        if (block.Names.Length < 3 || block.Rows.Any(row => row[0].Kind != CellKind.Word))
        {
            return null;
        }

        List<CellList> vectors = [.. block.Rows.Select((row, i) => Along(i, row[0].Text, row.Skip(1)))];
        Cell[] heads = [.. block.Names.Skip(1).Select(CellReader.Read)];
        if (heads.Count(head => head.Extents.Count > 0 || ColumnNames.IsRefinement(head.Label ?? "")) > heads.Length / 2)
        {
            return [new(heads[0].Label ?? "grid", heads, [.. heads.Select(_ => block.HeaderLine!.Value)]), .. vectors];
        }

        bool isNamedAlong = vectors.Any(vector => ColumnNames.IsRefinement(vector.Name) || vector.Cells[0].Extents.Count > 0)
            || vectors.All(vector => ColumnNames.IsError(vector.Name));
        bool namesDiffer = vectors.Count == 1 || vectors[0].Name != vectors[1].Name;
        return isNamedAlong && namesDiffer && !block.Names.Any(ColumnNames.IsFamiliar) ? vectors : null;
    }

    /// <summary>Lists make one table, until the first name comes round again.</summary>
    public static List<Table> Tables(string source, IEnumerable<CellList> vectors)
    {
        List<List<CellList>> groups = [];
        foreach (CellList vector in vectors.OrderBy(vector => vector.Lines[0]))
        {
            if (groups.Count == 0 || groups[^1][0].Name == vector.Name || groups[^1].Count == Table.MostColumns)
            {
                groups.Add([]);
            }

            groups[^1].Add(vector);
        }

        return groups.ConvertAll(group => TableOf(source, group));
    }

    /// <summary>A list that is not as long as the ladder is an error to use.</summary>
    private static Table TableOf(string source, List<CellList> vectors)
    {
        CellList ladder = vectors.Find(vector => ColumnNames.CounterKey(vector.Name) is not null)
            ?? vectors.MaxBy(vector => vector.Cells.Count)!;
        int length = ladder.Cells.Count;
        Column Fitted(Column column, CellList vector) => vector.Cells.Count == length
            ? column
            : new(column.Name, Enumerable.Repeat(double.NaN, length).ToArray())
            {
                Fault = $"{source}:{vector.Lines[0]}: '{vector.Name}' has {vector.Cells.Count} entries, but '{ladder.Name}' "
                    + $"has {length}",
            };

        return new(source, [.. TextColumns.Of(source, vectors).Zip(vectors, Fitted)])
        {
            Lines = ladder.Lines,
            Span = (vectors[0].Lines[0], vectors[^1].Lines[^1]),
        };
    }
}

using Harness.Verification;

namespace Harness.External;

/// <summary>One column of numbers. A cell that is not a number is NaN, and is an error only if the column is used.</summary>
/// <param name="Name">Empty if the file gives none.</param>
/// <param name="Data">The numbers, without the check that <see cref="Values"/> makes.</param>
internal sealed record Column(string Name, ReadOnlyMemory<double> Data)
{
    /// <summary>The message for the first cell that is not a number, with its file and line.</summary>
    public string? Fault { get; init; }

    /// <summary>How finely the numbers were written.</summary>
    public Precision Precision { get; init; }

    /// <summary>An array's groups or structs, and its name, as in <c>fields/c</c>. Null in a format with none.</summary>
    public string? Path { get; init; }

    /// <summary>The axis that the file says it is the coordinate of: x, y, z or t.</summary>
    public char? Axis { get; init; }

    /// <summary>The unit that the cells carry, if any.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The cells as they were written, in a short table of text or in a column of labels.</summary>
    public IReadOnlyList<Cell>? Entries { get; init; }

    public ReadOnlyMemory<double> Values => Fault is null ? Data : throw new InputException(Fault);

    public ColumnRole Role => ColumnNames.RoleOf(Name);

    /// <summary>Whether it holds words and no numbers.</summary>
    public bool IsLabels => Entries?.Any(cell => cell.Kind == CellKind.Word) == true && !Entries.Any(cell => cell.IsNumber);

    /// <summary>Whether every cell is like <c>16x16</c>, in as many dimensions.</summary>
    public bool IsExtents =>
        Entries is [{ Extents.Count: > 0 } first, ..] && Entries.All(cell => cell.Extents.Count == first.Extents.Count);

    /// <summary>Whether its name or its cells say that it tells one level from another.</summary>
    public bool IsRefinement => ColumnNames.IsRefinement(Name) || IsExtents;

    /// <summary>Columns of one name, end to end.</summary>
    public static Column Joined(IReadOnlyList<Column> parts)
    {
        double[] data = new double[parts.Sum(part => part.Data.Length)];
        int start = 0;
        foreach (Column part in parts)
        {
            part.Data.CopyTo(data.AsMemory(start));
            start += part.Data.Length;
        }

        return parts[0] with
        {
            Data = data,
            Entries = parts.All(part => part.Entries is not null) ? [.. parts.SelectMany(part => part.Entries!)] : null,
            Fault = parts.Select(part => part.Fault).FirstOrDefault(fault => fault is not null),
            Precision = WrittenPrecision.OfParts(parts),
        };
    }

    /// <summary>Some of the rows.</summary>
    public Column Pick(IReadOnlyList<int> rows) => this with
    {
        Data = rows.Select(row => Data.Span[row]).ToArray(),
        Entries = Entries is null ? null : [.. rows.Select(row => Entries[row])],
    };
}

using System.Globalization;
using Harness.Formulas;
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

    /// <summary>The cells of a column of words.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    public ReadOnlyMemory<double> Values => Fault is null ? Data : throw new InputException(Fault);
}

/// <summary>Columns of one length: a block or zone of a text file, the arrays of a binary one, or the data on a mesh.</summary>
internal sealed record Table(string Source, IReadOnlyList<Column> Columns)
{
    public const int MostColumns = 10_000;
    public const int MostRows = 200_000_000;

    public string? Title { get; init; }

    /// <summary>The line of each of the first rows, for messages.</summary>
    public IReadOnlyList<long> Lines { get; init; } = [];

    /// <summary>Rows that follow an empty line or a remark, with the remark. A second ladder may start there.</summary>
    public IReadOnlyList<(int Row, string? Remark)> Breaks { get; init; } = [];

    /// <summary>The mesh cell of each row, if the rows are cell data.</summary>
    public Mesh? Cells { get; init; }

    /// <summary>The weight of each row, if a mesh gives it.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The shape of the arrays that were flattened into the columns, last index fastest.</summary>
    public IReadOnlyList<int>? Shape { get; init; }

    public int RowCount => Columns.Count == 0 ? 0 : Columns[0].Data.Length;

    public bool HasHeader => Columns.Any(column => column.Name.Length > 0);

    /// <summary>The columns with their numbers, for a message.</summary>
    public string Listing => HasHeader
        ? string.Join(", ", Columns.Take(40).Select((column, i) => $"{i + 1} '{column.Name}'"))
        : $"1 to {Columns.Count}, with no names";

    /// <summary>The file and line of a row, or its number where lines mean nothing.</summary>
    public string Place(int row) => row < Lines.Count ? $"{Source}:{Lines[row]}" : $"{Source}: row {row + 1}";

    public string NameOf(Column column) =>
        column.Name.Length > 0
            ? column.Name
            : $"column {Columns.TakeWhile(other => !ReferenceEquals(other, column)).Count() + 1}";

    /// <summary>The column with this name, or this number from 1. The closest spelling wins, and a tie is an error.</summary>
    public Column? Find(string name)
    {
        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return number >= 1 && number <= Columns.Count ? Columns[number - 1] : null;
        }

        string key = ColumnNames.Key(name);
        Func<string, bool>[] tests =
        [
            other => other == name,
            other => other.Equals(name, StringComparison.OrdinalIgnoreCase),
            other => key.Length > 0 && (ColumnNames.Key(other) == key || ColumnNames.Key(other) == key + "error"),
        ];
        return tests.Select(test => Columns.Where(column => test(column.Name)).ToList())
            .FirstOrDefault(found => found.Count > 0) switch
        {
            null => null,
            [Column only] => only,
            _ => throw new InputException(
                $"{Source}: several columns are named '{name}'; give a number instead. The columns are {Listing}"),
        };
    }

    public Column Require(string name) => Find(name) ?? throw Lacks(name);

    public InputException Lacks(string name)
    {
        string? nearest = Spelling.Nearest(name, Columns.Select(column => column.Name).Where(other => other.Length > 0));
        return new($"{Source}: there is no column '{name}'{(nearest is null ? "." : $"; did you mean '{nearest}'?")} The columns "
            + $"are {Listing}");
    }

    /// <summary>The tables that have this column, of which there must be one.</summary>
    public static List<Table> Having(List<Table> tables, string name)
    {
        List<Table> found = tables.FindAll(table => table.Find(name) is not null);
        return found.Count > 0 ? found : throw tables.MaxBy(table => table.Columns.Count)!.Lacks(name);
    }

    /// <summary>Blocks with the same columns, end to end.</summary>
    public static Table Joined(List<Table> blocks)
    {
        Table first = blocks[0];
        if (blocks.Find(block =>
            !block.Columns.Select(column => column.Name).SequenceEqual(first.Columns.Select(column => column.Name))) is { } other)
        {
            throw new InputException(
                $"{other.Place(0)}: a second table starts here, with the columns {other.Listing}; the first has {first.Listing}");
        }

        return blocks.Count == 1 ? first : new(first.Source, [.. first.Columns.Select((column, i) =>
            new Column(column.Name, blocks.SelectMany(block => block.Columns[i].Data.ToArray()).ToArray())
            {
                Fault = blocks.Select(block => block.Columns[i].Fault).FirstOrDefault(fault => fault is not null),
            })]);
    }

    /// <summary>Some of the rows.</summary>
    public Table Pick(IReadOnlyList<int> rows) => new(Source, [.. Columns.Select(column => column with
    {
        Data = rows.Select(row => column.Data.Span[row]).ToArray(),
        Labels = column.Labels is { } labels ? [.. rows.Select(row => labels[row])] : null,
    })])
    {
        Title = Title,
        Lines = [.. rows.TakeWhile(row => row < Lines.Count).Select(row => Lines[row])],
    };
}

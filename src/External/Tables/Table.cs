using System.Globalization;
using Harness.Formulas;
using Harness.Verification;

namespace Harness.External;

/// <summary>Columns of one length: a block or zone of a text file, the arrays of a binary one, or the data on a mesh.</summary>
internal sealed record Table(string Source, IReadOnlyList<Column> Columns)
{
    public const int MostColumns = 10_000;
    public const int MostRows = 200_000_000;
    public const int MostTables = 100_000;

    public string? Title { get; init; }

    /// <summary>The line of each of the first rows, for messages.</summary>
    public IReadOnlyList<long> Lines { get; init; } = [];

    /// <summary>The lines of a text file that it takes up, from its header to its last row.</summary>
    public (long First, long Last)? Span { get; init; }

    /// <summary>Whether it was put together from the labelled numbers in a log.</summary>
    public bool IsLog { get; init; }

    /// <summary>Rows that follow an empty line or a remark, with the remark. A second ladder may start there.</summary>
    public IReadOnlyList<(int Row, string? Remark)> Breaks { get; init; } = [];

    /// <summary>The mesh cell of each row, if the rows are cell data.</summary>
    public Mesh? Cells { get; init; }

    /// <summary>The weight of each row, if a mesh gives it.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Where the rows lie and what they weigh, if they are on a grid. It stands in for cells and weights.</summary>
    public Grid? Grid { get; init; }

    /// <summary>Null unless the rows are data on a mesh.</summary>
    public Centring? Centring { get; init; }

    /// <summary>The mesh with a value at each of its points or cells, if the rows are data on one.</summary>
    public Func<Carrier>? Carrier { get; init; }

    /// <summary>How many of that mesh's cells have more points than corners.</summary>
    public int HigherOrderCells { get; init; }

    /// <summary>Whether its writer keeps only the values at the mesh's points, whatever the degree of the solution.</summary>
    public bool IsInterpolant { get; init; }

    /// <summary>The same rows, placed as they are if the grid's origin and spacing have x first, where that is open.</summary>
    public Table? WithXFirst { get; init; }

    /// <summary>The shape of the arrays that were flattened into the columns, last index fastest.</summary>
    public IReadOnlyList<int>? Shape { get; init; }

    /// <summary>The dimension that each index runs along, where it is named. Null for NumPy and JSON, which name none.</summary>
    public IReadOnlyList<string?>? Dimensions { get; init; }

    /// <summary>The time that its arrays are marked with.</summary>
    public double? Time { get; init; }

    public int RowCount => Columns.Count == 0 ? 0 : Columns[0].Data.Length;

    public bool HasHeader => Columns.Any(column => column.Name.Length > 0);

    /// <summary>The columns with their numbers, for a message.</summary>
    public string Listing => HasHeader
        ? string.Join(", ", Columns.Take(40).Select((column, i) => $"{i + 1} '{column.Name}'"))
        : $"1 to {Columns.Count}, with no names";

    /// <summary>The file and line of a row, or its number where lines mean nothing.</summary>
    public string Place(int row) => row < Lines.Count ? $"{Source}:{Lines[row]}" : $"{Source}: row {row + 1}";

    /// <summary>Its lines, as words to follow a noun; empty where lines mean nothing.</summary>
    public string Whereabouts => Span switch
    {
        null => "",
        var (first, last) when first == last => $" on line {first}",
        var (first, last) => $" on lines {first} to {last}",
    };

    /// <summary>A few words that tell it from the file's other tables.</summary>
    public string Description => HasHeader
        ? $"the table of {string.Join(", ", Columns.Take(4).Select(Mention))}{(Columns.Count > 4 ? ", …" : "")}{Whereabouts}"
        : $"the table{Whereabouts}";

    public static UnreadableException OverLimit(string place, string what, int limit) =>
        new($"{place}: there are more {what} than the limit of {limit}");

    public bool Has(ColumnRole role) => Columns.Any(column => column.Role == role);

    public string NameOf(Column column) => column.Name.Length > 0 ? column.Name : $"column {NumberOf(column)}";

    /// <summary>The column as a sentence names it.</summary>
    public string Mention(Column column) => column.Name.Length > 0 ? $"'{column.Name}'" : NameOf(column);

    /// <summary>The column as a flag can name it, with no need of quotes.</summary>
    public string Argument(Column column) =>
        column.Name is [not (>= '0' and <= '9'), ..]
        && column.Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        && Columns.Count(other => other.Name == column.Name) == 1
            ? column.Name
            : NumberOf(column).ToString(CultureInfo.InvariantCulture);

    /// <summary>The column with this name, or else this number from 1. The closest spelling wins; a tie is an error.</summary>
    public Column? Find(string name)
    {
        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && !Columns.Any(column => column.Name == name))
        {
            return number >= 1 && number <= Columns.Count ? Columns[number - 1] : null;
        }

        if (Columns.FirstOrDefault(column => column.Path is not null && ArrayPath.IsMeant(column.Path, name)) is { } array)
        {
            return array;
        }

        string key = ColumnNames.Key(Markup.Plain(name));
        Func<string, bool>[] tests =
        [
            other => other == name,
            other => other.Equals(name, StringComparison.OrdinalIgnoreCase),
            other => key.Length > 0 && (ColumnNames.Key(other) == key || ColumnNames.Key(other) == key + "error"),
            other => IsLog && ColumnNames.IsRefinement(other) && ColumnNames.CounterKey(other) == key,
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
        Table Fullest() => tables[0].Dimensions is null ? tables.MaxBy(table => table.Columns.Count)! : ArrayPath.All(tables);
        return found.Count > 0 ? ArrayPath.Closest(found, name) : throw Fullest().Lacks(name);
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

        Column Whole(int i) => Column.Joined([.. blocks.Select(block => block.Columns[i])]);

        return blocks.Count == 1 ? first : new(first.Source, [.. first.Columns.Select((_, i) => Whole(i))])
        {
            Lines = blocks.All(block => block.Lines.Count == block.RowCount)
                ? [.. blocks.SelectMany(block => block.Lines)]
                : first.Lines,
            Span = first.Span is var (start, _) && blocks[^1].Span is var (_, end) ? (start, end) : null,
        };
    }

    /// <summary>Some of the rows.</summary>
    public Table Pick(IReadOnlyList<int> rows) => new(Source, [.. Columns.Select(column => column.Pick(rows))])
    {
        Title = Title,
        Lines = [.. rows.TakeWhile(row => row < Lines.Count).Select(row => Lines[row])],
        Span = Span,
        IsLog = IsLog,
    };

    private int NumberOf(Column column) => Columns.TakeWhile(other => !ReferenceEquals(other, column)).Count() + 1;
}

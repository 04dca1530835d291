using Harness.Verification;

namespace Harness.External;

/// <summary>
/// What the user says about a table. Columns are names, or numbers from 1; whatever is left out is found by name.
/// </summary>
internal sealed record OrderRequest
{
    public string? Spacing { get; init; }

    public string? Cells { get; init; }

    public int? Dimension { get; init; }

    /// <summary>The factor by which h shrinks from each row to the next.</summary>
    public double? Ratio { get; init; }

    public IReadOnlyList<string> Errors { get; init; } = [];

    public IReadOnlyList<string> Values { get; init; } = [];

    /// <summary>A column whose cells sort the rows into separate ladders.</summary>
    public string? GroupBy { get; init; }

    /// <summary>Each for the columns or ladders with that name, or with no name for all the others.</summary>
    public IReadOnlyList<(string? Column, OrderExpectation Order)> Expectations { get; init; } = [];

    public (double Size, string Reason)? Floor { get; init; }

    public double Magnitude { get; init; } = 1;

    public double? Reference { get; init; }

    public double ReferenceTolerance { get; init; } = ValueExpectation.DefaultTolerance;

    public double? Target { get; init; }

    /// <summary>Whether the user said which columns to judge.</summary>
    public bool NamesColumns => Errors.Count + Values.Count > 0;

    public bool IsSpectral => Expectations.Any(pair => pair.Order.Form == OrderForm.Spectral);

    private IEnumerable<string> ExpectedNames => Expectations.Select(pair => pair.Column).OfType<string>();

    /// <summary>Whether the user named this column, in any flag.</summary>
    public bool Names(Table table, Column column) => NamesColumns || Expects(table, column);

    /// <summary>Whether an expectation names this column.</summary>
    public bool Expects(Table table, Column column) =>
        ExpectedNames.Any(name => Closeness(name, table with { Title = null }, column) > 0);

    /// <summary>The expectation whose name fits the column and its ladder best.</summary>
    /// <exception cref="InputException">Two fit equally well.</exception>
    public OrderExpectation? ExpectationOf(Table table, Column column)
    {
        var best = Expectations.Where(pair => pair.Column is not null)
            .GroupBy(pair => Closeness(pair.Column!, table, column))
            .Where(group => group.Key > 0)
            .MaxBy(group => group.Key);
        return best?.DistinctBy(pair => pair.Order).ToList() switch
        {
            null => Expectations.FirstOrDefault(pair => pair.Column is null).Order,
            [var only] => only.Order,
            var rivals => throw new InputException($"{table.Place(0)}: the expectations for '{rivals[0].Column}' and "
                + $"'{rivals[1].Column}' both fit {table.Mention(column)}. Give one that names both, as in "
                + $"--expect \"{rivals[0].Column} {rivals[1].Column}=2\""),
        };
    }

    /// <exception cref="InputException">A name in a flag is in none of the ladders.</exception>
    public void RequireColumnsIn(Table[] ladders)
    {
        IEnumerable<string> missing =
        [
            .. Errors.Concat(Values).Where(name => ladders.All(table => table.Find(name) is null)),
            .. ExpectedNames.Where(name =>
                !ladders.Any(table => table.Columns.Any(column => Closeness(name, table, column) > 0))),
        ];
        if (missing.FirstOrDefault() is { } first)
        {
            throw ladders[0].Lacks(first);
        }
    }

    /// <summary>
    /// A name fits the column that it finds, or if it finds none, each that has all its words in its own name and its ladder's
    /// title. More words fit better, and 0 is no fit.
    /// </summary>
    private static int Closeness(string name, Table table, Column column)
    {
        string[] words = ColumnNames.Words(Markup.Plain(name));

        // A search for "k=1" would find the column k.
        if ((name.Contains('=') ? table.Columns.FirstOrDefault(other => other.Name == name) : table.Find(name)) is { } found)
        {
            return ReferenceEquals(found, column) ? Math.Max(words.Length, 1) : 0;
        }

        bool mayBeJudged = column.Role is ColumnRole.Error or ColumnRole.Unknown or ColumnRole.Quantity;
        bool fits = !name.All(char.IsAsciiDigit) && !words.Except(ColumnNames.Words($"{table.Title} {column.Name}")).Any();
        return mayBeJudged && fits ? words.Length : 0;
    }
}

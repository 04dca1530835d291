using System.Text.RegularExpressions;
using Harness.Formulas;
using Harness.Formulas.Symbolic;
using Harness.Verification;

namespace Harness.External;

/// <summary>A formula in a table's columns, whose names may be anything: <c>volIntegrate(T) + history/outflow</c>.</summary>
internal sealed partial class ColumnFormula
{
    /// <summary>What our own arithmetic may lose, as a share of each term.</summary>
    private const double RoundOff = 4 * 2.2e-16;

    private readonly string text;
    private readonly Table table;
    private readonly LevelSettings level;

    /// <summary>The text with a variable in place of each column.</summary>
    private readonly string substituted;

    private ColumnFormula(string text, Table table, LevelSettings level)
    {
        (this.text, this.table, this.level) = (text, table, level);
        IEnumerable<string> names = table.Columns
            .SelectMany(column => new[] { column.Name, column.Path, column.Path?.Replace('/', '.') }).OfType<string>()
            .Where(name => name is [not (>= '0' and <= '9'), ..] && text.Contains(name, StringComparison.Ordinal))
            .OrderByDescending(name => name.Length).Select(Regex.Escape);
        substituted = Regex.Replace(
            text, $@"(?<![\w.])(?:{string.Join('|', names.Append(@"[^\W\d]\w*"))})(?!\w|\s*\()", name => Variable(name.Value));
    }

    /// <summary>Those that it uses.</summary>
    public List<Column> Columns { get; } = [];

    /// <summary>The names that are neither columns nor constants.</summary>
    public List<string> Unknown { get; } = [];

    public static bool MayBe(string text) => text.Any("+-*/^(".Contains);

    /// <summary>The plain names in a text, other than those of functions.</summary>
    public static IEnumerable<string> NamesIn(string text) => PlainName().Matches(text).Select(name => name.Value);

    /// <summary>Null if the text is to be taken as a column's name, which the table need not have.</summary>
    public static ColumnFormula? For(Table table, string text, LevelSettings level)
    {
        bool IsNamed(Column column) => ArrayPath.IsMeant(column.Path, text)
            || column.Name.Replace(" ", "").Equals(text.Replace(" ", ""), StringComparison.OrdinalIgnoreCase);

        // Names match loosely, without their punctuation. So a formula comes first, or -mass would be mass.
        return MayBe(text) && !table.Columns.Any(IsNamed)
            && new ColumnFormula(text, table, level) is { Columns.Count: > 0 } formula
            && (formula.Unknown.Count == 0 || Arithmetic().IsMatch(text) || table.Find(text) is null)
                ? formula
                : null;
    }

    /// <summary>Whether the table has this column, or all that this formula needs.</summary>
    public static bool IsIn(Table table, string text, LevelSettings level) =>
        For(table, text, level) is { } formula ? formula.Unknown.Count == 0 : table.Find(text) is not null;

    /// <summary>Its value in each row, and how far the digits of the columns leave that in doubt.</summary>
    /// <exception cref="UnreadableException">The formula makes no sense.</exception>
    public (double[] Values, Doubt[] Doubts) Evaluate()
    {
        Interpreter function = Parse();
        ReadOnlyMemory<double>[] data = [.. Columns.Select(column => column.Values)];
        double[] values = new double[table.RowCount], at = new double[data.Length];
        var doubts = new Doubt[table.RowCount];
        for (int row = 0; row < values.Length; row++)
        {
            for (int i = 0; i < at.Length; i++)
            {
                at[i] = data[i].Span[row];
            }

            // A column that is not finite is a fault, even if the formula would hide it.
            double value = values[row] = Array.TrueForAll(at, double.IsFinite) ? function.Evaluate(at) : double.NaN;
            doubts[row] = new(
                Spread(function, at, value, (precision, size) => precision.HalfUnit(size)),
                Spread(function, at, value, (precision, size) => precision.Noise(size) + (RoundOff * Math.Abs(size))));
        }

        return (values, doubts);
    }

    [GeneratedRegex(@"(?<![\w.])[^\W\d]\w*(?!\w|\s*\()")]
    private static partial Regex PlainName();

    /// <summary>What no name holds, as opposed to a hyphen, a slash or a unit in brackets.</summary>
    [GeneratedRegex(@"[+*]|[-/][\s(]|^\s*-")]
    private static partial Regex Arithmetic();

    /// <summary>The time is that of the row, and never the level's <c>t</c>.</summary>
    private string Variable(string name)
    {
        bool isConstant = name is "pi" or "e" || (name != "t" && level.Settings.GetValueOrDefault(name)?.Number is not null);
        Column? column = table.Columns.Any(other => other.Name == name || ArrayPath.IsMeant(other.Path, name)) ? table.Find(name)
            : name == "t" ? table.Columns.FirstOrDefault(other => ColumnNames.IsTime(other.Name))
            : isConstant ? null
            : table.Find(name);
        if (column is null)
        {
            Unknown.AddRange(isConstant ? [] : [name]);
            return name;
        }

        Columns.AddRange(Columns.Contains(column) ? [] : [column]);
        return $"column{Columns.IndexOf(column)}";
    }

    private Interpreter Parse()
    {
        string[] variables = [.. Columns.Select((_, i) => $"column{i}")];
        string Refusal(string cause) => $"{table.Source}: '{text}' is no column, and as a formula in the columns {cause}";
        Formula formula;
        try
        {
            formula = level.Parse(substituted, variables);
        }
        catch (FormulaException error)
        {
            string cause = Regex.Replace(error.Message.Split('\n')[0], @"\bcolumn(\d+)\b", name =>
                Columns.ElementAtOrDefault(Array.IndexOf(variables, name.Value))?.Name ?? name.Value);
            throw new UnreadableException(
                Refusal($"it cannot be read. {cause.TrimEnd('.', ':')}. The columns are {table.Listing}"));
        }

        // A derivative of one column by another would be zero, and so keep any law.
        return Array.FindIndex(variables, variable => !formula.DependsOn(variable)) is >= 0 and int idle
            ? throw new UnreadableException(
                Refusal($"it does not depend on {table.Mention(Columns[idle])}. It is worked out row by row"))
            : new(formula.Root, variables);
    }

    /// <summary>How far the value may move when each column moves by its own doubt. Outside its domain it says nothing.</summary>
    private double Spread(Interpreter function, double[] at, double value, Func<Precision, double, double> doubt)
    {
        double sum = 0;
        for (int i = 0; i < at.Length; i++)
        {
            (double written, double step) = (at[i], doubt(Columns[i].Precision, at[i]));
            double Change(double moved)
            {
                at[i] = moved;
                return Math.Abs(function.Evaluate(at) - value);
            }

            sum += step == 0 ? 0 : double.MaxNumber(0, double.MaxNumber(Change(written - step), Change(written + step)));
            at[i] = written;
        }

        return sum;
    }
}

using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>The names of arrays that lie in groups or structs, and of their dimensions.</summary>
internal static partial class ArrayPath
{
    public static string Leaf(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>Empty for an array in no group.</summary>
    public static string Group(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    public static string Join(string group, string name) => group.Length == 0 ? name : $"{group}/{name}";

    /// <summary>Whether a study means this path. It may start with a slash, or have the dots of a struct.</summary>
    public static bool IsMeant(string? path, string asked) => path == asked.TrimStart('/') || path == asked.Replace('.', '/');

    /// <summary>Whether a name may mean an array in a group that was left out, and is not the whole path of another.</summary>
    public static bool MayBeMeant(Omission omission, string asked, List<Table> tables) =>
        omission.Name is { } path && (IsMeant(path, asked) || Leaf(path) == asked)
        && tables.Exists(table => table.Dimensions is not null)
        && !tables.Exists(table => table.Columns.Any(column => IsMeant(column.Path, asked)));

    /// <summary>The axis that a dimension's name gives, as <c>x</c>, <c>nx</c>, <c>xC</c> and <c>x_face</c> all do.</summary>
    public static char? AxisOf(string? dimension) =>
        dimension is null ? null
        : ColumnNames.IsTime(Leaf(dimension)) ? 't'
        : AxisName().Match(Leaf(dimension)) is { Success: true } match ? char.ToLowerInvariant(match.Groups[1].Value[0])
        : null;

    /// <summary>Of the tables in which a name finds an array, those where it is spelt most closely.</summary>
    /// <exception cref="UnreadableException">They are in several groups.</exception>
    public static List<Table> Closest(List<Table> tables, string name)
    {
        if (tables.Count < 2 || tables.Exists(table => table.Shape is null))
        {
            return tables;
        }

        Func<Column, bool>[] tests = [column => IsMeant(column.Path, name), column => column.Name == name, _ => true];
        List<Table> closest = tests.Select(test => tables.FindAll(table => test(table.Require(name))))
            .First(found => found.Count > 0);
        return closest.Select(table => table.Require(name).Path).Distinct().ToArray() is [string first, string second, ..]
            ? throw new UnreadableException(
                $"{tables[0].Source}: several arrays are named '{name}'; give a path, such as '{first}' or '{second}'")
            : closest;
    }

    /// <summary>Every array under its path, for a message that lists them.</summary>
    public static Table All(List<Table> tables) => new(
        tables[0].Source,
        [.. tables.SelectMany(table => table.Columns).Select(column => column with { Name = column.Path ?? column.Name })]);

    [GeneratedRegex("^[nN]?([xyzXYZ])([A-Za-z]?|[_A-Z].*)$")]
    private static partial Regex AxisName();
}

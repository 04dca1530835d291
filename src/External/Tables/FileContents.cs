using Harness.Verification;

namespace Harness.External;

/// <summary>All that was seen in a file: what can be used, and what was left out.</summary>
/// <param name="Format">The kind of file, in a few words.</param>
/// <param name="Tables">In the order of the file.</param>
internal sealed record FileContents(string Format, List<Table> Tables)
{
    /// <summary>Whatever holds numbers and is in none of the tables.</summary>
    public IReadOnlyList<Omission> LeftOut { get; init; } = [];

    /// <summary>What is left out when only these tables are used.</summary>
    public Omission[] Beside(IEnumerable<Table> used) =>
        [.. LeftOut, .. Tables.Except(used).Select(table => new Omission(table.Description, "not used"))];

    /// <summary>The tables that have this column, of which there must be one.</summary>
    /// <exception cref="UnreadableException">The file holds it, but not as a column that can be used.</exception>
    public List<Table> Having(string name)
    {
        bool Has(string column) => Tables.Exists(table => table.Columns.Any(other => other.Name == column));
        bool found = Tables.Exists(table => table.Find(name) is not null);

        // A mesh's own x, y and z must not be taken for arrays of those names.
        Omission? omitted = LeftOut.FirstOrDefault(omission => omission.Name == name && (!Has(name) || name is "x" or "y" or "z"))
            ?? LeftOut.FirstOrDefault(omission => !found && omission.Name is { } array
                && (IsOrIsPartOf(name, array) || IsOrIsPartOf(array, name)));
        if (omitted is not null)
        {
            throw new UnreadableException($"{Tables[0].Source}: {omitted.What} cannot be used: {omitted.Why}");
        }

        return !found && Array.Find([$"{name}_x", $"{name}_0"], Has) is { } component
            ? throw new UnreadableException(
                $"{Tables[0].Source}: '{name}' has several components; name one, such as '{component}'")
            : Table.Having(Tables, name);
    }

    private static bool IsOrIsPartOf(string component, string array) =>
        $"{component}_".StartsWith($"{array}_", StringComparison.OrdinalIgnoreCase);
}

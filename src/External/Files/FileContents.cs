using Harness.Verification;

namespace Harness.External;

/// <summary>All that was seen in a file: what can be used, and what was left out.</summary>
/// <param name="Format">The kind of file, in a few words.</param>
/// <param name="Tables">In the order of the file.</param>
internal sealed record FileContents(string Format, List<Table> Tables)
{
    /// <summary>Whatever holds numbers and is in none of the tables.</summary>
    public IReadOnlyList<Omission> LeftOut { get; init; } = [];

    /// <summary>The time that the file gives for all of its tables.</summary>
    public double? Time { get; init; }

    /// <summary>Its fields at each time, in order, if it is a series. The tables are then only what is in no frame.</summary>
    public IReadOnlyList<Frame> Frames { get; init; } = [];

    /// <summary>What messages call the file.</summary>
    public string Source => Tables is [Table first, ..] ? first.Source : Frames[0].Source;

    /// <summary>This, without tables that have no rows.</summary>
    /// <exception cref="InputException">Nothing is left.</exception>
    public FileContents Checked(string source)
    {
        Tables.RemoveAll(table => table.RowCount == 0);
        if (Frames.Count > Frame.Most)
        {
            throw Table.OverLimit(source, "times", Frame.Most);
        }

        if (Tables.Count + Frames.Count > 0)
        {
            return this;
        }

        throw LeftOut.Any(omission => omission.Name is not null)
            ? new UnreadableException($"{source}: none of its arrays can be used: {string.Join("; ", Omission.Listed(LeftOut)!)}")
            : new InputException($"{source}: there are no rows of numbers");
    }

    /// <summary>This, for what needs tables and no fields.</summary>
    /// <exception cref="UnreadableException">It is a series and no more.</exception>
    public FileContents WithTables() => Tables.Count > 0 ? this : throw new UnreadableException(
        $"{Source}: this is a series of fields, and no table; an [[order]] in a study file can judge it");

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
                && (IsOrIsPartOf(name, array) || IsOrIsPartOf(array, name)))
            ?? LeftOut.FirstOrDefault(omission => ArrayPath.MayBeMeant(omission, name, Tables));
        if (omitted is not null)
        {
            throw new UnreadableException($"{Tables[0].Source}: {omitted.What} cannot be used: {omitted.Why}");
        }

        if (!found && Frames is [.., Frame last] && last.Read().Tables.Exists(table => table.Find(name) is not null))
        {
            throw new UnreadableException($"{Source}: '{name}' is a field at each time, and no column of a table");
        }

        if (!found && Tables.FindLast(table => table.Dimensions is not null && IsIn(table.Title, name)) is { } group)
        {
            throw new UnreadableException($"{Source}: '{name}' is a group, whose arrays give no times; name one by its path, "
                + $"such as '{group.Columns[^1].Path}'");
        }

        // Beside the components of a probe that is headed 1, that is not the first column.
        bool mayBeVector = !found || (name.All(char.IsAsciiDigit) && !Has(name));
        return mayBeVector && Array.Find([$"{name}_x", $"{name}_0"], Has) is { } component
            ? throw new UnreadableException(
                $"{Tables[0].Source}: '{name}' has several components; name one, such as '{component}'")
            : Table.Having(Tables, name);
    }

    private static bool IsIn(string? path, string group) => $"/{path}/".Contains($"/{group}/", StringComparison.Ordinal);

    private static bool IsOrIsPartOf(string component, string array) =>
        $"{component}_".StartsWith($"{array}_", StringComparison.OrdinalIgnoreCase);
}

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
}

namespace Harness.External;

/// <summary>All that was seen in a file: what can be used, and what was left out.</summary>
/// <param name="Format">The kind of file, in a few words.</param>
/// <param name="Tables">In the order of the file.</param>
internal sealed record FileContents(string Format, List<Table> Tables)
{
    /// <summary>Whatever holds numbers and is in none of the tables.</summary>
    public IReadOnlyList<Omission> LeftOut { get; init; } = [];
}

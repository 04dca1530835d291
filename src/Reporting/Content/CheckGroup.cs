using Harness.Verification;

namespace Harness.Reporting;

/// <summary>
/// Checks that share a plot and a table: their ids differ only after the last slash, as in <c>p2/l2</c>, <c>p2/max</c>.
/// </summary>
internal sealed record CheckGroup(string Name, IReadOnlyList<Check> Checks)
{
    // As many as there are colours that can be told apart.
    private const int MostChecks = 6;

    public static IEnumerable<CheckGroup> Of(IEnumerable<Check> checks) => checks
        .GroupBy(check => check.Id.LastIndexOf('/') is > 0 and int slash ? check.Id[..(slash + 1)] : check.Id)
        .SelectMany(group => group.Chunk(MostChecks)
            .Select(members => new CheckGroup(members.Length == 1 ? members[0].Name() : group.Key.TrimEnd('/'), members)));

    public static CheckGroup Alone(Check check) => new(check.Name(), [check]);

    /// <summary>What tells a member from the others.</summary>
    public static string Label(Check check) => check.Id[(check.Id.LastIndexOf('/') + 1)..];
}

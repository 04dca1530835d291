using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>Finds a series among arrays marked with times, such as <c>step_3/u</c>, <c>u/0003</c> or <c>u_3</c>.</summary>
internal static partial class MarkedSeries
{
    /// <summary>The arrays at each time, in order. One whose name does not recur at another time is in none.</summary>
    public static List<IGrouping<double, Variable>> Of(IEnumerable<Variable> variables) =>
    [
        .. variables.Where(variable => variable.Time is not null)
            .GroupBy(variable => Stem(variable.Path))
            .Where(alike => alike.Any(variable => variable.Time != alike.First().Time))
            .SelectMany(alike => Named([.. alike], alike.Key))
            .GroupBy(variable => variable.Time!.Value)
            .OrderBy(atOneTime => atOneTime.Key),
    ];

    /// <summary>Where the number in a name only counts the steps, the name is the stem.</summary>
    private static IEnumerable<Variable> Named(Variable[] alike, string stem) =>
        alike.DistinctBy(variable => variable.Time).Count() == alike.Length
            ? alike.Select(variable => variable with { Name = stem })
            : alike;

    private static string Stem(string path) => ArrayPath.Leaf(Counter().Replace(path, ""));

    [GeneratedRegex("[-_./ ]*[0-9][-_.0-9]*$", RegexOptions.RightToLeft)]
    private static partial Regex Counter();
}

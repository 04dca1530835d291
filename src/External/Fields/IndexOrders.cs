namespace Harness.External;

/// <summary>The ways in which an array's indices may stand for axes, each written as the study's <c>axes</c> is.</summary>
internal static class IndexOrders
{
    public static IEnumerable<string> Of(char[] axes) => axes.Length == 0
        ? [""]
        : axes.SelectMany(first => Of([.. axes.Where(axis => axis != first)]).Select(rest => first + rest));

    public static string Text(string order) => $"[{string.Join(", ", order.ToCharArray())}]";

    /// <summary>Marks a reading as one among rivals, so that its verdict stands only if they all give it.</summary>
    public static Choice Choice(string order, string[] all) => new(
        Topic.IndexOrder,
        $"the array indexed {Text(order)}",
        $"Say which with {string.Join(" or ", all.Select(other => $"axes = \"{other}\""))}.");
}

namespace Harness.External;

/// <summary>A part of a file that is not used, and the reason.</summary>
/// <param name="What">As a user would point to it: <c>line 7</c>, <c>array 'phase'</c>, <c>12 cells</c>.</param>
/// <param name="Why">A few words with no full stop: <c>complex numbers</c>, <c>marked as ghosts</c>.</param>
internal sealed record Omission(string What, string Why)
{
    private const int MostNamed = 12;

    /// <summary>The line, if this is a line of text.</summary>
    public TextLine? Line { get; init; }

    /// <summary>The name by which a study might ask for it, if it is an array.</summary>
    public string? Name { get; private init; }

    /// <summary>Whether it is the rest of a series, and so not left out by what reads every frame.</summary>
    public bool IsOtherTimes { get; init; }

    public static Omission OfArray(string name, string why) => new($"array '{name}'", why) { Name = name };

    /// <summary>For a check: the first few, with comments last. Null if nothing was left out.</summary>
    public static string[]? Listed(IReadOnlyList<Omission> omissions)
    {
        IEnumerable<string> named = omissions.OrderBy(omission => omission.Line?.IsComment == true)
            .Take(MostNamed)
            .Select(omission => omission.ToString());
        int rest = omissions.Count - MostNamed;
        return omissions.Count == 0 ? null : rest > 0 ? [.. named, $"{rest} more, which 'harness inspect' lists"] : [.. named];
    }

    public override string ToString() => $"{What} ({Why})";
}

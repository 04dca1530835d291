using System.Globalization;

namespace Harness.Verification;

/// <summary>One part of a split run: number <paramref name="Index"/>, from 1, of <paramref name="Count"/>.</summary>
internal sealed record Shard(int Index, int Count)
{
    public const int Most = 10_000;

    /// <summary>A digest of what was split. It is the same in all the parts of one run.</summary>
    public string? Split { get; init; }

    /// <summary>How many checks this part was given.</summary>
    public int Checks { get; init; }

    /// <summary>From <c>I/N</c>; null if the text is no shard.</summary>
    public static Shard? Parse(string text) =>
        text.Split('/') is [var index, var count] && new Shard(Whole(index), Whole(count)) is var shard && shard.IsValid()
            ? shard
            : null;

    public bool IsValid() => Index >= 1 && Index <= Count && Count <= Most;

    public override string ToString() => $"{Index}/{Count}";

    private static int Whole(string text) => int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int n)
        ? n
        : 0;
}

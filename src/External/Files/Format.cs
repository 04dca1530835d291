namespace Harness.External;

/// <summary>What a bare array holds, where the study file says.</summary>
/// <param name="IsGrid">One field on a grid, and not a table.</param>
/// <param name="Columns">How many columns the table has, which tells rows from columns.</param>
internal sealed record ArrayHint(bool IsGrid = false, int? Columns = null);

/// <summary>A file that is open for a reader.</summary>
/// <param name="File">Its name, and the way to others.</param>
/// <param name="Stream">It can seek, and is closed once the reader returns. A <see cref="Frame"/> opens the file again.</param>
/// <param name="Hint">What the study says of it.</param>
internal sealed record OpenFile(DataFile File, Stream Stream, ArrayHint Hint)
{
    public string Name => File.Name;

    /// <summary>The stream, converted if it is in UTF-16 or UTF-32.</summary>
    public Stream InUtf8() => LineReader.AsUtf8(Stream) is { CanSeek: false } converted ? DataFile.Whole(converted) : Stream;
}

/// <summary>A kind of file: how to know one, and its reader.</summary>
internal sealed record Format(Func<Head, bool> Recognises, Func<OpenFile, FileContents> Read)
{
    /// <summary>Whether a file that starts so may need others in order to be read.</summary>
    public Func<Head, bool> PointsElsewhere { get; init; } = _ => false;

    /// <summary>A format that solvers do write, and that must not be taken for text with no numbers in it.</summary>
    public static Format Refused(Func<Head, bool> recognises, string advice) =>
        new(recognises, _ => throw new NotSupportedException(advice));
}

using Harness.Verification;

namespace Harness.External;

/// <summary>Reads a file of any known format, which it tells by the first bytes and not by the name.</summary>
internal static class TableFile
{
    /// <summary>The first that recognises a file reads it.</summary>
    private static readonly Format[] Formats =
    [
        new(head => head.Bytes is [0x93, (byte)'N', (byte)'U', (byte)'M', ..], NpyReader.Read),
        new(head => head.Bytes is [(byte)'P', (byte)'K', 3, 4, ..], NpyReader.ReadArchive),
        .. ArrayFormats.All,
        Format.Refused(head => head.StartsWith("#!TDV"u8), "binary Tecplot files are not read; write them as text"),
        .. FoamFormats.All,
        .. VtkFormats.All,
        Format.Refused(head => head.Text is ['<', '?', 'x', 'm', 'l', ..], "XML files other than VTK's and XDMF are not read"),
        new(
            head => JsonTableReader.Recognises(head.Text),
            file => JsonTableReader.Read(LineReader.ReadAll(DataFile.Whole(file.Stream)), file.Name)),
        new(_ => true, TextTableReader.Read),
    ];

    /// <summary>Returns at least one table or one frame.</summary>
    /// <exception cref="InputException">The file is missing, malformed or holds no numbers.</exception>
    /// <exception cref="UnreadableException">It may be sound, but is beyond the readers, their limits or the memory.</exception>
    public static FileContents Read(DataFile file, ArrayHint? hint = null) => file.Read(stream =>
    {
        Head head = Head.Of(stream);
        return head.Bytes.Length == 0
            ? throw new InvalidDataException("the file is empty")
            : FormatOf(head).Read(new(file, stream, hint ?? new())).Checked(file.Name);
    });

    /// <inheritdoc cref="Read(DataFile, ArrayHint?)"/>
    public static FileContents Read(string path, string source, ArrayHint? hint = null) => Read(DataFile.At(path, source), hint);

    /// <inheritdoc cref="Read(DataFile, ArrayHint?)"/>
    public static FileContents Read(Stream stream, string source, ArrayHint? hint = null) =>
        Read(DataFile.Of(stream, source), hint);

    /// <summary>Whether the file may need others in order to be read.</summary>
    public static bool PointsElsewhere(DataFile file) => file.Read(stream =>
    {
        Head head = Head.Of(stream);
        return FormatOf(head).PointsElsewhere(head);
    });

    private static Format FormatOf(Head head) => Formats.First(format => format.Recognises(head));
}

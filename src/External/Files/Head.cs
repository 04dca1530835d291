namespace Harness.External;

/// <summary>The start of a file, by which its format is told.</summary>
/// <param name="Bytes">Up to 4 KiB, in UTF-8 if the file is in UTF-16 or UTF-32.</param>
/// <param name="Text">The same as text, from the first character that is not blank.</param>
internal sealed record Head(byte[] Bytes, string Text)
{
    private const int Length = 4096;

    /// <summary>Leaves the stream at its start.</summary>
    public static Head Of(Stream stream)
    {
        byte[] buffer = new byte[Length];
        byte[] bytes = buffer[..LineReader.AsUtf8(stream).ReadAtLeast(buffer, Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        return new(bytes, LineReader.Decode(bytes).TrimStart());
    }

    public bool StartsWith(ReadOnlySpan<byte> mark) => Bytes.AsSpan().StartsWith(mark);

    public bool Holds(string text) => Text.Contains(text, StringComparison.Ordinal);
}

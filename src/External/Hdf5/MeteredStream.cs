using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>
/// A file as PureHDF sees it. The library follows whatever addresses it finds, so a damaged file could lead it round for ever;
/// this stops it once it has read more than a sound file needs, or gone too deep.
/// </summary>
internal sealed class MeteredStream(Stream file) : Stream
{
    private readonly BufferedStream buffered = new(file, 1 << 12);

    /// <summary>How many more bytes may be read.</summary>
    public long Allowance { get; set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = file.Length;

    public override long Position { get => buffered.Position; set => Seek(value, SeekOrigin.Begin); }

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Allowance -= Math.Max(1, buffer.Length);
        return Allowance >= 0 && buffered.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) == buffer.Length
            ? buffer.Length
            : throw new InvalidOperationException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => buffered.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

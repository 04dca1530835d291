namespace Harness.External;

/// <summary>A stream of whatever an iterator yields, so that each stage of decoding can be a plain loop.</summary>
internal sealed class ChunkStream(IEnumerable<ReadOnlyMemory<byte>> chunks) : Stream
{
    private readonly IEnumerator<ReadOnlyMemory<byte>> next = chunks.GetEnumerator();
    private ReadOnlyMemory<byte> left;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>The next bytes, in chunks. There must be this many.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Take(long count)
    {
        for (ReadOnlyMemory<byte> chunk; count > 0; count -= chunk.Length)
        {
            chunk = Next(count);
            yield return chunk.IsEmpty ? throw new EndOfStreamException() : chunk;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        ReadOnlySpan<byte> chunk = Next(buffer.Length).Span;
        chunk.CopyTo(buffer);
        return chunk.Length;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        next.Dispose();
        base.Dispose(disposing);
    }

    private ReadOnlyMemory<byte> Next(long most)
    {
        while (left.IsEmpty && next.MoveNext())
        {
            left = next.Current;
        }

        ReadOnlyMemory<byte> chunk = left[..(int)Math.Min(left.Length, most)];
        left = left[chunk.Length..];
        return chunk;
    }
}

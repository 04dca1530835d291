namespace Harness.External;

/// <summary>A place in a file that mixes text with binary data. Only a window of the file is in memory.</summary>
internal sealed class ByteCursor(Stream stream)
{
    private const int LongestWord = 256;

    private readonly byte[] buffer = new byte[1 << 16];
    private long start;
    private int count;

    public long Position { get; set; }

    public long Length { get; } = stream.Length;

    /// <summary>The bytes from here on: enough for a word, unless the file ends.</summary>
    public ReadOnlySpan<byte> Ahead
    {
        get
        {
            bool runsLow = Position + LongestWord > start + count && start + count < Length;
            if (Position < start || Position > start + count || runsLow)
            {
                stream.Position = start = Position;
                count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            }

            return buffer.AsSpan((int)(Position - start)..count);
        }
    }

    /// <summary>Returns whether anything follows them.</summary>
    public bool SkipBlanks()
    {
        for (ReadOnlySpan<byte> ahead; !(ahead = Ahead).IsEmpty; Position += ahead.Length)
        {
            if (ahead.IndexOfAnyExceptInRange((byte)0, (byte)' ') is >= 0 and int found)
            {
                Position += found;
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes to the next such bytes, or else to the end of the file.</summary>
    public void SkipTo(ReadOnlySpan<byte> mark)
    {
        for (ReadOnlySpan<byte> ahead; (ahead = Ahead).Length >= mark.Length; Position += ahead.Length - mark.Length + 1)
        {
            if (ahead.IndexOf(mark) is >= 0 and int found)
            {
                Position += found;
                return;
            }
        }

        Position = Length;
    }

    /// <exception cref="EndOfStreamException">There are fewer bytes.</exception>
    public void Skip(long bytes) => Position += bytes <= Length - Position ? bytes : throw new EndOfStreamException();

    /// <summary>The next word before <paramref name="end"/>; empty if there is none.</summary>
    public ReadOnlySpan<byte> Word(long end = long.MaxValue)
    {
        SkipBlanks();
        ReadOnlySpan<byte> ahead = Ahead;
        ahead = ahead[..(int)Math.Clamp(end - Position, 0, Math.Min(ahead.Length, LongestWord))];
        int length = ahead.IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and int blank ? blank : ahead.Length;
        Position += length;
        return ahead[..length];
    }

    /// <summary>The next word as a number; null if there is none.</summary>
    public double? Number(long end = long.MaxValue)
    {
        ReadOnlySpan<byte> word = Word(end);
        return word.IsEmpty ? null
            : NumberParser.Read(word, out double value) == word.Length ? value
            : NumberParser.TryParse(LineReader.Decode(word), out value) ? value
            : throw new InvalidDataException($"'{LineReader.Decode(word[..Math.Min(40, word.Length)])}' is not a number");
    }

    /// <summary>Goes past the end of the line, and returns the start of what it passed.</summary>
    public string RestOfLine()
    {
        ReadOnlySpan<byte> ahead = Ahead[..Math.Min(Ahead.Length, LongestWord)];
        string text = LineReader.Decode(ahead.IndexOf((byte)'\n') is >= 0 and int stop ? ahead[..stop] : ahead).Trim();
        SkipTo("\n"u8);
        Position = Math.Min(Position + 1, Length);
        return text;
    }

    /// <summary>The line of a place in the file, counted from 1.</summary>
    public long LineAt(long place)
    {
        long line = 1;
        for (Position = 0; Position < place && Ahead is { IsEmpty: false } ahead; Position += ahead.Length)
        {
            line += ahead[..(int)Math.Min(ahead.Length, place - Position)].Count((byte)'\n');
        }

        return line;
    }

    /// <summary>A part of the file, a window at a time.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Chunks(long from, long to)
    {
        for (int length; from < to; from += length)
        {
            Position = from;
            length = (int)Math.Min(Ahead.Length, to - from);
            yield return length > 0 ? buffer.AsMemory((int)(from - start), length) : throw new EndOfStreamException();
        }
    }
}

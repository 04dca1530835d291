namespace Harness.External;

/// <summary>The words and the arrays of a legacy VTK file, after its first three lines.</summary>
internal sealed class LegacyVtkInput
{
    private readonly ByteCursor cursor;
    private readonly bool binary;

    public LegacyVtkInput(ByteCursor cursor)
    {
        this.cursor = cursor;
        cursor.SkipBlanks();
        cursor.RestOfLine();
        cursor.RestOfLine();
        binary = Word().ToUpperInvariant() switch
        {
            "BINARY" => true,
            "ASCII" => false,
            _ => throw new InvalidDataException("the third line should be ASCII or BINARY"),
        };
    }

    /// <summary>Empty at the end of the file.</summary>
    public string Word() => LineReader.Decode(cursor.Word());

    public string Name() => Uri.UnescapeDataString(Word());

    /// <summary>The next word, in capitals, without passing it.</summary>
    public string Peek() => LookAhead(Word).ToUpperInvariant();

    public bool HasMoreOnLine() => LookAhead(cursor.RestOfLine).Length > 0;

    public int Count() => VtkArray.Whole(Number());

    /// <summary>Numbers that are text even in a binary file.</summary>
    public double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => Number())];

    public VtkArray Array(string name, int components, int count, string typeName)
    {
        BinaryType type = TypeOf(typeName);
        double numbers = components > 0
            ? (double)components * count
            : throw new InvalidDataException($"'{name}' has no components");
        VtkArray array;
        if (binary)
        {
            cursor.RestOfLine();
            long start = cursor.Position;
            cursor.Skip((long)(numbers * type.Size));
            long end = cursor.Position;
            using var bytes = new ChunkStream(cursor.Chunks(start, end));
            array = VtkArray.FromBytes(name, components, count, type, bytes);
            cursor.Position = end;
        }
        else
        {
            array = 2 * numbers <= cursor.Length - cursor.Position
                ? VtkArray.FromText(name, components, count, Number)
                : throw new EndOfStreamException();
        }

        SkipMetadata(components);
        return array;
    }

    /// <summary>Passes over an array of any type that VTK writes.</summary>
    public void Skip(int components, int count, string typeName)
    {
        long entries = (long)components * count;
        string type = typeName.ToLowerInvariant();
        bool isText = type is "string" or "utf8_string", inLines = type == "variant" || (isText && !binary);
        long bits = isText || inLines ? 0 : type == "bit" ? 1 : 8 * TypeOf(typeName).Size;
        if (binary || inLines)
        {
            cursor.RestOfLine();
        }

        if (binary && bits > 0)
        {
            cursor.Skip((long)Math.Ceiling(entries * (bits / 8.0)));
        }
        else
        {
            Action skipEntry = inLines ? () => cursor.RestOfLine() : isText ? SkipString : () => Number();
            for (long i = 0; i < entries; i++)
            {
                (cursor.Position < cursor.Length ? skipEntry : throw new EndOfStreamException())();
            }
        }

        SkipMetadata(components);
    }

    private BinaryType TypeOf(string name) => BinaryType.OfVtk(name, bigEndian: true) ?? throw (Peek().Length == 0
        ? new EndOfStreamException()
        : name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') && char.IsAsciiLetter(name[0])
            ? new NotSupportedException($"arrays of type '{name}' are not read")
            : new InvalidDataException($"'{name}' is not a VTK type"));

    private double Number() => cursor.Number() ?? throw new EndOfStreamException();

    /// <summary>The first two bits say whether the length takes 8, 4, 2 or 1 bytes, and the rest of those hold it.</summary>
    private void SkipString()
    {
        ReadOnlySpan<byte> ahead = cursor.Ahead;
        int size = 8 >> (ahead[0] >> 6);
        long length = ahead[0] & 0x3F;
        cursor.Skip(size);
        foreach (byte next in ahead[1..size])
        {
            length = (length << 8) | next;
        }

        cursor.Skip(length);
    }

    /// <summary>It runs to the next empty line, but a component with no name has an empty line too.</summary>
    private void SkipMetadata(int components)
    {
        if (Peek() != "METADATA")
        {
            return;
        }

        Word();
        cursor.RestOfLine();
        for (string line; (line = cursor.RestOfLine()).Length > 0;)
        {
            for (int i = 0; line == "COMPONENT_NAMES" && i < components && cursor.Position < cursor.Length; i++)
            {
                cursor.RestOfLine();
            }
        }
    }

    private string LookAhead(Func<string> read)
    {
        long start = cursor.Position;
        string text = read();
        cursor.Position = start;
        return text;
    }
}

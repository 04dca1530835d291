using Harness.Verification;

namespace Harness.External;

/// <summary>Reads what <c>save -v6</c> and <c>save -v7</c> write, which MathWorks' "MAT-File Format" calls level 5.</summary>
internal sealed class MatReader
{
    private const int HeaderLength = 128, Matrix = 14, Compressed = 15, ComplexFlag = 0x800;
    private const int Struct = 2, Double = 6, Single = 7, LastNumeric = 15, Opaque = 17;

    private readonly Workspace workspace;
    private readonly bool isBigEndian;

    private MatReader(Workspace workspace, bool isBigEndian) => (this.workspace, this.isBigEndian) = (workspace, isBigEndian);

    public static FileContents Read(OpenFile file)
    {
        var workspace = new Workspace(file, "MAT file");
        var reader = new MatReader(workspace, Take(file.Stream, HeaderLength)[^2..] switch
        {
            [(byte)'M', (byte)'I'] => true,
            [(byte)'I', (byte)'M'] => false,
            _ => throw Malformed(),
        });
        while (file.Stream.Position < file.Stream.Length)
        {
            reader.ReadVariable(file.Stream);
        }

        return workspace.Contents();
    }

    /// <summary>The next bytes, whose count a file declares.</summary>
    public static byte[] Take(Stream stream, double count)
    {
        byte[] bytes = count > stream.Length - stream.Position ? throw new EndOfStreamException()
            : count > Array.MaxLength ? throw TooLarge()
            : Room.For<byte>((long)count, Array.MaxLength);
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static InvalidDataException Malformed() => new("a variable of the MAT file is malformed");

    private static NotSupportedException TooLarge() => new("a variable is larger than the limit of 2 GiB");

    private void ReadVariable(Stream stream)
    {
        byte[] tag = Take(stream, 8);
        (long type, ReadOnlyMemory<byte> body) = (Word(tag), Take(stream, Word(tag.AsSpan(4))));
        if (type == Compressed)
        {
            // Octave may declare a wrong length for text, so the length that is unpacked stands.
            ReadOnlyMemory<byte> inner = Zlib.Inflate(body.Span, Array.MaxLength - 1) ?? throw TooLarge();
            (type, body) = inner.Length >= 8 ? (Word(inner.Span), inner[8..]) : throw Malformed();
        }

        ReadMatrix(type == Matrix ? body : throw Malformed(), null, depth: 0);
    }

    /// <summary>Reads an array or a struct. It has a name of its own unless it is a field, whose path is then given.</summary>
    private void ReadMatrix(ReadOnlyMemory<byte> body, string? path, int depth)
    {
        if (body.IsEmpty)
        {
            workspace.LeaveOut(path ?? "", "empty");
            return;
        }

        long flags = Next(ref body).Bytes is { Length: >= 4 } first ? Word(first.Span) : throw Malformed(), kind = flags & 0xFF;
        int[] shape = kind == Opaque ? [] : Counts(Next(ref body));
        string name = Text(Next(ref body).Bytes.Span);
        path ??= name;
        string? why = kind switch
        {
            1 => "a cell array",
            Struct => Variable.CountOf(shape) == 1 ? null : "an array of structs",
            4 => "text",
            5 => "a sparse matrix",
            < Double or > LastNumeric => "an object or a function",
            _ when (flags & ComplexFlag) != 0 => "complex numbers",
            _ => path.Length == 0 ? "the data of objects" : null,
        };
        if (why is not null)
        {
            workspace.LeaveOut(path, why);
        }
        else if (kind == Struct)
        {
            ReadFields(body, path, depth < Variable.MostDepth ? depth + 1 : throw Variable.TooDeep());
        }
        else
        {
            // Whole numbers may be stored in a shorter type than their array has.
            double[] data = NumbersIn(Next(ref body));
            Precision precision = kind == Single ? Precision.Single : WrittenPrecision.Of(data);
            workspace.Add(path, shape, data.Length == Variable.CountOf(shape) ? data : throw Malformed(), precision);
        }
    }

    private void ReadFields(ReadOnlyMemory<byte> body, string path, int depth)
    {
        int length = Counts(Next(ref body)) is [int only] ? Math.Max(1, only) : throw Malformed();
        for (ReadOnlyMemory<byte> names = Next(ref body).Bytes; names.Length >= length; names = names[length..])
        {
            ReadOnlyMemory<byte> field = Next(ref body) is (Matrix, var bytes) ? bytes : throw Malformed();
            ReadMatrix(field, ArrayPath.Join(path, Text(names.Span[..length])), depth);
        }
    }

    private static string Text(ReadOnlySpan<byte> bytes) =>
        LineReader.Decode(bytes[..Math.Min(bytes.Length, 256)]).Split('\0')[0];

    /// <summary>Takes an element off the front. One of up to 4 bytes shares a word with its type; all are padded to 8.</summary>
    private (long Type, ReadOnlyMemory<byte> Bytes) Next(ref ReadOnlyMemory<byte> rest)
    {
        long word = rest.Length >= 8 ? Word(rest.Span) : throw Malformed();
        (int start, long length) = word >> 16 > 0 ? (4, word >> 16) : (8, Word(rest.Span[4..]));
        ReadOnlyMemory<byte> bytes = start + length <= rest.Length ? rest.Slice(start, (int)length) : throw Malformed();
        rest = rest[(int)Math.Min(rest.Length, (start + length + 7) / 8 * 8)..];
        return (word & 0xFFFF, bytes);
    }

    private int[] Counts((long Type, ReadOnlyMemory<byte> Bytes) element) => element.Bytes.Length <= 4 * Variable.MostIndices
        ? Array.ConvertAll(NumbersIn(element), VtkArray.Whole)
        : throw Malformed();

    private double[] NumbersIn((long Type, ReadOnlyMemory<byte> Bytes) element)
    {
        (char kind, int size) = element.Type switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw Malformed(),
        };
        return new BinaryType(kind, size, isBigEndian).ReadAll(element.Bytes.Span);
    }

    private long Word(ReadOnlySpan<byte> bytes) => (long)new BinaryType('u', 4, isBigEndian).Read(bytes);
}

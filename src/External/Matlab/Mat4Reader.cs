namespace Harness.External;

/// <summary>Reads what <c>save -v4</c> writes: matrices one after another, each behind five numbers and its name.</summary>
internal static class Mat4Reader
{
    private const int HeaderLength = 20, LongestName = 64;

    /// <summary>The format has no signature, so the first header must make sense, and a name follow it.</summary>
    public static bool Recognises(Head head) => head.Bytes.Length > HeaderLength && HeaderIn(head.Bytes) is { } header
        && head.Bytes.AsSpan(HeaderLength).IndexOf((byte)0) == header.NameLength - 1
        && char.IsAsciiLetter((char)head.Bytes[HeaderLength]);

    public static FileContents Read(OpenFile file)
    {
        var workspace = new Workspace(file, "MAT file, version 4");
        while (file.Stream.Position < file.Stream.Length)
        {
            MatrixHeader header = HeaderIn(MatReader.Take(file.Stream, HeaderLength)) ?? throw MatReader.Malformed();
            string name = LineReader.Decode(MatReader.Take(file.Stream, header.NameLength)).TrimEnd('\0');
            double count = Variable.CountOf(header.Shape) * (header.IsComplex ? 2 : 1);
            byte[] bytes = MatReader.Take(file.Stream, count * header.Type.Size);
            if (header.Kind > 0 || header.IsComplex)
            {
                workspace.LeaveOut(name, header.Kind switch { 0 => "complex numbers", 1 => "text", _ => "a sparse matrix" });
                continue;
            }

            double[] data = header.Type.ReadAll(bytes);
            workspace.Add(name, header.Shape, data, header.Type.PrecisionOf(data));
        }

        return workspace.Contents();
    }

    /// <summary>The decimal digits of the first number give the byte order, a zero, the type, and the kind of matrix.</summary>
    private static MatrixHeader? HeaderIn(byte[] bytes)
    {
        bool isBigEndian = bytes[2] != 0;
        double[] words = new BinaryType('i', 4, isBigEndian).ReadAll(bytes.AsSpan(0, HeaderLength));
        int code = (int)words[0] - (isBigEndian ? 1000 : 0);
        return code is >= 0 and <= 52 && code % 10 <= 2 && words is [_, >= 0, >= 0, 0 or 1, > 1 and <= LongestName]
            ? new(new("ffiiuu"[code / 10], "844221"[code / 10] - '0', isBigEndian), code % 10, [(int)words[1], (int)words[2]])
            {
                IsComplex = words[3] == 1,
                NameLength = (int)words[4],
            }
            : null;
    }

    private sealed record MatrixHeader(BinaryType Type, int Kind, int[] Shape)
    {
        public bool IsComplex { get; init; }

        public int NameLength { get; init; }
    }
}

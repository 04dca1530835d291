using System.Globalization;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>One field of a NumPy array's entries.</summary>
/// <param name="Name">Null unless the array is structured.</param>
/// <param name="Code">Its type as NumPy writes it, such as <c>&lt;f8</c>.</param>
/// <param name="Offset">In bytes, from the start of an entry.</param>
internal sealed record NpyField(string? Name, string Code, long Offset)
{
    /// <summary>Null unless it is a real number that is read.</summary>
    public BinaryType? Type =>
        Code is [var order, var kind, var size] && new BinaryType(kind, size - '0', order == '>') is { IsKnown: true } type
            ? type
            : null;

    /// <summary>What it holds, if it has no <see cref="Type"/>.</summary>
    public string Content => Code.ElementAtOrDefault(1) switch
    {
        'c' => "complex numbers",
        'U' or 'S' => "text",
        'O' => "pickled objects",
        'M' or 'm' => "dates or durations",
        'f' => "numbers of more than 64 bits",
        _ => "no numbers",
    };
}

/// <summary>What the header of a <c>.npy</c> file says, in versions 1 to 3 of the format.</summary>
internal sealed partial class NpyLayout
{
    private const int LongestHeader = 1 << 20;
    private const int MostDepth = 32;

    private readonly List<NpyField> fields = [];
    private int visits;

    private NpyLayout(string header)
    {
        // The header is a Python dictionary, which is read as a list of its keys and values in turn.
        var tokens = new Queue<string>(TokenPattern().Matches(header).Select(token => token.Value));
        List<object> entries = Literal(tokens, 0) as List<object> ?? throw Malformed();
        object Entry(string key) =>
            entries.Chunk(2).FirstOrDefault(pair => key.Equals(pair[0])) is [_, var value] ? value : throw Malformed();

        Shape = ShapeOf(Entry("shape"));
        IsFortran = Entry("fortran_order") is "True";
        AddFields(null, Entry("descr"));
    }

    public int[] Shape { get; }

    public bool IsFortran { get; }

    /// <summary>Nested fields are flattened, and padding is not listed.</summary>
    public IReadOnlyList<NpyField> Fields => fields;

    /// <summary>The bytes of one entry.</summary>
    public long EntrySize { get; private set; }

    public double Count => Shape.Aggregate(1.0, (product, extent) => product * extent);

    /// <summary>Whether the data is a pickle, and not entries of one size.</summary>
    public bool IsPickled => fields.Exists(part => part.Code is [_, 'O', ..]);

    /// <summary>Reads the header, and checks its sizes against the length of the whole file.</summary>
    public static NpyLayout Read(Stream stream, long length)
    {
        byte[] start = new byte[8];
        stream.ReadExactly(start);
        if (start is not [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', >= 1 and <= 3, _])
        {
            throw start[0] == 0x93 && start[6] > 3
                ? new NotSupportedException($"NumPy's format {start[6]} is not read")
                : Malformed();
        }

        byte[] size = new byte[start[6] == 1 ? 2 : 4];
        stream.ReadExactly(size);
        double count = new BinaryType('u', size.Length, BigEndian: false).Read(size);
        double left = length - start.Length - size.Length - count;
        byte[] header = left < 0 ? throw new EndOfStreamException()
            : count > LongestHeader ? throw new NotSupportedException("the NumPy header is longer than the limit of 1 MiB")
            : new byte[(int)count];
        stream.ReadExactly(header);

        var layout = new NpyLayout(LineReader.Decode(header));
        return layout.IsPickled || layout.Count * layout.EntrySize <= left ? layout : throw new EndOfStreamException();
    }

    private static InvalidDataException Malformed() => new("the NumPy header is malformed");

    /// <summary>A string for a word, a number or a quoted text, and a list for any kind of bracket.</summary>
    private static object Literal(Queue<string> tokens, int depth)
    {
        string token = tokens.Count > 0 ? tokens.Dequeue() : throw Malformed();
        if (token is not ("{" or "[" or "("))
        {
            return token[0] is '\'' or '"' ? token[1..^1] : token;
        }

        List<object> items = depth < MostDepth
            ? []
            : throw new NotSupportedException($"fields are nested deeper than the limit of {MostDepth}");
        while (!(tokens.TryPeek(out string? next) && next is "}" or "]" or ")"))
        {
            items.Add(Literal(tokens, depth + 1));
        }

        tokens.Dequeue();
        return items;
    }

    private static int[] ShapeOf(object literal) => literal is List<object> extents
        ? [.. extents.Select(extent => Whole((extent as string)?.TrimEnd('L')))]
        : throw Malformed();

    private static int Whole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : throw Malformed();

    private void AddFields(string? name, object description)
    {
        if (description is string code)
        {
            if (name != "" || code is not [_, 'V', ..])
            {
                fields.Add(new(name, code, EntrySize));
            }

            // The size follows the byte order and the kind. Text has 4 bytes a character, and a date's unit comes last.
            EntrySize += code switch
            {
                [_, 'O', ..] => 8,
                [_, 'U', .. var characters] => 4L * Whole(characters),
                [_, _, .. var bytes] => Whole(bytes.Split('[')[0]),
                _ => throw Malformed(),
            };
            return;
        }

        foreach (object item in (List<object>)description)
        {
            List<object> parts = item is List<object> { Count: 2 or 3 } list ? list : throw Malformed();
            string own = (parts[0] is List<object> { Count: 2 } titled ? titled[1] : parts[0]) as string ?? throw Malformed();
            double width = parts.Count == 2 ? 1 : ShapeOf(parts[2]).Aggregate(1.0, (product, extent) => product * extent);
            for (int i = 0; i < width; i++)
            {
                string full = name is null || own == "" ? own : $"{name}_{own}";
                AddFields(NamedArray.ComponentName(full, i, (int)width), parts[1]);
                if (++visits > Table.MostColumns)
                {
                    throw new NotSupportedException($"there are more columns than the limit of {Table.MostColumns}");
                }
            }
        }
    }

    [GeneratedRegex("""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[\[\](){}]|[-\w]+""", RegexOptions.NonBacktracking)]
    private static partial Regex TokenPattern();
}

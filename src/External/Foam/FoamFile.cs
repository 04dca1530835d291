using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>An OpenFOAM file whose header has been read, and its lists, as text or in binary.</summary>
internal sealed class FoamFile
{
    private const int MostHeaderEntries = 100;

    private readonly Dictionary<string, string> header = [];
    private readonly BinaryType label;

    public FoamFile(OpenFile file)
    {
        Input = new(file);
        if (Input.Token() != "FoamFile")
        {
            throw Input.Fault("the FoamFile header is missing");
        }

        ReadHeader();
        IsBinary = this["format"] switch
        {
            "binary" => true,
            "ascii" or "" => false,
            var other => throw Input.Refusal($"the format '{other}' is not read; write ascii or binary"),
        };
        (label, Scalar) = (TypeOf('i', "label", usualBits: "32"), TypeOf('f', "scalar", usualBits: "64"));
    }

    public FoamInput Input { get; }

    public bool IsBinary { get; }

    public BinaryType Scalar { get; }

    /// <summary>An entry of the header; empty if there is none.</summary>
    public string this[string key] => header.GetValueOrDefault(key, "");

    public static T Read<T>(DataFile file, Func<FoamFile, T> read) => file.Read(stream => read(new(new(file, stream, new()))));

    /// <summary>How many numbers make one value of this type; null if it is not known.</summary>
    public static int? WidthOf(string type) => type.ToLowerInvariant() switch
    {
        "scalar" or "sphericaltensor" => 1,
        "vector" => 3,
        "symmtensor" => 6,
        "tensor" => 9,
        _ => null,
    };

    /// <summary>The same for a word such as <c>List&lt;vector&gt;</c>.</summary>
    public static int? WidthOfList(string word) => word.Split('<', '>') is ["List", var type, ""] ? WidthOf(type) : null;

    /// <summary>One value as text, which stands for this many: a column for each component.</summary>
    public double[][] Uniform(int width, int count)
    {
        double[][] columns = [.. Enumerable.Range(0, width).Select(_ => Room.For(Math.Max(count, 1)))];
        ReadValue(columns, 0);
        Array.ForEach(columns, column => Array.Fill(column, column[0]));
        return count > 0 ? columns : [.. columns.Select(_ => Array.Empty<double>())];
    }

    /// <summary>A list of values whose <see cref="Count"/> has been read: a column for each component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Values(int width, int count)
    {
        if (Input.Takes('{'))
        {
            double[][] same = Uniform(width, count);
            Input.Expect('}');
            return same;
        }

        bool isOpen = Open(count, IsBinary ? width * Scalar.Size : width);
        double[][] columns = [.. Enumerable.Range(0, width).Select(_ => Room.For(count))];
        for (int row = 0; row < count; row++)
        {
            if (IsBinary)
            {
                foreach (double[] column in columns)
                {
                    column[row] = Input.Number(Scalar);
                }
            }
            else
            {
                ExpectEntry(row, count);
                ReadValue(columns, row);
            }
        }

        Close(isOpen, count);
        return columns;
    }

    /// <summary>A list of indices, in which -1 is none.</summary>
    /// <param name="mostRepeats">How many a list such as <c>6{0}</c> may stand for.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Labels(int mostRepeats = 0)
    {
        int count = Count(mostRepeats);
        if (Input.Takes('{'))
        {
            int[] same = Room.For<int>(count);
            Array.Fill(same, Index(Input.Number()));
            Input.Expect('}');
            return same;
        }

        bool isOpen = Open(count, IsBinary ? label.Size : 1);
        int[] labels = Room.For<int>(count);
        for (int i = 0; i < count; i++)
        {
            if (!IsBinary)
            {
                ExpectEntry(i, count);
            }

            labels[i] = Index(IsBinary ? Input.Number(label) : Input.Number());
        }

        Close(isOpen, count);
        return labels;
    }

    /// <summary>The length of the list that follows. A list in text may leave it out.</summary>
    /// <inheritdoc cref="Labels"/>
    public int Count(int mostRepeats = 0)
    {
        double count = Input.Peek() == '(' && !IsBinary ? CountEntries() : Input.Number();
        return !double.IsInteger(count) || count < 0 ? throw Input.Fault($"{Numbers.Exact(count)} is no length of a list")
            : count > Table.MostRows ? throw Input.Refusal($"the list has more entries than the limit of {Table.MostRows}")
            : count > mostRepeats && Input.Peek() == '{' ? throw Input.Fault($"{count} equal entries do not fit the mesh")
            : (int)count;
    }

    /// <summary>Starts a list, if the file is long enough for it. Returns false for an empty one with no brackets.</summary>
    public bool Open(int count, long leastBytesEach)
    {
        if (count == 0)
        {
            return Input.Takes('(');
        }

        Input.Expect('(');
        return count * leastBytesEach <= Input.Remaining
            ? true
            : throw Input.Fault($"the file ends before its data does: it is too short for a list of {count} entries");
    }

    public void Close(bool isOpen, int count)
    {
        if (isOpen && !Input.Takes(')'))
        {
            throw Input.Unexpected($"a ')' after the {count} entries that the list declares");
        }
    }

    /// <summary>Goes on to this keyword, outside all braces. Returns false if the file ends first.</summary>
    /// <exception cref="InputException">It ends inside braces.</exception>
    public bool Seek(string keyword)
    {
        for (int depth = 0; depth > 0 || Input.Peek() != '\0';)
        {
            string token = Input.Token();
            if (depth == 0 && token == keyword)
            {
                return true;
            }

            depth = Math.Max(0, depth + token switch { "{" => 1, "}" => -1, _ => 0 });
            if (IsBinary && WidthOfList(token) is { } width)
            {
                Values(width, Count());
            }
        }

        return false;
    }

    private void ReadHeader()
    {
        Input.Expect('{');
        while (!Input.Takes('}'))
        {
            string key = header.Count < MostHeaderEntries
                ? Input.Token()
                : throw Input.Refusal($"the header has more entries than the limit of {MostHeaderEntries}");
            if (Input.Peek() == '{')
            {
                SkipBraces();
            }
            else if (key != ";")
            {
                header[key] = Input.Value();
            }
        }
    }

    private void SkipBraces()
    {
        int depth = 0;
        do
        {
            depth += Input.Token() switch { "{" => 1, "}" => -1, _ => 0 };
        }
        while (depth > 0);
    }

    /// <summary>From an entry such as <c>arch "LSB;label=32;scalar=64"</c>.</summary>
    private BinaryType TypeOf(char kind, string name, string usualBits)
    {
        string[] parts = this["arch"].Split([';', '='], StringSplitOptions.TrimEntries);
        string bits = parts.SkipWhile(part => part != name).ElementAtOrDefault(1) ?? usualBits;
        return bits is "32" or "64" || !IsBinary
            ? new(kind, bits == "32" ? 4 : 8, BigEndian: parts.Contains("MSB"))
            : throw Input.Refusal($"a {name} of {bits} bits is not read; write the case as ascii");
    }

    private int CountEntries()
    {
        long start = Input.Position;
        int count = 0;
        Input.Expect('(');
        for (int depth = 1; depth > 0 && count <= Table.MostRows;)
        {
            // The length before an inner list is no entry by itself.
            string token = Input.Token();
            bool isLength = token is not ("(" or ")") && Input.Peek() == '(';
            count += depth == 1 && token != ")" && !isLength ? 1 : 0;
            depth += token switch { "(" => 1, ")" => -1, _ => 0 };
        }

        Input.Position = start;
        return count;
    }

    private void ExpectEntry(int index, int count)
    {
        if (Input.Peek() == ')')
        {
            throw Input.Fault($"the list declares {count} entries, but holds {index}");
        }
    }

    /// <summary>A spherical tensor is one number in brackets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadValue(double[][] columns, int row)
    {
        bool isBracketed = columns.Length > 1 || Input.Peek() == '(';
        if (isBracketed)
        {
            Input.Expect('(');
        }

        foreach (double[] column in columns)
        {
            column[row] = Input.Number();
        }

        if (isBracketed)
        {
            Input.Expect(')');
        }
    }

    private int Index(double value) =>
        value == (int)value && value >= -1 ? (int)value : throw Input.Fault($"{Numbers.Exact(value)} is not a valid index");
}

using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Harness.Verification;

namespace Harness.External;

/// <summary>The words, marks and numbers of an OpenFOAM file. Macros and directives are words like any other.</summary>
internal sealed class FoamInput
{
    private const int LongestQuote = 40;

    private static readonly SearchValues<byte> Ends = SearchValues.Create("(){};\"/ \t\r\n\f\v\0"u8);

    private readonly ByteCursor cursor;
    private readonly string name;

    public FoamInput(OpenFile file)
    {
        Stream stream = file.InUtf8();
        cursor = new(stream) { Position = stream.Position };
        name = file.Name;
    }

    public long Position { get => cursor.Position; set => cursor.Position = value; }

    public long Remaining => cursor.Length - cursor.Position;

    /// <summary>Whether the file ends with the line of stars that OpenFOAM writes last.</summary>
    public bool IsClosed()
    {
        long place = Position;
        Position = Math.Max(place, cursor.Length - 16);
        bool isClosed = cursor.Ahead.TrimEnd("\r\n "u8).EndsWith("*** //"u8);
        Position = place;
        return isClosed;
    }

    /// <summary>Goes past blanks and comments, and returns the next character; 0 at the end of the file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public char Peek()
    {
        while (true)
        {
            switch (cursor.Ahead)
            {
                case []:
                    return '\0';
                case [<= (byte)' ', ..]:
                    Position++;
                    break;
                case [(byte)'/', (byte)'/', ..]:
                    SkipLine();
                    break;
                case [(byte)'/', (byte)'*', ..]:
                    SkipPast("*/"u8);
                    break;
                case [byte next, ..]:
                    return (char)next;
            }
        }
    }

    /// <summary>Takes this mark if it is next.</summary>
    public bool Takes(char mark)
    {
        bool isNext = Peek() == mark;
        Position += isNext ? 1 : 0;
        return isNext;
    }

    public void Expect(char mark)
    {
        if (!Takes(mark))
        {
            throw Unexpected($"'{mark}'");
        }
    }

    /// <summary>A mark, a word, or a string with its quotes. A block of code is passed over, and given as <c>#{</c>.</summary>
    public string Token()
    {
        char first = Peek();
        ReadOnlySpan<byte> ahead = cursor.Ahead;
        if (ahead.StartsWith("#{"u8))
        {
            SkipPast("#}"u8);
            return "#{";
        }

        return first switch
        {
            '\0' => throw CutShort(),
            '"' => Quoted(),
            _ => Word(ahead),
        };
    }

    /// <summary>All up to the next semicolon, with no blanks or quotes.</summary>
    public string Value()
    {
        var text = new StringBuilder();
        while (!Takes(';'))
        {
            text.Append(Peek() is '{' or '}' ? throw Unexpected("';'") : Token().Trim('"'));
        }

        return text.ToString();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number()
    {
        Peek();
        ReadOnlySpan<byte> ahead = cursor.Ahead;
        int length = NumberParser.Read(ahead, out double value);
        if (length > 0 && length < ahead.Length && Ends.Contains(ahead[length]))
        {
            Position += length;
            return value;
        }

        long start = Position;
        if (NumberParser.TryParse(Token(), out value))
        {
            return value;
        }

        Position = start;
        throw Unexpected("a number");
    }

    /// <summary>A number in binary, which follows at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(BinaryType type)
    {
        double value = Remaining >= type.Size ? type.Read(cursor.Ahead) : throw CutShort();
        Position += type.Size;
        return value;
    }

    public InputException Fault(string cause) => InputException.At(name, Line(), cause);

    public UnreadableException Refusal(string cause) => new($"{name}:{Line()}: {cause}");

    public InputException CutShort() => Fault("the file ends before its data does");

    /// <summary>For what is next, where something else should be. Only OpenFOAM can tell what a macro stands for.</summary>
    public InputException Unexpected(string wanted)
    {
        long start = Position;
        string token = Token();
        string quote = string.Concat(token.Take(LongestQuote).Select(letter => char.IsControl(letter) ? '?' : letter));
        Position = start;
        return token is ['#' or '$', ..]
            ? Refusal($"'{quote}' is a macro or a directive, which is never expanded or run; name a file that OpenFOAM wrote")
            : Fault($"there should be {wanted}, not '{quote}'");
    }

    private long Line()
    {
        long place = Position, line = cursor.LineAt(Math.Min(place, cursor.Length - 1));
        Position = place;
        return line;
    }

    private string Word(ReadOnlySpan<byte> ahead)
    {
        int length = ahead.IndexOfAny(Ends) is >= 0 and int end ? Math.Max(end, 1) : ahead.Length;
        Position += length;
        return LineReader.Decode(ahead[..length]);
    }

    private string Quoted()
    {
        const int Longest = 4096;
        List<byte> text = [];
        for (bool isEscaped = true, isOpen = true; isOpen; Position++)
        {
            byte next = cursor.Ahead is [byte first, ..] ? first : throw CutShort();
            (isOpen, isEscaped) = (isEscaped || next != '"', !isEscaped && next == '\\');
            if (text.Count < Longest)
            {
                text.Add(next);
            }
        }

        return LineReader.Decode([.. text]);
    }

    private void SkipLine()
    {
        while (cursor.Ahead is [not ((byte)'\n' or (byte)'\r'), ..])
        {
            Position++;
        }
    }

    /// <summary>From an opening mark of two characters, to just past this closing one.</summary>
    private void SkipPast(ReadOnlySpan<byte> mark)
    {
        Position += 2;
        cursor.SkipTo(mark);
        Position += Remaining > 0 ? mark.Length : throw CutShort();
    }
}

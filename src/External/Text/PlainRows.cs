using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>How far a run of plain rows went.</summary>
internal readonly record struct Progress(int Bytes, int Lines, int Rows);

/// <summary>
/// The fast path: lines that hold just the right count of plain numbers, read without allocating and on all cores.
/// </summary>
internal static class PlainRows
{
    /// <summary>Less text than this is not worth a second thread.</summary>
    private const int SmallestPart = 1 << 16;

    /// <summary>
    /// Reads whole lines into the columns, which must have room for them all, and stops at the first that is not plain.
    /// </summary>
    public static Progress Read(ReadOnlyMemory<byte> text, char separator, double[][] columns, int row)
    {
        int count = Math.Clamp(text.Length / SmallestPart, 1, 2 * Environment.ProcessorCount);
        var parts = new (ReadOnlyMemory<byte> Text, int Row)[count];
        for (int i = 0, start = 0, first = row; i < count; i++)
        {
            int end = text.Span[..(int)((i + 1L) * text.Length / count)].LastIndexOf((byte)'\n') + 1;
            parts[i] = (text[start..end], first);
            (start, first) = (end, first + parts[i].Text.Span.Count((byte)'\n'));
        }

        var done = new Progress[count];
        Parallel.For(0, count, i => done[i] = ReadPart(parts[i].Text.Span, separator, columns, parts[i].Row));

        Progress total = default;
        for (int i = 0; i < count && (i == 0 || done[i - 1].Bytes == parts[i - 1].Text.Length); i++)
        {
            // Each part was given a row for every line, so empty lines have left gaps.
            foreach (double[] column in parts[i].Row == row + total.Rows ? [] : columns)
            {
                Array.Copy(column, parts[i].Row, column, row + total.Rows, done[i].Rows);
            }

            total = new(total.Bytes + done[i].Bytes, total.Lines + done[i].Lines, total.Rows + done[i].Rows);
        }

        return total;
    }

    /// <summary>Reads one line, which has no line end, if it is plain.</summary>
    public static bool TryReadLine(ReadOnlySpan<byte> line, char separator, double[][] columns, int row) =>
        ReadRow(line, separator, columns, row) == line.Length;

    /// <summary>Reads one row from the start of the text. Returns where it ends, or -1 if it is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadRow(ReadOnlySpan<byte> text, char separator, double[][] columns, int row)
    {
        int at = SkipBlanks(text, 0);
        for (int i = 0; i < columns.Length; i++)
        {
            int end = at + NumberParser.Read(text[at..], out columns[i][row]), next = SkipBlanks(text, end);
            bool separated = next < text.Length && text[next] == separator;
            if (end == at || !(separated || i == columns.Length - 1 || (next > end && separator == ' ')))
            {
                return -1;
            }

            at = separated ? SkipBlanks(text, next + 1) : next;
        }

        return at;
    }

    /// <summary>The text ends with a line feed. A command is over too soon to wait for tiered compilation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Progress ReadPart(ReadOnlySpan<byte> text, char separator, double[][] columns, int first)
    {
        (int at, int lines, int rows) = (0, 0, 0);
        while (at < text.Length)
        {
            int length = ReadRow(text[at..], separator, columns, first + rows);
            int end = length < 0 ? SkipBlanks(text, at) : at + length;
            end += text[end] == '\r' ? 1 : 0;
            if (text[end] != '\n')
            {
                break;
            }

            (at, lines, rows) = (end + 1, lines + 1, rows + (length < 0 ? 0 : 1));
        }

        return new(at, lines, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipBlanks(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\t')
        {
            at++;
        }

        return at;
    }
}

using System.Runtime.CompilerServices;
using System.Text;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// Reads a zone as one stream of numbers, whatever its lines: its own variables, then its elements. Memory grows with the numbers
/// that come, and not with those that are declared.
/// </summary>
internal sealed class TecplotValues
{
    private const int Sample = 256;

    private readonly TecplotZone zone;
    private readonly string source;
    private readonly Column?[] columns;
    private readonly Variable[] own;
    private readonly List<int> nodes = [];
    private readonly int[]? sharedNodes;
    private readonly long valueCount;
    private readonly long nodeCount;
    private readonly bool isBlock;
    private long taken;
    private int turn;

    public TecplotValues(TecplotZone zone, IReadOnlyList<string> names, IReadOnlyList<ZoneData> earlier, string source)
    {
        (this.zone, this.source) = (zone, source);
        int points = zone.Points ?? throw zone.Refusal("a zone that is not in plain POINT packing must give its size, as I=");
        if (names.Count == 0 || zone.OnCells.Concat(zone.Passive).Concat(zone.Shared.Keys).Any(i => i >= names.Count))
        {
            throw zone.Fault($"the zone needs more than the {names.Count} VARIABLES that are named");
        }

        int CountOf(int variable) => zone.OnCells.Contains(variable) ? zone.Cells : points;
        columns = [.. names.Select((_, i) => zone.Shared.TryGetValue(i, out int other) ? Shared(earlier[other], i) : null)];
        own = [.. Enumerable.Range(0, names.Count).Where(i => !zone.Shared.ContainsKey(i) && !zone.Passive.Contains(i))
            .Select(i => new Variable(i, names[i], CountOf(i)))];
        sharedNodes = zone is { Element: not null, SharedElements: { } index } ? SharedNodes(earlier[index]) : null;
        valueCount = own.Sum(variable => (long)variable.Count);
        nodeCount = sharedNodes is null ? (long)zone.Cells * (zone.Element?.Nodes ?? 0) : 0;
        bool hasCellData = own.Any(variable => zone.OnCells.Contains(variable.Index));
        isBlock = zone.IsBlock ?? (hasCellData || zone.Element is not null);
        if (hasCellData && !isBlock)
        {
            throw zone.Fault("variables on the cells need BLOCK packing");
        }

        if (valueCount + nodeCount > Table.MostRows)
        {
            throw zone.Refusal($"the zone declares more numbers than the limit of {Table.MostRows}");
        }
    }

    /// <summary>How many more numbers than words it has read, through repeats.</summary>
    public long Repeats { get; private set; }

    public bool IsWhole => taken >= valueCount + nodeCount;

    /// <summary>Takes a line of numbers, with any remark after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<byte> text, long line)
    {
        bool isFirst = taken == 0;
        while ((text = text.TrimStart(" \t,"u8)) is [not ((byte)'#' or (byte)'!'), ..])
        {
            int length = Read(text, line, out double value), times = 1;
            if (text[length..] is [(byte)'*', not (byte)'*', ..] && value is >= 1 and <= int.MaxValue && double.IsInteger(value))
            {
                times = (int)value;
                text = text[(length + 1)..];
                length = Read(text, line, out value);
            }

            Add(value, times, text[..length], line);
            text = text[length..];
        }

        if (isFirst && zone is { IsBlock: null, Element: not null, OnCells.Count: 0 } && taken == own.Length && taken > 1)
        {
            throw zone.Refusal("the zone's lines look like POINT packing, but Tecplot's default is BLOCK; give its DATAPACKING");
        }
    }

    /// <exception cref="InputException">It holds less than it declares.</exception>
    public ZoneData Close()
    {
        if (!IsWhole)
        {
            throw zone.Fault($"the zone declares {Declared()}, but holds {taken}");
        }

        Precision[] precisions = WrittenPrecision.OfColumns([.. own.Select(variable => variable.Numerals.ToArray())]);
        foreach ((Variable variable, Precision precision) in own.Zip(precisions))
        {
            columns[variable.Index] = new(variable.Name, variable.Values) { Precision = precision };
        }

        return new(zone, columns) { Elements = sharedNodes ?? [.. nodes] };
    }

    private string Declared() => $"{valueCount + nodeCount} numbers ({Numbers.Count(zone.Points!.Value, "point")}"
        + $"{(zone.Element is null ? "" : $" and {Numbers.Count(zone.Cells, "element")}")})";

    private Column? Shared(ZoneData other, int variable)
    {
        // A shared variable lies where it lay before, whether or not this zone says so again.
        bool isOnCells = other.Zone.OnCells.Contains(variable);
        zone.OnCells.UnionWith(isOnCells ? [variable] : []);
        int count = zone.OnCells.Contains(variable) ? zone.Cells : zone.Points!.Value;
        return variable < other.Columns.Length && (other.Columns[variable]?.Data.Length ?? count) == count
            ? other.Columns[variable]
            : throw zone.Fault($"the zone shares variable {variable + 1} with a zone of another size");
    }

    private int[] SharedNodes(ZoneData other) =>
        (other.Zone.Element, other.Points, other.Zone.Cells) == (zone.Element, zone.Points, zone.Cells)
            ? other.Elements
            : throw zone.Fault("the zone shares its elements with a zone of another type or size");

    /// <summary>The length of the number that starts the text. The next may touch it with a minus sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Read(ReadOnlySpan<byte> text, long line, out double value)
    {
        int length = NumberParser.Read(text, out value);
        if (length > 0 && (length == text.Length || " \t,*-#"u8.Contains(text[length])))
        {
            return length;
        }

        length = text.IndexOfAny(" \t,"u8) is >= 0 and int end ? end : text.Length;
        string word = LineReader.Decode(text[..length]);
        return NumberParser.TryParse(word, out value)
            ? length
            : throw InputException.At(source, line, $"{new TextLine(line, word).Quote} is not a number");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double value, int times, ReadOnlySpan<byte> text, long line)
    {
        if (taken + times > valueCount + nodeCount && !(IsWhole && zone.HasNeighbours))
        {
            throw InputException.At(source, line, $"the zone declares {Declared()}, but holds more");
        }

        Repeats += times - 1;
        for (int i = 0; i < times && !IsWhole; i++, taken++)
        {
            if (taken >= valueCount)
            {
                nodes.Add(double.IsInteger(value) && value >= 1 && value <= zone.Points
                    ? (int)value - 1
                    : throw InputException.At(source, line, $"an element has the node {Numbers.Exact(value)}, but the nodes "
                        + $"are 1 to {zone.Points}"));
                continue;
            }

            while (own[turn].IsFull)
            {
                turn++;
            }

            own[turn].Add(value, text);
            turn = isBlock ? turn : (turn + 1) % own.Length;
        }
    }

    private sealed record Variable(int Index, string Name, int Count)
    {
        private double[] values = [];
        private int held;

        public double[] Values => values;

        /// <summary>An even sample of the numbers as they were written.</summary>
        public List<Numeral> Numerals { get; } = [];

        public bool IsFull => held == Count;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(double value, ReadOnlySpan<byte> text)
        {
            if (held == values.Length)
            {
                double[] larger = Room.For(Math.Min(Count, 4 * (held + 1L)));
                values.CopyTo(larger, 0);
                values = larger;
            }

            // An odd stride does not keep to one line of a grid.
            if (held % ((Count / Sample) | 1) == 0 && double.IsFinite(value))
            {
                Numerals.Add(Numeral.Of(value, Encoding.ASCII.GetString(text)));
            }

            values[held++] = value;
        }
    }
}

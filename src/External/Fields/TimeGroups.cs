namespace Harness.External;

/// <summary>A table's rows by their value in a column that may be a time, and what the groups show about that.</summary>
internal sealed class TimeGroups
{
    private readonly ReadOnlyMemory<double> column;

    /// <summary>The coordinates that vary.</summary>
    private readonly ReadOnlyMemory<double>[] positions;

    private readonly List<Group> groups = [];

    public TimeGroups(ReadOnlyMemory<double> column, Column[] coordinates)
    {
        this.column = column;
        positions = [.. coordinates.Select(axis => axis.Values).Where(axis => axis.Span.ContainsAnyExcept(axis.Span[0]))];
        Dictionary<double, int> indices = [];
        int runs = 0;
        for (int row = 0, index = 0; row < column.Length; row++)
        {
            double time = column.Span[row];
            if (row == 0 || time != column.Span[row - 1])
            {
                runs++;
                if (!indices.TryGetValue(time, out index))
                {
                    indices[time] = index = groups.Count;
                    groups.Add(new(time, positions.Length));
                }
            }

            groups[index].Add(positions, row);
        }

        Times = [.. groups.Select(group => group.Time)];
        AreInOrder = runs == groups.Count && (Times.SequenceEqual(Times.Order()) || Times.SequenceEqual(Times.OrderDescending()));
    }

    /// <summary>In the order in which they first come.</summary>
    public double[] Times { get; }

    /// <summary>Whether the column only rises, or only falls.</summary>
    public bool AreInOrder { get; }

    /// <summary>Whether the rows lie at more than one place.</summary>
    public bool Spread => positions.Length > 0;

    /// <summary>
    /// Whether the same points recur at each time; or else the times come in order, and each has a mesh that overlaps the last
    /// along every axis, as one that moves or adapts does. The level sets of a temperature do neither.
    /// </summary>
    public bool AreSnapshots => groups.TrueForAll(group => group.Count > 1)
        && ((Spread && groups.TrueForAll(groups[0].HasSamePoints))
            || (AreInOrder && groups.Zip(groups.Skip(1)).All(pair => pair.First.Overlaps(pair.Second))));

    public int[] RowsAt(int step) => [.. Enumerable.Range(0, column.Length).Where(row => column.Span[row] == Times[step])];

    private sealed class Group(double time, int axes)
    {
        private readonly (double Low, double High)[] box = [.. Enumerable.Repeat((double.MaxValue, double.MinValue), axes)];

        /// <summary>A sum of the points' hashes, which does not depend on their order.</summary>
        private long signature;

        public double Time => time;

        public int Count { get; private set; }

        public void Add(ReadOnlyMemory<double>[] positions, int row)
        {
            long hash = 0;
            for (int axis = 0; axis < box.Length; axis++)
            {
                double position = positions[axis].Span[row];
                box[axis] = (Math.Min(box[axis].Low, position), Math.Max(box[axis].High, position));
                hash = (long.RotateLeft(hash, 29) ^ BitConverter.DoubleToInt64Bits(position + 0.0)) * 0x5851F42D4C957F2D;
                hash ^= hash >>> 32;
            }

            (signature, Count) = (signature + hash, Count + 1);
        }

        public bool HasSamePoints(Group other) =>
            Count == other.Count && signature == other.signature && box.SequenceEqual(other.box);

        /// <summary>Whether, along every axis, they share more than half of the shorter one's length.</summary>
        public bool Overlaps(Group other) => box.Zip(other.box).All(pair =>
            Math.Min(pair.First.High, pair.Second.High) - Math.Max(pair.First.Low, pair.Second.Low)
                > Math.Min(pair.First.High - pair.First.Low, pair.Second.High - pair.Second.Low) / 2);
    }
}

namespace Harness.Reference.Numerics;

/// <summary>
/// Named quantities over a run, a row for each step; the first column is the time or the iteration. Memory is bounded: past
/// <see cref="Capacity"/> rows, every other one is dropped. The first and the last row are always kept.
/// </summary>
internal sealed class History(params string[] names)
{
    public const int Capacity = 1 << 19;

    private readonly List<double>[] columns = [.. names.Select(_ => new List<double>())];
    private long recorded;
    private long stride = 1;

    public IReadOnlyList<string> Names => names;

    /// <summary>How many rows were recorded, whether or not they are all kept.</summary>
    public long Rows => recorded;

    public bool HasEveryRow => stride == 1;

    public IReadOnlyList<double> this[string name] => columns[Array.IndexOf(names, name)];

    public void Record(params ReadOnlySpan<double> row)
    {
        // A row off the stride stays only while it is the last.
        bool replacesLast = recorded > 0 && (recorded - 1) % stride != 0;
        bool isFull = !replacesLast && columns[0].Count == Capacity;
        for (int c = 0; c < columns.Length; c++)
        {
            if (replacesLast)
            {
                columns[c].RemoveAt(columns[c].Count - 1);
            }
            else if (isFull)
            {
                Halve(columns[c]);
            }

            columns[c].Add(row[c]);
        }

        stride *= isFull ? 2 : 1;
        recorded++;
    }

    private static void Halve(List<double> column)
    {
        for (int i = 0; i < Capacity / 2; i++)
        {
            column[i] = column[2 * i];
        }

        column.RemoveRange(Capacity / 2, Capacity / 2);
    }
}

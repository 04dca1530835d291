namespace Harness.External;

/// <summary>A part of an array: along each index, so many entries from a start, at a stride.</summary>
internal sealed record Slab(int[] Starts, int[] Strides, int[] Counts)
{
    public long Count => (long)Variable.CountOf(Counts);

    public static Slab Whole(int[] shape) => new(new int[shape.Length], [.. shape.Select(_ => 1)], [.. shape]);

    /// <summary>The part in which one index has this value.</summary>
    public Slab At(int index, int value)
    {
        Slab part = new([.. Starts], Strides, [.. Counts]);
        (part.Starts[index], part.Counts[index]) = (value, 1);
        return part;
    }

    public bool LiesIn(int[] shape) => Counts.Length == shape.Length && shape.Index().All(along =>
        Strides[along.Index] > 0 && Starts[along.Index] + ((Counts[along.Index] - 1L) * Strides[along.Index]) < along.Item);

    /// <summary>Where each unbroken run of its entries starts, and how many it has.</summary>
    /// <param name="steps">The distance between neighbours along each index.</param>
    /// <param name="size">The room that one entry takes.</param>
    public IEnumerable<(long Start, int Count)> Runs(long[] steps, int size)
    {
        int outer = Counts.Length, length = 1;
        while (outer > 0 && (Counts[outer - 1] == 1 || steps[outer - 1] * Strides[outer - 1] == (long)length * size))
        {
            length *= Counts[--outer];
        }

        long first = Starts.Zip(steps, (start, step) => start * step).Sum(), count = Count;
        for (long run = 0; run * length < count; run++)
        {
            long start = first, rest = run;
            for (int i = outer - 1; i >= 0; i--)
            {
                (start, rest) = (start + (rest % Counts[i] * Strides[i] * steps[i]), rest / Counts[i]);
            }

            yield return (start, length);
        }
    }

    /// <summary>Those distances in an array with no gaps.</summary>
    public static long[] StepsOf(int[] shape, int size) =>
        [.. shape.Select((_, index) => size * (long)Variable.CountOf(shape.Skip(index + 1)))];
}

using Harness.Verification;

namespace Harness.External;

/// <summary>A number for each row. One that changes only along one direction of a grid is held once for each line.</summary>
/// <param name="Values">Empty if there is no such number.</param>
/// <param name="Stride">On a grid, for how many rows in turn each value holds; 0 if each row has its own.</param>
internal readonly record struct RowValues(ReadOnlyMemory<double> Values, int Stride = 0)
{
    public Precision Precision { get; init; }

    /// <summary>For positions that follow from a rounded spacing, the relative doubt in that spacing.</summary>
    public double Drift { get; init; }

    public bool IsEmpty => Values.IsEmpty;

    /// <summary>Zero if there is no such number.</summary>
    public double this[int row] => IsEmpty ? 0 : Values.Span[IndexOf(row)];

    public int IndexOf(int row) => Stride == 0 ? row : row / Stride % Values.Length;

    /// <summary>How far rounding may have moved a row's number.</summary>
    public double Doubt(int row) => Precision.HalfUnit(this[row]) + (Drift * Math.Abs(this[row] - this[0]));

    /// <summary>The numbers of as many rows as the buffer is long. They are put in it only if they must be worked out.</summary>
    public ReadOnlySpan<double> Slice(int start, Span<double> buffer)
    {
        ReadOnlySpan<double> values = Values.Span;
        if (values.IsEmpty)
        {
            buffer.Clear();
            return buffer;
        }

        if (Stride == 0)
        {
            return values.Slice(start, buffer.Length);
        }

        for (int i = 0, index = IndexOf(start), held = start % Stride; i < buffer.Length; i++)
        {
            buffer[i] = values[index];
            if (++held == Stride)
            {
                (index, held) = (index + 1 == values.Length ? 0 : index + 1, 0);
            }
        }

        return buffer;
    }
}

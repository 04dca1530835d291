namespace Harness.Reference.Numerics;

/// <summary>A matrix stored row by row in part of an array, with its rows <paramref name="Stride"/> values apart.</summary>
internal readonly record struct MatrixView(double[] Values, int Offset, int Rows, int Columns, int Stride)
{
    /// <summary>A matrix at the start of the array, with no gaps between its rows.</summary>
    public MatrixView(double[] values, int rows, int columns)
        : this(values, 0, rows, columns, columns)
    {
    }

    public bool FitsItsArray => Offset >= 0 && Rows >= 0 && Columns >= 0 && Stride >= Columns &&
        (Rows == 0 || Columns == 0 || Offset + ((Rows - 1L) * Stride) + Columns <= Values.Length);

    public ref double this[int row, int column] => ref Values[Offset + (row * Stride) + column];

    /// <summary>Part of this matrix, in the same storage.</summary>
    public MatrixView Block(int row, int column, int rows, int columns) =>
        new(Values, Offset + (row * Stride) + column, rows, columns, Stride);
}

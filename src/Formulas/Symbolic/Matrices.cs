namespace Harness.Formulas.Symbolic;

/// <summary>Determinants and inverses by cofactors, which need no pivot that might be zero somewhere.</summary>
internal static class Matrices
{
    /// <summary>The most rows of a matrix. The work grows with their factorial.</summary>
    public const int MaxRows = 6;

    public static Node Determinant(Algebra algebra, Tensor a)
    {
        int[] all = Indices(a, "det");
        return Minor(algebra, a, all, all);
    }

    public static Tensor Inverse(Algebra algebra, Tensor a)
    {
        int[] all = Indices(a, "inv");
        Node determinant = Minor(algebra, a, all, all);
        return determinant.IsZero
            ? throw new FormulaException($"inv is given {a.Shape} that is singular")
            : Tensor.Matrix(a.Length, a.Length, (i, j) => algebra.Divide(Cofactor(algebra, a, all, all, j, i), determinant));
    }

    private static int[] Indices(Tensor a, string function) =>
        a.Rank == 2 && a.Length == a.Items[0].Length && a.Length <= MaxRows
            ? [.. Enumerable.Range(0, a.Length)]
            : throw new FormulaException($"{function} needs a square matrix of up to {MaxRows} rows but is given {a.Shape}");

    private static Node Minor(Algebra algebra, Tensor a, int[] rows, int[] columns) => rows.Length == 0
        ? algebra.One
        : algebra.Add(columns.Select((column, j) =>
            algebra.Multiply(a[rows[0], column], Cofactor(algebra, a, rows, columns, 0, j))));

    private static Node Cofactor(Algebra algebra, Tensor a, int[] rows, int[] columns, int i, int j)
    {
        Node minor = Minor(algebra, a, [.. rows[..i], .. rows[(i + 1)..]], [.. columns[..j], .. columns[(j + 1)..]]);
        return (i + j) % 2 == 0 ? minor : algebra.Negate(minor);
    }
}

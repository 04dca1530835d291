using System.Numerics.Tensors;

namespace Harness.Verification;

/// <summary>
/// Linear least squares on a few columns, by modified Gram–Schmidt. A fit takes thousands of these, some with dependent columns,
/// which are left out here and would make a general QR solve throw.
/// </summary>
internal sealed class ColumnSpace
{
    private readonly double[][] q;
    private readonly double[,] r;

    /// <param name="columns">They are overwritten.</param>
    /// <param name="dependent">A column is left out if no more than this share of it is new.</param>
    public ColumnSpace(double[][] columns, double dependent = 1e-13)
    {
        (q, r) = (columns, new double[columns.Length, columns.Length]);
        for (int j = 0; j < q.Length; j++)
        {
            double before = Math.Sqrt(Dot(q[j], q[j]));
            for (int i = 0; i < j; i++)
            {
                r[i, j] = Remove(q[i], q[j]);
            }

            double length = Math.Sqrt(Dot(q[j], q[j]));
            r[j, j] = length > dependent * before ? length : double.PositiveInfinity;
            TensorPrimitives.Divide(q[j], r[j, j], q[j]);
        }
    }

    public static double Dot(double[] a, double[] b) => TensorPrimitives.Dot<double>(a, b);

    /// <summary>Returns the best coefficients, and leaves the residual in <paramref name="target"/>.</summary>
    public double[] Project(double[] target) => Project(target, q.Length);

    /// <summary>The same, with only so many of the first columns.</summary>
    public double[] Project(double[] target, int count) =>
        BackSubstitute(Array.ConvertAll(q[..count], direction => Remove(direction, target)));

    /// <summary>The length of what a column adds to those before it; zero if it is left out.</summary>
    public double Length(int column) => double.IsFinite(r[column, column]) ? r[column, column] : 0;

    /// <summary>A combination of the first columns, in an orthonormal basis.</summary>
    public double[] Coordinates(double[] coefficients) =>
    [
        .. coefficients.Select((own, i) =>
            (Length(i) * own) + Enumerable.Range(i + 1, coefficients.Length - i - 1).Sum(j => r[i, j] * coefficients[j])),
    ];

    /// <summary>The diagonal of (AᵀA)⁻¹.</summary>
    public double[] Variances()
    {
        double[][] inverse = [.. q.Select((_, j) => BackSubstitute([.. q.Select((_, i) => i == j ? 1.0 : 0)]))];
        return [.. q.Select((_, i) => inverse.Sum(column => column[i] * column[i]))];
    }

    private static double Remove(double[] direction, double[] from)
    {
        double amount = Dot(direction, from);
        TensorPrimitives.MultiplyAdd(direction, -amount, from, from);
        return amount;
    }

    private double[] BackSubstitute(double[] x)
    {
        for (int i = x.Length - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < x.Length; j++)
            {
                x[i] -= r[i, j] * x[j];
            }

            x[i] /= r[i, i];
        }

        return x;
    }
}

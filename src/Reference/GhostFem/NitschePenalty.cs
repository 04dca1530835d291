using Harness.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.GhostFem;

/// <summary>Nitsche's λ, from each cut cell's constant C_K: the largest ratio of ⟨∂ₙu, ∂ₙu⟩ to (∇u, ∇u).</summary>
/// <param name="Margin">λ over the constant.</param>
/// <param name="IsLocal">Whether each cell has its own λ, with its shift shortened to 0.9/C_K; or all have the largest.</param>
internal sealed record NitschePenalty(double Margin, bool IsLocal)
{
    /// <summary>Section 3.1.2. Its analysis leaves out the shift, with which some cuts have growing modes.</summary>
    public static NitschePenalty Global { get; } = new(1.1, IsLocal: false);

    /// <summary>Not in the paper. It is stable with the shift, at some cost in accuracy.</summary>
    public static NitschePenalty Safe { get; } = new(2, IsLocal: true);

    /// <summary>
    /// (15), in the Q2 monomials of the polygon's bounding box. The constant is null on both sides, and is left out.
    /// </summary>
    public static double Constant(CutCell cell)
    {
        (double left, double right) = (cell.Polygon.Min(at => at.X), cell.Polygon.Max(at => at.X));
        (double bottom, double top) = (cell.Polygon.Min(at => at.Y), cell.Polygon.Max(at => at.Y));
        double[,] inside = new double[8, 8], onChords = new double[8, 8];
        double[] slopes = new double[8];
        void Add(double[,] sum, Point at, Point direction, double weight)
        {
            (double x, double y) = ((2 * at.X - left - right) / (right - left), (2 * at.Y - bottom - top) / (top - bottom));
            ReadOnlySpan<double> ofX = [1, x, x * x], ofY = [1, y, y * y], slopeX = [0, 1, 2 * x], slopeY = [0, 1, 2 * y];
            for (int m = 1; m < 9; m++)
            {
                slopes[m - 1] = direction.X * slopeX[m % 3] * ofY[m / 3] / (right - left)
                    + direction.Y * ofX[m % 3] * slopeY[m / 3] / (top - bottom);
            }

            for (int n = 0; n < 64; n++)
            {
                sum[n / 8, n % 8] += weight * (slopes[n / 8] * slopes[n % 8]);
            }
        }

        foreach ((Point at, double weight) in cell.Interior)
        {
            Add(inside, at, Point.Unit(0), weight);
            Add(inside, at, Point.Unit(1), weight);
        }

        Array.ForEach(cell.Chords, point => Add(onChords, point.At, point.Normal, point.Weight));
        Matrix<double> inverse = Matrix<double>.Build.DenseOfArray(inside).Cholesky().Factor.Inverse();
        return (inverse * Matrix<double>.Build.DenseOfArray(onChords) * inverse.Transpose())
            .Evd(Symmetricity.Symmetric).EigenValues.Max(value => value.Real);
    }

    /// <summary>A cell's λ, and the longest shift that it allows.</summary>
    public (double Lambda, double LongestShift) Of(double constant, double largest) =>
        IsLocal ? (Margin * constant, 0.9 / constant) : (Margin * largest, double.PositiveInfinity);
}

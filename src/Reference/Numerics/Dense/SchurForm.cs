using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.Numerics;

/// <summary>
/// A = Q T Q*, with Q unitary and T upper triangular, by a Hessenberg reduction and shifted QR steps. It needs no eigenvectors,
/// so a defective matrix loses no digits.
/// </summary>
internal sealed class SchurForm
{
    private const int MostStepsPerEigenvalue = 300;

    private readonly int order;

    public SchurForm(Matrix<double> matrix, CancellationToken cancellation = default)
    {
        order = matrix.RowCount;
        T = matrix.ToComplex().ToArray();
        Q = Matrix<Complex>.Build.DenseIdentity(order).ToArray();
        for (int column = 0; column < order - 2; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int row = order - 2; row > column; row--)
            {
                Eliminate(row, column);
            }
        }

        for (int last = order - 1; last > 0; last--)
        {
            for (int steps = 1; BlockStart(last) is int first && first < last; steps++)
            {
                cancellation.ThrowIfCancellationRequested();
                Require.That(steps <= MostStepsPerEigenvalue, "The QR iteration found no Schur form for this matrix.");

                // An occasional other shift breaks the cycles that a symmetric spectrum can cause.
                Step(first, last, steps % 10 == 0 ? T[last, last] + (0.75 * T[last, last - 1].Magnitude) : WilkinsonShift(last));
            }
        }
    }

    public Complex[,] Q { get; }

    public Complex[,] T { get; }

    /// <summary>The first row of the unreduced block that ends at <paramref name="last"/>.</summary>
    private int BlockStart(int last)
    {
        for (int i = last; i > 0; i--)
        {
            if (T[i, i - 1].Magnitude <= Precision.DoublePrecision * (T[i, i].Magnitude + T[i - 1, i - 1].Magnitude))
            {
                T[i, i - 1] = 0;
                return i;
            }
        }

        return 0;
    }

    /// <summary>The eigenvalue of the trailing 2 × 2 block that is nearer to its last entry.</summary>
    private Complex WilkinsonShift(int last)
    {
        Complex half = (T[last - 1, last - 1] - T[last, last]) / 2;
        Complex root = Complex.Sqrt((half * half) + (T[last - 1, last] * T[last, last - 1]));
        return T[last, last] + ((half - root).Magnitude < (half + root).Magnitude ? half - root : half + root);
    }

    /// <summary>The shift makes a bulge below the subdiagonal, which is chased off the end of the block.</summary>
    private void Step(int first, int last, Complex shift)
    {
        Rotate(first, T[first, first] - shift, T[first + 1, first]);
        for (int row = first + 1; row < last; row++)
        {
            Eliminate(row, row - 1);
        }
    }

    /// <summary>Zeroes the entry below the given one.</summary>
    private void Eliminate(int row, int column)
    {
        Rotate(row, T[row, column], T[row + 1, column]);
        T[row + 1, column] = 0;
    }

    /// <summary>The similarity in the plane of i and i + 1 whose rotation takes (a, b) to the first axis.</summary>
    private void Rotate(int i, Complex a, Complex b)
    {
        if (b == 0)
        {
            return;
        }

        double length = double.Hypot(a.Magnitude, b.Magnitude);
        Complex c = a / length, s = b / length, cBar = Complex.Conjugate(c), sBar = Complex.Conjugate(s);
        Complex[,] t = T, q = Q;
        for (int k = 0; k < order; k++)
        {
            (t[i, k], t[i + 1, k]) = ((cBar * t[i, k]) + (sBar * t[i + 1, k]), (c * t[i + 1, k]) - (s * t[i, k]));
        }

        for (int k = 0; k < order; k++)
        {
            (t[k, i], t[k, i + 1]) = ((c * t[k, i]) + (s * t[k, i + 1]), (cBar * t[k, i + 1]) - (sBar * t[k, i]));
            (q[k, i], q[k, i + 1]) = ((c * q[k, i]) + (s * q[k, i + 1]), (cBar * q[k, i + 1]) - (sBar * q[k, i]));
        }
    }
}

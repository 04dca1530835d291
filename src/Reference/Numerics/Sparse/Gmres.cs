using System.Numerics.Tensors;

namespace Harness.Reference.Numerics;

/// <summary>One cycle of Saad and Schultz's GMRES, preconditioned on the right.</summary>
internal sealed class Gmres(int size, int mostIterations)
{
    private readonly double[][] basis = new double[mostIterations + 1][], directions = new double[mostIterations][];
    private readonly double[,] triangle = new double[mostIterations + 1, mostIterations];
    private readonly double[] cosines = new double[mostIterations], sines = new double[mostIterations],
        target = new double[mostIterations + 1];

    /// <summary>
    /// Turns a residual r into a correction x, until |r − A x| is below the tolerance or the iterations are used up.
    /// </summary>
    /// <param name="vector">r on entry, and x on return.</param>
    /// <param name="tolerance">For the 2-norm.</param>
    /// <param name="multiply">Writes A times its first argument to its second.</param>
    /// <param name="precondition">Applies an approximate inverse of A in place.</param>
    /// <returns>The iterations taken.</returns>
    public int Solve(double[] vector, double tolerance, Action<double[], double[]> multiply, Action<double[]> precondition)
    {
        target[0] = TensorPrimitives.Norm<double>(vector);
        TensorPrimitives.Divide<double>(vector, target[0], basis[0] ??= new double[size]);
        int count = 0;
        for (; count < mostIterations && Math.Abs(target[count]) > tolerance; count++)
        {
            double[] direction = directions[count] ??= new double[size], next = basis[count + 1] ??= new double[size];
            basis[count].CopyTo(direction, 0);
            precondition(direction);
            multiply(direction, next);
            Orthogonalise(next, count);
            Rotate(count);
        }

        Array.Clear(vector);
        for (int i = count - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < count; j++)
            {
                target[i] -= triangle[i, j] * target[j];
            }

            TensorPrimitives.MultiplyAdd<double>(directions[i], target[i] /= triangle[i, i], vector, vector);
        }

        return count;
    }

    private void Orthogonalise(double[] next, int column)
    {
        for (int i = 0; i <= column; i++)
        {
            triangle[i, column] = TensorPrimitives.Dot<double>(next, basis[i]);
            TensorPrimitives.MultiplyAdd<double>(basis[i], -triangle[i, column], next, next);
        }

        TensorPrimitives.Divide<double>(next, triangle[column + 1, column] = TensorPrimitives.Norm<double>(next), next);
    }

    /// <summary>Givens rotations keep the least-squares problem triangular.</summary>
    private void Rotate(int column)
    {
        for (int i = 0; i < column; i++)
        {
            (double a, double b) = (triangle[i, column], triangle[i + 1, column]);
            (triangle[i, column], triangle[i + 1, column]) = (cosines[i] * a + sines[i] * b, cosines[i] * b - sines[i] * a);
        }

        double length = double.Hypot(triangle[column, column], triangle[column + 1, column]);
        (cosines[column], sines[column]) = (triangle[column, column] / length, triangle[column + 1, column] / length);
        triangle[column, column] = length;
        (target[column], target[column + 1]) = (cosines[column] * target[column], -sines[column] * target[column]);
    }
}

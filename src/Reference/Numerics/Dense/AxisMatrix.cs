using MathNet.Numerics.LinearAlgebra;

namespace Harness.Reference.Numerics;

/// <summary>A square matrix that acts along one axis of an array whose first axis runs fastest.</summary>
internal sealed class AxisMatrix(Matrix<double> matrix)
{
    private readonly int order = matrix.RowCount;
    private readonly double[] byRows = matrix.ToRowMajorArray(), byColumns = matrix.ToColumnMajorArray();

    /// <summary>Multiplies every line along the axis. The result must be another array.</summary>
    /// <param name="stride">How far apart neighbours along the axis lie: the product of the sizes of the axes before it.</param>
    /// <param name="values">The array.</param>
    /// <param name="result">An array of the same length.</param>
    /// <param name="accumulation">What becomes of the values in the result.</param>
    public void Apply(int stride, double[] values, double[] result, Accumulation accumulation = Accumulation.Overwrite)
    {
        int lines = values.Length / order, slabs = lines / stride;
        if (stride == 1)
        {
            MatrixProduct.Multiply(new(values, lines, order), new(byColumns, order, order), new(result, lines, order),
                accumulation);
            return;
        }

        var work = new Slabs(new(byRows, order, order), new(values, order, stride), new(result, order, stride), accumulation);
        if (slabs == 1)
        {
            MatrixProduct.Multiply(work.Matrix, work.Values, work.Result, accumulation);
        }
        else
        {
            int threads = MatrixProduct.WorthwhileThreads((long)values.Length * order);
            Threads.Split(threads, slabs, work, static (work, _, start, end) => work.Run(start, end));
        }
    }

    /// <summary>The views are those of the first slab.</summary>
    private readonly record struct Slabs(MatrixView Matrix, MatrixView Values, MatrixView Result, Accumulation Accumulation)
    {
        public void Run(int start, int end)
        {
            for (int slab = start; slab < end; slab++)
            {
                int offset = slab * Values.Rows * Values.Columns;
                MatrixProduct.Multiply(Matrix, Values with { Offset = offset }, Result with { Offset = offset }, Accumulation, 1);
            }
        }
    }
}

using System.Numerics;
using System.Runtime.Intrinsics;

namespace Harness.Reference.Numerics;

/// <summary>What a product does with the values that its result already holds.</summary>
internal enum Accumulation
{
    Overwrite,
    Add,
    Subtract,
}

/// <summary>
/// The dense matrix product. Each entry is summed in one fixed order, so the result does not depend on the number of threads.
/// Its workspace is on the stack: it allocates only what <see cref="Threads.Split"/> does, which on one thread is nothing.
/// </summary>
internal static class MatrixProduct
{
    /// <summary>A block of A's rows stays in the second-level cache while the panels of B pass by.</summary>
    private const int MostRows = 256;

    /// <summary>About this many multiplications take as long as a pass over one value.</summary>
    private const int MultiplicationsPerValue = 64;

    private static int PanelWidth =>
        Vector512.IsHardwareAccelerated ? ProductPanel<WideRegister, Vector512<double>>.Width
        : Vector.IsHardwareAccelerated ? ProductPanel<NarrowRegister, Vector<double>>.Width
        : ProductPanel<ScalarRegister, double>.Width;

    /// <summary>How many threads so many multiplications can keep busy.</summary>
    public static int WorthwhileThreads(long multiplications) => Threads.Worthwhile(multiplications / MultiplicationsPerValue);

    /// <summary>C = AB, C += AB or C −= AB. C may share an array with A and B, but no entry.</summary>
    public static void Multiply(
        MatrixView a, MatrixView b, MatrixView c, Accumulation accumulation = Accumulation.Overwrite, int? threads = null)
    {
        if (a.Columns != b.Rows || c.Rows != a.Rows || c.Columns != b.Columns ||
            !a.FitsItsArray || !b.FitsItsArray || !c.FitsItsArray)
        {
            throw new ArgumentException("The matrices do not fit one another, or their arrays.");
        }

        if (c.Rows > 0 && c.Columns > 0)
        {
            var work = new Work(a, b, c, accumulation);
            Threads.Split(
                threads ?? WorthwhileThreads((long)c.Rows * c.Columns * a.Columns), work.Blocks * work.Panels, work,
                static (work, _, start, end) => work.Run(start, end));
        }
    }

    /// <summary>An item of work is one block of C's rows by one panel of its columns.</summary>
    private readonly record struct Work(MatrixView A, MatrixView B, MatrixView C, Accumulation Accumulation)
    {
        public int Blocks => (C.Rows + MostRows - 1) / MostRows;

        public int Panels => (C.Columns + PanelWidth - 1) / PanelWidth;

        public void Run(int start, int end)
        {
            for (int item = start; item < end; item++)
            {
                int row = item / Panels * MostRows, rows = Math.Min(MostRows, C.Rows - row);
                int column = item % Panels * PanelWidth, columns = Math.Min(PanelWidth, C.Columns - column);
                Panel(A.Block(row, 0, rows, A.Columns), B.Block(0, column, B.Rows, columns), C.Block(row, column, rows, columns));
            }
        }

        private void Panel(MatrixView a, MatrixView b, MatrixView c)
        {
            if (Vector512.IsHardwareAccelerated)
            {
                ProductPanel<WideRegister, Vector512<double>>.Multiply(a, b, c, Accumulation);
            }
            else if (Vector.IsHardwareAccelerated)
            {
                ProductPanel<NarrowRegister, Vector<double>>.Multiply(a, b, c, Accumulation);
            }
            else
            {
                ProductPanel<ScalarRegister, double>.Multiply(a, b, c, Accumulation);
            }
        }
    }
}

using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>
/// Products Lᵢ(x)Lⱼ(y) of Legendre polynomials, orthonormal on the unit square, with i running fastest. On a cell of width h they
/// are divided by h, so the mass matrix is I. A cell's coefficients are a row, which the matrices here multiply from the right.
/// </summary>
internal sealed class TensorBasis
{
    /// <summary>A maximum is taken over this many equally spaced points each way, the edges included.</summary>
    public const int Samples = 11;

    /// <summary>Low degrees need more points than their products do, to project the data well.</summary>
    private const int LeastPoints = 8;

    private readonly QuadraturePoint[] line;

    public TensorBasis(int degree)
    {
        Order = degree + 1;
        int count = Math.Max(2 * degree + 1, LeastPoints);
        line = Array.ConvertAll(Quadrature.Gauss(count), OnUnitSquare);
        Points = Array.ConvertAll(Quadrature.Gauss(count, 2), OnUnitSquare);
        AtPoints = Table(Size, Points.Length, (mode, p) => Value(mode, Points[p].X, Points[p].Y));
        Projection = Table(Points.Length, Size, (p, mode) => Points[p].Weight * AtPoints[mode, p]);
        AtSamples = Table(Size, Samples * Samples, (mode, p) => Value(mode, Sample(p % Samples), Sample(p / Samples)));
        AtEdgeSamples = Table(Order, Samples, (m, p) => Line(m, Sample(p)).Value);
        Slope = Table(Order, Order, (i, m) => Integral(x => Line(i, x).Slope * Line(m, x).Value));
        Halves = [Half(0), Half(1)];
        Traces = Table(Size, 8 * Order, Trace);
        Lifts = Table(8 * Order, Size, (trace, mode) => Traces[mode, trace]);
    }

    /// <summary>q + 1.</summary>
    public int Order { get; }

    public int Size => Order * Order;

    /// <summary>A Gauss rule on the unit square that is exact for U⁴.</summary>
    public QuadraturePoint[] Points { get; }

    public MatrixView AtPoints { get; }

    public MatrixView Projection { get; }

    public MatrixView AtSamples { get; }

    public MatrixView AtEdgeSamples { get; }

    /// <summary>Row i holds the coefficients of Lᵢ′.</summary>
    public MatrixView Slope { get; }

    /// <summary>Row i holds the coefficients of Lᵢ on a half of the interval, stretched to the whole.</summary>
    public MatrixView[] Halves { get; }

    /// <summary>To each side in turn: the coefficients along it of the value, then of the derivative across it.</summary>
    public MatrixView Traces { get; }

    /// <summary>The transpose of <see cref="Traces"/>.</summary>
    public MatrixView Lifts { get; }

    public static MatrixView Table(int rows, int columns, Func<int, int, double> entry) =>
        new([.. Enumerable.Range(0, rows * columns).Select(k => entry(k / columns, k % columns))], rows, columns);

    /// <summary>Multiplies every cell's row by one matrix.</summary>
    public static double[] Times(double[] rows, MatrixView matrix, double[]? result = null)
    {
        int count = rows.Length / matrix.Rows;
        result ??= GC.AllocateUninitializedArray<double>(count * matrix.Columns);
        MatrixProduct.Multiply(new(rows, count, matrix.Rows), matrix, new(result, count, matrix.Columns), threads: 1);
        return result;
    }

    public double Value(int mode, double x, double y) => Line(mode % Order, x).Value * Line(mode / Order, y).Value;

    /// <summary>The sum of an operator along x and one along y, each given by its entries (axis, row, column).</summary>
    public MatrixView AlongAxes(Func<int, int, int, double> entry) => Table(Size, Size, (from, to) =>
        (from / Order == to / Order ? entry(0, from % Order, to % Order) : 0) +
        (from % Order == to % Order ? entry(1, from / Order, to / Order) : 0));

    private static QuadraturePoint OnUnitSquare(QuadraturePoint point) => new((point.X + 1) / 2, (point.Y + 1) / 2, point.Weight);

    private static double Sample(int index) => index / (Samples - 1.0);

    private static (double Value, double Slope) Line(int n, double x)
    {
        (double value, double slope) = LegendreBasis.Polynomial(n, 2 * x - 1);
        return (Math.Sqrt(2 * n + 1) * value, 2 * Math.Sqrt(2 * n + 1) * slope);
    }

    private double Integral(Func<double, double> integrand) => line.Sum(point => point.Weight * integrand(point.X));

    private MatrixView Half(int half) =>
        Table(Order, Order, (i, m) => Integral(x => Line(i, (x + half) / 2).Value * Line(m, x).Value));

    private double Trace(int mode, int trace)
    {
        int side = trace / (2 * Order);
        (int across, int along) = side < 2 ? (mode % Order, mode / Order) : (mode / Order, mode % Order);
        (double value, double slope) = Line(across, side % 2);
        return along != trace % Order ? 0 : trace / Order % 2 == 0 ? value : slope;
    }
}

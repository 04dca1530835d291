using Harness.Reference.Numerics;

namespace Harness.Reference.WaveDg;

/// <summary>Lagrange polynomials on equally spaced nodes of [−1, 1] that include both ends. Degree 0 has the midpoint.</summary>
internal sealed class NodalBasis(int degree)
{
    public double[] Nodes { get; } = degree == 0 ? [0] : [.. Enumerable.Range(0, degree + 1).Select(j => 2.0 * j / degree - 1)];

    /// <summary>α_j of Table C.3, the integral of each polynomial: the closed Newton–Cotes weights.</summary>
    public double[] Weights() =>
        [.. Nodes.Select((_, j) => 2 * Quadrature.Gauss(degree + 1).Sum(point => point.Weight * Value(j, point.X)))];

    public double Value(int j, double x) => Product(j, x, without: j);

    public double Slope(int j, double x) =>
        Enumerable.Range(0, Nodes.Length).Where(m => m != j).Sum(m => Product(j, x, without: m) / (Nodes[j] - Nodes[m]));

    /// <summary>
    /// Entry j of M⁻¹φ(end), for the exact mass matrix. In Legendre modes M is diagonal, so nothing needs inverting.
    /// </summary>
    public double Lift(int j, double end) => Enumerable.Range(0, Nodes.Length)
        .Sum(m => (2 * m + 1) * LegendreBasis.Polynomial(m, Nodes[j]).Value * LegendreBasis.Polynomial(m, end).Value);

    /// <summary>The polynomials that take these nodal values in each cell.</summary>
    public ModalField Interpolant(CellMesh mesh, ReadOnlySpan<double> values)
    {
        QuadraturePoint[] points = Quadrature.Gauss(Nodes.Length);
        double[] samples = new double[values.Length];
        new CellMatrix(points.Length, Nodes.Length, (p, j) => Value(j, points[p].X)).Apply(values, samples);
        var field = new ModalField(mesh, new LegendreBasis(1, degree));
        field.Project(samples, points);
        return field;
    }

    private double Product(int j, double x, int without) => Enumerable.Range(0, Nodes.Length)
        .Where(m => m != j && m != without)
        .Aggregate(1.0, (product, m) => product * (x - Nodes[m]) / (Nodes[j] - Nodes[m]));
}

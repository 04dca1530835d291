namespace Harness.Reference.Numerics;

/// <summary>A polynomial in each cell of a mesh, as Legendre coefficients laid out for <see cref="CellMatrix"/>.</summary>
internal sealed class ModalField(CellMesh mesh, LegendreBasis basis)
{
    public CellMesh Mesh => mesh;

    public LegendreBasis Basis => basis;

    public double[] Coefficients { get; } = new double[basis.Count * mesh.Cells];

    public ArraySegment<double> Averages => new(Coefficients, 0, mesh.Cells);

    /// <summary>Becomes the L² projection of values given at these points of every cell.</summary>
    public void Project(ReadOnlySpan<double> values, QuadraturePoint[] points) =>
        basis.Projection(points).Apply(values, Coefficients);

    /// <summary>The values at these points of every cell, in the order of <see cref="CellMesh.Sample"/>.</summary>
    public double[] ValuesAt(QuadraturePoint[] points)
    {
        double[] values = new double[points.Length * mesh.Cells];
        basis.Evaluation(points).Apply(Coefficients, values);
        return values;
    }
}

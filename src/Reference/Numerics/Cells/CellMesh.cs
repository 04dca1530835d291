namespace Harness.Reference.Numerics;

/// <summary>Equal cells on an interval, or on its square. Cells are numbered with x running fastest.</summary>
internal sealed record CellMesh(Interval Domain, int Dimension, int CellsPerSide)
{
    public int Cells => Dimension == 1 ? CellsPerSide : CellsPerSide * CellsPerSide;

    public double Spacing => Domain.Length / CellsPerSide;

    public double CellVolume => Dimension == 1 ? Spacing : Spacing * Spacing;

    /// <summary>Where a point of the reference cell lies in the given cell; y is 0 in one dimension.</summary>
    public (double X, double Y) Position(int cell, QuadraturePoint point = default)
    {
        (int j, int i) = Math.DivRem(cell, CellsPerSide);
        double h = Spacing;
        return (Domain.Start + (i + (1 + point.X) / 2) * h, Dimension == 1 ? 0 : Domain.Start + (j + (1 + point.Y) / 2) * h);
    }

    /// <summary>A function's values at these points of every cell, laid out as for <see cref="CellMatrix"/>.</summary>
    public double[] Sample(Func<double, double, double> function, QuadraturePoint[] points) =>
    [
        .. from point in points
           from cell in Enumerable.Range(0, Cells)
           let at = Position(cell, point)
           select function(at.X, at.Y),
    ];
}

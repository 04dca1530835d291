using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <summary>The nodes 0 to n along each axis, with x running fastest, and the volume that each owns.</summary>
internal sealed class NonlocalMesh
{
    private readonly double endWeight;

    public NonlocalMesh(Interval domain, int dimension, int cells, EndCells ends = EndCells.Half)
    {
        (Domain, Dimension, Cells, Spacing) = (domain, dimension, cells, domain.Length / cells);
        endWeight = ends == EndCells.Half ? Spacing / 2 : Spacing;
        Weights = [.. Enumerable.Range(0, Count).Select(node => Extent(node, 0) * Extent(node, 1))];
    }

    public Interval Domain { get; }

    public int Dimension { get; }

    public int Cells { get; }

    public double Spacing { get; }

    public int Width => Cells + 1;

    public int Count => Dimension == 1 ? Width : Width * Width;

    public double[] Weights { get; }

    public int Stride(int axis) => axis == 0 ? 1 : Width;

    public int Index(int node, int axis) => axis == 0 ? node % Width : node / Width;

    /// <summary>The length of a node's cell along an axis; 1 along an axis that the mesh lacks.</summary>
    public double Extent(int node, int axis) => axis >= Dimension ? 1 : Index(node, axis) % Cells == 0 ? endWeight : Spacing;

    public double Coordinate(int node, int axis) => axis >= Dimension ? 0
        : Index(node, axis) == Cells ? Domain.End
        : Domain.Start + (Domain.Length * Index(node, axis) / Cells);

    /// <summary>Point values; zeros for a function that is absent.</summary>
    public double[] Sample(Func<double, double, double>? function) =>
        [.. Enumerable.Range(0, Count).Select(node => function?.Invoke(Coordinate(node, 0), Coordinate(node, 1)) ?? 0)];

    public double Integral(ReadOnlySpan<double> values) => TensorPrimitives.Dot(values, Weights);
}

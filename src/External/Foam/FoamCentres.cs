using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>
/// The centres and volumes that OpenFOAM gives its cells, from a pyramid on each face. Where faces are warped these are not quite
/// the centroids, but they are where its values lie.
/// </summary>
internal static class FoamCentres
{
    /// <summary>Centres that spread over less than this share of the mesh's thickness differ by round-off.</summary>
    private const double Flat = 1e-10;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WeightedPoint[] Of(PolyMesh mesh)
    {
        // The apex of a cell's pyramids is the mean of its faces' centres.
        var apices = new WeightedPoint[mesh.CellCount];
        ForEachSide(mesh, (cell, centre, _) => apices[cell] = new(apices[cell].Place + centre, apices[cell].Weight + 1));
        Triple Apex(int cell) => apices[cell].Place / apices[cell].Weight;

        var cells = new WeightedPoint[mesh.CellCount];
        ForEachSide(mesh, (cell, centre, area) =>
        {
            Triple height = centre - Apex(cell);
            double volume = area.Dot(height) / 3;
            cells[cell] = new(cells[cell].Place + (0.75 * volume * height), cells[cell].Weight + volume);
        });
        for (int cell = 0; cell < cells.Length; cell++)
        {
            (Triple moment, double volume) = cells[cell];
            cells[cell] = volume > 0 && double.IsFinite(volume + moment.Length)
                ? new(Apex(cell) + (moment / volume), volume)
                : throw new InvalidDataException($"cell {cell} of its mesh has no positive volume; run checkMesh");
        }

        return cells;
    }

    /// <summary>Puts the centres of a mesh that is one cell thick exactly in one plane.</summary>
    public static void Flatten(WeightedPoint[] centres, double[][] points)
    {
        for (int axis = 0; axis < 3 && centres.Length > 0; axis++)
        {
            (double low, double high) = Extent.Range(points[axis]);
            double level = centres[0].Place[axis];
            if (Array.TrueForAll(centres, centre => Math.Abs(centre.Place[axis] - level) <= Flat * (high - low)))
            {
                foreach (ref WeightedPoint centre in centres.AsSpan())
                {
                    (double x, double y, double z) = centre.Place;
                    centre = centre with { Place = new(axis == 0 ? level : x, axis == 1 ? level : y, axis == 2 ? level : z) };
                }
            }
        }
    }

    /// <summary>Gives each face's centre and outward area to the cell on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ForEachSide(PolyMesh mesh, Action<int, Triple, Triple> take)
    {
        for (int face = 0; face < mesh.Owners.Length; face++)
        {
            (Triple centre, Triple area) = Measure(mesh, mesh.Face(face));
            take(mesh.Owners[face], centre, area);
            if (face < mesh.Neighbours.Length)
            {
                take(mesh.Neighbours[face], centre, -1 * area);
            }
        }
    }

    /// <summary>From a triangle on each edge and the mean of the corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Triple Centre, Triple Area) Measure(PolyMesh mesh, ReadOnlySpan<int> corners)
    {
        Triple sum = default, area = default, moment = default;
        foreach (int corner in corners)
        {
            sum += mesh.Point(corner);
        }

        Triple middle = sum / corners.Length, from = mesh.Point(corners[^1]) - middle;
        double size = 0;
        foreach (int corner in corners)
        {
            Triple to = mesh.Point(corner) - middle, normal = from.Cross(to);
            double length = normal.Length;
            area += normal;
            moment += length * (from + to);
            size += length;
            from = to;
        }

        return (size > 0 ? middle + (moment / (3 * size)) : middle, area / 2);
    }
}

using System.Runtime.CompilerServices;

namespace Harness.External;

/// <summary>Gathers faces into cells. Hexahedra are told apart, since they are cheaper to hold and to integrate over.</summary>
internal sealed class FoamCells
{
    private const int Hexahedron = 12;

    private readonly PolyMesh mesh;

    /// <summary>The faces of each cell in turn.</summary>
    private readonly int[] faces;

    private readonly int[] starts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FoamCells(PolyMesh mesh)
    {
        this.mesh = mesh;
        faces = new int[mesh.Owners.Length + mesh.Neighbours.Length];
        starts = new int[mesh.CellCount + 1];
        int[][] sides = [mesh.Owners, mesh.Neighbours];
        Array.ForEach(sides, side => Array.ForEach(side, cell => starts[cell]++));
        for (int cell = 1; cell < starts.Length; cell++)
        {
            starts[cell] += starts[cell - 1];
        }

        // Each cell is filled from its end, which leaves its start.
        foreach (int[] side in sides)
        {
            for (int face = 0; face < side.Length; face++)
            {
                faces[--starts[side[face]]] = face;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Mesh Of(PolyMesh mesh)
    {
        var cells = new FoamCells(mesh);
        int[] corners = Room.For<int>(8L * mesh.CellCount, Array.MaxLength);
        bool[] areHexahedra = new bool[mesh.CellCount];
        for (int cell = 0; cell < areHexahedra.Length; cell++)
        {
            areHexahedra[cell] = cells.TryHexahedron(cell, corners.AsSpan(8 * cell, 8));
        }

        return new(mesh.Points, mesh.CellCount, cell => areHexahedra[cell]
            ? new(Hexahedron, new(corners, 8 * cell, 8))
            : MeshCell.OfFaces(Array.ConvertAll(cells.FacesOf(cell).ToArray(), face => cells.Outward(face, cell))));
    }

    private ReadOnlySpan<int> FacesOf(int cell) => faces.AsSpan(starts[cell]..starts[cell + 1]);

    private int[] Outward(int face, int cell)
    {
        int[] corners = [.. mesh.Face(face)];
        if (mesh.Owners[face] != cell)
        {
            Array.Reverse(corners);
        }

        return corners;
    }

    /// <summary>Takes one face as the bottom, and follows the edges that leave it to the top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryHexahedron(int cell, Span<int> corners)
    {
        ReadOnlySpan<int> own = FacesOf(cell);
        if (own.Length != 6 || mesh.Face(own[0]).Length != 4)
        {
            return false;
        }

        Span<int> bottom = corners[..4], top = corners[4..];
        mesh.Face(own[0]).CopyTo(bottom);
        if (mesh.Owners[own[0]] == cell)
        {
            bottom.Reverse();
        }

        top.Fill(-1);
        foreach (int face in own[1..])
        {
            ReadOnlySpan<int> side = mesh.Face(face);
            for (int i = 0; i < side.Length; i++)
            {
                (int from, int to) = (side[i], side[(i + 1) % side.Length]);
                (from, to) = bottom.Contains(from) ? (from, to) : (to, from);
                int below = bottom.Contains(to) ? -1 : bottom.IndexOf(from);
                if (side.Length != 4 || (below >= 0 && top[below] != to && (top[below] >= 0 || top.Contains(to))))
                {
                    return false;
                }

                if (below >= 0)
                {
                    top[below] = to;
                }
            }
        }

        return !top.Contains(-1);
    }
}

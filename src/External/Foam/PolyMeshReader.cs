using Harness.Verification;

namespace Harness.External;

/// <summary>Reads the files of a <c>polyMesh</c> folder, each of which must fit those before it.</summary>
internal static class PolyMeshReader
{
    /// <param name="place">The folders round a field.</param>
    /// <param name="processors">How many parts of that field were found.</param>
    public static PolyMesh Read(FoamCase place, int processors)
    {
        T From<T>(string name, Func<FoamFile, T> read) => FoamFile.Read(place.MeshFile(name), read);

        var (points, scalar, isText) = From("points", file => (Points(file), file.Scalar, !file.IsBinary));
        (int[] starts, int[] corners) = From("faces", file => Faces(file, points[0].Length));
        int faces = starts.Length - 1;
        int[] owners = From("owner", file => Owners(file, faces));
        int[] neighbours = From("neighbour", file => Neighbours(file, faces));
        var mesh = new PolyMesh(points, corners, starts, owners, neighbours) { Scalar = scalar, IsText = isText };
        From("owner", _ => CheckCells(mesh));
        if ((place.IsDecomposed ? place.MeshFile("boundary") : place.FindMeshFile("boundary")) is { } boundary)
        {
            FoamFile.Read(boundary, file => CheckBoundary(file, place.IsDecomposed ? processors : 0));
        }

        return mesh;
    }

    private static double[][] Points(FoamFile file)
    {
        double[][] points = file.Values(3, file.Count());
        return points.All(along => Array.TrueForAll(along, double.IsFinite))
            ? points
            : throw new InvalidDataException("a point is not finite");
    }

    private static (int[] Starts, int[] Corners) Faces(FoamFile file, int points)
    {
        (int[] starts, int[] corners) = file["class"] == "faceCompactList" ? (file.Labels(), file.Labels()) : FaceList(file);
        starts = starts.Length == 0 ? [0] : starts;
        bool hasShortFace = starts.Zip(starts.Skip(1)).Any(face => face.Second < face.First + 3L);
        if (starts[0] != 0 || starts[^1] != corners.Length || hasShortFace)
        {
            throw new InvalidDataException("a face has fewer than 3 points, or the faces' offsets do not fit their points");
        }

        return corners.Length == 0 || (points > 0 && !corners.AsSpan().ContainsAnyExceptInRange(0, points - 1))
            ? (starts, corners)
            : throw new InvalidDataException($"the faces use more than the {points} points that there are");
    }

    private static (int[] Starts, int[] Corners) FaceList(FoamFile file)
    {
        int count = file.Count();
        bool isOpen = file.Open(count, "()".Length);
        int[] starts = Room.For<int>(count + 1L);
        List<int> corners = [];
        starts[0] = 0;
        for (int face = 0; face < count; face++)
        {
            corners.AddRange(file.Input.Peek() != ')'
                ? file.Labels()
                : throw file.Input.Fault($"the list declares {count} faces, but holds {face}"));
            starts[face + 1] = corners.Count <= Table.MostRows
                ? corners.Count
                : throw file.Input.Refusal($"the faces have more corners than the limit of {Table.MostRows}");
        }

        file.Close(isOpen, count);
        return (starts, [.. corners]);
    }

    private static int[] Owners(FoamFile file, int faces)
    {
        int[] owners = file.Labels(faces);
        return owners.Length == faces && !owners.Contains(-1) ? owners : throw new InvalidDataException(
            $"it gives owners for {owners.Count(cell => cell >= 0)} faces, but there are {faces}");
    }

    /// <summary>Old versions give -1 for each face on the boundary.</summary>
    private static int[] Neighbours(FoamFile file, int faces)
    {
        ReadOnlySpan<int> neighbours = file.Labels(faces).AsSpan().TrimEnd(-1);
        return neighbours.Length <= faces && !neighbours.Contains(-1)
            ? [.. neighbours]
            : throw new InvalidDataException($"its neighbours do not fit the {faces} faces");
    }

    private static bool CheckCells(PolyMesh mesh)
    {
        const int FewestFaces = 4;
        bool mayFit = (long)FewestFaces * mesh.CellCount <= mesh.Owners.Length + mesh.Neighbours.Length;
        int[] faces = new int[mayFit ? mesh.CellCount : 0];
        foreach (int cell in mayFit ? mesh.Owners.Concat(mesh.Neighbours) : [])
        {
            faces[cell]++;
        }

        return mayFit && !faces.AsSpan().ContainsAnyInRange(0, FewestFaces - 1)
            ? true
            : throw new InvalidDataException($"with the neighbours, it leaves a cell with fewer than {FewestFaces} faces");
    }

    /// <summary>A part of the domain must never be judged as the whole.</summary>
    private static bool CheckBoundary(FoamFile file, int processors)
    {
        while (file.Input.Peek() != '\0')
        {
            if (file.Input.Token() == "neighbProcNo" && file.Input.Number() is var rank && rank >= processors)
            {
                throw file.Input.Refusal($"this mesh is only a part of the domain, and the folder processor{Numbers.Exact(rank)} "
                    + "of another part is not beside it; run reconstructPar, and name the field that it writes");
            }
        }

        return true;
    }
}

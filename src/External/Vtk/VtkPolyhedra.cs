namespace Harness.External;

/// <summary>The faces of the polyhedra in a <c>.vtu</c> file, in the form of VTK 9.4 and on, or in the one before.</summary>
internal static class VtkPolyhedra
{
    /// <summary>Makes the polyhedron with a cell's index.</summary>
    /// <param name="array">Reads an array of the list of cells by its name; empty if there is none.</param>
    public static Func<int, MeshCell> Of(Func<string, int[]> array)
    {
        if (array("faceoffsets") is [_, ..] ends)
        {
            // The end is -1 for any other cell.
            int[] stream = array("faces");
            for (int i = 0; i < ends.Length; i++)
            {
                ends[i] = Math.Max(ends[i], i == 0 ? 0 : ends[i - 1]);
            }

            return cell => MeshCell.OfFaceStream(Entry(stream, ends, cell));
        }

        (int[] points, int[] faceEnds) = (array("face_connectivity"), array("face_offsets"));
        (int[] faces, int[] cellEnds) = (array("polyhedron_to_faces"), array("polyhedron_offsets"));
        return cell => MeshCell.OfFaces(Array.ConvertAll(Entry(faces, cellEnds, cell), face => Entry(points, faceEnds, face)));
    }

    private static int[] Entry(int[] list, int[] ends, int index)
    {
        (int start, int end) = index >= 0 && index < ends.Length ? (index == 0 ? 0 : ends[index - 1], ends[index]) : (-1, -1);
        return start >= 0 && start <= end && end <= list.Length
            ? list[start..end]
            : throw new InvalidDataException("the polyhedra's offsets do not fit their list of faces");
    }
}

using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Reads a field on the cells of an OpenFOAM case. That of one processor is joined with all the others'.</summary>
internal static partial class FoamField
{
    public static FileContents Read(OpenFile file)
    {
        var header = new FoamFile(file);
        int width = WidthOf(header);
        var place = new FoamCase(file.File);
        int? digits = place.WritePrecision();
        DataFile[] files = place.Parts();
        Part[] parts = [.. files.Select(part => ReadPart(part, header["class"], files.Length))];

        double[][] values = [.. Enumerable.Range(0, width).Select(i => Joined(parts, part => part.Values[i]))];
        Precision precision = FoamDigits.Of(values, header.Scalar, parts.All(part => part.IsText), digits);
        string name = header["object"] is { Length: > 0 } given ? given : Path.GetFileName(file.Name);
        Column[] columns =
            [.. values.Select((data, i) => new Column(NamedArray.ComponentName(name, i, width), data) { Precision = precision })];

        var tables = new MeshTables(file.Name);
        tables.Add([new(MeshOf(parts, digits), [], columns)]);
        string joined = place.IsDecomposed ? $" of {Numbers.Count(files.Length, "processor")}" : "";
        double? time = place.Time ?? FoamCase.TimeOf(header["location"].Split('/')[0]);
        FileContents contents = tables.Contents($"OpenFOAM {header["class"]}{joined}", time);
        return IsInternal(header)
            ? contents
            : contents with { LeftOut = [.. contents.LeftOut, new("the boundaryField", "only the cells' values are read")] };
    }

    private static bool IsInternal(FoamFile file) => file["class"].Contains("::", StringComparison.Ordinal);

    private static int WidthOf(FoamFile file)
    {
        string kind = file["class"];
        bool Starts(string start) => kind.StartsWith(start, StringComparison.Ordinal);
        return FoamFile.WidthOf(ClassPattern().Match(kind).Groups[1].Value) ?? throw new NotSupportedException(kind switch
        {
            "decomposedBlockData" => "collated files are not read; run reconstructPar, and name the field that it writes",
            _ when Starts("surface") => $"a {kind} lies on the faces, and only fields on the cells (vol fields) are read",
            _ when Starts("point") => $"a {kind} lies on the points, and only fields on the cells (vol fields) are read; "
                + "foamToVTK can write it as point data",
            _ => $"this OpenFOAM file is of the class '{kind}'; name a field on the cells (a vol field), such as 0.5/T",
        });
    }

    private static Part ReadPart(DataFile data, string kind, int processors)
    {
        PolyMesh mesh = PolyMeshReader.Read(new(data), processors);
        return FoamFile.Read(data, file => file["class"] == kind
            ? ReadPart(file, mesh)
            : throw new InvalidDataException($"it is a {file["class"]}, but another processor's is a {kind}"));
    }

    private static Part ReadPart(FoamFile file, PolyMesh mesh)
    {
        FoamInput input = file.Input;
        string keyword = IsInternal(file) ? "value" : "internalField";
        long start = input.Position;
        if (!file.Seek(keyword))
        {
            input.Position = start;
            throw file.Seek("#include") ? input.Refusal($"there is no {keyword}, and no #include is followed")
                : input.Fault($"the file ends before its {keyword}");
        }

        start = input.Position;
        string form = input.Token();
        if (form is not ("uniform" or "nonuniform"))
        {
            input.Position = start;
            input.Peek();
            throw input.Unexpected("'uniform' or 'nonuniform'");
        }

        double[][] values = form == "uniform" ? file.Uniform(WidthOf(file), mesh.CellCount) : ReadList(file, mesh.CellCount);
        input.Expect(';');
        CheckRest(file, keyword);
        return new(mesh, values, IsText: form == "uniform" || !file.IsBinary);
    }

    private static double[][] ReadList(FoamFile file, int cells)
    {
        int width = WidthOf(file);
        string? type = file.Input.Peek() == 'L' ? file.Input.Token() : null;
        if (type is not null && FoamFile.WidthOfList(type) != width)
        {
            throw file.Input.Fault($"a {file["class"]} cannot be a {type}");
        }

        int count = file.Count(mostRepeats: int.MaxValue);
        return count == cells ? file.Values(width, count) : throw file.Input.Fault(
            $"the field has {Numbers.Count(count, "value")}, but its mesh has {Numbers.Count(cells, "cell")}");
    }

    /// <summary>A file that is cut short among its patches was not finished. Those may hold binary data of any form.</summary>
    private static void CheckRest(FoamFile file, string keyword)
    {
        if (file.IsBinary && file.Input.IsClosed())
        {
            return;
        }

        long start = file.Input.Position;
        if (file.Seek(keyword))
        {
            throw file.Input.Refusal($"the {keyword} is given twice");
        }

        file.Input.Position = start;
        if (!IsInternal(file) && !file.Input.IsClosed() && !(file.Seek("boundaryField") && file.Input.Peek() != '\0'))
        {
            throw file.Input.Fault("the file ends before its boundaryField");
        }
    }

    private static Mesh MeshOf(Part[] parts, int? digits)
    {
        Mesh mesh = Mesh.Joined([.. parts.Select(part => FoamCells.Of(part.Mesh))]);
        WeightedPoint[] centres = Joined(parts, part => FoamCentres.Of(part.Mesh));
        FoamCentres.Flatten(centres, mesh.Points);
        return mesh with
        {
            Precision = FoamDigits.Of(mesh.Points, parts[0].Mesh.Scalar, parts[0].Mesh.IsText, digits),
            GivenCentre = cell => centres[cell],
        };
    }

    private static T[] Joined<T>(Part[] parts, Func<Part, T[]> of) => parts is [Part only] ? of(only) : [.. parts.SelectMany(of)];

    [GeneratedRegex(@"^vol(\w+)Field(?:::(?:Dimensioned)?Internal(?:Field)?)?$")]
    private static partial Regex ClassPattern();

    private sealed record Part(PolyMesh Mesh, double[][] Values, bool IsText);
}

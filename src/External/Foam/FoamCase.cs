using System.Globalization;
using Harness.Verification;

namespace Harness.External;

/// <summary>The folders round a field, whose path is <c>case/[processorN/]time/[region/]name</c>.</summary>
internal sealed class FoamCase
{
    private const string Processor = "processor";
    private const string Constant = "constant";

    private readonly DataFile field;

    /// <summary>The folder that holds the times.</summary>
    private readonly DirectoryInfo home;

    /// <summary>The way there from the field's folder.</summary>
    private readonly string up;

    private readonly string instance;
    private readonly string region;

    public FoamCase(DataFile field)
    {
        this.field = field;
        DirectoryInfo folder = Directory.GetParent(field.FullPath
            ?? throw new NotSupportedException("an OpenFOAM field needs its case's polyMesh, so it must be given by its path"))!;
        bool isRegion = !IsInstance(folder) && folder.Parent is { } parent && IsInstance(parent)
            && !Directory.Exists(Path.Combine(parent.FullName, Constant));
        (region, up, folder) = isRegion ? ($"{folder.Name}/", "../../", folder.Parent!) : ("", "../", folder);
        (instance, home) = (folder.Name, folder.Parent ?? folder);
    }

    /// <summary>The name of the field's folder, if that is a number.</summary>
    public double? Time => TimeOf(instance);

    /// <summary>Whether the field is in the folder of one processor.</summary>
    public bool IsDecomposed => RankOf(home) is not null;

    public static double? TimeOf(string name) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out double time) && double.IsFinite(time)
            ? time
            : null;

    /// <summary>The same field for each processor in turn; or else just this one.</summary>
    public DataFile[] Parts()
    {
        int count = IsDecomposed ? home.Parent!.EnumerateDirectories().Max(RankOf)!.Value + 1 : 0;
        string name = Path.GetFileName(field.FullPath!);
        string path = $"{instance}/{region}{(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name)}";
        DataFile Part(int rank) => field.Beside($"{up}../{Processor}{rank}/{path}");
        return count == 0 ? [field] : [.. Enumerable.Range(0, count).Select(Part)];
    }

    /// <summary>As OpenFOAM finds it: at the latest time up to the field's, or else in <c>constant</c>.</summary>
    public DataFile? FindMeshFile(string name)
    {
        IEnumerable<string> earlier = home.EnumerateDirectories().Select(folder => folder.Name)
            .Where(other => TimeOf(other) < Time)
            .OrderByDescending(TimeOf);
        return earlier.Prepend(instance).Append(Constant)
            .Select(folder => field.Find($"{up}{folder}/{region}polyMesh/{name}"))
            .FirstOrDefault(file => file is not null);
    }

    /// <inheritdoc cref="FindMeshFile"/>
    /// <exception cref="UnreadableException">There is none.</exception>
    public DataFile MeshFile(string name) => FindMeshFile(name) ?? throw new UnreadableException(
        $"{field.Name}: an OpenFOAM field needs its mesh, and '{up}{Constant}/{region}polyMesh/{name}' is missing or empty");

    /// <summary>What the case's <c>controlDict</c> plainly says of <c>writePrecision</c>; null if that is nothing.</summary>
    public int? WritePrecision()
    {
        static int? Last(FoamFile file)
        {
            int? digits = null;
            while (file.Seek("writePrecision"))
            {
                digits = (int)Math.Clamp(file.Input.Number(), 1, 17);
            }

            return digits;
        }

        try
        {
            DataFile? control = field.Find($"{up}{(IsDecomposed ? "../" : "")}system/controlDict");
            return control is null ? null : FoamFile.Read(control, Last);
        }
        catch (InputException)
        {
            // It may hold a macro, and the field can be read without it.
            return null;
        }
    }

    private static bool IsInstance(DirectoryInfo folder) => folder.Name == Constant || TimeOf(folder.Name) is not null;

    private static int? RankOf(DirectoryInfo folder) => folder.Name.StartsWith(Processor, StringComparison.Ordinal)
        && ushort.TryParse(folder.Name[Processor.Length..], NumberStyles.None, CultureInfo.InvariantCulture, out ushort rank)
            ? rank
            : null;
}

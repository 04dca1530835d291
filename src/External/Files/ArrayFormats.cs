namespace Harness.External;

/// <summary>The formats that hold named arrays, and those that build a mesh from such.</summary>
internal static class ArrayFormats
{
    private const string OctaveAdvice = "is not read; use save -v7, or plain save";

    public static Format[] All { get; } =
    [
        new(head => head.StartsWith("MATLAB 7.3 MAT-file"u8), Mat73Reader.Read),
        new(head => head.StartsWith("MATLAB "u8) && head.Holds(" MAT-file"), MatReader.Read),
        new(head => Hdf5Session.StartIn(head.Bytes) >= 0, ReadHdf5),
        new(head => head.Bytes is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..], ReadClassic),
        new(Mat4Reader.Recognises, Mat4Reader.Read),
        new(OctaveTextReader.Recognises, OctaveTextReader.Read),
        Format.Refused(head => head.StartsWith("Octave-1-"u8), $"Octave's binary format {OctaveAdvice}"),
        new(head => head.Text is ['<', ..] && head.Holds("<Xdmf"), XdmfReader.Read) { PointsElsewhere = _ => true },
    ];

    private static FileContents ReadClassic(OpenFile file) => Read(new ClassicNetCdf(file), file);

    private static FileContents ReadHdf5(OpenFile file)
    {
        var store = new Hdf5Store(file.File, file.Stream);
        return store.Groups.Values.Any(group => group.Numbers.ContainsKey("OCTAVE_NEW_FORMAT"))
            ? throw new NotSupportedException($"Octave's own layout in HDF5 {OctaveAdvice}")
            : Read(store, file);
    }

    private static FileContents Read(ArrayStore store, OpenFile file) =>
        ExodusReader.Recognises(store) ? ExodusReader.Read(store, file) : VariableTables.Read(store, file);
}

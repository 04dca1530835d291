namespace Harness.External;

/// <summary>The formats that hold named arrays, and those that build a mesh from such.</summary>
internal static class ArrayFormats
{
    public static Format[] All { get; } =
    [
        Format.Refused(head => head.Bytes is [0x89, (byte)'H', (byte)'D', (byte)'F', ..], "HDF5 files are not read"),
        Format.Refused(head => head.Bytes is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..], "NetCDF files are not read"),
        Format.Refused(head => head.StartsWith("MATLAB "u8) && head.Holds(" MAT-file"), "MAT files are not read"),
    ];
}

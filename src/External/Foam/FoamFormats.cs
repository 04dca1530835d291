namespace Harness.External;

/// <summary>OpenFOAM's own files.</summary>
internal static class FoamFormats
{
    public static Format[] All { get; } = [];
}

using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>OpenFOAM's own files. Its tables of results are text: see <see cref="FoamTable"/>.</summary>
internal static partial class FoamFormats
{
    public static Format[] All { get; } =
        [new(head => HeaderPattern().IsMatch(head.Text), FoamField.Read) { PointsElsewhere = _ => true }];

    /// <summary>A solver's log has the same banner, but no header after it.</summary>
    [GeneratedRegex(@"^(?>[\s\uFEFF]+|//[^\r\n]*|/\*.*?\*/)*FoamFile\b", RegexOptions.Singleline)]
    private static partial Regex HeaderPattern();
}

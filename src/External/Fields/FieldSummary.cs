using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>What is kept of a level's field once it has been measured.</summary>
/// <param name="Extent">Its points' count and box.</param>
/// <param name="Precision">What it was written to.</param>
/// <param name="Digest">A hash of its values.</param>
/// <param name="Reading">Its data is a phrase that says what the rows are.</param>
internal sealed record FieldSummary(Extent Extent, Precision Precision, long Digest, Reading<string> Reading)
{
    public bool LacksWeights { get; private init; }

    public static FieldSummary Of(Field field, Reading<FieldSamples> reading)
    {
        string axes = field.Axes switch
        {
            [] => field.Coordinates.All(axis => axis.IsEmpty) ? " with no coordinates" : field.Count > 1 ? " at one place" : "",
            [int only] => $" in {"xyz"[only]}",
            [int first, int second] => $" in {"xyz"[first]} and {"xyz"[second]}",
            _ => " in x, y and z",
        };
        string rows = Numbers.Count(field.Count, field.Averages || field.Samples.IsCellData ? "cell" : "point");
        Reading<string> summary = reading.Then(rows + axes)
            .Saying(Weighting(field))
            .Noting(field.Lattice?.LeastRepeats > 1
                ? "Every point occurs more than once, and all its rows count. If they are snapshots, add a column t; if they "
                    + "differ in another coordinate, name it in 'coordinates'."
                : null);
        long digest = field.Components.Aggregate(0L, (sum, component) => (31 * sum) + DigestOf(component.Values.Span));
        return new(field.Extent, field.Samples.Precision, digest, summary) { LacksWeights = field.LacksWeights };
    }

    private static string? Weighting(Field field) => field switch
    {
        { Samples.Elements: { } elements } => elements.Description,
        { Samples: { IsWeightedByMesh: true, Weights.Length: > 0 } } => "weighted by the mesh's cells",
        { HasWeights: true } => null,
        _ => field.Lattice is null ? "weighted equally" : "weighted by their spacing",
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long DigestOf(ReadOnlySpan<double> values)
    {
        long digest = values.Length;
        foreach (long bits in MemoryMarshal.Cast<double, long>(values))
        {
            digest = (long.RotateLeft(digest, 29) ^ bits) * 0x5851F42D4C957F2D;
        }

        return digest;
    }
}

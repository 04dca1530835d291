using System.Reflection;
using System.Text.Json;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>The saved results of pieces. Only the build of the harness that saved one can read it.</summary>
internal sealed class PieceStore(WorkStore store)
{
    /// <summary>The compiler derives a module's id from its code and resources, which include the published figures.</summary>
    public static string Build { get; } = Digest.Of(
        new[] { typeof(Study), typeof(StopReason), typeof(Check), typeof(Formulas.Formula), typeof(MathNet.Numerics.Fit) }
            .Select(type => type.Assembly).Append(Assembly.Load("CSparse"))
            .Select(assembly => assembly.ManifestModule.ModuleVersionId.ToString()));

    public void Save(Piece piece, StudyResult result) =>
        store.Save(Slot(piece), Build, writer => writer.Write(JsonSerializer.Serialize(result, ResultsJson.Context.StudyResult)));

    public StudyResult? Load(Piece piece) => store.Load(
        Slot(piece), Build, reader => JsonSerializer.Deserialize(reader.ReadString(), ResultsJson.Context.StudyResult));

    public void Forget(Piece piece) => store.Forget(Slot(piece));

    private static string Slot(Piece piece) => $"run-{Digest.Of(piece.Plan.Tier.ToString(), piece.Study.Id, piece.Id)}";
}

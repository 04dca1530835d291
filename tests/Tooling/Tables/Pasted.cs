using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>What <c>harness order</c> makes of a text.</summary>
internal static class Pasted
{
    public static OrderRequest Expecting(double order, params (string Name, double Order)[] others) => new()
    {
        Expectations =
            [(null, OrderExpectation.Of(order)), .. others.Select(other => (other.Name, OrderExpectation.Of(other.Order)))],
    };

    /// <summary>Second order is expected, unless the request says otherwise.</summary>
    public static List<StudyResult> Judge(string text, OrderRequest? request = null) =>
        TableJudge.Judge(TableSamples.Contents(text), "table", request ?? Expecting(2));

    public static Check[] Checks(string text, OrderRequest? request = null) =>
        [.. Judge(text, request).SelectMany(study => study.Checks)];

    public static string Refusal(string text, OrderRequest? request = null) =>
        Should.Throw<InputException>(() => Judge(text, request)).Message;
}

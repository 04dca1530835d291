using Harness.Verification;

namespace Harness.Reporting;

/// <summary>Writes a results document to a folder.</summary>
internal static class ReportFolder
{
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Write(ResultsDocument document, string folder) =>
        AtomicFile.Write(Path.Combine(folder, "results.json"), ResultsJson.Serialize(document) + "\n");
}

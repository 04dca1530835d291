using Harness.Verification;

namespace Harness.Reporting;

/// <summary>
/// Writes a results document in every format. It replaces the last report in the folder, and touches nothing else.
/// </summary>
internal static class ReportFolder
{
    /// <param name="document">The results.</param>
    /// <param name="folder">Created if need be.</param>
    /// <param name="summary">The text of <c>summary.md</c>, if not the usual one.</param>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Write(ResultsDocument document, string folder, string? summary = null)
    {
        // The results go first: everything else can be made again from them.
        AtomicFile.Write(Path.Combine(folder, "results.json"), ResultsJson.Serialize(document) + "\n");
        AtomicFile.Write(Path.Combine(folder, "junit.xml"), writer => JUnitReport.Write(document, writer));
        AtomicFile.Write(Path.Combine(folder, "summary.md"), summary ?? MarkdownReport.Summary(document));
        AtomicFile.Write(Path.Combine(folder, "index.html"), writer => new HtmlReport(writer).Write(document));
        try
        {
            var files = new ReportFiles(folder);
            MarkdownReport.AddTo(files, document);
            foreach (var (name, table) in document.Studies.SelectMany(TableFiles.Of))
            {
                files.Add(files.Reserve("tables/", name, ".csv"), TableFiles.Csv(table));
                files.Add(files.Reserve("tables/", name, ".tex"), TableFiles.Latex(table));
            }

            files.Save();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: the report cannot be written: {error.Message}");
        }
    }

    /// <summary>Removes the report in a folder, if there is one, but for the files that are to be spared.</summary>
    /// <exception cref="InputException">A file cannot be removed.</exception>
    public static void Remove(string folder, Func<string, bool> isSpared)
    {
        try
        {
            ReportList.Files(folder).Where(path => !isSpared(path)).ToList().ForEach(File.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: the last report cannot be removed, and is out of date: {error.Message}");
        }
    }
}

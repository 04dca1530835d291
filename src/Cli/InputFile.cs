using Harness.External;

namespace Harness.Cli;

/// <summary>A file of data that is named on the command line.</summary>
internal static class InputFile
{
    /// <summary>The path that stands for standard input.</summary>
    public const string Piped = "-";

    /// <summary>Its contents, and what messages call it.</summary>
    public static (FileContents Contents, string Source) Read(string path) => path == Piped
        ? (TableFile.Read(Console.OpenStandardInput(), "standard input"), "standard input")
        : (TableFile.Read(path, path), path);
}

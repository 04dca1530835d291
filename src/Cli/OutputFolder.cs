using Harness.Verification;

namespace Harness.Cli;

internal static class OutputFolder
{
    /// <summary>Creates the folder named by <c>--out</c>, if there is one, and returns its path.</summary>
    public static string? Create(string? path)
    {
        try
        {
            if (path is not null)
            {
                Directory.CreateDirectory(path);
            }

            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out '{path}' cannot be made a folder: {error.Message}");
        }
    }
}

using Harness.Verification;

namespace Harness.Cli;

internal static class OutputFolder
{
    /// <summary>Creates the folder named by an option, if there is one, and returns its path.</summary>
    public static string? Create(string? path, string option = "--out")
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
            throw new InputException($"{option} '{path}' cannot be made a folder: {error.Message}");
        }
    }
}

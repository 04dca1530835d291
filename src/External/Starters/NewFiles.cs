using Harness.Verification;

namespace Harness.External;

/// <summary>Writes what <c>harness init</c> offers, and never over anything.</summary>
internal static class NewFiles
{
    /// <summary>Writes all the files, or none if one exists.</summary>
    public static void Write(string folder, params IReadOnlyList<(string Name, string Text)> files)
    {
        if (files.Select(file => Path.Combine(folder, file.Name)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(
                $"{taken} already exists, and init never overwrites. Move it, or give another folder with --out DIR.");
        }

        Directory.CreateDirectory(folder);
        foreach ((string name, string text) in files)
        {
            using var writer = new StreamWriter(new FileStream(Path.Combine(folder, name), FileMode.CreateNew));
            writer.Write(text);
        }
    }
}

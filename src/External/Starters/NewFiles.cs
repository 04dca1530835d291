using Harness.Verification;

namespace Harness.External;

/// <summary>Writes what <c>harness init</c> offers, and never over anything.</summary>
internal static class NewFiles
{
    /// <summary>The files and folders that these make in the folder that they are written to.</summary>
    public static IEnumerable<string> Entries(IEnumerable<(string Name, string Text)> files) =>
        files.Select(file => file.Name.Split('/')[0]).Distinct();

    /// <summary>Writes all the files, or none if one of their <see cref="Entries"/> exists.</summary>
    public static void Write(string folder, params IReadOnlyList<(string Name, string Text)> files)
    {
        if (Entries(files).Select(entry => Path.Combine(folder, entry)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(
                $"{taken} already exists, and init never overwrites. Move it, or give another folder with --out DIR.");
        }

        foreach ((string name, string text) in files)
        {
            string path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            writer.Write(text);
        }
    }
}

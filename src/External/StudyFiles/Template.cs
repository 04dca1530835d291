using System.Text;

namespace Harness.External;

/// <summary>A file that is written into each level's folder, with the level's values put in.</summary>
/// <param name="Path">Relative to the level's folder.</param>
/// <param name="Content">Its bytes, one to a character, so that any encoding passes through unchanged.</param>
/// <param name="Original">The file that it was read from, whose permissions it keeps.</param>
internal sealed record Template(string Path, string Content, string? Original = null)
{
    private const long Largest = 1 << 28;

    /// <summary>The file that an entry names, or all the files in the folder that it names.</summary>
    public static IEnumerable<Template> Of(TomlEntry entry, string folder, string[] names)
    {
        string path =
            entry.Checked(() => System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(entry.Text(), folder)));
        string[] files = Directory.Exists(path) ? Directory.GetFiles(path, "*", SearchOption.AllDirectories)
            : File.Exists(path) ? [path]
            : throw entry.Error($"the template '{entry.Text()}' does not exist");
        foreach (string file in files)
        {
            string name = System.IO.Path.GetRelativePath(System.IO.Path.GetDirectoryName(path) ?? path, file);
            var template = new FileInfo(file).Length <= Largest
                ? new Template(name, Encoding.Latin1.GetString(File.ReadAllBytes(file)), file)
                : throw entry.Error($"the template '{name}' is larger than the limit of {Largest >> 20} MiB");
            if (template.IsFilled)
            {
                Placeholders.Validate(template.Content, names, isCode: true, cause =>
                    entry.Error($"in the template '{name}': {cause}"));
            }

            yield return template;
        }
    }

    /// <summary>Whether values are put in. A binary file is copied as it is.</summary>
    public bool IsFilled { get; init; } = !Content.Contains('\0');

    /// <summary>Text as the characters of its UTF-8 bytes.</summary>
    public static string AsBytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    public void WriteTo(string folder, IReadOnlyDictionary<string, string> values)
    {
        string target = System.IO.Path.Combine(folder, Path);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(target)!);
        string filled = IsFilled
            ? Placeholders.Fill(Content, values.ToDictionary(pair => pair.Key, pair => AsBytes(pair.Value)))
            : Content;
        File.WriteAllBytes(target, Encoding.Latin1.GetBytes(filled));
        if (Original is not null && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(target, File.GetUnixFileMode(Original) | UnixFileMode.UserWrite);
        }
    }
}

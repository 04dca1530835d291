using System.Reflection;

namespace Harness.External;

/// <summary>
/// <c>{harness}</c> as a command's first word: this program, wherever it lies. A study file then needs neither a path nor PATH.
/// </summary>
internal static class OwnProgram
{
    public const string Name = "harness";

    private const string Placeholder = $"{{{Name}}}";

    /// <summary>The command's words, with those that start this program in place of the placeholder.</summary>
    public static string[] CommandOf(TomlEntry entry, string[] names)
    {
        string[] words = CommandWords.Of(entry, [.. names, Name]);
        if (names.Contains(Name))
        {
            return words;
        }

        string[] command = words[0] == Placeholder ? [.. Words(), .. words[1..]] : words;
        return command.Any(word => Placeholders.Unknown(word, []).Contains(Name))
            ? throw entry.Error($"{Placeholder} can only be the command's first word")
            : command;
    }

    /// <summary>The launcher or single file that is running; else the assembly, through <c>dotnet</c>.</summary>
    private static string[] Words()
    {
        string? process = Environment.ProcessPath;
        bool isHosted = Path.GetFileNameWithoutExtension(process) == "dotnet";
        return process is not null && !isHosted && Assembly.GetEntryAssembly()?.GetName().Name == Name
            ? [process]
            : [isHosted ? process! : "dotnet", Path.Combine(AppContext.BaseDirectory, $"{Name}.dll")];
    }
}

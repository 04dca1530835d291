using System.Text.RegularExpressions;
using Harness.Formulas;

namespace Harness.External;

/// <summary>
/// Puts values in for <c>{name}</c>. <c>{{name}}</c> gives <c>{name}</c>, and all other braces stay as they are.
/// </summary>
internal static partial class Placeholders
{
    /// <summary>The level's fresh folder, the folder that all levels share, and the study file's own.</summary>
    public static readonly string[] Folders = ["dir", "build", "study"];

    public static string Fill(string text, IReadOnlyDictionary<string, string> values) => Pattern().Replace(text, match =>
        match.Groups["kept"].Success
            ? match.Groups["kept"].Value
            : values.GetValueOrDefault(match.Groups["name"].Value, match.Value));

    public static IEnumerable<string> Unknown(string text, IEnumerable<string> known) =>
        Pattern().Matches(text).Where(match => match.Groups["name"].Success && (match.Index == 0 || text[match.Index - 1] != '$'))
            .Select(match => match.Groups["name"].Value).Except(known);

    /// <summary>
    /// Refuses an unknown name. In code, which has braces of its own, only one that looks like a slip for a known name.
    /// </summary>
    public static void Validate(string text, string[] known, bool isCode, Func<string, Exception> error)
    {
        bool IsSlip(string name) => Spelling.Nearest(name, known) is { } nearest
            && (nearest.Equals(name, StringComparison.OrdinalIgnoreCase) || (nearest.Length > 3 && name.Length > 3));

        if (Unknown(text, known).FirstOrDefault(name => !isCode || IsSlip(name)) is { } unknown)
        {
            throw error($"{{{unknown}}} is not a name that can be put in{TomlSection.Hint(unknown, known)}; or write "
                + $"{{{{{unknown}}}}} to keep the braces");
        }
    }

    [GeneratedRegex(@"\{(?<kept>\{[A-Za-z_][A-Za-z0-9_-]*\})\}|\{(?<name>[A-Za-z_][A-Za-z0-9_-]*)\}")]
    private static partial Regex Pattern();
}

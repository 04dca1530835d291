using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>
/// Braces that hold one of the study's names, but belong to another language: <c>${n}</c> in a shell script or an OpenFOAM
/// dictionary, and <c>#eval{t}</c>. Filled in, they would become <c>$8</c> and <c>#eval0.1</c>.
/// </summary>
internal sealed partial class ForeignBraces(LevelPlan plan)
{
    private readonly List<string> warnings = [];

    /// <summary>A sentence for each place that has two readings, which says the one that was taken.</summary>
    public IEnumerable<string> Warnings => warnings.Distinct();

    /// <summary>The text with those braces doubled, so that <see cref="Placeholders.Fill"/> leaves them as they were.</summary>
    /// <param name="text">A template, or a word of a command.</param>
    /// <param name="names">What is put in there.</param>
    /// <param name="place">What to call it.</param>
    public string Protect(string text, string[] names, string place)
    {
        Dictionary<string, string> decided = [];
        return Pattern().Replace(text, match => decided.TryGetValue(match.Value, out string? known)
            ? known
            : decided[match.Value] = names.Contains(match.Groups["name"].Value) ? Decide(match, text, place) : match.Value);
    }

    /// <summary>An assignment, a loop, or an entry of a dictionary; but not <c>n = ${n}</c>, which wants a value.</summary>
    private static bool Defines(string text, string name) => Regex.IsMatch(
        text,
        $@"(?:(?<![\w$-]){name}=|\bfor[ \t]+{name}\b|^[ \t]*(?:(?:set|variable)[ \t]+)?{name}[ \t])(?!\W*\$\{{{name}\}})",
        RegexOptions.Multiline);

    [GeneratedRegex(@"(?<sign>\$|#eval[ \t]*)\{(?<name>[A-Za-z_][A-Za-z0-9_-]*)\}")]
    private static partial Regex Pattern();

    [GeneratedRegex(@"^[A-Za-z_]\w*$")]
    private static partial Regex VariableName();

    [GeneratedRegex(@"\b[gmn]?awk\b")]
    private static partial Regex Awk();

    private string Decide(Match match, string text, string place)
    {
        var (sign, name) = (match.Groups["sign"].Value, match.Groups["name"].Value);
        string kept = $"{sign}{{{{{name}}}}}";
        if (Defines(text, name))
        {
            return kept;
        }

        // After a dollar sign, a value may be meant to pick a variable by its name, or a column for awk.
        bool picks = sign == "$" && plan.Levels.All(level => level.Settings.GetValueOrDefault(name) is { } setting
            && (VariableName().IsMatch(setting.Text) || (setting.Text.All(char.IsAsciiDigit) && Awk().IsMatch(text))));
        warnings.Add(picks
            ? $"In {place}, {match.Value} becomes a dollar sign and the value of {name}. Write {kept} to keep it as it is."
            : $"In {place}, {match.Value} is left as it is. Write {{{name}}} for its value, or {kept} to confirm this.");
        return picks ? match.Value : kept;
    }
}

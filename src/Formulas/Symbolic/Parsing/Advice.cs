using System.Text.RegularExpressions;

namespace Harness.Formulas.Symbolic;

/// <summary>What to suggest for the slips that people make when they type formulas.</summary>
internal static partial class Advice
{
    public static string? ForCharacter(char c) => c switch
    {
        '{' or '}' => "Group with round brackets.",
        '=' => "Move everything to one side, and leave out the '='.",
        '<' or '>' or '?' => "Write a condition with heaviside, min or max.",
        '|' => "Write abs(...).",
        '\'' => "Write a derivative as diff(u,x).",
        '.' => "Write sin(x) with no prefix such as np., and * / ^ with no dot.",
        ';' => "Separate with commas.",
        '×' or '·' or '⋅' => "Write * for a product.",
        '–' or '—' => "Write - for a minus sign.",
        '²' or '³' => "Write a power as x^2.",
        'π' => "Write pi.",
        _ when char.IsLetter(c) => "Spell names in ASCII letters, as in nu or rho.",
        _ => null,
    };

    public static string ForMissingOperator(Token before, Token after) =>
        before.Kind == TokenKind.Number && before.End == after.Start && FortranExponent().IsMatch(after.Text)
            ? "Write an exponent with e, as in 1e-3."
            : $"Did you mean {before.Text}*{after.Text}{(after.Text is "(" or "[" ? "..." : "")}?";

    public static string? ForFunction(string name) => name switch
    {
        "ln" => "Write log, which is the natural logarithm.",
        "sgn" => "Did you mean sign?",
        "J" or "J0" or "J1" or "j0" or "j1" or "jn" or "jv" => "Write a Bessel function as besselj(order, x).",
        "step" or "H" or "Piecewise" or "where" or "if" => "Write piecewise data with heaviside, min or max.",
        _ => Spelling.Nearest(name, Builtins.Names) is { } nearest ? $"Did you mean {nearest}?" : null,
    };

    public static string ForName(string name, IReadOnlyCollection<string> known)
    {
        if (name is "e" or "E")
        {
            return "For Euler's number write exp(1), and exp(x) for its powers.";
        }

        if (Subscript().Match(name) is { Success: true } match && known.Contains(match.Groups[1].Value))
        {
            return $"Did you mean diff({match.Groups[1].Value},{string.Join(',', match.Groups[2].Value.ToCharArray())})?";
        }

        string[] names = [.. known, "pi"];
        string? first = Array.Find(
            names, head => name.StartsWith(head, StringComparison.Ordinal) && names.Contains(name[head.Length..]));
        string? meant = first is null ? Spelling.Nearest(name, names) : $"{first}*{name[first.Length..]}";
        return meant is null ? $"The names here are {string.Join(", ", names.Take(30))}." : $"Did you mean {meant}?";
    }

    [GeneratedRegex("^[dD][0-9]*$")]
    private static partial Regex FortranExponent();

    [GeneratedRegex("^(.+)_([xyzt]+)$")]
    private static partial Regex Subscript();
}

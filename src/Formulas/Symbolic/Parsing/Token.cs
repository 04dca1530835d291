namespace Harness.Formulas.Symbolic;

internal enum TokenKind
{
    Number,
    Name,
    Mark,
    End,
}

/// <summary>A number, a name or a punctuation mark of a formula, and where it starts.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start)
{
    /// <summary>The most characters in a formula.</summary>
    public const int MaxLength = 1_000_000;

    public int End => Start + Text.Length;

    public static bool IsName(string text) => text.Length > 0 && StartsName(text[0]) && text.All(ContinuesName);

    /// <summary>The tokens of a formula, closed by one of kind <see cref="TokenKind.End"/>.</summary>
    public static List<Token> Split(string text)
    {
        if (text.Length > MaxLength)
        {
            throw FormulaException.At(text, MaxLength, $"The formula passes the limit of {MaxLength:N0} characters");
        }

        var tokens = new List<Token>();
        for (int at = Skip(text, 0, char.IsWhiteSpace); at < text.Length; at = Skip(text, tokens[^1].End, char.IsWhiteSpace))
        {
            tokens.Add(Read(text, at));
        }

        return [.. tokens, new(TokenKind.End, "", text.Length)];
    }

    private static Token Read(string text, int at) => text.AsSpan(at) switch
    {
        [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..] => new(TokenKind.Number, text[at..NumberEnd(text, at)], at),
        [char c, ..] when StartsName(c) => new(TokenKind.Name, text[at..Skip(text, at, ContinuesName)], at),
        ['*', '*', ..] => new(TokenKind.Mark, "**", at),
        [char c, ..] when "+-*/^()[],".Contains(c) => new(TokenKind.Mark, c.ToString(), at),

        // The minus sign of text pasted from a paper.
        ['\u2212', ..] => new(TokenKind.Mark, "-", at),
        _ => throw FormulaException.At(text, at, $"Unexpected character {Describe(text[at])}", Advice.ForCharacter(text[at])),
    };

    private static string Describe(char c) => char.IsControl(c) || char.IsSurrogate(c) ? $"U+{(int)c:X4}" : $"'{c}'";

    private static int NumberEnd(string text, int at)
    {
        at = Skip(text, at, char.IsAsciiDigit);
        at = text.AsSpan(at) is ['.', ..] ? Skip(text, at + 1, char.IsAsciiDigit) : at;
        return text.AsSpan(at) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..]
            ? Skip(text, at + 2, char.IsAsciiDigit)
            : at;
    }

    private static int Skip(string text, int at, Func<char, bool> matches)
    {
        while (at < text.Length && matches(text[at]))
        {
            at++;
        }

        return at;
    }

    private static bool StartsName(char c) => char.IsAsciiLetter(c) || c == '_';

    private static bool ContinuesName(char c) => StartsName(c) || char.IsAsciiDigit(c);
}

namespace Harness.Formulas;

/// <summary>A bad formula. The message gives the cause, the place and, where there is one, a suggestion.</summary>
public sealed class FormulaException : Exception
{
    private const int Context = 50;

    internal FormulaException(string message)
        : base(message)
    {
    }

    /// <summary>Where in its formula the fault lies, counted from 0; null if it has no one place.</summary>
    public int? Position { get; internal init; }

    /// <summary>A fault at a character of a formula, which the message shows above a caret.</summary>
    internal static FormulaException At(string text, int position, string cause, string? suggestion = null)
    {
        int start = Math.Max(0, position - Context);
        int end = Math.Min(text.Length, position + Context);
        string before = (start > 0 ? "..." : "") + text[start..position];
        string line = before + text[position..end] + (end < text.Length ? "..." : "");
        string shown = string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c));
        string heading = $"{cause} at position {position + 1}. {suggestion}".TrimEnd();
        return new($"{heading}\n    {shown}\n    {new string(' ', before.Length)}^") { Position = position };
    }
}

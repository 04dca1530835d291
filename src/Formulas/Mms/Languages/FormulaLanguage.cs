namespace Harness.Formulas.Mms;

/// <summary>One line for each function, in x, y, z and t alone, for input decks and study files.</summary>
internal sealed class FormulaLanguage : Language
{
    protected override IEnumerable<string> Comment(string text) => [$"# {text}"];

    protected override IEnumerable<string> Lines(Derivation derivation) =>
        Functions(derivation).Select(function => $"{function.Name} = {derivation.FormulaOf(function.Value)}");
}

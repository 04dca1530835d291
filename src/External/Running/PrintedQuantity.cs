using Harness.Verification;

namespace Harness.External;

/// <summary>Watches a log for <c>label = number</c> or <c>label: number</c>. The last one printed counts.</summary>
internal sealed class PrintedQuantity(string label)
{
    private readonly Label pattern = new(label);

    /// <summary>The text that last followed each phrasing of the label.</summary>
    private readonly Dictionary<Phrasing, string> found = [];

    /// <exception cref="InputException">It was not printed, or only as part of several longer labels.</exception>
    public Cell Number => (pattern.Meant(found.Keys, "the log") is { } meant ? found[meant] : null) switch
    {
        null => throw new InputException($"the solver did not print '{label} = NUMBER'"),
        ['*', ..] => throw new InputException($"the solver printed asterisks for '{label}': the number does not fit its format"),
        var text => Label.NumberIn(text)
            ?? throw new InputException($"the solver last printed '{label} = {text.Trim()}', which is no number"),
    };

    public static PrintedQuantity Read(string label, BinaryReader reader)
    {
        var quantity = new PrintedQuantity(label);
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            quantity.found[new(reader.ReadString(), reader.ReadString())] = reader.ReadString();
        }

        return quantity;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(found.Count);
        foreach (var ((before, spelling), text) in found)
        {
            writer.Write(before);
            writer.Write(spelling);
            writer.Write(text);
        }
    }

    public void Scan(string lines)
    {
        foreach ((Phrasing phrasing, string text) in pattern.In(lines))
        {
            if (Label.Counts(phrasing, text, found.Keys))
            {
                found[phrasing] = text;
            }
        }
    }
}

using Harness.Verification;

namespace Harness.External;

/// <summary>What a Tecplot <c>ZONE</c> record declares.</summary>
internal sealed record TecplotZone
{
    public long Line { get; init; }

    public string? Title { get; private init; }

    /// <summary>I × J × K; null if none of them is given.</summary>
    public double? Points { get; private init; }

    public double? Time { get; private init; }

    /// <summary>Splits at blanks and these marks, outside quotes.</summary>
    public static string[] Words(string text, string marks) =>
    [
        .. text.Split('"').SelectMany((part, i) => i % 2 == 1
            ? [part]
            : part.Split([' ', '\t', .. marks], StringSplitOptions.RemoveEmptyEntries)),
    ];

    /// <summary>With the settings on one more line of the record, which is at this place.</summary>
    public TecplotZone With(string settings, string place)
    {
        string[] words = Words(settings.Replace("=", " = "), ",");
        TecplotZone zone = this;
        for (int i = 1; i + 1 < words.Length; i++)
        {
            zone = words[i] == "=" ? zone.With(words[i - 1].ToUpperInvariant(), words[i + 1].Replace(" = ", "="), place) : zone;
        }

        return zone;
    }

    private TecplotZone With(string key, string value, string place)
    {
        double Number() => NumberParser.TryParse(value, out double number) && double.IsFinite(number)
            ? number
            : throw new InputException($"{place}: the zone's {key} is '{value}', which is not a number");

        return key switch
        {
            "T" => this with { Title = value },
            "I" or "J" or "K" => this with { Points = (Points ?? 1) * Number() },
            "SOLUTIONTIME" => this with { Time = Number() },
            "F" or "DATAPACKING" or "ZONETYPE" when value.ToUpperInvariant() is "POINT" or "ORDERED" => this,
            "F" or "DATAPACKING" or "ZONETYPE" or "ET" or "VARSHARELIST" or "PASSIVEVARLIST" or "D" =>
                throw new UnreadableException(
                    $"{place}: only whole, ordered Tecplot zones in POINT format are read, and this one has {key}={value}"),
            _ => this,
        };
    }
}

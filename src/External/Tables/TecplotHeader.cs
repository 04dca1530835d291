using Harness.Verification;

namespace Harness.External;

/// <summary>Follows the <c>VARIABLES</c> and <c>ZONE</c> records of a Tecplot file in point format.</summary>
internal sealed class TecplotHeader
{
    private readonly List<string> variables = [];
    private string? zone;
    private bool inVariables;
    private bool inZone;

    public Header? Header => variables.Count > 0 ? new([.. variables], zone) : null;

    /// <summary>Returns whether the line, which is trimmed and not empty, is part of a record.</summary>
    public bool Take(string line, string source, long number)
    {
        bool Starts(string word) => line.StartsWith(word, StringComparison.OrdinalIgnoreCase);

        if (Starts("variables") && line[9..].TrimStart() is ['=', .. var names])
        {
            variables.Clear();
            (inVariables, inZone) = (true, false);
            AddVariables(names);
            return true;
        }

        if (inVariables && line[0] == '"')
        {
            AddVariables(line);
            return true;
        }

        bool opens =
            Starts("zone") && (line.Length == 4 || line[4] is ' ' or ',' or '\t') && (variables.Count > 0 || line.Contains('='));
        inVariables = false;
        inZone = opens || (inZone && char.IsLetter(line[0]) && line.Contains('='));
        zone = opens ? null : zone;
        if (inZone)
        {
            ReadSettings(line, source, number);
        }

        return inZone;
    }

    private void AddVariables(string text) => variables.AddRange(Words(text, ","));

    private void ReadSettings(string line, string source, long number)
    {
        string[] words = Words(line, ",=");
        foreach ((string key, string value) in words.Select(word => word.ToUpperInvariant()).Zip(words.Skip(1)))
        {
            zone = key == "T" ? value : zone;
            if (key is "F" or "DATAPACKING" or "ZONETYPE" && value.ToUpperInvariant() is "BLOCK" or ['F', 'E', ..])
            {
                throw InputException.At(
                    source, number, $"only ordered Tecplot zones in POINT format are read, and this one is {value}");
            }
        }
    }

    /// <summary>Splits at blanks and these marks, outside quotes.</summary>
    private static string[] Words(string text, string marks) =>
    [
        .. text.Split('"').SelectMany((part, i) => i % 2 == 1
            ? [part]
            : part.Split([' ', '\t', .. marks], StringSplitOptions.RemoveEmptyEntries)),
    ];
}

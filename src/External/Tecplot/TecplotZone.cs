using System.Globalization;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>What a Tecplot <c>ZONE</c> record declares, in today's words or in the old ones. Variables count from 0.</summary>
internal sealed partial class TecplotZone
{
    private readonly Dictionary<string, string> settings = [];
    private readonly string place;

    /// <param name="record">Its lines, joined.</param>
    /// <param name="place">Its file and first line.</param>
    /// <param name="previous">How many zones come before it.</param>
    public TecplotZone(string record, string place, int previous)
    {
        this.place = place;
        foreach (Match setting in SettingPattern().Matches(record).Where(setting => !setting.Groups["aside"].Success))
        {
            settings[setting.Groups["key"].Value.ToUpperInvariant()] = setting.Groups["value"].Value.Trim('"');
        }

        Element = ElementOf(Word("ZONETYPE") ?? Word("ET") ?? (Word("F") is ['F', 'E', ..] ? "QUADRILATERAL" : "ORDERED"));
        IsBlock = (Word("DATAPACKING") ?? Word("F")) switch
        {
            null => null,
            "POINT" or "FEPOINT" => false,
            "BLOCK" or "FEBLOCK" => true,
            var other => throw Refusal($"the packing {other} is not read"),
        };
        Time = Number("SOLUTIONTIME");
        Size = Element is null && (Number("I") ?? Number("J") ?? Number("K")) is not null
            ? [Count("I") ?? 1, Count("J") ?? 1, Count("K") ?? 1]
            : null;
        (Points, Cells) = Element is null ? CountsOfGrid() : CountsOfElements();
        ReadLists(previous);
    }

    public string? Title => settings.GetValueOrDefault("T");

    public double? Time { get; }

    /// <summary>The VTK type of its elements and their count of nodes; null if it is ordered.</summary>
    public (int Type, int Nodes)? Element { get; }

    /// <summary>Whether each variable is written whole in its turn; null if the zone does not say.</summary>
    public bool? IsBlock { get; }

    /// <summary>I, J and K; null if none of them is given, or if it has elements.</summary>
    public int[]? Size { get; }

    /// <summary>Null if the zone does not say.</summary>
    public int? Points { get; }

    public int Cells { get; }

    public HashSet<int> OnCells { get; } = [];

    /// <summary>Variables that it has no values for.</summary>
    public HashSet<int> Passive { get; } = [];

    /// <summary>The earlier zone that each of these variables is taken from.</summary>
    public Dictionary<int, int> Shared { get; } = [];

    /// <summary>The earlier zone whose elements it has.</summary>
    public int? SharedElements { get; private set; }

    /// <summary>Whether lists of its faces' neighbours follow the data.</summary>
    public bool HasNeighbours => Number("FACENEIGHBORCONNECTIONS") > 0;

    /// <summary>Whether it is no more than a table with a row for each point.</summary>
    public bool IsRows => Element is null && IsBlock != true && OnCells.Count + Passive.Count + Shared.Count == 0;

    /// <summary>Splits at blanks and these marks, outside quotes.</summary>
    public static string[] Words(string text, string marks) =>
    [
        .. text.Split('"').SelectMany((part, i) => i % 2 == 1
            ? [part]
            : part.Split([' ', '\t', .. marks], StringSplitOptions.RemoveEmptyEntries)),
    ];

    public InputException Fault(string cause) => new($"{place}: {cause}");

    public UnreadableException Refusal(string cause) => new($"{place}: {cause}");

    /// <summary>0 if the text is no whole number.</summary>
    private static int Ordinal(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : 0;

    private string? Word(string key) => settings.GetValueOrDefault(key)?.ToUpperInvariant();

    private double? Number(string key) => !settings.TryGetValue(key, out string? value) ? null
        : NumberParser.TryParse(value, out double number) && double.IsFinite(number) ? number
        : throw Fault($"the zone's {key} is '{value}', which is not a number");

    private int? Count(string key) => Number(key) switch
    {
        null => null,
        { } count when double.IsInteger(count) && count >= 0 => Limited(count),
        _ => throw Fault($"the zone's {key} is '{settings[key]}', which is not a count"),
    };

    private int Limited(double count) =>
        count <= Table.MostRows ? (int)count : throw Table.OverLimit(place, "points or cells", Table.MostRows);

    private (int, int)? ElementOf(string type) => (type.StartsWith("FE", StringComparison.Ordinal) ? type[2..] : type) switch
    {
        _ when settings.ContainsKey("NV") => throw Refusal("nodes that are numbered by a variable (NV) are not read"),
        "ORDERED" => null,
        "LINESEG" => (3, 2),
        "TRIANGLE" => (5, 3),
        "QUADRILATERAL" => (9, 4),
        "TETRAHEDRON" => (10, 4),
        "BRICK" => (12, 8),
        _ => throw Refusal($"zones of the type {type} are not read; write triangles, quadrilaterals, tetrahedra or bricks"),
    };

    private (int?, int) CountsOfGrid() => Size is null ? (null, 0) : (
        Limited(Size.Aggregate(1.0, (count, along) => count * along)),
        Size.Contains(0) ? 0 : Size.Aggregate(1, (count, along) => count * Math.Max(1, along - 1)));

    /// <summary>The oldest files give the counts as I and J.</summary>
    private (int?, int) CountsOfElements() =>
        (Count("NODES") ?? Count("N") ?? Count("I"), Count("ELEMENTS") ?? Count("E") ?? Count("J")) is (int nodes, int elements)
            ? (nodes, elements)
            : throw Refusal("a zone of elements must give its NODES and its ELEMENTS");

    private void ReadLists(int previous)
    {
        int Earlier(string? number) => (number is null ? previous : Ordinal(number)) is >= 1 and int zone && zone <= previous
            ? zone - 1
            : throw Fault($"the zone shares data with zone {number ?? "0"}, which is not among the {previous} before it");

        // The old form has a word for each variable.
        string[] places = Word("VARLOCATION") is { } text && !text.Contains('[') ? Words(text, ",()") : [];
        OnCells.UnionWith(Enumerable.Range(0, places.Length).Where(i => IsOnCells(places[i])));
        OnCells.UnionWith(Sets("VARLOCATION").Where(set => IsOnCells(set.Value)).Select(set => set.Variable));
        Passive.UnionWith(Sets("PASSIVEVARLIST").Select(set => set.Variable));
        foreach ((int variable, string? zone) in Sets("VARSHARELIST"))
        {
            Shared[variable] = Earlier(zone);
        }

        string[] duplicates = Words(Word("D") ?? "", ",()");
        foreach (int variable in duplicates.Where(word => word != "FECONNECT").SelectMany(Variables))
        {
            Shared[variable] = Earlier(null);
        }

        SharedElements = Count("CONNECTIVITYSHAREZONE") > 0 ? Earlier(Word("CONNECTIVITYSHAREZONE"))
            : duplicates.Contains("FECONNECT") ? Earlier(null)
            : null;
    }

    private bool IsOnCells(string? location) => location switch
    {
        "CELLCENTERED" or "CELLCENTRED" => true,
        "NODAL" => false,
        _ => throw Fault($"the zone's VARLOCATION has '{location}', which is neither NODAL nor CELLCENTERED"),
    };

    /// <summary>The variables in a setting such as <c>([1-3,5]=2, [4])</c>, each with what its set is given.</summary>
    private IEnumerable<(int Variable, string? Value)> Sets(string key) =>
        from set in SetPattern().Matches(Word(key) ?? "")
        from range in set.Groups["set"].Value.Split(',', StringSplitOptions.RemoveEmptyEntries)
        from variable in Variables(range)
        select (variable, set.Groups["value"] is { Success: true } value ? value.Value : null);

    private IEnumerable<int> Variables(string range)
    {
        int[] ends = Array.ConvertAll(range.Split('-'), Ordinal);
        return ends.Length <= 2 && ends[0] >= 1 && ends[0] <= ends[^1] && ends[^1] <= Table.MostColumns
            ? Enumerable.Range(ends[0] - 1, ends[^1] - ends[0] + 1)
            : throw Fault($"'{range}' is not the number of a variable, or a range of them");
    }

    [GeneratedRegex(
        """
        \b(?<aside>AUXDATA\s+)? (?<key>(?>[\w.]+)) (?>\s*) = (?>\s*)
        (?<value> "(?:\\"|[^"])*" | \([^()]*\) | \[[^\[\]]*\] | [^\s,]+ )
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SettingPattern();

    [GeneratedRegex(@"\[(?<set>[^\[\]]*)\](?:\s*=\s*(?<value>\w+))?")]
    private static partial Regex SetPattern();
}

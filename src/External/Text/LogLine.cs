using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>One label of a log line, with its number or its list of numbers.</summary>
/// <param name="Name">Empty if there is no label.</param>
/// <param name="Cells">At least one.</param>
internal sealed record LogEntry(string Name, Cell[] Cells)
{
    /// <summary>The words before the label, as the <c>u</c> in <c>u: error = 1e-3</c>.</summary>
    public string Context { get; init; } = "";

    /// <summary>Whether <c>=</c> or <c>:</c> ties it to its label.</summary>
    public bool IsMarked { get; init; }

    /// <summary>Whether it gives a resolution or an error.</summary>
    public bool IsFamiliar => Cells is [var only]
        && (only.Extents.Count > 0 || ColumnNames.IsRefinement(Name) || ColumnNames.IsError(Name));
}

/// <summary>A line read as labelled numbers, such as <c>N = 16, L2 error: 1e-3</c> or <c>h = [0.2, 0.1]</c>.</summary>
/// <param name="Line">The whole of it.</param>
/// <param name="Entries">At least one. Rates are not among them, since the first level has none.</param>
/// <param name="Tail">The words after the last number.</param>
internal sealed partial record LogLine(TextLine Line, LogEntry[] Entries, string Tail)
{
    private static readonly char[] Punctuation = [.. " \t,;|&:=->*.'\"→≈"];

    /// <summary>Whether it can be nothing else: it starts with a label, and no number is bare.</summary>
    public bool IsCertain => Entries.Any(entry => entry.IsMarked)
        && Entries.All(entry => entry.Name.Length > 0)
        && (Entries.Count(entry => entry.IsMarked) > 1 || Entries is [{ Cells.Length: 1 }] || Line.Text.Contains('['));

    /// <summary>Whether it reads well, should it be no row of a table.</summary>
    public bool IsLikely => Entries.Any(entry => entry.IsMarked)
        ? Entries[0].Name.Length > 0
        : Entries.All(entry => entry.Name.Length > 0) && Entries.Any(entry => entry.IsFamiliar);

    /// <summary>The same for all the lines that one print statement writes.</summary>
    public string Signature => string.Join('\n', Entries.Select(entry => $"{entry.Context}={entry.Name}={entry.Cells.Length}"));

    /// <summary>Null if there are no numbers, or no labels.</summary>
    public static LogLine? Of(TextLine line)
    {
        if (Markup.IsOnlyNumbers(line.Text))
        {
            return null;
        }

        string text = Row.WithoutRemark(line.Text);
        List<LogEntry> entries = [];
        int end = 0;
        foreach (Match value in ValuePattern().Matches(text))
        {
            string label = text[Math.Min(end, value.Index)..value.Index];
            if (value.Index < end || CellsOf(value) is not { } cells || NumbersItsLabel(label, value, text))
            {
                continue;
            }

            end = value.Index + value.Length;
            Match unit = UnitPattern().Match(text, end);
            if (cells is [var only] && Units.IsKnown(unit.Groups[1].Value))
            {
                (cells, end) = ([only with { Unit = unit.Groups[1].Value }], end + unit.Length);
            }

            Add(entries, label, cells);
        }

        entries.RemoveAll(entry => ColumnNames.IsRate(entry.Name));
        return entries.Any(entry => entry.Cells.Any(cell => cell.IsNumber)) ? new(line, [.. entries], Tidy(text[end..])) : null;
    }

    private static Cell[]? CellsOf(Match value)
    {
        if (!value.Groups["list"].Success)
        {
            return CellReader.Read(value.Value.TrimEnd('.')) is { Kind: not CellKind.Word } cell ? [cell] : null;
        }

        string[] items = value.Groups["list"].Value.Split([',', ';', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        Cell[] cells = Array.ConvertAll(items, item => CellReader.Read(item.Trim('\'', '"')));
        return cells.Any(cell => cell.IsNumber) ? cells : null;
    }

    /// <summary>As the 2 does in <c>error[2] = 0.1</c>.</summary>
    private static bool NumbersItsLabel(string label, Match value, string text) => value.Value.All(char.IsAsciiDigit)
        && !IsMark(label)
        && text.AsSpan(value.Index + value.Length).TrimStart(" )]") is ['=' or ':', ..]
        && (label is [.., '[' or '(' or '#'] || ColumnNames.IsError(label));

    private static void Add(List<LogEntry> entries, string label, Cell[] cells)
    {
        string[] parts = [.. SeparatorPattern().Split(label).Select(Tidy).Where(part => part.Length > 0)];
        LogEntry entry = new(parts.LastOrDefault(""), cells)
        {
            Context = string.Join(' ', parts.SkipLast(1)),
            IsMarked = IsMark(label),
        };
        LogEntry? before = entries.LastOrDefault();
        if (!entry.IsMarked && Units.IsCounted(cells[0].Unit))
        {
            entries.Add(entry with { Name = cells[0].Unit, Context = Tidy(label) });
        }
        else if (entry.Name is not ("" or "is") || before is null)
        {
            entries.Add(entry);
        }
        else if (SettingPattern().Match(before.Name) is { Success: true } setting
            && ColumnNames.IsError(setting.Groups[1].Value)
            && ColumnNames.IsRefinement(setting.Groups[2].Value))
        {
            // In "error at N=10: 1e-2" the first label names both numbers.
            entries[^1] = before with { Name = setting.Groups[2].Value };
            entries.Add(entry with { Name = setting.Groups[1].Value, IsMarked = true });
        }
        else if (label.TrimStart() is ['(', ..] && cells.Length == 1 && before.Cells is [var number])
        {
            entries[^1] = before with { Cells = [number with { Aside = $"({cells[0].Text})" }] };
        }
        else if (before.IsMarked && !label.AsSpan().ContainsAnyExcept(" \t,;"))
        {
            entries[^1] = before with { Cells = [.. before.Cells, .. cells] };
        }
        else
        {
            entries.Add(entry with { Name = "" });
        }
    }

    private static bool IsMark(string label) => label.AsSpan().TrimEnd(" \t") is [.., '=' or ':'];

    /// <summary>Without punctuation at its ends, nor a bracket that has lost its partner.</summary>
    private static string Tidy(string text)
    {
        string bare = text.Trim(Punctuation).TrimStart(')', ']').TrimEnd('(', '[').Trim(Punctuation);
        return bare is ['(' or '[', .. var inner] && !inner.AsSpan().ContainsAny(')', ']') ? inner : bare;
    }

    /// <summary>A list in brackets, a number that is no part of a name, a date or a time, or what stands in for one.</summary>
    [GeneratedRegex(
        """
          (?<=[=:]\s{0,40}) (?: \(?\[(?<list>[^\[\]=:]*)\]\)? | \((?<list>[^()=:,]*[,\s][^()=:]*)\) )
        | (?<![\w.^]|[0-9][:-]|\p{L}-) (?![0-9]+[:-][0-9]{2}[:-]|[0-9]+-\p{L})
          [-+]? (?> [0-9]+(?:,[0-9]+)+(?![0-9]*\.)(?:[eE][-+]?[0-9]+)?
                  | \.?[0-9](?:[\w.^/%]|(?<=[0-9.][eEdD]|\^)[-+]|-(?=[0-9]{3}\b)|\([-+][0-9]+\))* )
        | (?<=[=:]\s{0,40}) (?: [-+]?(?i:nan(?:\(ind\))?|inf(?:inity)?) | -+ | \*+ | None | (?i:n/a) ) (?![^\s,;|)])
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ValuePattern();

    /// <summary>A word after a number, unless it is the label of the next.</summary>
    [GeneratedRegex(@"\G ?([%°\p{L}][\p{L}/]*)(?![\w^]|\s*[=:]\s*[-+.0-9\[]| [-+.]?[0-9])")]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"[,;](?![^()]{0,20}\))|[|&:]")]
    private static partial Regex SeparatorPattern();

    [GeneratedRegex(@"^(.{1,80}?)(?: (?:at|for|with|on))?[ (\[]+(\w+)$")]
    private static partial Regex SettingPattern();
}

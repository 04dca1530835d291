namespace Harness.External;

/// <summary>The names of a block's columns, found among the lines above it.</summary>
/// <param name="Names">One for each column; empty where there is none.</param>
/// <param name="Title">The line above the header, if there is one.</param>
internal sealed record Header(string[] Names, string? Title)
{
    /// <summary>
    /// The nearest line that fits the first row, preferring one with familiar names to a remark or a row of units.
    /// </summary>
    public static Header? Find(IReadOnlyList<string> lines, Row first)
    {
        Header? fallback = null;
        for (int i = lines.Count - 1; i >= 0; i--)
        {
            IEnumerable<string[]> readings =
                Readings(lines[i], first.Separator).OrderBy(reading => reading.Length != first.Cells.Length);
            if (readings.Select(reading => Fit(reading, first)).FirstOrDefault(fit => fit is not null) is not { } names)
            {
                continue;
            }

            Header header = WithGroups(names, lines, i);
            if (names.Any(ColumnNames.IsFamiliar))
            {
                return header;
            }

            fallback ??= i >= lines.Count - 2 ? header : null;
        }

        return fallback;
    }

    /// <summary>A line without its comment mark and any separators left by a spreadsheet.</summary>
    public static string Bare(string line) => line.Trim().TrimStart('#', '%', '!', '/').Trim(' ', '\t', ',', ';');

    /// <summary>The ways that a line might be a list of names, the most literal first.</summary>
    private static IEnumerable<string[]> Readings(string line, char separator)
    {
        string whole = line.TrimStart(' ').TrimStart('#', '%', '!', '/').TrimStart(' ');
        string text = Row.WithoutRemark(whole);
        if (separator != ' ')
        {
            yield return Row.Split(whole.Contains($"{separator} #", StringComparison.Ordinal) ? whole : text, separator);
            if (text.Contains(separator))
            {
                yield break;
            }
        }

        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[] words = Row.Split(text, ' ');
        yield return text.Split('\t', Tidy);
        yield return text.Split(["  ", "\t"], Tidy);
        yield return words;
        yield return Row.Split(text, '\t');
        yield return text.Split([',', ';', '|'], Tidy);
        yield return Joined(words);
        yield return Joined(Row.Split(whole.Replace('#', ' '), ' '));
        yield return Vectors(text);
    }

    private static string[]? Fit(string[] reading, Row first)
    {
        string[] names = Array.ConvertAll(reading, Clean);
        int width = first.Cells.Length, spare = names.Length - width;
        if (names.Length == 0 || names.Any(name => name is "=" or ":") || IsSetting(names[0]))
        {
            return null;
        }

        // The first row has no rates, and a separated row may leave out its empty cells.
        if (spare == 0 || (spare > 0 && spare == names.Count(ColumnNames.IsRate)) || (spare > 0 && first.Separator != ' '))
        {
            return names;
        }

        // deal.II names only the errors, and marks their rates with dashes in the first row.
        if (names.Length == first.Cells.Count(cell => cell.Kind != CellKind.Missing) && first.Cells[0].Kind != CellKind.Missing)
        {
            int named = 0;
            return [.. first.Cells.Select(cell => cell.Kind == CellKind.Missing ? $"{names[named - 1]} rate" : names[named++])];
        }

        return null;
    }

    /// <summary>Whether this is <c>t = 0.1</c>, which belongs to a log line.</summary>
    private static bool IsSetting(string name) =>
        name.Split('=', ':') is [_, var value, ..] && NumberParser.TryParse(value.Trim().Split(' ')[0], out _);

    /// <summary>Drops quotes, and the numbering in <c>[1]=time</c> or <c>1:time</c>.</summary>
    private static string Clean(string name)
    {
        string text = name.Trim(' ', '"', '\'', '$', '*', '`', ',');
        int mark = text.IndexOfAny(['=', ':']);
        return mark > 0 && text[..mark].Trim('[', ']') is { Length: > 0 } number && number.All(char.IsAsciiDigit)
            ? text[(mark + 1)..].Trim()
            : text;
    }

    /// <summary>Keeps <c>L2 error</c> and <c>h [m]</c> together where single spaces also part the columns.</summary>
    private static string[] Joined(string[] words)
    {
        List<string> names = [];
        foreach (string word in words)
        {
            bool qualifies = ColumnNames.Key(word) is "error" or "err" or "norm"
                || (ColumnNames.IsRate(word) && names.Any(ColumnNames.IsError));
            bool follows = names.Count > 0 && ColumnNames.IsNorm(names[^1]) && qualifies
                && (!ColumnNames.IsRate(word)
                    || names.SkipLast(1).Any(name => name.StartsWith(names[^1], StringComparison.Ordinal)));
            if (follows || (names.Count > 0 && word[0] is '[' or '('))
            {
                names[^1] += " " + word;
            }
            else
            {
                names.Add(word);
            }
        }

        return [.. names];
    }

    /// <summary>Spells out OpenFOAM's <c>forces(pressure viscous)</c> as <c>forces_pressure_x</c> and so on.</summary>
    private static string[] Vectors(string text)
    {
        List<string> names = [];
        foreach (string[] group in text.Split(')').Select(part => part.Split('(', 2)))
        {
            string[] before = Row.Split(group[0], ' ');
            if (group.Length == 1 || before.Length == 0)
            {
                names.AddRange(group.SelectMany(part => Row.Split(part, ' ')));
                continue;
            }

            names.AddRange(before[..^1]);
            names.AddRange(Row.Split(group[1], ' ').SelectMany(part => "xyz".Select(axis => $"{before[^1]}_{part}_{axis}")));
        }

        return [.. names];
    }

    /// <summary>Where names repeat, as Trixi's <c>error EOC error EOC</c> do, the line above names the groups.</summary>
    private static Header WithGroups(string[] names, IReadOnlyList<string> lines, int index)
    {
        int distinct = names.Distinct().Count();
        if (index > 0 && Row.Split(Bare(lines[index - 1]), ' ') is { Length: > 0 } groups
            && groups.Length * distinct == names.Length && (groups.Length > 1 || names is ["error", "EOC"]))
        {
            names = [.. names.Select((name, i) => $"{groups[i / distinct]} {name}")];
            index--;
        }

        return new(names, index > 0 ? Bare(lines[index - 1]) : null);
    }
}

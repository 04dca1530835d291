namespace Harness.External;

/// <summary>The names of a block's columns, found among the lines above it.</summary>
/// <param name="Names">One for each column; empty where there is none.</param>
/// <param name="Lines">Where they are written, in the order of the file.</param>
/// <param name="Title">The line above those, if there is one.</param>
internal sealed record Header(string[] Names, TextLine[] Lines, TextLine? Title)
{
    public bool IsFamiliar => Names.Any(ColumnNames.IsFamiliar);

    /// <summary>
    /// The nearest line that fits the first row, preferring one with familiar names to a remark or a row of units.
    /// </summary>
    public static Header? Find(IReadOnlyList<TextLine> lines, Row first)
    {
        if (OfDataFrame(lines, first) is { } frame)
        {
            return frame;
        }

        Header? fallback = null;
        for (int i = lines.Count - 1; i >= 0; i--)
        {
            if (NamesIn(lines[i], first) is not { } names)
            {
                continue;
            }

            Header header = WithLineAbove(names, lines, i, first.Separator);
            if (header.IsFamiliar)
            {
                return header;
            }

            fallback ??= i >= lines.Count - 2 ? header : null;
        }

        return fallback;
    }

    /// <summary>pandas puts the names of an index on a line of their own, below and to the left of the others.</summary>
    private static Header? OfDataFrame(IReadOnlyList<TextLine> lines, Row first)
    {
        if (lines is not [.., var upper, var lower] || upper.Text.AsSpan().IndexOfAnyExcept(' ') < lower.Text.TrimEnd().Length)
        {
            return null;
        }

        string[] index = Row.Split(lower.Text, ' ');
        string[]? rest = Readings(upper.Text, ' ').FirstOrDefault(names => index.Length + names.Length == first.Cells.Length);
        return rest is not null && index.Any(ColumnNames.IsRefinement) && !lower.HasNumbers
            ? new([.. index, .. rest], [upper, lower], lines.Count > 2 ? lines[^3] : null)
            : null;
    }

    private static string[]? NamesIn(TextLine line, Row first)
    {
        List<string[]> readings = [.. Readings(line.Text, first.Separator).Select(reading => Array.ConvertAll(reading, Clean))];
        readings.RemoveAll(names => !names.Any(name => name.Any(char.IsLetter)) || names.Any(IsData) || IsSetting(names[0]));

        // pandas and R give no name to the index, which starts left of all the names, or else at 0 in a print and at 1 in a file.
        string[]? indexed = readings.Find(names => names.Length == first.Cells.Length - 1) is { } rest ? ["", .. rest] : null;
        bool startsAsIndex = first.Cells[0].Text == (first.Separator == ' ' ? "0" : "1");
        string[]? fitting = readings.OrderBy(names => names.Length != first.Cells.Length)
            .Select(names => Fit(names, first))
            .FirstOrDefault(fit => fit is not null);
        return indexed is not null && first.CellsBefore(line.Text) == 1
            ? indexed
            : fitting ?? (startsAsIndex && indexed?.Count(ColumnNames.IsFamiliar) >= 2 ? indexed : null);
    }

    /// <summary>The ways that a line might be a list of names, the most literal first.</summary>
    private static IEnumerable<string[]> Readings(string line, char separator)
    {
        string whole = line.TrimStart(' ').TrimStart('#', '%', '!', '/').TrimStart(' ');
        string text = Row.WithoutRemark(whole);
        if (separator != ' ')
        {
            yield return Row.Split(whole, separator) is var uncut && uncut.Any(name => name.StartsWith('#'))
                || uncut.Length > Row.Split(text, separator).Length ? uncut : Row.Split(text, separator);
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
        yield return Joined(words, ColumnNames.IsNorm);
        yield return Joined(Row.Split(whole.Replace('#', ' '), ' '), ColumnNames.IsNorm);
        yield return Joined(
            words, name => ColumnNames.IsNorm(name) || ColumnNames.RoleOf(name) is ColumnRole.Unknown or ColumnRole.Quantity);
        yield return Vectors(text);
    }

    private static string[]? Fit(string[] names, Row first)
    {
        if (first.Under(names) is not null)
        {
            return names;
        }

        // A line of nothing but familiar names is the header even of a row that is too short, so that the gap shows.
        if (names.Length > first.Cells.Length && names.Distinct().Count(ColumnNames.IsFamiliar) == names.Length
            && ColumnNames.IsRefinement(names[0]) && first.Words == 0)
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

    private static bool IsData(string name) => name is [.., '='] or ":"
        || (NumberParser.TryParse(name, out double number) && double.IsFinite(number) && !double.IsInteger(number));

    /// <summary>Whether this is <c>t = 0.1</c>, which belongs to a log line.</summary>
    private static bool IsSetting(string name) =>
        name.Split('=', ':') is [_, var value, ..] && NumberParser.TryParse(value.Trim().Split(' ')[0], out _);

    /// <summary>Drops quotes, and the numbering in <c>[1]=time</c> or <c>1:time</c>.</summary>
    private static string Clean(string name)
    {
        string text = name.Trim(' ', '"', '\'', '*', '`', ',');
        int mark = text.IndexOfAny(['=', ':']);
        return mark > 0 && text[..mark].Trim('[', ']') is { Length: > 0 } number && number.All(char.IsAsciiDigit)
            ? text[(mark + 1)..].Trim()
            : text;
    }

    /// <summary>Keeps <c>L2 error</c> and <c>h [m]</c> together where single spaces also part the columns.</summary>
    private static string[] Joined(string[] words, Func<string, bool> mayBeQualified)
    {
        List<string> names = [];
        foreach (string word in words)
        {
            bool qualifies = ColumnNames.Key(word) is "error" or "err" or "norm"
                || (ColumnNames.IsRate(word) && names.Any(ColumnNames.IsError));
            bool follows = names.Count > 0 && mayBeQualified(names[^1]) && qualifies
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

    /// <summary>Adds what the line above says of repeated or missing names.</summary>
    private static Header WithLineAbove(string[] names, IReadOnlyList<TextLine> lines, int index, char separator)
    {
        int first = index;
        if (index > 0 && Grouped(names, lines[index - 1], separator) is { } grouped)
        {
            (names, first) = (grouped, index - 1);
        }

        return new(names, [.. lines.Take(first..(index + 1))], first > 0 ? lines[first - 1] : null);
    }

    /// <summary>Where names repeat, as Trixi's <c>error EOC error EOC</c> do, the line above names the groups.</summary>
    private static string[]? Grouped(string[] names, TextLine above, char separator)
    {
        string[] cells = separator != ' ' && above.Text.Contains(separator) ? Row.Split(above.Text, separator) : [];
        string[] filled = [.. names.Select((name, i) =>
            name.Length == 0 && i < cells.Length && ColumnNames.IsRefinement(cells[i]) ? cells[i] : name)];
        bool Opens(string name) => ColumnNames.IsFamiliar(name) && (names.Count(name.Equals) > 1 || names is ["error", "EOC"]);

        string? opener = names.FirstOrDefault(Opens);
        string[]? groups = (cells.Length > 0 ? [cells] : Readings(above.Text, ' '))
            .Select(reading => reading.Except(filled).Where(group => group != "" && !ColumnNames.IsRefinement(group)).ToArray())
            .FirstOrDefault(found => found.Length > 0 && found.Length == names.Count(name => name == opener));
        if (groups is null)
        {
            return filled.SequenceEqual(names) ? null : filled;
        }

        int group = -1;
        return Array.ConvertAll(filled, name =>
        {
            group += name == opener ? 1 : 0;
            return group < 0 || ColumnNames.IsRefinement(name) ? name : $"{groups[group]} {name}";
        });
    }
}

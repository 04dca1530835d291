namespace Harness.Formulas;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>
    /// The candidate nearest to a word, ignoring letter case, or null if none is near enough to suggest. Near enough is
    /// one slip in every three letters; failing that, a candidate that holds the whole word. The first of equals wins.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        string[] all = [.. candidates];
        int allowed = Math.Min(3, (word.Length + 1) / 3);
        string? nearest = all
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= allowed)
            .Select(candidate => (Name: candidate, Slips: Slips(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(match => match.Slips <= allowed)
            .OrderBy(match => match.Slips)
            .Select(match => match.Name)
            .FirstOrDefault();
        return nearest ?? all
            .Where(candidate => word.Length >= 3 && candidate.Contains(word, StringComparison.OrdinalIgnoreCase))
            .MinBy(candidate => candidate.Length);
    }

    /// <summary>The edit distance, where swapping two neighbours is one edit.</summary>
    private static int Slips(string a, string b)
    {
        int[] older = [];
        int[] previous = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int[] row = new int[b.Length + 1];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, previous) = (previous, row);
        }

        return previous[^1];
    }
}

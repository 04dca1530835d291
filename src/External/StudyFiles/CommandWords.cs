using System.Text;

namespace Harness.External;

/// <summary>A command, split into words before any value is put in, so that a value can never become a second word.</summary>
internal static class CommandWords
{
    private static readonly string[] ShellOperators = ["|", "||", "&", "&&", ";", ">", ">>", "<", "2>", "2>&1"];

    /// <summary>From a list of words, or from one line in which quotes keep words together.</summary>
    public static string[] Of(TomlEntry entry, string[] names)
    {
        string[] words = entry.Value is string
            ? Split(entry)
            : [.. entry.Items.Select(item => item.Value is "" ? "" : item.TextOrNumber())];
        if (words is [] or ["", ..] || words.Any(word => word.Contains('\0')))
        {
            throw entry.Error($"'{entry.Key}' must name a program");
        }

        Array.ForEach(words, word => Placeholders.Validate(word, names, isCode: word.Any(char.IsWhiteSpace), entry.Error));
        return words;
    }

    /// <summary>The words as a POSIX shell would take them, to paste from a message.</summary>
    public static string Show(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_=./,:+".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'"));

    private static string[] Split(TomlEntry entry)
    {
        string text = entry.Text() + " ";
        List<string> words = [];
        var word = new StringBuilder();
        char? quote = null;
        bool literal = false;
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];

            // A backslash escapes only quotes and spaces, so that Windows paths need no doubling.
            if (letter == '\\' && i + 2 < text.Length
                && (quote is null ? text[i + 1] is '"' or '\'' or ' ' : quote == '"' && text[i + 1] == '"'))
            {
                word.Append(text[++i]);
            }
            else if (letter == quote || (quote is null && letter is '"' or '\''))
            {
                (quote, literal) = (quote is null ? letter : null, true);
            }
            else if (quote is not null || !char.IsWhiteSpace(letter))
            {
                word.Append(letter);
            }
            else if (word.Length > 0 || literal)
            {
                words.Add(literal || !ShellOperators.Contains(word.ToString())
                    ? word.ToString()
                    : throw entry.Error($"no shell reads the command, so '{word}' would not work; put the steps in a script, or "
                        + "use sh -c '...'"));
                (word, literal) = (new(), false);
            }
        }

        return quote is null ? [.. words] : throw entry.Error($"'{entry.Key}' has a {quote} that is never closed");
    }
}

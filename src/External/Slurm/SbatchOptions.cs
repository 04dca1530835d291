using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>The user's options for <c>sbatch</c>. Each becomes one word with a leading dash, so none can name a script.</summary>
internal static partial class SbatchOptions
{
    /// <summary>From texts such as <c>--time=10</c>, <c>-p debug</c> or <c>--mem 2G --exclusive</c>.</summary>
    public static string[] Of(IEnumerable<string> texts, Func<string, Exception> error)
    {
        List<string> words = [];
        foreach (string text in texts.SelectMany(text => NextOption().Split(text.Trim())))
        {
            if (text.StartsWith('-'))
            {
                words.Add(NameAndValue().Match(text) is { Success: true } pair
                    ? Joined(pair.Groups[1].Value, pair.Groups[2].Value)
                    : text);
            }
            else if (words is [.., var name] && Name().IsMatch(name))
            {
                words[^1] = Joined(name, text);
            }
            else
            {
                throw error($"'{text}' is not an option of sbatch, such as --time=10");
            }
        }

        return words.Find(word => Reserved().IsMatch(word) || word.Contains('\0')) is { } reserved
            ? throw error($"'{reserved}' cannot be passed to sbatch: the harness makes the job array and waits for it")
            : [.. words];
    }

    /// <summary>Whether it says only when, or at whose cost, a job runs. Any other option might change a result.</summary>
    public static bool IsNeutral(string word) => Neutral().IsMatch(word);

    /// <summary>The clusters that these options, or else the environment, send a job to; null for the local one.</summary>
    public static string? Clusters(IEnumerable<string> words) =>
        words.Select(word => ClusterOption().Match(word)).LastOrDefault(match => match.Success)?.Groups[1].Value
            ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS") ?? Environment.GetEnvironmentVariable("SLURM_CLUSTERS");

    private static string Joined(string name, string value) => name.Length == 2 ? name + value : $"{name}={value}";

    [GeneratedRegex("^(?:-M|--clusters?=)(.+)$")]
    private static partial Regex ClusterOption();

    [GeneratedRegex(@"\s+(?=--?[A-Za-z])")]
    private static partial Regex NextOption();

    [GeneratedRegex(@"^(-[A-Za-z]|--[\w-]+)\s+(.+)$", RegexOptions.Singleline)]
    private static partial Regex NameAndValue();

    [GeneratedRegex(@"^(-[A-Za-z]|--[\w-]+)$")]
    private static partial Regex Name();

    [GeneratedRegex("^(--?$|-[aWQhV]|--(array|wrap|wait|test-only|quiet|requeue|help|usage|version)(=|$))")]
    private static partial Regex Reserved();

    [GeneratedRegex("^(-[tpAqJHb]|--(time|mem|partition|account|qos|job-name|comment|mail-|hold|begin|nice|reservation))")]
    private static partial Regex Neutral();
}

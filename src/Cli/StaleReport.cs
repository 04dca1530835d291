using System.CommandLine;
using Harness.Reporting;
using Harness.Verification;

namespace Harness.Cli;

/// <summary>
/// The last report in the folder that a command is to write. It goes before any work starts, so that a command which is refused,
/// crashes or is killed leaves no pass that it has not earned.
/// </summary>
internal sealed class StaleReport(ParseResult parsed, string[] arguments)
{
    /// <exception cref="InputException">It cannot be removed.</exception>
    public void Remove()
    {
        Command verb = parsed.CommandResult.Command;
        ReportOption? option = verb.Options.OfType<ReportOption>().FirstOrDefault();
        bool asksForHelp = parsed.Errors.Count == 0 && parsed.Action != verb.Action;

        // A misspelt verb may have been one that judges.
        if (asksForHelp || (option is null && verb.Parents.Any()) || (Named() ?? option?.DefaultFolder) is not [_, ..] folder)
        {
            return;
        }

        HashSet<string> inputs = [.. arguments.Append("/dev/stdin").Where(File.Exists).Select(RealPath.Of)];
        ReportFolder.Remove(folder, path => inputs.Contains(RealPath.Of(path)));
    }

    /// <summary>It is read from the words themselves, since after a usage error the parser may not know it.</summary>
    private string? Named() => arguments.TakeWhile(word => word != "--").Select((word, i) =>
        word == ReportOption.Flag ? arguments.ElementAtOrDefault(i + 1)
        : word.Split(['=', ':'], 2) is [ReportOption.Flag, var folder] ? folder
        : null).LastOrDefault(folder => folder is not null);
}

using System.CommandLine;

namespace Harness.Cli;

/// <summary>The <c>--out</c> of a verb that writes a report there.</summary>
internal sealed class ReportOption : Option<string?>
{
    public const string Flag = "--out";

    public ReportOption(string? defaultFolder)
        : base(Flag)
    {
        Description = "Write results.json, index.html, summary.md and junit.xml to this folder.";
        HelpName = "DIR";
        DefaultFolder = defaultFolder;
        DefaultValueFactory = defaultFolder is null ? null : _ => defaultFolder;
    }

    public string? DefaultFolder { get; }
}

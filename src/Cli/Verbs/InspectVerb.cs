using System.CommandLine;
using Harness.External;
using Harness.Reporting;

namespace Harness.Cli;

internal static class InspectVerb
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A file in any format that is read; - for standard input." };
        var verb = new Command("inspect", "Show what is seen in a file, how precise it is, and what is left out.")
        {
            file,
        };
        verb.SetAction(parsed =>
        {
            (FileContents contents, string source) = InputFile.Read(parsed.GetRequiredValue(file));
            foreach (string line in Inspection.Of(contents, source))
            {
                Console.Out.WriteLine(Wording.OneLine(line));
            }

            return ExitCode.Pass;
        });
        return verb;
    }
}

using System.CommandLine;

namespace Harness.Cli;

/// <summary><c>--jobs N</c>: how many solves run at once.</summary>
internal sealed class JobsOption : Option<int>
{
    private const int Most = 1024;

    public JobsOption(int byDefault)
        : base("--jobs")
    {
        Description = "How many solves run at once. The results do not depend on it.";
        HelpName = "N";
        DefaultValueFactory = _ => byDefault;
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out int jobs) || jobs is < 1 or > Most)
            {
                result.AddError($"--jobs takes a whole number from 1 to {Most}, not '{result.Tokens[0].Value}'.");
            }

            return jobs;
        };
    }
}

using System.CommandLine;

namespace Harness.Cli;

/// <summary><c>--jobs N</c>: how many solves run at once.</summary>
internal sealed class JobsOption : Option<int?>
{
    private const int Most = 1024;

    public JobsOption(string description)
        : base("--jobs")
    {
        Description = $"{description} The results do not depend on it.";
        Arity = ArgumentArity.ExactlyOne;
        HelpName = "N";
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

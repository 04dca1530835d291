using CliWrap.Buffered;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling.Clusters;

public sealed class OptionTests
{
    [TestCase("-pdebug|--mem=2G|--exclusive", "-p debug --mem 2G --exclusive")]
    [TestCase("-pdebug|--time=5", "-p", "debug", " --time=5 ")]
    [TestCase("--comment=a b; $(c)|--nice=-5", "--comment=a b; $(c)", "--nice -5")]
    public void EachOptionForSbatchBecomesOneWord(string words, params string[] texts) =>
        string.Join('|', SbatchOptions.Of(texts, cause => new InputException(cause))).ShouldBe(words);

    [TestCase("sbatch = 'script.sh'", "'script.sh' is not an option of sbatch")]
    [TestCase("sbatch = '--array=1-9'", "cannot be passed")]
    [TestCase("sbatch = '--wrap ls'", "cannot be passed")]
    [TestCase("sbatch = '--time={minutes}'", "{minutes} is not a name")]
    [TestCase("inputs = 'absent.py'", "the input 'absent.py' does not exist")]
    public void ABadKeyIsRefusedWithItsLine(string key, string cause)
    {
        string message = Should.Throw<InputException>(() => StudyFile.Parse($"\n{key}\n{Ladder.Study}", "study.toml")).Message;
        message.ShouldStartWith("study.toml:2:");
        message.ShouldContain(cause);
    }

    [TestCase("needs Slurm's sbatch, which is not on the PATH", "check", "study.toml", "--executor", "slurm")]
    [TestCase("without --executor slurm", "check", "study.toml", "--sbatch", "--time=5")]
    [TestCase("--shard takes I/N", "run", "parabolic-ldg", "--shard", "0/2")]
    public async Task ABadOptionIsBadInput(string cause, params string[] arguments)
    {
        using Scratch scratch = Ladder.Create();
        var result = await Programs.HarnessCommand(arguments)
            .WithWorkingDirectory(scratch.Folder).WithEnvironmentVariables(variables => variables.Set("PATH", scratch.Folder))
            .ExecuteBufferedAsync();
        result.ExitCode.ShouldBe(2);
        result.StandardError.ShouldContain(cause);
    }
}

namespace Harness.Tests.Tooling;

internal sealed class MmsCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Test]
    public async Task CodeGoesToStandardOutputUnderItsCommandAndWarningsToStandardError()
    {
        var result = await scratch.Harness(
            "mms", "--equation", "-h*laplacian(u)\n + diff(u,t)", "--solution", "u=sin(x)", "--param", "h=2", "--lang", "c");

        result.ExitCode.ShouldBe(0, result.StandardError);
        result.StandardOutput.ShouldStartWith(
            "// harness mms --equation \"-h*laplacian(u) + diff(u,t)\" --solution \"u=sin(x)\" --param \"h=2\" --lang c\n");
        result.StandardOutput.ShouldContain("double source_u(double x, double y, double z, double t)");
        result.StandardError.ShouldStartWith("warning: The term diff(u,t)");
    }

    /// <summary>
    /// Equation (23) of Dilip, Astuto, Coco and Russo as printed, then with the signs and rates that make it exact.
    /// </summary>
    [TestCase("2", "-", 1, "fail fail pass")]
    [TestCase("8*pi^2", "+", 0, "pass pass pass")]
    public async Task VerifyJudgesTheKimMoinSolution(string rate, string sign, int exitCode, string verdicts)
    {
        var result = await scratch.Harness(
            "mms", "--preset", "ghost-fem", "--verify", "--json", "--let", $"decay=exp(-{rate}*nu*t)",
            "--solution", "u=[sin(2*pi*x)*cos(2*pi*y), -cos(2*pi*x)*sin(2*pi*y)]*decay",
            "--solution", $"p={sign}0.25*(cos(4*pi*x) + cos(4*pi*y))*decay^2");

        result.ExitCode.ShouldBe(exitCode, result.StandardError);
        result.Json().GetProperty("studies")[0].GetProperty("checks").EnumerateArray()
            .Select(check => check.GetProperty("verdict").GetString()!).ShouldBe(verdicts.Split(' '));
    }

    [Test]
    public async Task AFailedVerificationShowsTheResidual()
    {
        var result = await scratch.Harness(
            "mms", "--equation", "diff(u,t) - diff(u,x,2)", "--solution", "u=exp(-t)*sin(2*x)", "--verify");

        result.ExitCode.ShouldBe(1, result.StandardError);
        result.StandardOutput.ShouldContain("residual = 3*exp(-t)*sin(2*x)");
    }

    [TestCase("--equation laplacian(v) --solution u=x", "Unknown name 'v' at position 11")]
    [TestCase("--preset heet", "Did you mean heat?")]
    [TestCase("--preset heat --lang cpp", "Did you mean c?")]
    [TestCase("--preset heat --out mms.py", "go with --verify")]
    [TestCase("--preset heat --verify", "--verify needs")]
    public async Task BadInputExitsWith2AndWritesNoCode(string arguments, string message)
    {
        var result = await scratch.Harness(["mms", .. arguments.Split(' ')]);

        (result.ExitCode, result.StandardOutput).ShouldBe((2, ""));
        result.StandardError.ShouldContain(message);
    }
}

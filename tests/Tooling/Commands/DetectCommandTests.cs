namespace Harness.Tests.Tooling.Commands;

public class DetectCommandTests
{
    [TestCase("0,1\n2,1\n4,3\n")]
    [TestCase("S;time\r\n1,0;0\r\n1,0;2\r\n3,0;4\r\n")]
    [TestCase("t,mass,l2-norm\n0,7,1\n2,7,1\n4,7,3\n")]
    public async Task AHistoryIsReadFromAFileOrInline(string coarse)
    {
        using var scratch = new Scratch();
        scratch.Write("coarse.csv", coarse);
        var result = await scratch.Harness(
            "solve", "two-grid-detect", "--set", "coarse=coarse.csv", "--set", "fine=0:1,1:0,3:4,5:20", "--set", "threshold=1.5",
                "--json");

        result.ExitCode.ShouldBe(0, result.StandardError);
        result.Json().GetProperty("quantities").GetProperty("blow-up-time").GetDouble().ShouldBe(2.5);
    }
}

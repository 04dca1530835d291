using System.Globalization;
using CliWrap.Buffered;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Files that DOLFINx writes here and now, against its own integrals. See <c>write_dolfinx.py</c>.</summary>
internal sealed class DolfinxTests
{
    [Test]
    public async Task TheErrorsAreDolfinxsOwnOnOneRankAndOnTwo()
    {
        using var scratch = new Scratch();
        string python = await Programs.RequirePython("dolfinx"), mpirun = Programs.Require("mpirun");
        foreach (string ranks in (string[])["1", "2"])
        {
            BufferedCommandResult run = await scratch.Run(
                mpirun, "--allow-run-as-root", "--oversubscribe", "-n", ranks, python,
                Repository.PathOf("tests/Tooling/Elements/write_dolfinx.py"), ranks);
            run.ExitCode.ShouldBe(0, run.StandardError);
            string[] cases = Directory.GetDirectories(scratch.PathOf(ranks));
            cases.Length.ShouldBe(9);
            foreach (string folder in cases)
            {
                double[] own = [.. File.ReadAllText(Path.Combine(folder, "errors.txt")).Split(' ')
                    .Select(norm => double.Parse(norm, CultureInfo.InvariantCulture))];
                (await Judge(folder)).Zip(own, (check, norm) => check.Levels![0].Error!.Value / norm)
                    .ShouldBe([1, 1], 1e-3, folder);
            }
        }
    }

    private static async Task<IReadOnlyList<Check>> Judge(string folder)
    {
        using var scratch = new Scratch();
        return await scratch.RunStudy($$"""
            command = ["cp", "-r", '{{folder}}', "{dir}/out"]
            levels.h = [1]
            [[order]]
            file = "out/u.pvd"
            field = "u"
            exact = "1 + sin(2*x + 1)*cos(3*y - z)"
            sampling = "element"
            norms = ["l2", "h1"]
            expect = 2
            """);
    }
}

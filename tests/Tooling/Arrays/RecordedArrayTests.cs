using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>What solvers wrote at h = 1/4, against the L2 errors that they worked out themselves.</summary>
internal sealed class RecordedArrayTests
{
    private const string Advected = "exact = '2 + exp(-0.05*pi^2*t)*sin(2*pi*(x - t))*cos(pi*(y - t/2))'\nt = 0.25";
    private const string Heated = "exact = '2 + exp(-t)*sin(2*x + 1)*cos(3*y)'\nt = 0.5";
    private const string Insulated = "exact = '2 + exp(-0.5*pi^2*t)*cos(pi*x)*cos(2*pi*y)'\nt = 0.2";

    [TestCase("out.h5", "fields/c", Advected, 3.56419e-1)]
    [TestCase("out.nc", "c", Advected, 3.56419e-1)]
    [TestCase("out.cdf", "c", Advected, 3.56419e-1)]
    [TestCase("v7.mat", "U", Heated, 1.1130e-2)]
    [TestCase("text.mat", "U", Heated, 1.1130e-2)]
    [TestCase("U.txt", "u", Heated + "\ndomain = [[0, 1], [0, 2]]\ngrid = 'nodes'\naxes = 'yx'", 1.1130e-2)]
    [TestCase("u.xdmf", "u", Insulated, 9.650410e-2)]
    public async Task TheErrorIsTheSolversOwn(string file, string field, string keys, double error)
    {
        using var scratch = new Scratch();
        IReadOnlyList<Check> checks = await scratch.RunStudy($$"""
            command = ["cp", "-r", '{{Repository.PathOf("tests/Tooling/Arrays/Recorded")}}', "{dir}/saved"]
            levels.h = [0.25]
            [[order]]
            file = "saved/{{file}}.gz"
            field = "{{field}}"
            norms = "l2"
            expect = 2
            {{keys}}
            """);
        (checks.Single().Levels![0].Error!.Value / error).ShouldBe(1, 1e-3);
    }
}

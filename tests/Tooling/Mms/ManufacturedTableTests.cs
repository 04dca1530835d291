namespace Harness.Tests.Tooling;

internal sealed class ManufacturedTableTests
{
    /// <summary>The solver's real part is of second order, and its imaginary part of first.</summary>
    [Test]
    public async Task AStudyJudgesThePartsOfAPolarSolutionAtCartesianPoints()
    {
        using var scratch = new Scratch();
        scratch.Write("solver.py", """
            import sys
            n = int(sys.argv[1])
            with open(sys.argv[2], "w") as out:
                print("x,y,psi_re,imag", file=out)
                for x, y in [(-2 + i/n, 0.5 + j/n) for i in range(n + 1) for j in range(n + 1)]:
                    psi = complex(x, y)**3
                    print(x, y, psi.real + 1/n**2, psi.imag + 1/n, sep=",", file=out)
            """);
        scratch.Write("study.toml", $$"""
            command = "{{await Programs.RequirePython()}} solver.py {n} {dir}/psi.csv"
            [manufactured]
            equation = "laplacian(psi) + psi"
            solution = "psi = r^3*exp(3*I*theta)"
            coords = "polar"
            frame = "cartesian"
            [levels]
            n = [4, 8, 16, 32]
            h = "1/n"
            [[order]]
            file = "psi.csv"
            field = "psi_re"
            expect = 2
            [[order]]
            file = "psi.csv"
            field = "imag"
            exact = "psi_im"
            expect = 1
            """);

        var result = await scratch.Harness("check", "study.toml");

        result.ExitCode.ShouldBe(0, result.StandardOutput + result.StandardError);
    }
}

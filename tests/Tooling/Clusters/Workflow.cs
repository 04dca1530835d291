namespace Harness.Tests.Tooling.Clusters;

/// <summary>A study with two cases, two commands and a variable, whose output is a file that points to another.</summary>
internal static class Workflow
{
    public const string Study = """
        commands = ["sh solver.sh {n} {dir}", "sed 's/^/error = /' {dir}/error"]
        env = { DEGREE = "{p}", FLAW = "0" }
        [levels]
        n = [2, 4, 8]
        h = "1/n"
        p = 1
        [[case]]
        name = "P1"
        [[case]]
        name = "P2"
        p = 2
        n = [4, 8, 16]
        [[order]]
        file = "*.pvd"
        field = "u"
        exact = "x"
        norms = ["max"]
        expect = "p"
        [[order]]
        cases = ["P2"]
        error = "error"
        expect = 2
        """;

    private const string Solver = """
        echo "$DEGREE:$1" >> calls.txt
        error=$(awk "BEGIN { printf \"%.17g\", $1^-$DEGREE + $FLAW }")
        echo "$error" > "$2/error"
        mkdir "$2/steps"
        echo '<VTKFile type="Collection"><Collection>
        <DataSet timestep="1" file="steps/u.vti"/></Collection></VTKFile>' > "$2/u.pvd"
        cat > "$2/steps/u.vti" <<END
        <VTKFile type="ImageData"><ImageData WholeExtent="0 1 0 0 0 0" Origin="0 0 0" Spacing="1 1 1"><Piece Extent="0 1 0 0 0 0">
        <PointData><DataArray type="Float64" Name="u" format="ascii">$error 1</DataArray>
        </PointData></Piece></ImageData></VTKFile>
        END

        """;

    public static Scratch Create()
    {
        var scratch = new Scratch();
        scratch.Write("study.toml", Study);
        scratch.Write("solver.sh", Solver);
        return scratch;
    }

    public static void Edit(this Scratch scratch, string before, string after) =>
        scratch.Write("study.toml", scratch.Read("study.toml").Replace(before, after, StringComparison.Ordinal));
}

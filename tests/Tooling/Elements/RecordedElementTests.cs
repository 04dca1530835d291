using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Solutions that DOLFINx 0.5.2 and GetFEM 5.4.2 wrote, against the errors that those programs worked out.</summary>
internal sealed class RecordedElementTests
{
    private const string Scalar = "exact = '1 + sin(2*x + 1)*cos(3*y)'\n";
    private const string Vector = "exact = '[sin(2*x + 1)*cos(3*y), exp(x)*sin(2*y)]'\n";
    private const string Integrated = "sampling = 'element'\n";

    [TestCase("p1", 2, "l2", 1.527772e-1, 4.362696e-2, 1.135794e-2)]
    [TestCase("p1", 2, "h1", 1.002998e+0, 5.311024e-1, 2.695717e-1)]
    [TestCase("p2", 4, "l2", 2.394118e-3, 2.979331e-4, 3.722207e-5)]
    [TestCase("p2", 4, "h1", 6.868289e-2, 1.745127e-2, 4.383407e-3)]
    [TestCase("p3", 2, "l2", 2.405126e-3, 1.438947e-4, 8.514832e-6)]
    [TestCase("p3", 2, "h1", 4.344776e-2, 5.553335e-3, 6.876726e-4)]
    [TestCase("q2", 2, "l2", 1.133491e-2, 1.433650e-3, 1.801110e-4)]
    [TestCase("curved", 2, "l2", 2.637235e-1, 3.333011e-2, 5.137987e-3)]
    [TestCase("elasticity", 2, "l2", 2.220663e-2, 2.769814e-3, 3.422634e-4)]
    [TestCase("dg1", 2, "l2", 7.231509e-2, 2.350637e-2, 6.886906e-3)]
    [TestCase("mixed", 2, "l2", 2.194704e-1, 1.128179e-1, 5.677498e-2)]
    [TestCase("getfem-p2", 4, "l2", 2.60184e-3, 3.35451e-4, 4.24525e-5)]
    public async Task TheErrorsAreTheProgramsOwn(string name, int coarsest, string norm, params double[] errors)
    {
        string exact = name == "elasticity" ? Vector : Scalar;
        Check check = (await On(name, coarsest, $"{exact}{Integrated}norms = '{norm}'\nexpect = 'any'")).Single();
        check.Levels!.Zip(errors, (level, error) => level.Error!.Value / error).ShouldBe([1, 1, 1], 2e-3);
    }

    [TestCase(Integrated, 3, Verdict.Pass, "")]
    [TestCase(Integrated, 4, Verdict.Fail, "")]
    [TestCase("sampling = 'point'\n", 4, Verdict.Pass, "")]
    [TestCase("", 4, Verdict.Inconclusive, "sampling = \"element\"")]
    [TestCase("", 5, Verdict.Fail, "the verdict is the same")]
    public async Task QuadraticsHaveOrderFourOnlyAtTheirNodes(string sampling, int order, Verdict verdict, string words) =>
        (await On("p2", 4, $"{Scalar}{sampling}norms = 'l2'\nexpect = {order}")).ShouldAllHave(verdict, words);

    [Test]
    public async Task WhereTheStudyDoesNotSayTheIntegratedErrorIsReported()
    {
        Check check = (await On("p2", 4, $"{Scalar}norms = 'l2'\nexpect = 4")).Single();
        check.Levels![^1].Error!.Value.ShouldBe(3.722207e-5, 1e-8);
        check.Read!.ShouldContain("integrated over 512 cells of degree 2");
    }

    /// <summary>
    /// By the triangle inequality, the difference of two levels is the coarser one's error, give or take the finer's.
    /// </summary>
    [TestCase("p2", 4, "l2", 2.394118e-3, 2.979331e-4)]
    [TestCase("p2", 4, "h1", 6.868289e-2, 1.745127e-2)]
    [TestCase("curved", 2, "l2", 2.637235e-1, 3.333011e-2)]
    [TestCase("dg1", 2, "l2", 7.231509e-2, 2.350637e-2)]
    public async Task LevelsAreComparedAsFunctions(string name, int coarsest, string norm, double coarse, double fine) =>
        (await On(name, coarsest, $"{Integrated}norms = '{norm}'\nexpect = 3")).Single().Levels![0].Error!.Value
            .ShouldBe(coarse, fine);

    [Test]
    public async Task AConstantDoesNotCountIfTheStudySaysSo([Values("element", "point")] string sampling)
    {
        async Task<IEnumerable<double>> Errors(double shift, string keys) =>
            from check in await On(
                "p2", 4, $"exact = '{shift} + sin(2*x + 1)*cos(3*y)'\nsampling = '{sampling}'\nexpect = 3\n{keys}")
            from level in check.Levels!
            select level.Error!.Value;

        (await Errors(7.5, "up-to = 'constant'")).ShouldBe(await Errors(1, "up-to = 'constant'"), 1e-13);
        (await Errors(7.5, "")).ShouldAllBe(error => Math.Abs(error - 6.5) < 0.02);
    }

    [Test]
    public async Task AVectorsErrorIsTheLengthOfItsComponentsErrors()
    {
        async Task<double> Error(string field, string exact) => (await On(
            "elasticity", 2, $"{exact}\nsampling = 'point'\nnorms = 'l2'\nexpect = 4", field)).Single().Levels![^1].Error!.Value;

        double x = await Error("u_x", "exact = 'sin(2*x + 1)*cos(3*y)'"), y = await Error("u_y", "exact = 'exp(x)*sin(2*y)'");
        (await Error("u", Vector)).ShouldBe(double.Hypot(x, y), 1e-15);
        (await Error("u", "exact = ['sin(2*x + 1)*cos(3*y)', 'exp(x)*sin(2*y)', 0.25]")).ShouldBe(0.25, 1e-4);
    }

    [TestCase("elasticity", Scalar, "several components")]
    [TestCase("p1", Vector, "the field has 1 component, but the exact solution has 2")]
    [TestCase("mixed", Scalar + Integrated + "norms = 'h1'\n", "cell data has no gradient")]
    [TestCase("p1", Scalar + "norms = 'h1'\n", "needs sampling = \"element\"")]
    [TestCase("p1", Scalar + "against = 'next-level'\n", "'exact'")]
    public async Task AQuestionThatDoesNotSuitTheFieldIsRefused(string name, string keys, string words) =>
        (await Should.ThrowAsync<InputException>(() => On(name, 2, $"{keys}expect = 2"))).Message.ShouldContain(words);

    private static async Task<IReadOnlyList<Check>> On(string name, int coarsest, string keys, string field = "u")
    {
        using var scratch = new Scratch();
        return await scratch.RunStudy($$"""
            command = ["cp", '{{Repository.PathOf("tests/Tooling/Elements/Recorded")}}/{{name}}-{n}.vtu.gz', "{dir}/u.vtu.gz"]
            levels = { n = [{{coarsest}}, {{2 * coarsest}}, {{4 * coarsest}}], h = "1/n" }
            [[order]]
            file = "u.vtu.gz"
            field = "{{field}}"
            {{keys}}
            """);
    }
}

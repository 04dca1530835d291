using Harness.Formulas;
using Harness.Formulas.Symbolic;

namespace Harness.Tests.Tooling;

internal sealed class FormulaTests
{
    [Test]
    public void RandomFormulasAgreeWithComplexArithmeticAndSurvivePrinting()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 300; trial++)
        {
            var expected = RandomFormula.Draw(random, 1 + (trial % 5));
            (double x, double y) = ((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1);
            Formula formula = Formula.Parse(expected.Text, "x", "y");
            (Formula, double)[] pairs =
                [(formula, expected.Value(x, y).Real), (formula.Differentiate("x"), expected.SlopeInX(x, y))];
            foreach ((Formula derived, double value) in pairs)
            {
                double tolerance = 1e-12 * (1 + Math.Abs(value));
                derived.Compile("x", "y")(x, y).ShouldBe(value, tolerance, expected.Text);
                Formula.Parse(derived.ToString(), "x", "y").Evaluate(new Dictionary<string, double> { ["x"] = x, ["y"] = y })
                    .ShouldBe(value, tolerance, expected.Text);
            }
        }
    }

    [Test]
    public void EveryFunctionHasTheSlopeThatDifferencesGive()
    {
        foreach (string name in Builtins.Names.Where(name => Builtins.Find(name)!.TakesScalars))
        {
            bool isPair = Builtins.Find(name)!.Most > 1;
            string first = Bessel.IsName(name) ? "2" : "x";
            Formula formula = Formula.Parse(isPair ? $"{name}({first}, x^2 + 0.1)" : $"{name}(x)", "x");
            Func<double, double> f = formula.Compile("x");
            double x = double.IsFinite(f(0.6)) ? 0.6 : 1.6;
            const double H = 1e-4;
            double slope = ((8 * (f(x + H) - f(x - H))) - (f(x + (2 * H)) - f(x - (2 * H)))) / (12 * H);
            formula.Differentiate("x").Compile("x")(x).ShouldBe(slope, 1e-9, name);
        }
    }

    [TestCase("diff(max(0, 1-x^2)^2, x, 2)", 0.5, -1)]
    [TestCase("diff(max(0, 1-x^2)^2, x, 2)", 2, 0)]
    [TestCase("diff(max(0, 1-x^2)^0.5, x, 2)", 2, 0)]
    [TestCase("diff(heaviside(x)*sqrt(x), x)", 4, 0.25)]
    [TestCase("diff(heaviside(x)*sqrt(x), x)", -4, 0)]
    [TestCase("diff(abs(x)^3, x, 2)", -2, 12)]
    [TestCase("diff(x^2, x, 3)", 0, 0)]
    [TestCase("sqrt(x^2)", -3, 3)]
    [TestCase("49/x", 49, 1)]
    [TestCase("0.1*x", 30, 3)]
    public void PiecesAndCornersHaveTheirExactValues(string text, double x, double expected)
    {
        Formula formula = Formula.Parse(text, "x");
        formula.Compile("x")(x).ShouldBe(expected);
        formula.Evaluate(new Dictionary<string, double> { ["x"] = x }).ShouldBe(expected);
    }

    [TestCase("x + x - 3*x", "-x")]
    [TestCase("(-x)^2 - (-2)^x", "x^2 - (-2)^x")]
    [TestCase("diff(x^(2/3), x)", "2/(3*x^(1/3))")]
    [TestCase("0.01*x*pi", "0.01*pi*x")]
    [TestCase("1 - x^2", "1 - x^2")]
    [TestCase("(x^2)^0.25", "(x^2)^0.25")]
    public void PrintingIsTidy(string text, string expected) => Formula.Parse(text, "x").ToString().ShouldBe(expected);

    [Test]
    public void AFormulaKnowsItsVariables()
    {
        Formula formula = Formula.Parse("x*t + y - y", "x", "y", "t");
        (formula.DependsOn("t"), formula.DependsOn("y"), formula.Differentiate("t").DependsOn("t"))
            .ShouldBe((true, false, false));
        formula.Compile("y", "t", "x")(5, 2, 3).ShouldBe(6);
        Should.Throw<FormulaException>(() => formula.Compile("x")).Message.ShouldContain("depends on t");
    }

    [Test]
    public void ACompiledFormulaAllocatesNothing()
    {
        Func<double, double, double> f = Formula.Parse("exp(-t)*erf(x)^3 + max(x, t)", "x", "t").Compile("x", "t");
        f(1, 2);
        long before = GC.GetAllocatedBytesForCurrentThread();
        f(1, 3);
        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBe(0);
    }

    [Test]
    public void ASourceIsTheEquationOnTheSolution() =>
        Manufactured.Source("diff(u,t) - laplacian(u) - u^2", ("u", "exp(-t)*x^2*y")).Compile("x", "y", "z", "t")(2, 3, 0, 0)
            .ShouldBe(-12 - 6 - 144);
}

using Harness.Formulas;

namespace Harness.Tests.Tooling;

internal sealed class ParserTests
{
    [TestCase("1/2", 0.5)]
    [TestCase("-2^2", -4)]
    [TestCase("2^3^2", 512)]
    [TestCase("2**-1", 0.5)]
    [TestCase("2^-1*4", 2)]
    [TestCase("8/4/2", 1)]
    [TestCase("1 - 2 - 3", -4)]
    [TestCase("2*-3", -6)]
    [TestCase("(-2)^3", -8)]
    [TestCase("1e-3 + .5 + 2. + 1E+1", 12.501)]
    [TestCase("1e-300*1e300", 1)]
    [TestCase("2*pi", 2 * Math.PI)]
    [TestCase("E", Math.E)]
    [TestCase("Max(1, 5, 3) + Min(4, 2) + Abs(-1)", 8)]
    [TestCase("Heaviside(0) + sign(-3)", -0.5)]
    [TestCase("atan2(1, -1)", 3 * Math.PI / 4)]
    [TestCase("log(8, 2) + log10(100) + ceiling(0.2) + floor(-0.2)", 5)]
    [TestCase("erf(0.5)", 0.5204998778130465)]
    [TestCase("dot([1, 2], [3, 4]) + [[1, 2], [3, 4]][1, 0]", 14)]
    public void ConstantsHaveTheirUsualValues(string text, double expected) => Formula.Constant(text).ShouldBe(expected, 4e-15);

    [Test]
    public void AListSplitsOnlyAtItsOwnCommas() => Formula.Constants("0, max(1,2)*pi").ShouldBe([0, 2 * Math.PI]);

    [TestCase("2x", 1, "2*x")]
    [TestCase("(x+1)(x-1)", 5, "operator is missing")]
    [TestCase("1d-3", 1, "1e-3")]
    [TestCase("ln(x)", 0, "Write log")]
    [TestCase("1 + sni(x)", 4, "Did you mean sin?")]
    [TestCase("sin x", 0, "sin(...)")]
    [TestCase("x(1-x)", 0, "x*(...)")]
    [TestCase("Pi*x", 0, "Did you mean pi?")]
    [TestCase("sin(pix)", 4, "pi*x")]
    [TestCase("e^x", 0, "exp(x)")]
    [TestCase("x*z", 2, "x, y, pi")]
    [TestCase("sin((x+1)", 3, "Unclosed '('")]
    [TestCase("x+1)", 3, "Unmatched ')'")]
    [TestCase("(x]", 2, "Expected ')'")]
    [TestCase("x +", 3, "ends too early")]
    [TestCase(" ", 1, "empty")]
    [TestCase("0,5*x", 1, "point")]
    [TestCase("x²", 1, "x^2")]
    [TestCase("x/(1-1)", 1, "Division by zero")]
    [TestCase("1e999", 0, "too large")]
    [TestCase("9^9^9", 0, "too large")]
    [TestCase("sin(x, y)", 0, "takes 1 argument")]
    [TestCase("sin([x, y])", 4, "Expected a scalar")]
    [TestCase("grad(x)", 0, "Expected a scalar")]
    [TestCase("x + grad(x)", 2, "Cannot add")]
    [TestCase("[x, y]*[x, y]", 6, "dot(a,b)")]
    [TestCase("[x, y][2]", 7, "from 0")]
    [TestCase("div(x)", 0, "div needs a vector")]
    [TestCase("diff(x, 2*y)", 0, "must be a variable")]
    [TestCase("diff(x, x, 1.5)", 0, "whole number")]
    public void AFaultHasItsPlaceAndItsRemedy(string text, int position, string remedy)
    {
        var fault = Should.Throw<FormulaException>(() => Formula.Parse(text, "x", "y"));
        fault.Position.ShouldBe(position);
        fault.Message.ShouldContain(remedy);
        fault.Message.ShouldEndWith($"\n    {text}\n    {new string(' ', position)}^");
    }

    [TestCase("log(0)")]
    [TestCase("sqrt(-1)")]
    public void AConstantMustBeFinite(string text) => Should.Throw<FormulaException>(() => Formula.Constant(text));

    [TestCase("(")]
    [TestCase("[")]
    [TestCase("sin(")]
    [TestCase("x^")]
    public void NestingPastTheLimitIsRefusedInAShortMessage(string opening)
    {
        var fault = Should.Throw<FormulaException>(() => Formula.Parse(Repeat(opening, 100_000) + "x", "x"));
        fault.Message.ShouldContain("limit of 200");
        fault.Message.Length.ShouldBeLessThan(300);
    }

    [Test]
    public void NestingAtTheLimitWorks() =>
        Formula.Parse(Repeat("sin(", 200) + "x" + Repeat(")", 200), "x").Differentiate("x").Compile("x")(0).ShouldBe(1);

    [Test]
    public void LongFlatFormulasWork()
    {
        const int Terms = 10_000;
        Formula sum = Formula.Parse(string.Join('+', Enumerable.Range(1, Terms).Select(k => $"x^{k}")), "x");
        sum.Differentiate("x").Compile("x")(1).ShouldBe(Terms * (Terms + 1) / 2);
        Formula.Constant(Repeat("-", 100_001) + "1").ShouldBe(-1);
    }

    [Test]
    public void LengthAndGrowthAreLimited()
    {
        Should.Throw<FormulaException>(() => Formula.Constant(new string('1', 1_000_001))).Message.ShouldContain("limit");
        Should.Throw<FormulaException>(() => Formula.Parse("diff(exp(tan(x^x)), x, 100)", "x")).Message.ShouldContain("limit");
    }

    [Test]
    public void AnyTextGivesAFormulaOrAFormulaException()
    {
        string[] pieces =
            ["x", "0", "2", "(", ")", "[", "]", ",", "+", "-", "*", "/", "^", "sin(", "diff(", "grad(", "dot(", "div("];
        var random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 5000; trial++)
        {
            try
            {
                Formula.Parse(string.Concat(random.GetItems(pieces, random.Next(1, 7))), "x");
                accepted++;
            }
            catch (FormulaException fault)
            {
                fault.Position.ShouldNotBeNull();
            }
        }

        accepted.ShouldBeGreaterThan(100);
    }

    [TestCase("tolerence", "tolerance")]
    [TestCase("Norms", "norms")]
    [TestCase("ldg", "parabolic-ldg")]
    [TestCase("banana", null)]
    [TestCase("q", null)]
    public void OnlyANearNameIsSuggested(string word, string? expected) =>
        Spelling.Nearest(word, ["t", "norms", "tolerance", "parabolic-ldg"]).ShouldBe(expected);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}

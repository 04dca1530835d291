using System.Globalization;
using Harness.Formulas;

namespace Harness.Tests.Tooling;

internal sealed class BesselTests
{
    private static readonly double[] Orders = [0, 1, 2, 3, 7, 20, 50, 120, -1, -4, 0.5, 2.0 / 3, -1.0 / 3, -2.5];

    /// <summary>J and Y have zeros, so their error is taken relative to the value plus the slope times the argument.</summary>
    [Test]
    public async Task ValuesAgreeWithMpmath([Values("besselj", "bessely", "besseli", "besselk")] string name)
    {
        (double Order, double X)[] points =
            [.. from order in Orders from k in Enumerable.Range(-15, 36) select (order, Math.Pow(1.6, k))];
        using var scratch = new Scratch();
        string script =
            $"import mpmath\nfor n, x in [{string.Join(", ", points)}]:\n    print(mpmath.nstr(mpmath.{name}(n, x), 17))";
        var peer = await scratch.Run(await Programs.RequirePython("mpmath"), scratch.Write("peer.py", script));
        double[] expected =
            [.. peer.StandardOutput.Trim().Split('\n').Select(line => double.Parse(line, CultureInfo.InvariantCulture))];

        expected.Length.ShouldBe(points.Length);
        Formula formula = Formula.Parse($"{name}(n, x)", "n", "x");
        (var value, var slope) = (formula.Compile("n", "x"), formula.Differentiate("x").Compile("n", "x"));
        foreach (((double n, double x), double exact) in points.Zip(expected))
        {
            if (Math.Abs(exact) is > 1e-280 and < 1e280)
            {
                value(n, x).ShouldBe(exact, 1e-14 * (Math.Abs(exact) + Math.Abs(x * slope(n, x))), $"order {n} at {x}");
            }
        }
    }

    [TestCase("besselj(0, x)", 0, 1)]
    [TestCase("besseli(2, x)", 0, 0)]
    [TestCase("diff(besselj(1, x), x)", 0, 0.5)]
    [TestCase("besselj(3, -x) + besselj(3, x) + besseli(2, -x) - besseli(2, x)", 1.7, 0)]
    [TestCase("besselj(-3, x) + besselj(3, x) + besselk(-3, x) - besselk(3, x)", 1.7, 0)]
    [TestCase("pi*x*(besselj(2, x)*diff(bessely(2, x), x) - bessely(2, x)*diff(besselj(2, x), x))", 1.7, 2)]
    [TestCase("x*(besselk(0, x)*diff(besseli(0, x), x) - besseli(0, x)*diff(besselk(0, x), x))", 1.7, 1)]
    public void IdentitiesHold(string text, double x, double expected) =>
        Formula.Parse(Formula.Parse(text, "x").ToString(), "x").Compile("x")(x).ShouldBe(expected, 1e-14);

    [TestCase("bessely(0, x)")]
    [TestCase("besselk(1, x)")]
    [TestCase("besselj(1/2, x)")]
    public void WhatIsNotRealHasNoValue(string text) => Formula.Parse(text, "x").Compile("x")(-1).ShouldBe(double.NaN);
}

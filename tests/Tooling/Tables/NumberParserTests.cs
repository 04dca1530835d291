using System.Globalization;
using Harness.External;

namespace Harness.Tests.Tooling;

public sealed class NumberParserTests
{
    [TestCase("1.0D-03", 1e-3)]
    [TestCase("0.5771964-104", 0.5771964e-104)]
    [TestCase("-.5+100", -0.5e100)]
    [TestCase("+208896.", 208896)]
    [TestCase("\u22122E2", -200)]
    [TestCase("9007199254740993", 9007199254740992)]
    [TestCase("0.000000000000000000000000125", 1.25e-25)]
    [TestCase("123456789012345678901234567890", 1.2345678901234568e29)]
    [TestCase("4.9e-324", double.Epsilon)]
    [TestCase("1e99999999999", double.PositiveInfinity)]
    [TestCase("-Infinity", double.NegativeInfinity)]
    [TestCase("-nan(ind)", double.NaN)]
    public void ReadsWhatSolversPrint(string text, double expected)
    {
        NumberParser.TryParse(text, out double value).ShouldBeTrue();
        value.ShouldBe(expected);
    }

    [Test]
    public void RefusesWhatIsNoNumber([Values("", ".", "-", "1e", "1.2.3", "2020-101", "1.5-3", "12a", "e5")] string text) =>
        NumberParser.TryParse(text, out _).ShouldBeFalse();

    [Test]
    public void RoundsExactlyAsTheRuntimeDoes()
    {
        var random = new Random(1);
        for (int i = 0; i < 200_000; i++)
        {
            double number = i % 2 == 0 ? BitConverter.Int64BitsToDouble(random.NextInt64()) : random.NextDouble();
            string text = number.ToString(i % 3 == 0 ? "R" : $"e{random.Next(22)}", CultureInfo.InvariantCulture);
            if (!NumberParser.TryParse(text, out double value) || !value.Equals(double.Parse(text, CultureInfo.InvariantCulture)))
            {
                Assert.Fail($"{text} was read as {value:R}.");
            }
        }
    }
}

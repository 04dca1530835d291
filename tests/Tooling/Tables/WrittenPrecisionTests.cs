using System.Globalization;
using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class WrittenPrecisionTests
{
    [TestCase("0.886227 0.886227", "6 significant digits")]
    [TestCase("1.00000e+00 1.00000e+00", "6 significant digits")]
    [TestCase("1.0000 1.0000", "5 significant digits")]
    [TestCase("2.8e-2 7.0e-3 1.75e-3 4.4e-4", "3 significant digits")]
    [TestCase("12.5001 0.0123457 1.23457e-05", "6 significant digits")]
    [TestCase("0.0271 0.0017 0.0001", "4 decimals")]
    [TestCase("0.0027 0.0007 0.0002", "4 decimals")]
    [TestCase("0.016 0.004 0.001", "full precision")]
    [TestCase("0.0027 0.000169 1.1e-05 1e-06", "6 decimals")]
    [TestCase("0.0000 0.0000", "4 decimals")]
    [TestCase("0.88622695207595825 0.88622695207595825", "single precision")]
    [TestCase("0.8862269254527579 0.886226925452758", "full precision")]
    [TestCase("0.000e+00 0.000e+00", "full precision")]
    [TestCase("1 1", "full precision")]
    [TestCase("0.25 0.0625 0.015625", "full precision")]
    public void AColumnShowsHowItWasWritten(string numbers, string precision) =>
        Of($"u\n{numbers.Replace(' ', '\n')}").ToString().ShouldBe(precision);

    [TestCase("t,u\n0,1\n0.0333333,1\n0.0666667,1", "6 significant digits")]
    [TestCase("t,u\n0.0,1.0\n0.0333,1.0\n0.0667,1.0", "full precision")]
    [TestCase("t,u\n0,1\n0.033333333333333333,1", "full precision")]
    public void AShortNumberIsAsPreciseAsItsWriter(string table, string precision) => Of(table).ToString().ShouldBe(precision);

    [TestCase("F5", false, "5 decimals")]
    [TestCase("G7", false, "7 significant digits")]
    [TestCase("R", false, "full precision")]
    [TestCase("G9", true, "single precision")]
    [TestCase("E18", true, "single precision")]
    public void ALongColumnThatStartsFlatStillShowsIt(string format, bool narrowed, string precision)
    {
        IEnumerable<double> values = Enumerable.Range(0, 5000).Select(i => i < 2000 ? 0 : Math.Exp(-i / 900.0))
            .Select(value => narrowed ? (float)value : value);
        Of($"u\n{string.Join('\n', values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)))}")
            .ToString().ShouldBe(precision);
    }

    [TestCase("0.333333", "6 significant digits")]
    [TestCase("0.3333333333333333", "full precision")]
    [TestCase("1", "3 significant digits")]
    public void BlocksTogetherShowTheirWriter(string later, string precision) =>
        Table.Joined(TableSamples.Read($"t u\n0 0.123\nt u\n1 {later}")).Require("u").Precision.ToString().ShouldBe(precision);

    private static Precision Of(string table) => TableSamples.Read(table).Single().Require("u").Precision;
}

using Harness.Reference.Numerics;

namespace Harness.Tests.Properties.Numerics;

/// <summary>The longest arrays are shared among threads.</summary>
[Category("Portable")]
public class PointwiseTests
{
    private static readonly int[] Lengths = [3, 1027, 70_001];

    [TestCaseSource(nameof(Lengths))]
    public void ACombinationMayOverwriteOneOfItsTerms(int length)
    {
        double[] a = Noise(length, 1), b = Noise(length, 2), expected = [.. a.Zip(b, (x, y) => (3 * x) - (0.7 * y))];
        Pointwise.Combine([3, -0.7], [a, b], b);
        b.SequenceEqual(expected).ShouldBeTrue();
    }

    [TestCaseSource(nameof(Lengths))]
    public void NegativeValuesCountAsZeroAndNaNIsKept(int length)
    {
        double[] x = [.. Noise(length, 1), double.NaN], power = new double[length + 1];
        double[] positive = Array.ConvertAll(x, value => Math.Max(value, 0));
        Pointwise.PositivePower(x, 1.5, power);
        Pointwise.Clip(x);
        x.SequenceEqual(positive).ShouldBeTrue();
        power.SequenceEqual(positive.Select(value => value * Math.Sqrt(value))).ShouldBeTrue();
    }

    [TestCase(3, 1)]
    [TestCase(301, 227)]
    public void EachEntryIsDividedByItsOwnSum(int rows, int columns)
    {
        double[] ofRow = Noise(rows, 1), ofColumn = Noise(columns, 2), values = Noise(rows * columns, 3);
        double[] expected =
            [.. values.Select((value, at) => value / (2 - (0.3 * (ofRow[at / columns] + ofColumn[at % columns]))))];
        Pointwise.DivideBySums(values, ofRow, ofColumn, 2, -0.3);
        values.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second) < 1e-15).ShouldBeTrue();
    }

    private static double[] Noise(int length, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
    }
}

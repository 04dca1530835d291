using System.Globalization;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Draws histories as solvers write them: at any scale, from any start, on even or shrinking steps.</summary>
internal sealed class Histories(int seed)
{
    private readonly Random random = new(seed);

    public double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    public double Logarithmic(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Times from 0 up to 1 − <paramref name="left"/>.</summary>
    public double[] Times(bool isGeometric, double left = 1e-4)
    {
        int count = (int)Logarithmic(40, 3000);
        return [.. Enumerable.Range(0, count).Select(i => i / (count - 1.0))
            .Select(x => isGeometric ? 1 - Math.Pow(left, x) : x * (1 - left))];
    }

    /// <summary>A law on the unit interval, in other units and with relative noise. Time 1 becomes <c>End</c>.</summary>
    public (Series History, double End, double Unit) Dress(double[] times, Func<double, double> law, double noise = 0)
    {
        double unit = Logarithmic(1e-6, 1e4), start = OneOf(0, 0, -1, -0.3, 7, 100) * unit, size = Logarithmic(1e-4, 1e4);
        double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        double[] norm = Array.ConvertAll(times, t => size * law(t) * Math.Exp(noise * Gaussian()));
        return (new("max", Array.ConvertAll(times, t => start + (unit * t)), norm), start + unit, unit);
    }

    public static double[] Rounded(IEnumerable<double> values, int digits) =>
        [.. values.Select(value =>
            double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))];

    public static string Csv(string header, IEnumerable<double> times, Func<double, double> law) =>
        string.Join('\n', [header, .. times.Select(t => $"{Numbers.Exact(t)},{Numbers.Exact(law(t))}")]) + "\n";
}

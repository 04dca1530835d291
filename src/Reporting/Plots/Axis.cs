using System.Globalization;
using Harness.Verification;

namespace Harness.Reporting;

/// <summary>A linear or logarithmic scale. It always has a finite range of positive length, whatever the data.</summary>
internal sealed record Axis(double Low, double High, bool Logarithmic)
{
    // Beyond these the length of a range, or its reciprocal, could overflow.
    private const double Largest = 1e300;
    private const double Smallest = 1e-290;

    /// <summary>What is taken off every value of a nearly constant quantity, so that ticks can show how it varies.</summary>
    public double Offset { get; private init; }

    public static bool CanShow(double value, bool logarithmic) => Math.Abs(value) <= Largest && (!logarithmic || value > 0);

    /// <summary>
    /// The axis for these values, each of which it <see cref="CanShow"/>, with a margin as a fraction of their range.
    /// </summary>
    public static Axis Around(IReadOnlyList<double> values, bool logarithmic, double margin)
    {
        if (values.Count == 0)
        {
            return new(0, 1, logarithmic);
        }

        var (low, high) = logarithmic ? (Math.Log10(values.Min()), Math.Log10(values.Max())) : (values.Min(), values.Max());
        bool flat = high - low < (logarithmic ? 0.01 : Smallest);
        double offset = !logarithmic && !flat && high - low < 1e-4 * Math.Abs(high) ? values[0] : 0;
        double room = !flat ? margin * (high - low) : logarithmic || Math.Abs(high) < Smallest ? 1 : Math.Abs(high) / 10;
        return new(low - offset - room, high - offset + room, logarithmic) { Offset = offset };
    }

    /// <summary>Where a value lies, from 0 at the low end to 1 at the high end.</summary>
    public double Fraction(double value) => Along(Logarithmic ? Math.Log10(value) : value - Offset);

    public string Label(string name) =>
        Offset == 0 ? name : $"{name} {(Offset > 0 ? '−' : '+')} {Numbers.Significant(Math.Abs(Offset), 15)}";

    public IEnumerable<(double Fraction, string Text)> Ticks() => Logarithmic
        ? LogarithmicTicks().Select(tick => (Fraction(tick), PowerText(tick)))
        : RoundNumbers(Low, High).Select(tick => (Along(tick), Numbers.Significant(tick, 6)));

    private static IEnumerable<double> RoundNumbers(double low, double high)
    {
        double rough = (high - low) / 6;
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        double first = Math.Ceiling(low / step);
        return Enumerable.Range(0, 8).Select(i => (first + i) * step).Where(tick => tick <= high + (1e-9 * step));
    }

    /// <summary>If one tick needs an exponent, all get one.</summary>
    private string PowerText(double tick) =>
        Low <= -4 || High >= 5 ? tick.ToString("0.###e0", CultureInfo.InvariantCulture) : Numbers.Significant(tick, 4);

    private double Along(double position) => (position - Low) / (High - Low);

    private IEnumerable<double> LogarithmicTicks()
    {
        if (High - Low < 0.7)
        {
            return RoundNumbers(Math.Pow(10, Low), Math.Pow(10, High)).Where(tick => tick > 0);
        }

        int stride = (int)Math.Ceiling((High - Low) / 7);
        double[] leads = High - Low < 2.1 ? [1, 2, 5] : [1];
        return Enumerable.Range((int)Math.Floor(Low), (int)(High - Low) + 2).Where(decade => decade % stride == 0)
            .SelectMany(decade => leads.Select(lead => lead * Math.Pow(10, decade)))
            .Where(tick => Fraction(tick) is >= 0 and <= 1);
    }
}

namespace Harness.Verification;

/// <summary>Finite values at three spacings or more, coarsest first, and how far their trend can be trusted.</summary>
internal sealed class ValueLadder
{
    /// <summary>Below this order the correction is over twice the last change, and a logarithm's drift looks the same.</summary>
    private const double LowOrder = 0.45;

    /// <summary>Past the order of any common scheme.</summary>
    private const double HighOrder = 8.5;

    private readonly Richardson[] triples;
    private readonly OrderExpectation? expected;

    public ValueLadder(Level[] levels, OrderExpectation? expected)
    {
        this.expected = expected;
        triples = [.. Enumerable.Range(2, levels.Length - 2).Select(i => Richardson.Of(levels[i - 2], levels[i - 1], levels[i]))];
        Levels = [.. levels.Select((level, i) =>
            level with { Order = i >= 2 && triples[i - 2].Trend == ValueTrend.Monotone ? triples[i - 2].Order : null })];
        Changes = [.. levels.Zip(levels.Skip(1), (coarse, fine) => Math.Abs(coarse.Value!.Value - fine.Value!.Value))];
    }

    /// <summary>Each with the order of the monotone triple that it ends.</summary>
    public Level[] Levels { get; }

    /// <summary>The size of each step from a level to the next.</summary>
    public double[] Changes { get; }

    public Richardson Finest => triples[^1];

    /// <summary>The triple before the finest, if there is one and it is monotone.</summary>
    public Richardson? Earlier => triples is [.., { Trend: ValueTrend.Monotone } earlier, _] ? earlier : null;

    public double Last => Levels[^1].Value!.Value;

    /// <summary>The start of a reason.</summary>
    public string Recent => $"The values ({string.Join(", ", Levels[^3..].Select(level => Text(level.Value!.Value)))})";

    /// <summary>Whether no level differs from the next by more than rounding.</summary>
    public bool NeverChanges =>
        Changes.Select((change, i) => change <= Richardson.Noise(Levels[i], Levels[i + 1])).All(same => same);

    /// <summary>Whether the last change is within a few units of the last digit, so that its size says little.</summary>
    public bool IsBlurred => Levels[^1].Rounding is { } rounding && Changes[^1] <= 6.5 * rounding.Size;

    /// <summary>Whether the changes do not shrink, and are neither rounding nor small beside the one before them.</summary>
    public bool Diverges => Finest.Trend == ValueTrend.Divergent && !IsBlurred
        && !(Changes is [.., var early, _, var last] && last < early / 5);

    /// <summary>Whether the finest triple is monotone, at an order that could be a scheme's.</summary>
    public bool Extrapolates => Finest is { Trend: ValueTrend.Monotone, Order: { } order } && order switch
    {
        < OrderExpectation.DefaultTolerance => false,
        < LowOrder => IsAsymptotic,

        // A spectral method is that fast, and then the value has all but stopped. A run that blew up leaves a large change.
        > HighOrder => Changes[^1] <= 1e-3 * Math.Abs(Last) || (IsAsymptotic && order < 2 * HighOrder),
        _ => true,
    };

    /// <summary>
    /// Whether the finest order is borne out: by the triple before, or with three levels by the expected order.
    /// </summary>
    public bool IsAsymptotic
    {
        get
        {
            double order = Levels[^1].Order ?? double.NaN;

            // Most schemes have a whole order.
            double? other = triples.Length > 1 ? Earlier?.Order : expected?.Order ?? Math.Clamp(Math.Round(order), 1, 6);
            return Math.Abs(order - (other ?? double.NaN)) <= (triples.Length > 1 ? order / 8 : 0.1);
        }
    }

    public static string Text(double value) => Numbers.Significant(value, 7);
}

namespace Harness.Verification;

/// <summary>Positive errors at two or more spacings, coarsest first, and the shape that their pairwise orders make.</summary>
internal sealed class Ladder
{
    /// <summary>A change of order this small comes from printing errors to three digits, and is no turn.</summary>
    public const double Flat = 0.02;

    /// <summary>Cut cells and unstructured meshes move an error by up to a fifth either way: a factor of 1.2 / 0.8.</summary>
    private static readonly double OrdinaryScatter = Math.Log(1.5);

    /// <summary>Two-sided 95% points of Student's t, for 1 to 8 degrees of freedom.</summary>
    private static readonly double[] Student = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306];

    private readonly double[] logH;
    private readonly double[] logError;

    /// <summary>How far rounding may have moved each logarithm of an error.</summary>
    private readonly double[] doubt;

    public Ladder(IReadOnlyList<Level> levels)
        : this(
            [.. levels.Select(level => Math.Log(level.H / levels[0].H))],
            [.. levels.Select(level => Math.Log(level.Error!.Value))],
            [.. levels.Select(level => (level.Rounding?.Size ?? 0) / level.Error!.Value)])
    {
    }

    private Ladder(double[] logH, double[] logError, double[] doubt)
    {
        (this.logH, this.logError, this.doubt) = (logH, logError, doubt);
        Orders = new double[logH.Length - 1];
        for (int i = 0; i < Orders.Length; i++)
        {
            // Rounding keeps a change in the last bit, as from rescaling h, from tipping a comparison.
            Orders[i] = Math.Round((logError[i] - logError[i + 1]) / Width(i), 9);
        }
    }

    public double[] Orders { get; }

    public int Count => logH.Length;

    public double Last => Orders[^1];

    /// <summary>The last order less the one before it.</summary>
    public double LastChange => Math.Round(Orders[^1] - Orders[^2], 9);

    /// <summary>How fast the order changes at the fine end, per halving of h.</summary>
    public double LastRate => Rate(Orders.Length - 1) * Math.Log(2);

    /// <summary>How far rounding may have moved the last order.</summary>
    public double LastDoubt => Doubt(Orders.Length - 1);

    /// <summary>How far rounding may have moved <see cref="LastChange"/>.</summary>
    public double ChangeDoubt => LastDoubt + Doubt(Orders.Length - 2);

    /// <summary>The log of the largest factor by which the error falls in one step.</summary>
    public double LargestGain => Orders.Select((order, pair) => order * Width(pair)).Max();

    /// <summary>How often the orders change direction.</summary>
    public int Turns
    {
        get
        {
            int[] directions =
                [.. Orders.Zip(Orders.Skip(1), (a, b) => b - a).Where(change => Math.Abs(change) > Flat).Select(Math.Sign)];
            return directions.Zip(directions.Skip(1)).Count(pair => pair.First != pair.Second);
        }
    }

    /// <summary>One turn is a coarse level or a second error term; scatter keeps turning.</summary>
    public bool Zigzags => Finest(7).Turns >= 2;

    /// <summary>Whether each of the last three orders, or both of two, is above the one before.</summary>
    public bool Climbs => LastChange > 0 && (Orders.Length < 3 || Orders[^2] > Orders[^3]);

    /// <summary>Whether each of the last three orders, or both of two, is below the one before.</summary>
    public bool Falls => LastChange < 0 && (Orders.Length < 3 || Orders[^2] < Orders[^3]);

    /// <summary>Whether the last of three orders or more changes faster than the one before.</summary>
    public bool Quickens => Orders.Length >= 3 && Math.Abs(Rate(Orders.Length - 1)) > Math.Abs(Rate(Orders.Length - 2));

    /// <summary>Up to six fine levels, without the coarsest where it can be spared: it is often far from asymptotic.</summary>
    public Ladder FineEnd => Finest(Math.Clamp(Count - 1, 4, 6));

    public Ladder WithoutFinest => new(logH[..^1], logError[..^1], doubt[..^1]);

    /// <summary>The last few orders, for a reason.</summary>
    public string Recent => string.Join(", ", Orders.TakeLast(3).Select(Numbers.Order));

    public Ladder Finest(int count) => count >= Count ? this : new(logH[^count..], logError[^count..], doubt[^count..]);

    public OrderFit Fit()
    {
        double meanH = logH.Average(), meanError = logError.Average();
        double spread = logH.Sum(x => (x - meanH) * (x - meanH));
        double slope = logH.Zip(logError, (x, y) => (x - meanH) * (y - meanError)).Sum() / spread;
        int freedom = Count - 2;
        if (freedom == 0)
        {
            return new(slope);
        }

        double squares = logH.Zip(logError, (x, y) => Math.Pow(y - meanError - (slope * (x - meanH)), 2)).Sum();

        // Past the table, the Cornish-Fisher expansion is good to three digits.
        double t = freedom <= Student.Length ? Student[freedom - 1] : 1.96 + (2.372 / freedom) + (3.1 / freedom / freedom);
        double margin = t * Math.Sqrt(squares / freedom / spread);
        return new(Math.Round(slope, 9), slope - margin, slope + margin);
    }

    /// <summary>
    /// How much further climbing orders will rise, if their increments keep shrinking geometrically. Infinite if the
    /// increments do not shrink. It needs three orders.
    /// </summary>
    public double RemainingClimb()
    {
        int last = Orders.Length - 1;
        double decay = Math.Log(Rate(last - 1) / Rate(last)) / ((Gap(last - 1) + Gap(last)) / 2);
        return decay > 0 ? LastChange / (Math.Exp(decay * Gap(last)) - 1) : double.PositiveInfinity;
    }

    /// <summary>Whether the error has all but stopped falling, where it should fall at this order.</summary>
    public bool Stalls(double order) => Last < Orders.Max() / 2 && Last < Math.Min(0.9, order / 2);

    /// <summary>How many orders in a row, at the fine end, are below this one.</summary>
    public int RunBelow(double order) => Enumerable.Reverse(Orders).TakeWhile(observed => observed < order).Count();

    /// <summary>The log of the factor by which the finest error exceeds what this order gives over the last pairs.</summary>
    public double Loss(double order, int pairs) =>
        Enumerable.Range(Orders.Length - pairs, pairs).Sum(i => (order - Orders[i]) * Width(i));

    /// <summary>
    /// Whether the pairs at the fine end that are below <paramref name="lowest"/> lose more against this order than scatter
    /// could. A pair just before them that shot above the order ended on a lucky level, so its gain is set against the loss.
    /// </summary>
    public bool LosesBeyondScatter(double order, double lowest)
    {
        int run = RunBelow(lowest), before = Orders.Length - run - 1;
        bool lucky = before >= 0 && Orders[before] > order && (before == 0 || Orders[before] > Orders[before - 1]);
        return Loss(order, lucky ? run + 1 : run) > ScatterAllowance(order);
    }

    /// <summary>The largest loss that scatter could explain: the ordinary amount, or more where the levels zigzag more.</summary>
    public double ScatterAllowance(double order)
    {
        // An error goes as the cells' sizes to the power of the order, and so does its scatter, unless the ladder shows none.
        bool smooth = Orders.Length >= 3 && Orders[^3..^1].All(before => Math.Abs(before - order) <= 0.1);
        double ordinary = OrdinaryScatter * (smooth ? 1 : Math.Clamp(order / 2, 1, 2));

        // The coarsest pair may be pre-asymptotic, and the finest is the one on trial.
        double zigzag = 0;
        for (int i = 2; i < Orders.Length - 2; i++)
        {
            double into = Orders[i] - Orders[i - 1], outOf = Orders[i + 1] - Orders[i];
            if (into * outOf < 0)
            {
                zigzag = Math.Max(zigzag, Math.Min(Math.Abs(into), Math.Abs(outOf)) * Width(i));
            }
        }

        return Math.Max(ordinary, 1.5 * zigzag);
    }

    private double Width(int pair) => logH[pair] - logH[pair + 1];

    private double Doubt(int pair) => (doubt[pair] + doubt[pair + 1]) / Width(pair);

    /// <summary>The distance in log h from the middle of the pair before to the middle of this one.</summary>
    private double Gap(int pair) => (Width(pair - 1) + Width(pair)) / 2;

    private double Rate(int pair) => (Orders[pair] - Orders[pair - 1]) / Gap(pair);
}

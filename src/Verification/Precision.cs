namespace Harness.Verification;

/// <summary>How finely numbers were written down. Nothing is certified beyond it, and no solver is blamed for it.</summary>
internal readonly record struct Precision
{
    /// <summary>Roundings add up as a random walk, so this allows for some hundreds of them.</summary>
    public const double Gathered = 16;

    private readonly Format format;
    private readonly int count;

    private Precision(Format format, int count) => (this.format, this.count) = (format, count);

    private enum Format
    {
        Full,
        Bits,
        Digits,
        Decimals,
    }

    /// <summary>All that a double holds, so that writing lost nothing. It is the default.</summary>
    public static Precision Full => default;

    public static Precision Single => new(Format.Bits, 24);

    public static Precision Half => new(Format.Bits, 11);

    public bool IsFull => format == Format.Full;

    /// <summary>Significant digits, as from <c>%.5e</c> or <c>%g</c>.</summary>
    public static Precision Digits(int count) => new(Format.Digits, count);

    /// <summary>Places after the point, as from <c>%.4f</c>.</summary>
    public static Precision Decimals(int count) => new(Format.Decimals, count);

    /// <summary>The most that writing can have moved a number of this size: half a unit in its last place.</summary>
    public double HalfUnit(double size) => format switch
    {
        Format.Decimals => 0.5 * Math.Pow(10, -count),
        _ when size == 0 || !double.IsFinite(size) => 0,
        Format.Digits => 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(size))) + 1 - count),
        Format.Bits => Math.ScaleB(1, Math.ILogB(size) - count),
        _ => 0,
    };

    /// <summary>The round-off that a solver gathers in a number of this size, if it computes in single precision.</summary>
    public double Arithmetic(double size) => this == Single ? Gathered * HalfUnit(size) : 0;

    /// <summary>How far a sound solver's number may be off. The margin is for the binary form of a decimal unit.</summary>
    public double Noise(double size) => Math.Max(Arithmetic(size), (1 + 1e-6) * HalfUnit(size));

    /// <summary>The doubt that writing leaves in a number of this size; null if there is none.</summary>
    public Rounding? At(double size) => IsFull ? null : new(HalfUnit(size), this);

    /// <summary>Whichever of the two says less about a number of this size.</summary>
    public Precision Coarser(Precision other, double size) => other.HalfUnit(size) > HalfUnit(size) ? other : this;

    /// <summary>In words that can follow "written to".</summary>
    public override string ToString() => format switch
    {
        Format.Digits => Numbers.Count(count, "significant digit"),
        Format.Decimals => Numbers.Count(count, "decimal"),
        Format.Bits => this == Single ? "single precision" : "half precision",
        _ => "full precision",
    };
}

/// <summary>How far a level's error or value may be from the solver's own, because its output was rounded.</summary>
/// <param name="Size">In the units of that error or value. For a field, it is the norm of the rounding.</param>
/// <param name="Cause">What the output was written to.</param>
internal sealed record Rounding(double Size, Precision Cause)
{
    /// <summary>How far a sound solver's number may be off, with the round-off that it gathers in single precision.</summary>
    public double Noise => Cause == Precision.Single ? Precision.Gathered * Size : Size;
}

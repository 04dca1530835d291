using System.Numerics;

namespace Harness.Formulas.Symbolic;

/// <summary>
/// A number in a formula: an exact fraction while its parts fit a double's 53 bits, so that 2 - 2/3 is 4/3 and like terms
/// cancel, and a rounded double over 1 beyond that.
/// </summary>
internal readonly record struct Ratio
{
    private const double ExactLimit = 9e15;

    private Ratio(double top, double bottom)
    {
        Top = double.IsFinite(top) ? top + 0.0 : throw new FormulaException("A number is too large");
        Bottom = bottom;
    }

    public static Ratio Half { get; } = new(1, 2);

    public double Top { get; }

    public double Bottom { get; }

    public double Value => Top / Bottom;

    public bool IsWhole => Bottom == 1 && double.IsInteger(Top);

    public bool IsNegative => Top < 0;

    public Ratio Magnitude => new(Math.Abs(Top), Bottom);

    public static implicit operator Ratio(int value) => new(value, 1);

    public static Ratio operator -(Ratio a) => new(-a.Top, a.Bottom);

    public static Ratio operator +(Ratio a, Ratio b) =>
        AreExact(a.Top, b.Top, a.Top * b.Bottom, b.Top * a.Bottom)
            ? Reduce((a.Top * b.Bottom) + (b.Top * a.Bottom), a.Bottom * b.Bottom, a.Value + b.Value)
            : new(a.Value + b.Value, 1);

    public static Ratio operator *(Ratio a, Ratio b) => Reduce(a.Top * b.Top, a.Bottom * b.Bottom, a.Value * b.Value);

    /// <summary>The short decimal fraction that rounds to this value, if there is one; else the value as it is.</summary>
    public static Ratio Of(double value)
    {
        for (double scale = 1; scale <= 1e12; scale *= 10)
        {
            double top = Math.Round(value * scale);
            if (top / scale == value)
            {
                return Reduce(top, scale, value);
            }
        }

        return new(value, 1);
    }

    public Ratio Pow(double whole)
    {
        if (whole < 0 && Top == 0)
        {
            throw new FormulaException("Division by zero");
        }

        (double top, double bottom) = whole < 0 ? (Math.Sign(Top) * Bottom, Math.Abs(Top)) : (Top, Bottom);
        return Reduce(Math.Pow(top, Math.Abs(whole)), Math.Pow(bottom, Math.Abs(whole)), Math.Pow(Value, whole));
    }

    private static Ratio Reduce(double top, double bottom, double rounded)
    {
        if (bottom == 1 || bottom == 0 || !AreExact(top, bottom))
        {
            return new(bottom == 1 ? top : rounded, 1);
        }

        double divisor = (double)BigInteger.GreatestCommonDivisor((long)top, (long)bottom);
        return new(top / divisor, bottom / divisor);
    }

    private static bool AreExact(params ReadOnlySpan<double> parts)
    {
        foreach (double part in parts)
        {
            if (!double.IsInteger(part) || Math.Abs(part) > ExactLimit)
            {
                return false;
            }
        }

        return true;
    }
}

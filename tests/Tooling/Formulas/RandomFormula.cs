using System.Numerics;

namespace Harness.Tests.Tooling;

/// <summary>
/// A random smooth formula in x and y: its text, and the same function over complex numbers, which owes nothing to the
/// product. A tiny imaginary step in an argument gives the derivative to round-off.
/// </summary>
internal sealed record RandomFormula(string Text, Func<Complex, Complex, Complex> Value)
{
    private const double Step = 1e-100;

    public static RandomFormula Draw(Random random, int depth)
    {
        if (depth == 0)
        {
            double number = random.Next(1, 30) / 10.0;
            return random.Next(5) switch
            {
                0 or 1 => new("x", (x, _) => x),
                2 or 3 => new("y", (_, y) => y),
                _ => new($"{number}", (_, _) => number),
            };
        }

        RandomFormula a = Draw(random, depth - 1);
        RandomFormula b = Draw(random, random.Next(depth));
        RandomFormula Of(string text, Func<Complex, Complex, Complex> join) =>
            new(text.Replace("A", a.Text).Replace("B", b.Text), (x, y) => join(a.Value(x, y), b.Value(x, y)));
        return random.Next(14) switch
        {
            0 => Of("(A + B)", (p, q) => p + q),
            1 => Of("(A - B)", (p, q) => p - q),
            2 => Of("(A*B)", (p, q) => p * q),
            3 => Of("(A/(1 + B^2))", (p, q) => p / (1 + (q * q))),
            4 => Of("(-A^2)", (p, _) => -(p * p)),
            5 => Of("((-A)**3/7)", (p, _) => -p * p * p / 7),
            6 => Of("sin(A)", (p, _) => Complex.Sin(p)),
            7 => Of("cos(pi*A/3)", (p, _) => Complex.Cos(Math.PI * p / 3)),
            8 => Of("exp(-A^2/2)", (p, _) => Complex.Exp(-p * p / 2)),
            9 => Of("log(2 + A^2)", (p, _) => Complex.Log(2 + (p * p))),
            10 => Of("sqrt(1 + A^2)", (p, _) => Complex.Pow(1 + (p * p), 0.5)),
            11 => Of("((2 + sin(A))^cos(B))", (p, q) => Complex.Pow(2 + Complex.Sin(p), Complex.Cos(q))),
            12 => Of("((1 + A^2)^(-2/3))", (p, _) => Complex.Pow(1 + (p * p), -2.0 / 3)),
            _ => Of("(2*A - (B - 1/2))", (p, q) => (2 * p) - (q - 0.5)),
        };
    }

    public double SlopeInX(double x, double y) => Value(new(x, Step), y).Imaginary / Step;
}

using MathNet.Numerics;

namespace Harness.Formulas.Symbolic;

/// <summary>A function that stays in a formula's graph. The others, such as cot, are written in terms of these.</summary>
/// <param name="Value">A static method of one or two doubles.</param>
/// <param name="Slope">The partial derivative of a call, by the operand with the given index.</param>
internal sealed record Function(Delegate Value, Func<Algebra, Node, int, Node> Slope)
{
    public static IReadOnlyDictionary<string, Function> All { get; } = new Dictionary<string, Function>
    {
        ["sin"] = Unary(Math.Sin, (a, u) => a.Call("cos", u)),
        ["cos"] = Unary(Math.Cos, (a, u) => a.Negate(a.Call("sin", u))),
        ["tan"] = Unary(Math.Tan, (a, u) => a.Add(a.One, a.Power(a.Call("tan", u), 2))),
        ["asin"] = Unary(Math.Asin, (a, u) => a.Power(OneMinusSquare(a, u), -Ratio.Half)),
        ["acos"] = Unary(Math.Acos, (a, u) => a.Negate(a.Power(OneMinusSquare(a, u), -Ratio.Half))),
        ["atan"] = Unary(Math.Atan, (a, u) => a.Power(a.Add(a.One, a.Power(u, 2)), -1)),
        ["sinh"] = Unary(Math.Sinh, (a, u) => a.Call("cosh", u)),
        ["cosh"] = Unary(Math.Cosh, (a, u) => a.Call("sinh", u)),
        ["tanh"] = Unary(Math.Tanh, (a, u) => OneMinusSquare(a, a.Call("tanh", u))),

        // As 1/cosh, its derivatives would overflow in the tails of a soliton.
        ["sech"] = Unary(Sech, (a, u) => a.Negate(a.Multiply(a.Call("sech", u), a.Call("tanh", u)))),
        ["asinh"] = Unary(Math.Asinh, (a, u) => a.Power(a.Add(a.One, a.Power(u, 2)), -Ratio.Half)),
        ["acosh"] = Unary(Math.Acosh, (a, u) => a.Power(a.Subtract(a.Power(u, 2), a.One), -Ratio.Half)),
        ["atanh"] = Unary(Math.Atanh, (a, u) => a.Power(OneMinusSquare(a, u), -1)),
        ["exp"] = Unary(Math.Exp, (a, u) => a.Call("exp", u)),
        ["log"] = Unary(Math.Log, (a, u) => a.Power(u, -1)),
        ["erf"] = Unary(SpecialFunctions.Erf, Bell),
        ["erfc"] = Unary(SpecialFunctions.Erfc, (a, u) => a.Negate(Bell(a, u))),
        ["besselj"] = Bessel.With(Bessel.J, below: 1, above: -1),
        ["bessely"] = Bessel.With(Bessel.Y, below: 1, above: -1),
        ["besseli"] = Bessel.With(Bessel.I, below: 1, above: 1),
        ["besselk"] = Bessel.With(Bessel.K, below: -1, above: -1),
        ["abs"] = Unary(Math.Abs, (a, u) => a.Call("sign", u)),

        // Jumps are differentiated on either side of the jump: JumpConditions accounts for the delta functions.
        ["sign"] = Unary(Sign, (a, _) => a.Zero),
        ["heaviside"] = Unary(Heaviside, (a, _) => a.Zero),
        ["floor"] = Unary(Math.Floor, (a, _) => a.Zero),
        ["max"] = Binary(Math.Max, (a, u, v) => Exceeds(a, u, v), (a, u, v) => Exceeds(a, v, u)),
        ["min"] = Binary(Math.Min, (a, u, v) => Exceeds(a, v, u), (a, u, v) => Exceeds(a, u, v)),
        ["atan2"] = Binary(Math.Atan2, (a, u, v) => OverSquares(a, v, u), (a, u, v) => a.Negate(OverSquares(a, u, v))),
        ["pow"] = Binary(
            Math.Pow,
            (a, u, v) => a.Multiply(v, a.Power(u, a.Subtract(v, a.One))),
            (a, u, v) => a.Multiply(a.Power(u, v), a.Call("log", u))),
    };

    public int Arity => Value is Func<double, double> ? 1 : 2;

    /// <summary>The value; a function of one argument ignores the second.</summary>
    public double Apply(double first, double second) =>
        Value is Func<double, double> unary ? unary(first) : ((Func<double, double, double>)Value)(first, second);

    private static Function Unary(Func<double, double> value, Func<Algebra, Node, Node> slope) =>
        new(value, (algebra, call, _) => slope(algebra, call.Operands[0]));

    private static Function Binary(Func<double, double, double> value, params Func<Algebra, Node, Node, Node>[] slopes) =>
        new(value, (algebra, call, index) => slopes[index](algebra, call.Operands[0], call.Operands[1]));

    private static double Sech(double u) => 1 / Math.Cosh(u);

    private static double Sign(double u) => double.IsNaN(u) ? u : Math.Sign(u);

    private static double Heaviside(double u) => (1 + Sign(u)) / 2;

    private static Node OneMinusSquare(Algebra a, Node u) => a.Subtract(a.One, a.Power(u, 2));

    private static Node Exceeds(Algebra a, Node u, Node v) => a.Call("heaviside", a.Subtract(u, v));

    private static Node OverSquares(Algebra a, Node u, Node v) => a.Divide(u, a.Add(a.Power(u, 2), a.Power(v, 2)));

    private static Node Bell(Algebra a, Node u) =>
        a.Multiply(a.Number(2), a.Power(a.Symbol("pi"), -Ratio.Half), a.Call("exp", a.Negate(a.Power(u, 2))));
}

namespace Harness.Formulas.Symbolic;

/// <summary>A complex expression as two real ones.</summary>
internal readonly record struct Parts(Node Real, Node Imaginary);

/// <summary>
/// Splits complex expressions into real and imaginary parts. To the algebra the imaginary unit is one more constant, which
/// is right for all that is analytic. What is not, as abs and conj, splits its argument at once. So whatever evaluates or
/// prints an expression sees only real ones. Logarithms and powers take their principal values.
/// </summary>
internal sealed class ComplexPlane(Algebra a)
{
    /// <summary>The symbol of the imaginary unit, which no name that a user can type equals.</summary>
    public const string UnitName = "sqrt(-1)";

    private readonly Dictionary<Node, Parts> known = [];

    /// <summary>The names that stand for the imaginary unit, where they are not defined as something else.</summary>
    public static IReadOnlyList<string> Spellings { get; } = ["I", "i"];

    public Node Unit => a.Symbol(UnitName);

    /// <summary>Whether a <see cref="Function"/> can be split.</summary>
    public static bool Splits(string function) =>
        function is "exp" or "log" or "pow" or "sin" or "cos" or "tan" or "sinh" or "cosh" or "tanh" or "sech";

    public Parts Split(Node root)
    {
        foreach (Node node in root.InOrder(node => !node.IsComplex || known.ContainsKey(node)))
        {
            known[node] = node.Kind switch
            {
                NodeKind.Symbol => new(a.Zero, a.One),
                NodeKind.Sum => new(
                    a.Add([a.Number(node.Number), .. node.Operands.Select(term => Of(term).Real)]),
                    a.Add(node.Operands.Select(term => Of(term).Imaginary))),
                NodeKind.Product => Product(node),
                _ when node.Name == "pow" => Call("exp", Multiply(Of(node.Operands[1]), Call("log", Of(node.Operands[0])))),
                _ => Call(node.Name, Of(node.Operands[0])),
            };
        }

        return Of(root);
    }

    /// <summary>Changes each part of an expression by an operation that is linear over the reals.</summary>
    public Node ByParts(Node z, Func<Node, Node> change) =>
        z.IsComplex ? Join(change(Split(z).Real), change(Split(z).Imaginary)) : change(z);

    public Node Join(Node real, Node imaginary) => a.Add(real, a.Multiply(Unit, imaginary));

    public Node Conjugate(Node z) => Join(Split(z).Real, a.Negate(Split(z).Imaginary));

    public Node Modulus(Node z) => a.Power(Norm(Split(z)), Ratio.Half);

    public Node Argument(Node z) => Angle(Split(z));

    private Parts Of(Node node) => node.IsComplex ? known[node] : new(node, a.Zero);

    private Node Norm(Parts z) => a.Add(a.Power(z.Real, 2), a.Power(z.Imaginary, 2));

    private Node Angle(Parts z) => a.Call("atan2", z.Imaginary, z.Real);

    /// <summary>The real factors stay outside, where a step function among them still switches the whole product off.</summary>
    private Parts Product(Node node)
    {
        Node scale = a.Product(node.Number, node.Factors.Where(factor => !factor.Base.IsComplex));
        return Scale(scale, node.Factors.Where(factor => factor.Base.IsComplex)
            .Select(factor => Power(Of(factor.Base), factor.Exponent)).Aggregate(Multiply));
    }

    private Parts Scale(Node scale, Parts z) => new(a.Multiply(scale, z.Real), a.Multiply(scale, z.Imaginary));

    private Parts Multiply(Parts z, Parts w) => new(
        a.Subtract(a.Multiply(z.Real, w.Real), a.Multiply(z.Imaginary, w.Imaginary)),
        a.Add(a.Multiply(z.Real, w.Imaginary), a.Multiply(z.Imaginary, w.Real)));

    private Parts Reciprocal(Parts z) => Scale(a.Power(Norm(z), -1), z with { Imaginary = a.Negate(z.Imaginary) });

    private Parts Polar(Node modulus, Node angle) => Scale(modulus, new(a.Call("cos", angle), a.Call("sin", angle)));

    private Parts Power(Parts z, Ratio exponent) => exponent switch
    {
        { IsWhole: false } => Polar(a.Power(Norm(z), exponent * Ratio.Half), a.Multiply(a.Number(exponent), Angle(z))),
        { IsNegative: true } => Power(Reciprocal(z), -exponent),
        { Value: 1 } => z,
        _ when double.IsEvenInteger(exponent.Value) => Power(Multiply(z, z), exponent * Ratio.Half),
        _ => Multiply(z, Power(z, exponent + -1)),
    };

    private Parts Call(string name, Parts z)
    {
        Node Both(string ofReal, string ofImaginary) => a.Multiply(a.Call(ofReal, z.Real), a.Call(ofImaginary, z.Imaginary));
        return name switch
        {
            "exp" => Polar(a.Call("exp", z.Real), z.Imaginary),
            "log" => new(a.Divide(a.Call("log", Norm(z)), a.Number(2)), Angle(z)),
            "sin" => new(Both("sin", "cosh"), Both("cos", "sinh")),
            "cos" => new(Both("cos", "cosh"), a.Negate(Both("sin", "sinh"))),
            "sinh" => new(Both("sinh", "cos"), Both("cosh", "sin")),
            "cosh" => new(Both("cosh", "cos"), Both("sinh", "sin")),
            "tan" => Multiply(Call("sin", z), Reciprocal(Call("cos", z))),
            "tanh" => Multiply(Call("sinh", z), Call("sech", z)),
            _ => Reciprocal(Call("cosh", z)),
        };
    }
}

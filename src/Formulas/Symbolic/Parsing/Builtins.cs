namespace Harness.Formulas.Symbolic;

/// <summary>Every function that a formula can call, with the number of arguments that it takes.</summary>
internal static class Builtins
{
    /// <summary>The highest order that one diff can ask for.</summary>
    public const int MaxOrder = 100;

    private const int Many = int.MaxValue;

    private static readonly Dictionary<string, Builtin> Table = Define();

    /// <summary>SymPy's and NumPy's spellings.</summary>
    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["Abs"] = "abs",
        ["Max"] = "max",
        ["Min"] = "min",
        ["Heaviside"] = "heaviside",
        ["Pow"] = "pow",
        ["Derivative"] = "diff",
        ["ceil"] = "ceiling",
        ["arcsin"] = "asin",
        ["arccos"] = "acos",
        ["arctan"] = "atan",
        ["arctan2"] = "atan2",
        ["arcsinh"] = "asinh",
        ["arccosh"] = "acosh",
        ["arctanh"] = "atanh",
        ["tr"] = "trace",
        ["conjugate"] = "conj",
        ["real"] = "re",
        ["imag"] = "im",
        ["angle"] = "arg",
    };

    public static IEnumerable<string> Names => Table.Keys;

    public static Builtin? Find(string name) => Table.GetValueOrDefault(Aliases.GetValueOrDefault(name, name));

    private static Dictionary<string, Builtin> Define()
    {
        var table = Function.All.ToDictionary(
            pair => pair.Key, pair => OfScalars(pair.Value.Arity, pair.Value.Arity, (a, u) => a.Call(pair.Key, u)));
        foreach ((string name, string reciprocal) in (ReadOnlySpan<(string, string)>)
            [("sec", "cos"), ("csc", "sin"), ("cot", "tan"), ("sech", "cosh"), ("csch", "sinh"), ("coth", "tanh")])
        {
            table.TryAdd(name, OfScalars(1, 1, (a, u) => a.Power(a.Call(reciprocal, u), -1)));
            table["a" + name] = OfScalars(1, 1, (a, u) => a.Call("a" + reciprocal, a.Power(u[0], -1)));
        }

        table["sqrt"] = OfScalars(1, 1, (a, u) => a.Power(u[0], Ratio.Half));
        table["log"] = OfScalars(1, 2, (a, u) => u.Length == 1 ? a.Call("log", u) : Logarithm(a, u[0], u[1]));
        table["log2"] = OfScalars(1, 1, (a, u) => Logarithm(a, u[0], a.Number(2)));
        table["log10"] = OfScalars(1, 1, (a, u) => Logarithm(a, u[0], a.Number(10)));
        table["ceiling"] = OfScalars(1, 1, (a, u) => a.Negate(a.Call("floor", a.Negate(u[0]))));
        table["min"] = OfScalars(1, Many, (a, u) => u.Distinct().Aggregate((p, q) => a.Call("min", p, q)));
        table["max"] = OfScalars(1, Many, (a, u) => u.Distinct().Aggregate((p, q) => a.Call("max", p, q)));
        table["Rational"] = OfScalars(2, 2, (a, u) => a.Divide(u[0], u[1]));
        table["arg"] = OfScalars(1, 1, (a, u) => a.Complex.Argument(u[0]));
        table["re"] = OfComponents((a, z) => a.Complex.Split(z).Real);
        table["im"] = OfComponents((a, z) => a.Complex.Split(z).Imaginary);
        table["conj"] = OfComponents((a, z) => a.Complex.Conjugate(z));
        table["diff"] = new(2, Many, Differentiate);
        table["grad"] = new(1, 1, (space, u) => space.Gradient(u[0]));
        table["div"] = new(1, 1, (space, u) => space.Divergence(u[0]));
        table["laplacian"] = new(1, 1, (space, u) => space.Laplacian(u[0]));
        table["curl"] = new(1, 1, (space, u) => space.Curl(u[0]));
        table["dot"] = new(2, 2, (space, u) => space.Dot(u[0], u[1]));
        table["cross"] = new(2, 2, (space, u) => space.Cross(u[0], u[1]));
        table["inner"] = new(2, 2, (space, u) => space.Inner(u[0], u[1]));
        table["outer"] = new(2, 2, (space, u) => space.Outer(u[0], u[1]));
        table["transpose"] = new(1, 1, (_, u) => Space.Transpose(u[0]));
        table["trace"] = new(1, 1, (space, u) => space.Trace(u[0]));
        table["det"] = new(1, 1, (space, u) => Matrices.Determinant(space.Algebra, u[0]));
        table["inv"] = new(1, 1, (space, u) => Matrices.Inverse(space.Algebra, u[0]));
        table["identity"] = new(0, 0, (space, _) => space.Identity());
        return table;
    }

    private static Builtin OfScalars(int fewest, int most, Func<Algebra, Node[], Node> build) =>
        new(fewest, most, (space, u) => build(space.Algebra, Array.ConvertAll(u, item => item.Scalar))) { TakesScalars = true };

    private static Builtin OfComponents(Func<Algebra, Node, Node> build) =>
        new(1, 1, (space, u) => u[0].Map(component => build(space.Algebra, component)));

    private static Node Logarithm(Algebra a, Node u, Node radix) => a.Divide(a.Call("log", u), a.Call("log", radix));

    /// <summary>diff(u, x, 2, y): each variable may be followed by an order.</summary>
    private static Tensor Differentiate(Space space, Tensor[] arguments)
    {
        Tensor result = arguments[0];
        for (int i = 1; i < arguments.Length; i++)
        {
            Node variable = arguments[i].Scalar;
            if (!variable.IsVariable || variable.IsComplex)
            {
                throw new FormulaException($"Argument {i + 1} must be a variable, as in diff(u,x) or diff(u,x,2), in the call");
            }

            Ratio order = i + 1 < arguments.Length && arguments[i + 1].Scalar.Kind == NodeKind.Number
                ? arguments[++i].Scalar.Number
                : 1;
            if (!order.IsWhole || order.Value is < 0 or > MaxOrder)
            {
                throw new FormulaException($"The order must be a whole number from 0 to {MaxOrder} in the call");
            }

            for (int k = 0; k < order.Value; k++)
            {
                result = result.Map(node => space.Derivative(node, variable.Name));
            }
        }

        return result;
    }
}

/// <summary>A function that takes from <paramref name="Fewest"/> to <paramref name="Most"/> arguments.</summary>
internal sealed record Builtin(int Fewest, int Most, Func<Space, Tensor[], Tensor> Build)
{
    public bool TakesScalars { get; init; }
}

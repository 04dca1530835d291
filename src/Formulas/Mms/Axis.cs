using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>
/// Gives a source its limit at radius 0, where many grids have a node and terms such as sin(x)/x cannot be evaluated.
/// </summary>
internal static class Axis
{
    /// <summary>The same source off the axis, and its limit on it; or the source as it is, if it needs or has no limit.</summary>
    public static Node Extend(Derivation derivation, Node source)
    {
        if (!source.InOrder().Exists(node => node.Factors.Any(IsPole)) || Limit(derivation, source) is not { } limit)
        {
            return source;
        }

        // Arithmetic, not a branch, so that it can be written in any language and works on arrays.
        Algebra algebra = derivation.Algebra;
        Node x = algebra.Symbol("x");
        Node off = algebra.Call("abs", algebra.Call("sign", x));

        // Without abs, the divisor would become x + 1 - off, which rounds a small radius.
        Node on = algebra.Call("abs", algebra.Subtract(algebra.One, off));
        Node divisor = algebra.Add(x, on);
        var copies = new Dictionary<Node, Node>();
        foreach (Node node in source.InOrder())
        {
            copies[node] = node.Kind == NodeKind.Product
                ? algebra.Product(node.Number, node.Factors.Select(f => (IsPole(f) ? divisor : copies[f.Base], f.Exponent)))
                : algebra.Rebuild(node, Array.ConvertAll(node.Operands, operand => copies[operand]));
        }

        return algebra.Add(algebra.Multiply(off, copies[source]), algebra.Multiply(on, algebra.Import(limit)));
    }

    private static bool IsPole((Node Base, Ratio Exponent) factor) =>
        factor is { Base: { Kind: NodeKind.Symbol, Name: "x" }, Exponent: { IsWhole: true, IsNegative: true } };

    /// <summary>L'Hôpital's rule on N/x^k. The first k Taylor coefficients of N must vanish, or the pole is real.</summary>
    private static Node? Limit(Derivation derivation, Node source)
    {
        var algebra = new Algebra();
        Dictionary<string, Node> origin = new() { ["x"] = algebra.Zero };
        Outcome Examine(Node node) => Sampling.Examine(derivation.FormulaOf(node), derivation.Request.Coordinates).Outcome;
        try
        {
            (Node numerator, int order) = ClearPoles(algebra, algebra.Import(source));
            for (int k = 1; k <= order; k++)
            {
                if (Examine(algebra.Import(numerator, origin)) != Outcome.Zero)
                {
                    return null;
                }

                numerator = algebra.Divide(algebra.Differentiate(numerator, "x"), algebra.Number(k));
            }

            bool jumpsOnAxis =
                numerator.InOrder().Exists(node => node is { Kind: NodeKind.Call, Name: "sign" or "heaviside" or "floor" }
                && algebra.Import(node.Operands[0], origin).IsZero);
            Node limit = algebra.Import(numerator, origin);
            return jumpsOnAxis || Examine(limit) == Outcome.Unknown ? null : limit;
        }
        catch (FormulaException)
        {
            // Something other than a power of x divides by zero there.
            return null;
        }
    }

    /// <summary>Writes an expression as a numerator over a power of x.</summary>
    private static (Node Numerator, int Order) ClearPoles(Algebra algebra, Node root)
    {
        Node x = algebra.Symbol("x");
        var cleared = new Dictionary<Node, (Node Numerator, int Order)>();
        (Node, int) Sum(Node node)
        {
            int order = node.Operands.Max(term => cleared[term].Order);
            IEnumerable<(Node Numerator, int Order)> terms =
                node.Operands.Select(term => cleared[term]).Append((algebra.Number(node.Number), 0));
            return (algebra.Add(terms.Select(term => algebra.Product(1, [(term.Numerator, 1), (x, order - term.Order)]))), order);
        }

        (Node, int) Product(Node node)
        {
            List<(Node, Ratio)> factors = [];
            int order = 0;
            foreach ((Node factor, Ratio exponent) in node.Factors)
            {
                (Node numerator, int inner) = exponent is { IsWhole: true, IsNegative: false } ? cleared[factor] : (factor, 0);
                factors.Add((IsPole((factor, exponent)) ? algebra.One : numerator, exponent));
                order += (int)exponent.Value * (IsPole((factor, exponent)) ? -1 : inner);
            }

            return (algebra.Product(node.Number, factors), order);
        }

        foreach (Node node in root.InOrder())
        {
            cleared[node] = node.Kind switch { NodeKind.Sum => Sum(node), NodeKind.Product => Product(node), _ => (node, 0) };
        }

        return cleared[root];
    }
}

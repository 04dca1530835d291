using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>The delta function that a derivative has if its operand jumps.</summary>
/// <param name="Name">Of the symbol that stands for it.</param>
/// <param name="Operand">What was differentiated. It may hold the symbols of earlier deltas.</param>
/// <param name="Variable">What it was differentiated by.</param>
internal sealed record Delta(string Name, Node Operand, string Variable);

/// <summary>Gives a symbol to each derivative that may have a delta function, so that algebra carries it along.</summary>
internal sealed class Deltas
{
    /// <summary>No name that a user can type starts with this.</summary>
    private const char Mark = '#';

    private readonly List<Delta> all = [];

    /// <summary>In the order of their making.</summary>
    public IReadOnlyList<Delta> All => all;

    /// <summary>Where any operation in an expression may jump or have a kink.</summary>
    public static IEnumerable<Front> FrontsIn(Node root, Algebra algebra) =>
        root.InOrder().SelectMany(node => FrontsOf(node, algebra));

    /// <summary>Where this operation may jump or have a kink.</summary>
    public static IEnumerable<Front> FrontsOf(Node node, Algebra algebra) =>
        SwitchesOf(node).Concat(TamedBy(node).SelectMany(operand => PolesIn(operand, algebra)))
            .Where(front => front.Level.Variables().Any(name => name[0] == Mark || Space.Variables.Contains(name)));

    /// <summary>The symbol to add to a derivative; zero if its operand cannot jump.</summary>
    public Node SymbolFor(Algebra algebra, Node operand, string variable)
    {
        bool mayJump = operand.Variables().Any(name => name[0] == Mark)
            || FrontsIn(operand, algebra).Any(front => front.Level.Variables().Contains(variable));
        if (!mayJump || !Space.Variables.Contains(variable))
        {
            return algebra.Zero;
        }

        if (all.Find(known => known.Operand == operand && known.Variable == variable) is not { } delta)
        {
            all.Add(delta = new($"{Mark}{all.Count}", operand, variable));
        }

        return algebra.Symbol(delta.Name);
    }

    private static IEnumerable<Front> SwitchesOf(Node node) => node switch
    {
        { Kind: NodeKind.Call, Name: "heaviside" or "sign" or "abs" or "atan2" } =>
            node.Operands.Select(operand => new Front(operand)),
        { Kind: NodeKind.Call, Name: "floor" } => [new(node.Operands[0], AtEachWhole: true)],

        // sqrt(x^2) is abs(x).
        _ => RootsIn(node).SelectMany(root => root.Factors).Where(inner => inner.Exponent.Value % 2 == 0)
            .Select(inner => new Front(inner.Base)),
    };

    /// <summary>The operands whose poles this operation can turn into jumps, as atan does that of 1/x.</summary>
    private static IEnumerable<Node> TamedBy(Node node) =>
        node is { Kind: NodeKind.Call, Name: not ("sin" or "cos" or "tan" or "log") } ? node.Operands : RootsIn(node);

    private static IEnumerable<Node> RootsIn(Node node) =>
        node.Factors.Where(factor => !factor.Exponent.IsWhole).Select(factor => factor.Base);

    private static IEnumerable<Front> PolesIn(Node root, Algebra algebra) =>
        from node in root.InOrder()
        from denominator in node is { Kind: NodeKind.Call, Name: "tan" }
            ? [algebra.Call("cos", node.Operands)]
            : node.Factors.Where(factor => factor.Exponent.IsNegative).Select(factor => factor.Base)
        select new Front(denominator) { IsPole = true };
}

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

    /// <summary>What is zero, or for a floor whole, where this operation may jump or have a kink.</summary>
    public static IEnumerable<Front> FrontsOf(Node node)
    {
        if (node is { Kind: NodeKind.Call, Name: "heaviside" or "sign" or "abs" or "floor" })
        {
            return [new(node.Operands[0], AtEachWhole: node.Name == "floor")];
        }

        // sqrt(x^2) is abs(x).
        return node.Factors.Where(factor => !factor.Exponent.IsWhole).SelectMany(root => root.Base.Factors)
            .Where(inner => inner.Exponent.Value % 2 == 0).Select(inner => new Front(inner.Base, AtEachWhole: false));
    }

    /// <summary>The symbol to add to a derivative; zero if its operand cannot jump.</summary>
    public Node SymbolFor(Algebra algebra, Node operand, string variable)
    {
        bool mayJump = operand.Variables().Any(name => name[0] == Mark)
            || operand.InOrder().SelectMany(FrontsOf).Any(front => front.Level.Variables().Contains(variable));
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
}

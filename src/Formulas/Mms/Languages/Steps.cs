using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>Splits an expression into statements: one for each part that is used twice, and for each that grows long.</summary>
internal static class Steps
{
    /// <summary>Nodes in a statement, past which it gets a name. Compilers limit a statement's length and depth.</summary>
    private const int MaxNodes = 40;

    private const int MaxTerms = 16;

    /// <summary>The parts to work out, each after those that it uses. The last has the value of the whole.</summary>
    public static List<(Node Part, Node Value)> Of(Node root)
    {
        List<Node> nodes = root.InOrder();
        var uses = nodes.SelectMany(node => node.Operands.Concat(node.Switches)).CountBy(node => node).ToDictionary();
        HashSet<Node> guarded = Guarded(nodes);
        var sizes = new Dictionary<Node, int>();
        var steps = new List<(Node, Node)>();
        foreach (Node node in nodes)
        {
            int size = Math.Min(node.Operands.Sum(operand => sizes[operand]), MaxNodes) + 1;
            bool isWorthAName = node.Operands.Length > 0 && !guarded.Contains(node)
                && (uses.GetValueOrDefault(node) > 1 || size > MaxNodes);
            sizes[node] = isWorthAName ? 1 : size;
            if (isWorthAName || node == root)
            {
                steps.AddRange(node.Kind == NodeKind.Sum ? PartialSums(node) : [(node, node)]);
            }
        }

        return steps;
    }

    /// <summary>The nodes that can fail and are needed only where a step function is on. They must wait for its test.</summary>
    private static HashSet<Node> Guarded(List<Node> nodes)
    {
        var risky = new HashSet<Node>();
        foreach (Node node in nodes.Where(node => node.CanFail || node.Operands.Any(risky.Contains)))
        {
            risky.Add(node);
        }

        HashSet<Node> needed = [nodes[^1]];
        foreach (Node node in Enumerable.Reverse(nodes).Where(needed.Contains))
        {
            needed.UnionWith(node.Switches.Any() ? node.Switches : node.Operands);
        }

        risky.ExceptWith(needed);
        return risky;
    }

    private static IEnumerable<(Node, Node)> PartialSums(Node sum)
    {
        Node[][] chunks = [.. sum.Operands.Chunk(MaxTerms)];
        Node[] carried = [];
        foreach (Node[] chunk in chunks)
        {
            bool isLast = chunk == chunks[^1];
            var partial = new Node(sum.Id, NodeKind.Sum, isLast ? sum.Number : 0, "", [.. carried, .. chunk], []);
            yield return (isLast ? sum : partial, partial);
            carried = [partial];
        }
    }
}

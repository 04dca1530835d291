using Harness.Formulas;
using Harness.Formulas.Mms;
using Harness.Formulas.Symbolic;

namespace Harness.Verification;

/// <summary>Whether two formulas in x, y, z and t are one function, however each is written.</summary>
internal static class FormulaMatch
{
    /// <summary>A few dozen roundings, relative to the size that a formula would have if nothing cancelled.</summary>
    private const double RoundOff = 1e-14;

    private static readonly string[] Variables = ["x", "y", "z", "t"];

    /// <summary>The domain is not known, so the points fill cubes of several sizes, on one side of zero and on both.</summary>
    private static readonly double[][] Points =
    [
        .. from size in new[] { 0.01, 1, 10, 100 }
           from shift in new[] { 0, 0.5 }
           from i in Enumerable.Range(1, 32)
           select Enumerable.Range(0, 3).Select(axis => size * ((i * Math.Sqrt(2 + (axis * axis)) % 1) - shift)).ToArray(),
    ];

    public static bool Agree(string first, string second, double time)
    {
        if (first == second)
        {
            return true;
        }

        try
        {
            Formula[] ones = Formula.ParseComponents(first, Variables), others = Formula.ParseComponents(second, Variables);
            return ones.Length == others.Length && ones.Zip(others).All(pair => AreOne(pair.First.Root, pair.Second.Root, time));
        }
        catch (FormulaException)
        {
            return false;
        }
    }

    /// <summary>A jump that has moved a little lies between the same points, so its place is compared by itself.</summary>
    private static bool AreOne(Node one, Node other, double time)
    {
        bool AllIn(Node[] some, Node[] others) => some.All(edge => others.Any(twin => HaveOneEdge(edge, twin, time)));
        return Agree(one, other, time) && AllIn(Edges(one), Edges(other)) && AllIn(Edges(other), Edges(one));
    }

    /// <summary>The functions at whose zeros a formula jumps.</summary>
    private static Node[] Edges(Node root) =>
    [
        .. root.InOrder().Where(node => node is { Kind: NodeKind.Call, Name: "heaviside" or "sign" })
            .Select(node => node.Operands[0]),
    ];

    private static bool Agree(Node one, Node other, double time) => Samples(one, other, time) is { Count: > 0 } samples
        && samples.TrueForAll(sample => Math.Abs(sample.One - sample.Other) <= RoundOff * sample.Size);

    /// <summary>Whether one is a multiple of the other.</summary>
    private static bool HaveOneEdge(Node one, Node other, double time)
    {
        var samples = Samples(one, other, time);
        var (a, b, size) = samples.FirstOrDefault();
        return samples.TrueForAll(sample => Math.Abs((sample.One * b) - (sample.Other * a)) <= RoundOff * sample.Size * size);
    }

    /// <summary>Points in whatever bumps and fronts are too narrow for the others to meet.</summary>
    private static IEnumerable<double[]> InLayers(Node root, double time)
    {
        var algebra = new Algebra();
        Node frozen = algebra.Import(root, new Dictionary<string, Node> { ["t"] = algebra.Number(Ratio.Of(time)) });
        return Landmarks.Of(algebra, Coordinates.Cartesian).Around(frozen).Select(point => point[..3]);
    }

    /// <summary>Both values, wherever both are defined.</summary>
    private static List<(double One, double Other, double Size)> Samples(Node one, Node other, double time)
    {
        var (first, second) = (new Interpreter(one, Variables), new Interpreter(other, Variables));
        return
        [
            .. from point in Points.Concat(InLayers(one, time)).Concat(InLayers(other, time))
               let a = first.Measure([.. point, time])
               let b = second.Measure([.. point, time])
               where double.IsFinite(a.Value + b.Value + a.Size + b.Size)
               select (a.Value, b.Value, a.Size + b.Size),
        ];
    }
}

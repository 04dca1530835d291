using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>What the delta functions of a residual come to on a front, from best to worst.</summary>
internal enum Balance
{
    /// <summary>They cancel: the Rankine-Hugoniot condition holds.</summary>
    Holds,

    /// <summary>There are points on both sides of the front, but none was found on it.</summary>
    NotFound,

    /// <summary>One is differentiated again, or belongs to a jump that is not finite.</summary>
    TooSingular,

    /// <summary>One is multiplied by something that jumps too, or by another, which has no meaning.</summary>
    NotConservative,

    Broken,
}

/// <summary>A jump that an equation differentiates.</summary>
/// <param name="Front">Where it is, in words that can follow "where".</param>
/// <param name="Balance">The worst that was found on it.</param>
/// <param name="Point">Where that was, in x, y, z and t.</param>
/// <param name="Strength">Of the delta function that is left, for a unit normal in space and time.</param>
internal sealed record Jump(string Front, Balance Balance, double[] Point, double Strength);

/// <summary>
/// Finds the jumps that a derivation differentiates. Across a front with normal n, the derivative of F by v has the delta
/// function [F] n_v δ, and a weak solution is one for which those of its residual cancel.
/// </summary>
internal sealed class JumpConditions
{
    /// <summary>How far off a front its sides are taken. What halves from the far to the near has the limit zero.</summary>
    private const double Near = 1e-12, Far = 1e-9;

    private const int LongestFront = 60;

    private readonly Derivation derivation;
    private readonly Delta[] deltas;
    private readonly string[] variables;
    private readonly Dictionary<Node, Interpreter> interpreters = [];
    private readonly Dictionary<Node, HashSet<string>> names = [];
    private readonly Dictionary<Front, Crossing[]> crossings = [];

    private JumpConditions(Derivation plain)
    {
        var symbols = new Deltas();
        derivation = plain.With(symbols);
        deltas = [.. symbols.All.Select(delta => delta with { Operand = Bound(delta.Operand) })];
        variables = [.. Space.Variables, .. deltas.Select(delta => delta.Name)];
    }

    private Coordinates Coordinates => derivation.Request.Coordinates;

    /// <summary>For each residual, the worst jump that it differentiates, or null.</summary>
    public static Jump?[] Of(Derivation derivation) =>
        derivation.Algebra.Nodes.ToList().SelectMany(node => Deltas.FrontsOf(node, derivation.Algebra)).Any()
            ? new JumpConditions(derivation).Worst()
            : new Jump?[derivation.Residuals.Count];

    private static bool Vanishes(Limit limit) => Math.Abs(limit.Near) <= limit.RoundOff + (Math.Abs(limit.Far) / 2);

    private Jump?[] Worst()
    {
        Node[] residuals = [.. derivation.Residuals.Select(residual => Bound(residual.Value))];
        var worst = new Jump?[residuals.Length];
        foreach (Front front in deltas.SelectMany(delta => FrontsIn(delta.Operand)).Distinct())
        {
            string where = front.ToString() is { Length: <= LongestFront } text ? text : "a piecewise function switches";
            void Record(int i, Balance balance, double[] point, double strength) =>
                worst[i] = worst[i]?.Balance >= balance ? worst[i] : new(where, balance, point, strength);

            foreach (Crossing crossing in CrossingsOf(front))
            {
                Dictionary<string, Limit?> active = ActiveAt(crossing, front);
                foreach ((int i, Node residual) in residuals.Index().Where(pair => NamesIn(pair.Item).Overlaps(active.Keys)))
                {
                    if (Sum(residual, active, crossing) is var (balance, strength))
                    {
                        Record(i, balance, crossing.Point, strength);
                    }
                }
            }

            if (IsLost(front))
            {
                string[] unjudged = [.. deltas.Where(delta => Differentiates(delta, front)).Select(delta => delta.Name)];
                foreach ((int i, _) in residuals.Index().Where(pair => NamesIn(pair.Item).Overlaps(unjudged)))
                {
                    Record(i, Balance.NotFound, [], 0);
                }
            }
        }

        return worst;
    }

    private IEnumerable<Front> FrontsIn(Node root) => Deltas.FrontsIn(root, derivation.Algebra);

    private bool Differentiates(Delta delta, Front front) =>
        NamesIn(front.Level).Contains(delta.Variable) && FrontsIn(delta.Operand).Contains(front);

    /// <summary>A level that changes sign by a jump or a pole of its own is judged at the front of that.</summary>
    private bool IsLost(Front front) => FrontsIn(front.Level).Prepend(front).All(own => CrossingsOf(own).Length == 0)
        && front.Brackets(PointsFor(front), FunctionOf(front.Level)).Any();

    private Crossing[] CrossingsOf(Front front)
    {
        Crossing[] Inside(IEnumerable<Crossing> found) => [.. found.Where(crossing =>
            Sampling.IsInside(crossing.Off(Far), Coordinates) && Sampling.IsInside(crossing.Off(-Far), Coordinates))];

        return crossings.GetValueOrDefault(front) ?? (crossings[front] =
            Inside(front.CrossingsFrom(Sampling.Starts, derivation.Algebra, FunctionOf)) is [_, ..] byNewton
                ? byNewton
                : Inside(front.CrossingsBetween(PointsFor(front), derivation.Algebra, FunctionOf)));
    }

    /// <summary>One side of a front may be so thin that only the landmarks of its level lie in it.</summary>
    private IEnumerable<double[]> PointsFor(Front front) =>
        Sampling.PointsIn(Coordinates).Concat(new Landmarks(derivation.Algebra, FunctionOf, Coordinates).Around(front.Level));

    /// <summary>The strength of each delta that is not zero here; null for one that is too singular to have any.</summary>
    private Dictionary<string, Limit?> ActiveAt(Crossing crossing, Front front)
    {
        Dictionary<string, Limit?> active = [];
        foreach (Delta delta in deltas)
        {
            double normal = crossing.Normal[Array.IndexOf(variables, delta.Variable)];
            if (NamesIn(delta.Operand).Overlaps(active.Keys))
            {
                active[delta.Name] = null;
            }
            else if (normal != 0 && JumpOf(delta.Operand, crossing) is var jump && double.IsFinite(jump.Near) && !Vanishes(jump)
                && (jump.IsSettled || !front.IsPole))
            {
                active[delta.Name] =
                    jump.IsSettled ? new(normal * jump.Near, normal * jump.Far, Math.Abs(normal) * jump.RoundOff) : null;
            }
        }

        return active;
    }

    /// <summary>Null if no delta has a coefficient here.</summary>
    private (Balance Balance, double Strength)? Sum(Node residual, Dictionary<string, Limit?> active, Crossing crossing)
    {
        List<Balance> obstacles = [];
        Limit? sum = null;
        foreach ((string name, Limit? strength) in active.Where(pair => NamesIn(residual).Contains(pair.Key)))
        {
            Node coefficient = derivation.Algebra.Differentiate(residual, name);
            double Mean(double share) => (Value(coefficient, crossing.Off(share)) + Value(coefficient, crossing.Off(-share))) / 2;
            (double near, double far) = (Mean(Near), Mean(Far));
            if (strength is null || !double.IsFinite(near))
            {
                obstacles.Add(Balance.TooSingular);
            }
            else if (NamesIn(coefficient).Overlaps(active.Keys) || !Vanishes(JumpOf(coefficient, crossing)))
            {
                obstacles.Add(Balance.NotConservative);
            }
            else
            {
                sum = new(
                    (sum?.Near ?? 0) + (near * strength.Near),
                    (sum?.Far ?? 0) + (far * strength.Far),
                    (sum?.RoundOff ?? 0) + (Math.Abs(near) * strength.RoundOff));
            }
        }

        return obstacles.Count > 0 ? (obstacles.Min(), 0)
            : sum is null ? null
            : (Vanishes(sum) ? Balance.Holds : Balance.Broken, sum.Near);
    }

    private Limit JumpOf(Node node, Crossing crossing)
    {
        double Across(double share) => Value(node, crossing.Off(share)) - Value(node, crossing.Off(-share));
        double Size(double share) => InterpreterOf(node).Measure(Padded(crossing.Off(share))).Size;

        // Sizes cost far more than values, and most operands do not jump.
        var jump = new Limit(Across(Near), Across(Far), 0);
        return Vanishes(jump) ? jump : jump with { RoundOff = Sampling.Tolerance * (Size(Far) + Size(-Far)) };
    }

    private Node Bound(Node node) => derivation.FormulaOf(node).Root;

    private HashSet<string> NamesIn(Node node) => names.GetValueOrDefault(node) ?? (names[node] = [.. node.Variables()]);

    private Interpreter InterpreterOf(Node node) =>
        interpreters.GetValueOrDefault(node) ?? (interpreters[node] = new(node, variables));

    /// <summary>Off a front, every delta is zero.</summary>
    private double[] Padded(double[] point) => [.. point, .. new double[deltas.Length]];

    private double Value(Node node, double[] point) => InterpreterOf(node).Evaluate(Padded(point));

    private Func<double[], double> FunctionOf(Node node) => point => Value(node, point);

    /// <summary>A quantity at the near and at the far distance from a front.</summary>
    private sealed record Limit(double Near, double Far, double RoundOff)
    {
        public bool IsSettled => Math.Abs(Near - Far) <= 1e-2 * Math.Abs(Near);
    }
}

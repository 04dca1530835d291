using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>
/// Proposes solutions that exercise every term: a positive constant plus two waves, whose wave numbers and phases differ
/// from axis to axis and from field to field, so that no derivative vanishes and no two can be swapped unnoticed.
/// </summary>
internal static class Proposal
{
    private const int MaxShapeTrials = 64;

    /// <summary>The undefined names that are most likely to be the unknowns: no more than there are equations.</summary>
    public static string[] Unknowns(MmsRequest request)
    {
        HashSet<string> defined = [.. request.Named.Select(definition => definition.Name), .. Space.Variables, "pi"];
        Definition[] formulas = [.. request.Equations, .. request.Helpers];
        List<Token> tokens = [.. formulas.SelectMany(formula => Token.Split(formula.Text))];
        HashSet<string> differentiated =
        [
            .. tokens.Where((_, i) => i >= 2 && tokens[i - 2].Text is "diff" or "grad" or "div" or "laplacian" or "curl"
                && tokens[i + 1].Text is "," or ")").Select(token => token.Text),
        ];
        string[] free = [.. formulas.SelectMany(formula => formula.Names()).Distinct().Where(name => !defined.Contains(name))];
        HashSet<string> likely = [.. free.OrderBy(name => !differentiated.Contains(name)).Take(request.Equations.Count)];
        return [.. free.Where(likely.Contains)];
    }

    /// <summary>
    /// The request with solutions added. Only the equations can tell which are vectors, so each way is offered.
    /// </summary>
    public static IEnumerable<MmsRequest> Candidates(MmsRequest request)
    {
        string[] unknowns = Unknowns(request);
        int trials = unknowns.Length == 0 ? 0 : (int)Math.Min(MaxShapeTrials, Math.Pow(2, unknowns.Length));
        return Enumerable.Range(0, trials).Select(vectors => request with
        {
            Solutions =
            [
                .. unknowns.Select((name, i) => new Definition(
                    name, i < 31 && ((vectors >> i) & 1) == 1 ? Vector(request, name, 3 * i) : Positive(request, 3 * i))),
            ],
        });
    }

    /// <summary>Whether an equation says only that a field has no divergence.</summary>
    public static bool IsConstraint(Definition equation) =>
        Token.Split(equation.Text) is [{ Text: "div" }, _, { Kind: TokenKind.Name }, _, _];

    private static string Vector(MmsRequest request, string name, int seed)
    {
        int dimension = request.Dimension!.Value;
        bool isCurved = request.Coordinates != Coordinates.Cartesian;

        // A solver for incompressible flow seldom has room for a source in its constraint, so the field is a curl.
        if (dimension > 1 && request.Equations.Any(equation => IsConstraint(equation) && equation.Names().First() is var used
            && (used == name || used == Preset.Velocity)))
        {
            return isCurved ? $"[0, 2] + curl([0, 0, x*({Waves(request, seed)})])/4"
                : dimension == 2 ? $"[2, 3] + curl({Waves(request, seed)})"
                : $"[2, 3, 4] + curl([{string.Join(", ", Enumerable.Range(seed, 3).Select(k => Waves(request, k)))}])/2";
        }

        // A smooth field has no radial component on the axis.
        IEnumerable<string> components = Enumerable.Range(0, dimension)
            .Select(i => isCurved && i == 0 ? $"x*({Positive(request, seed)})" : Positive(request, seed + i));
        return $"[{string.Join(", ", components)}]";
    }

    private static string Positive(MmsRequest request, int seed) => $"{(20 + seed) / 10.0} + {Waves(request, seed)}";

    private static string Waves(MmsRequest request, int seed)
    {
        // A smooth field is even in the radius.
        string[] axes = [request.Coordinates == Coordinates.Cartesian ? "x" : "x^2", "y", "z"];
        bool isUnsteady = request.All.Any(definition => definition.Names().Contains("t"));
        string[] variables = [.. axes.Take(request.Dimension!.Value), .. isUnsteady ? ["t"] : (string[])[]];
        string Phase(int wave, string sign) => string.Join(
            sign,
            variables.Select((variable, axis) => $"{(11 + (((3 * seed) + (4 * axis) + (7 * wave)) % 13)) / 10.0}*{variable}"));
        return $"sin({Phase(0, " + ")} + {(3 + seed) / 10.0})/2 + cos({Phase(1, " - ")} - {(7 + seed) / 10.0})/3";
    }
}

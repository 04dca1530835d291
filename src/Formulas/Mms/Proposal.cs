using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>
/// Proposes solutions that exercise every term: a positive constant plus two waves, whose wave numbers and phases differ
/// from axis to axis and from field to field, so that no derivative vanishes and no two can be swapped unnoticed.
/// </summary>
internal static class Proposal
{
    private const int MaxShapeTrials = 64;

    /// <summary>Sets an imaginary part's waves apart from those of the real part.</summary>
    private const int ImaginarySeed = 7;

    /// <summary>The undefined names that are most likely to be the unknowns: no more than there are equations.</summary>
    public static string[] Unknowns(MmsRequest request)
    {
        HashSet<string> defined =
            [.. request.Named.Select(definition => definition.Name), .. Space.Variables, .. request.PolarNames, "pi"];
        Definition[] formulas = [.. request.Equations, .. request.Helpers];
        List<Token> tokens = [.. formulas.SelectMany(formula => Token.Split(formula.Text))];
        HashSet<string> differentiated =
        [
            .. tokens.Where((_, i) => i >= 2 && tokens[i - 2].Text is "diff" or "grad" or "div" or "laplacian" or "curl"
                && tokens[i + 1].Text is "," or ")").Select(token => token.Text),
        ];
        string[] free = [.. formulas.SelectMany(formula => formula.Names()).Distinct().Where(name => !defined.Contains(name))];
        HashSet<string> likely =
        [
            .. free.OrderBy(name => !differentiated.Contains(name)).ThenBy(ComplexPlane.Spellings.Contains)
                .Take(request.Equations.Count),
        ];
        return [.. free.Where(likely.Contains)];
    }

    /// <summary>
    /// The request with solutions added. Only the equations can tell which are vectors, so each way is offered.
    /// </summary>
    public static IEnumerable<MmsRequest> Candidates(MmsRequest request)
    {
        string[] unknowns = Unknowns(request);
        int trials = unknowns.Length == 0 ? 0 : (int)Math.Min(MaxShapeTrials, Math.Pow(2, unknowns.Length));
        string? unit = request.FreeNames.Except(unknowns).FirstOrDefault(ComplexPlane.Spellings.Contains);
        Definition Solution(string name, int seed, bool isVector)
        {
            string Part(int start) => isVector ? Vector(request, name, start) : Positive(request, start);
            return new(name, unit is null ? Part(seed) : $"{Part(seed)} + {unit}*({Part(seed + ImaginarySeed)})");
        }

        return Enumerable.Range(0, trials).Select(vectors => request with
        {
            Solutions = [.. unknowns.Select((name, i) => Solution(name, 3 * i, isVector: i < 31 && ((vectors >> i) & 1) == 1))],
        });
    }

    /// <summary>Whether an equation says only that a field has no divergence.</summary>
    public static bool IsConstraint(Definition equation) =>
        Token.Split(equation.Text) is [{ Text: "div" }, _, { Kind: TokenKind.Name }, _, _];

    private static string Vector(MmsRequest request, string name, int seed)
    {
        int dimension = request.Dimension!.Value;
        int[] across = request.Coordinates == Coordinates.Cartesian ? [] : [0, .. request.Coordinates.Angles()];

        // A solver for incompressible flow seldom has room for a source in its constraint, so the field is a curl.
        if (dimension > 1 && request.Equations.Any(equation => IsConstraint(equation) && equation.Names().First() is var used
            && (used == name || used == Preset.Velocity)))
        {
            return request.Coordinates switch
            {
                Coordinates.Axisymmetric => $"[0, 2] + curl([0, 0, x*({Waves(request, seed)})])/4",
                Coordinates.Polar => $"[0, 2*x] + curl({Waves(request, seed)})",
                Coordinates.Cylindrical => $"[0, 2*x, 3] + curl([0, x*({Waves(request, seed)}), {Waves(request, seed + 1)}])/4",
                _ when dimension == 2 => $"[2, 3] + curl({Waves(request, seed)})",
                _ => $"[2, 3, 4] + curl([{string.Join(", ", Enumerable.Range(seed, 3).Select(k => Waves(request, k)))}])/2",
            };
        }

        // A smooth field has only an axial component on the axis.
        IEnumerable<string> components = Enumerable.Range(0, dimension)
            .Select(i => across.Contains(i) ? $"x*({Positive(request, seed + i)})" : Positive(request, seed + i));
        return $"[{string.Join(", ", components)}]";
    }

    private static string Positive(MmsRequest request, int seed) => $"{(20 + seed) / 10.0} + {Waves(request, seed)}";

    private static string Waves(MmsRequest request, int seed)
    {
        // A smooth field is even in the radius, or a function of the Cartesian position.
        bool isPolar = request.Coordinates.IsPolar();
        string[] axes = isPolar ? ["cos(y)", "sin(y)", "z"] : [request.Coordinates.IsSymmetric() ? "x^2" : "x", "y", "z"];
        bool isUnsteady = request.All.Any(definition => definition.Names().Contains("t"));
        string[] variables = [.. axes.Take(request.Dimension!.Value), .. isUnsteady ? ["t"] : (string[])[]];
        string Phase(int wave, string sign)
        {
            string[] terms =
                [.. variables.Select((name, axis) => $"{(11 + (((3 * seed) + (4 * axis) + (7 * wave)) % 13)) / 10.0}*{name}")];

            // As a common factor, the radius cancels in a derivative along the angle.
            return string.Join(sign, isPolar ? [$"x*({terms[0]}{sign}{terms[1]})", .. terms[2..]] : terms);
        }

        return $"sin({Phase(0, " + ")} + {(3 + seed) / 10.0})/2 + cos({Phase(1, " - ")} - {(7 + seed) / 10.0})/3";
    }
}

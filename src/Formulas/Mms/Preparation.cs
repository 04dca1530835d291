using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>Checks a request, and fills in what the user left out: a preset's definitions, the dimension and names.</summary>
internal static class Preparation
{
    public static MmsRequest Complete(MmsRequest request)
    {
        Check(request);
        Preset? preset = request.Preset is null ? null : Presets.Find(request.Preset);
        request = request with { Dimension = DimensionOf(request, preset) };
        request = preset?.AddTo(request) ?? request;
        if (request.Solutions is [{ Name: "" } unnamed] && Proposal.Unknowns(request) is [string unknown])
        {
            request = request with { Solutions = [unnamed with { Name = unknown }] };
        }

        CheckNames(request);
        return request;
    }

    /// <summary>The parameters, helpers and solutions, each after all that it uses.</summary>
    public static List<Definition> InOrder(MmsRequest request)
    {
        HashSet<string> defined = [.. request.Named.Select(definition => definition.Name)];
        var waiting = request.Named.ToDictionary(item => item, item => item.Names().Where(defined.Contains).ToHashSet());
        var users =
            waiting.SelectMany(pair => pair.Value, (pair, name) => (name, pair.Key)).ToLookup(use => use.name, use => use.Key);
        List<Definition> ordered = [.. request.Named.Where(definition => waiting[definition].Count == 0)];
        for (int i = 0; i < ordered.Count; i++)
        {
            string name = ordered[i].Name;
            ordered.AddRange(users[name].Where(user => waiting[user].Remove(name) && waiting[user].Count == 0).ToList());
        }

        string[] stuck = [.. request.Named.Except(ordered).Select(definition => definition.Name)];
        return stuck.Length == 0
            ? ordered
            : throw new FormulaException(
                $"These are defined in a circle, or use a name that is: {string.Join(", ", stuck.Take(10))}.");
    }

    private static void Check(MmsRequest request)
    {
        if (request.Equations.Count == 0 && request.Preset is null)
        {
            throw new FormulaException("Give an equation with --equation, or name one with --preset.");
        }

        if (request.Dimension is < 1 or > 3)
        {
            throw new FormulaException($"The dimension must be 1, 2 or 3, not {request.Dimension}.");
        }

        foreach (Definition definition in request.All)
        {
            request.Within(definition, () => Token.Split(definition.Text));
        }

        if (request.HasCartesianFrame && !request.Coordinates.IsPolar())
        {
            throw new FormulaException("A Cartesian frame goes with polar or cylindrical coordinates.");
        }

        // Whoever writes x beside r takes it for r*cos(theta).
        if (request.FreeNames.Intersect(request.PolarNames).Any() && request.FreeNames.Intersect(["x", "y"]).Any())
        {
            throw new FormulaException(
                $"Here {request.Coordinates.Legend()} Use one pair of names, and write r*cos(theta) for the Cartesian x.");
        }
    }

    private static int DimensionOf(MmsRequest request, Preset? preset)
    {
        if (request.Coordinates.Dimension() is { } fixedDimension)
        {
            return (request.Dimension ?? fixedDimension) == fixedDimension
                ? fixedDimension
                : throw new FormulaException(
                    $"{request.Coordinates} coordinates have dimension {fixedDimension}: leave out --dim.");
        }

        if (request.Dimension is { } given)
        {
            return given;
        }

        int implied = Math.Max(request.ImpliedDimension(), preset?.VectorComponents(request).Length ?? 0);
        return implied > 0 ? implied : preset?.Dimension ?? 2;
    }

    private static void CheckNames(MmsRequest request)
    {
        if (request.Named.FirstOrDefault(definition => definition.Name.Length == 0) is { } unnamed)
        {
            throw new FormulaException($"Write {request.Describe(unnamed)} '{unnamed.Text}' as name=formula.");
        }

        if (request.Equations.Count > 1 && request.Equations.Any(equation => equation.Name.Length == 0))
        {
            throw new FormulaException(
                "Each equation of a system needs a name, as in --equation \"mass=diff(rho,t) + div(rho*u)\".");
        }

        if (request.Named.FirstOrDefault(item => item.Name == "pi" || Space.Variables.Contains(item.Name)) is { } taken)
        {
            throw new FormulaException($"Rename {request.Describe(taken)}: x, y, z, t and pi have their own meanings.");
        }

        if (request.All.FirstOrDefault(item => item.Name is not "" and var name
            && (!Token.IsName(name) || name.Length > Definition.MaxNameLength)) is { } odd)
        {
            throw new FormulaException(
                $"Rename {request.Describe(odd)}: a name has up to {Definition.MaxNameLength} letters, digits and underscores.");
        }

        foreach (IEnumerable<Definition> group in (IEnumerable<Definition>[])[request.Equations, request.Named])
        {
            if (group.CountBy(definition => definition.Name).FirstOrDefault(pair => pair.Value > 1).Key is { } twice)
            {
                throw new FormulaException($"'{twice}' is defined twice.");
            }
        }
    }
}

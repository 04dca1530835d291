using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A named equation. Each text is a list of definitions with semicolons between them.</summary>
internal sealed record Preset(string Name, string Equations, string Parameters = "", string Helpers = "")
{
    /// <summary>A preset reads its vector unknown through a helper, so that users can give it whole or by components.</summary>
    public const string Velocity = "velocity";

    /// <summary>The dimension when the user's formulas imply none.</summary>
    public int Dimension { get; init; } = 2;

    /// <summary>The equations in one dimension, where they differ.</summary>
    public string? OnALine { get; init; }

    private string? VectorHelper =>
        Array.Find([Velocity, "displacement"], name => (Equations + Helpers).Contains(name, StringComparison.Ordinal));

    /// <summary>The request with this preset's definitions, except those that the user has replaced.</summary>
    public MmsRequest AddTo(MmsRequest request)
    {
        int dimension = request.Dimension!.Value;
        string[] components = VectorComponents(request);
        string vector = components.Length == 0 ? "u" : $"[{string.Join(", ", components)}]";
        HashSet<string> replaced = [.. request.Named.Select(definition => definition.Name)];
        IEnumerable<Definition> Kept(string text) => Split(text).Where(definition => !replaced.Contains(definition.Name));
        Definition[] equations = [.. Split(dimension == 1 ? OnALine ?? Equations : Equations)];
        Definition[] defaults = [.. Kept(Parameters).Select(parameter => Truncate(parameter, dimension))];

        // A smooth flow has no radial or azimuthal speed on the axis, so the default flow is a field, not a constant.
        Definition[] flows = [.. defaults.Where(flow => request.Coordinates != Coordinates.Cartesian && flow.Text[0] == '[')];
        return request with
        {
            Equations = [.. equations, .. request.Equations],
            Parameters = [.. defaults.Except(flows), .. request.Parameters.Select(given => Fit(given, dimension))],
            Helpers =
            [
                .. Kept(VectorHelper is null ? Helpers : $"{VectorHelper}={vector}; {Helpers}"),
                .. flows.Select(flow => VanishingOnAxis(flow, request.Coordinates)),
                .. request.Helpers,
            ],
        };
    }

    /// <summary>The names of the vector unknown's components, if the user gives it as scalars u, v and w.</summary>
    public string[] VectorComponents(MmsRequest request)
    {
        bool IsScalar(string name) => request.Solutions.Any(solution => solution.Name == name
            && !Token.Split(solution.Text).Exists(token => token.Text is "[" or "grad" or "curl"));
        string[] components = [.. ((string[])["u", "v", "w"]).TakeWhile(IsScalar)];
        bool isComplete = components.Length > 1 || Math.Min(request.Dimension ?? 3, request.ImpliedDimension()) <= 1;
        return VectorHelper is not null && isComplete ? components : [];
    }

    public static IEnumerable<Definition> Split(string text) =>
        text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Definition.Parse);

    private static Definition VanishingOnAxis(Definition flow, Coordinates coordinates)
    {
        IEnumerable<string> speeds =
            flow.Text[1..^1].Split(',').Select((speed, i) => i == 0 || coordinates.Angles().Contains(i) ? $"x*{speed}" : speed);
        return flow with { Text = $"[{string.Join(',', speeds)}]" };
    }

    /// <summary>On a line, people give a speed as a number.</summary>
    private Definition Fit(Definition given, int dimension) =>
        dimension == 1 && !given.Text.Contains('[')
            && Split(Parameters).Any(own => own.Name == given.Name && own.Text.StartsWith('['))
            ? given with { Text = $"[{given.Text}]" }
            : given;

    /// <summary>A preset's vectors are written for three dimensions.</summary>
    private static Definition Truncate(Definition parameter, int dimension) =>
        parameter.Text.StartsWith('[')
            ? parameter with { Text = $"[{string.Join(',', parameter.Text[1..^1].Split(',').Take(dimension))}]" }
            : parameter;
}

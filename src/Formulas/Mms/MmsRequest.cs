using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A formula and its name, which is empty if it has none.</summary>
internal sealed record Definition(string Name, string Text)
{
    /// <summary>The longest name, which leaves room for prefixes within the 63 characters of Fortran and MATLAB.</summary>
    public const int MaxNameLength = 40;

    /// <summary>Splits <c>name=formula</c>. Text that does not start with a name and an equals sign is all formula.</summary>
    public static Definition Parse(string text) =>
        text.Split('=', 2) is [string name, string formula] && Token.IsName(name.Trim())
            ? new(name.Trim(), formula.Trim())
            : new("", text.Trim());

    /// <summary>The names that the formula reads, which leaves out the functions that it calls.</summary>
    public IEnumerable<string> Names() => Uses().Select(token => token.Text);

    /// <summary>Where those <see cref="Names"/> are.</summary>
    public IEnumerable<Token> Uses()
    {
        List<Token> tokens = Token.Split(Text);
        return tokens.Where((token, i) => token.Kind == TokenKind.Name && tokens[i + 1].Text != "(");
    }

    public override string ToString() => Name.Length == 0 ? Text : $"{Name}={Text}";
}

/// <summary>All that the user says about a manufactured solution. Definitions may use one another, in any order.</summary>
internal sealed record MmsRequest
{
    public IReadOnlyList<Definition> Equations { get; init; } = [];

    /// <summary>One for each unknown, or none to have them proposed.</summary>
    public IReadOnlyList<Definition> Solutions { get; init; } = [];

    /// <summary>Constants, which keep their names in the code.</summary>
    public IReadOnlyList<Definition> Parameters { get; init; } = [];

    /// <summary>Named expressions, such as a flux or a stress.</summary>
    public IReadOnlyList<Definition> Helpers { get; init; } = [];

    /// <summary>The name of a <see cref="Mms.Preset"/>, whose definitions are added to these.</summary>
    public string? Preset { get; init; }

    public Coordinates Coordinates { get; init; }

    /// <summary>Whether the solver's points and vectors are Cartesian, though the formulas are polar or cylindrical.</summary>
    public bool HasCartesianFrame { get; init; }

    /// <summary>1 to 3, or null to take it from the coordinates and vectors that the formulas hold.</summary>
    public int? Dimension { get; init; }

    /// <summary>The definitions that formulas can refer to by name.</summary>
    public IEnumerable<Definition> Named => [.. Parameters, .. Helpers, .. Solutions];

    public IEnumerable<Definition> All => [.. Equations, .. Named];

    /// <summary>The other names of x and y, where those are a radius and an angle.</summary>
    public IReadOnlyList<string> PolarNames => Coordinates.IsPolar() ? ["r", "theta"] : [];

    /// <summary>The names that the formulas read and that nothing defines.</summary>
    public IEnumerable<string> FreeNames =>
        All.SelectMany(definition => definition.Names()).Except(Named.Select(definition => definition.Name));

    /// <summary>The values of <c>--coords</c>.</summary>
    public static string[] CoordinateNames { get; } = [.. Enum.GetNames<Coordinates>().Select(name => name.ToLowerInvariant())];

    public static Coordinates CoordinatesCalled(string name) =>
        Array.IndexOf(CoordinateNames, name.ToLowerInvariant()) is >= 0 and var index
            ? (Coordinates)index
            : throw new FormulaException($"Unknown coordinates '{name}'. They are {string.Join(", ", CoordinateNames)}.");

    /// <summary>The command line that makes this request, quoted for a shell, on one line.</summary>
    public string Command(string language)
    {
        static string Flags(string flag, IEnumerable<Definition> definitions) =>
            string.Concat(definitions.Select(definition => $" {flag} \"{OneLine(definition.ToString())}\""));
        return "harness mms" + (Preset is null ? "" : $" --preset {Preset}")
            + Flags("--equation", Equations) + Flags("--solution", Solutions) + Flags("--let", Helpers)
            + Flags("--param", Parameters)
            + (Coordinates == Coordinates.Cartesian ? "" : $" --coords {Coordinates.ToString().ToLowerInvariant()}")
            + (HasCartesianFrame ? " --frame cartesian" : "")
            + (Dimension is null ? "" : $" --dim {Dimension}") + $" --lang {language}";
    }

    /// <summary>A formula that has been read holds nothing else that could end a comment or a quotation.</summary>
    public static string OneLine(string formula) =>
        string.Join(' ', formula.Replace('\u2212', '-').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The highest coordinate, or the longest vector of up to three, in any formula; 0 if there is neither.</summary>
    public int ImpliedDimension() => All.Select(definition => DimensionOf(Token.Split(definition.Text))).Append(0).Max();

    /// <summary>Does some work on one of the definitions, and says which if it fails.</summary>
    public T Within<T>(Definition definition, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (FormulaException fault)
        {
            throw new FormulaException($"In {Describe(definition)}: {fault.Message}") { Position = fault.Position };
        }
    }

    public string Describe(Definition definition)
    {
        string role = Equations.Contains(definition) ? "equation"
            : Solutions.Contains(definition) ? "solution"
            : Parameters.Contains(definition) ? "parameter" : "helper";
        return $"the {role} {definition.Name}".TrimEnd();
    }

    private static int DimensionOf(List<Token> tokens)
    {
        int dimension = 0;
        var open = new Stack<(bool IsVector, int Items)>();
        for (int i = 0; i < tokens.Count; i++)
        {
            switch (tokens[i].Text)
            {
                case "x" or "y" or "z":
                    dimension = Math.Max(dimension, 1 + tokens[i].Text[0] - 'x');
                    break;
                case "(" or "[":
                    bool followsValue = i > 0 && tokens[i - 1] is { Kind: TokenKind.Name } or { Text: ")" or "]" };
                    open.Push((tokens[i].Text == "[" && !followsValue, 1));
                    break;
                case "," when open.TryPop(out var list):
                    open.Push((list.IsVector, list.Items + 1));
                    break;
                case ")" or "]" when open.TryPop(out var list) && list is { IsVector: true, Items: <= 3 }:
                    dimension = Math.Max(dimension, list.Items);
                    break;
            }
        }

        return dimension;
    }
}

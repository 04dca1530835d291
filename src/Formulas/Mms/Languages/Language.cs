using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A notation in which a whole derivation can be written. An instance writes one file.</summary>
internal abstract class Language : Notation
{
    private static readonly Dictionary<string, (string Extension, Func<Language> Create)> Known = new()
    {
        ["python"] = (".py", () => new PythonLanguage()),
        ["numpy"] = (".py", () => new NumpyLanguage()),
        ["c"] = (".c", () => new CLanguage()),
        ["fortran"] = (".f90", () => new FortranLanguage()),
        ["csharp"] = (".cs", () => new CSharpLanguage()),
        ["julia"] = (".jl", () => new JuliaLanguage()),
        ["matlab"] = (".m", () => new MatlabLanguage()),
        ["freefem"] = (".idp", () => new FreeFemLanguage()),
        ["latex"] = (".tex", () => new LatexLanguage()),
        ["formula"] = (".txt", () => new FormulaLanguage()),
    };

    public static IEnumerable<string> Names => Known.Keys;

    /// <summary>The usual ending of a file in this language, with its dot.</summary>
    public static string Extension(string language) => Find(language).Extension;

    /// <summary>The exact solution, its gradient and the sources, as the text of a file that stands alone.</summary>
    public static string Write(Derivation derivation, string language)
    {
        Language writer = Find(language).Create();
        IEnumerable<string> header = Header(derivation, language).SelectMany(writer.Comment);
        return string.Join('\n', [.. header, "", .. writer.Lines(derivation)]).TrimEnd() + "\n";
    }

    protected abstract IEnumerable<string> Comment(string text);

    protected abstract IEnumerable<string> Lines(Derivation derivation);

    protected static List<Field> Functions(Derivation derivation) =>
    [
        .. derivation.Exact.SelectMany(field => (Field[])
        [
            field with { Name = $"exact_{field.Name}" },
            .. Space.Axes.Select(
                axis => new Field($"exact_{field.Name}_d{axis}", derivation.Algebra.Differentiate(field.Value, axis))),
        ]),
        .. derivation.Sources.Select(field => field with { Name = $"source_{field.Name}" }),
    ];

    private static (string Extension, Func<Language> Create) Find(string language)
    {
        string? meant = language switch
        {
            "c++" or "cpp" => "c",
            "c#" or "cs" => "csharp",
            "octave" => "matlab",
            _ => Spelling.Nearest(language, Names),
        };
        string advice = (meant is null ? "" : $"Did you mean {meant}? ") + $"The languages are {string.Join(", ", Names)}.";
        return Known.TryGetValue(language, out var known)
            ? known
            : throw new FormulaException($"Unknown language '{language}'. {advice}");
    }

    private static IEnumerable<string> Header(Derivation derivation, string language)
    {
        (MmsRequest given, MmsRequest request) = (derivation.Given, derivation.Request);
        IEnumerable<Definition> added = given.Preset is null
            ? []
            : [.. request.Equations, .. request.Helpers.Except(given.Helpers)];
        return
        [
            given.Command(language),
            "Each source is its equation evaluated on the exact solution, so that equation = source.",
            .. request.Coordinates switch
            {
                Coordinates.Axisymmetric => ["x is the radius and y the axis. The z component of a vector is its swirl."],
                Coordinates.Spherical => ["x is the radius."],
                _ => (string[])[],
            },
            .. added.Select(item => $"  {request.Describe(item)[4..]}: {MmsRequest.OneLine(item.Text)}"),
            .. given.Solutions.Count > 0 ? [] : request.Solutions.Select(item => $"  proposed solution {item.Name}: {item.Text}"),
        ];
    }
}

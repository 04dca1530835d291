using System.Text.RegularExpressions;
using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A function of (x, y, z, t) as text: assignments to local names, a result, and the symbols that it reads.</summary>
internal sealed record Routine(
    string Name, IReadOnlyList<(string Name, string Text)> Locals, string Result, HashSet<string> Symbols)
{
    /// <summary>Whether it only joins the results of other routines, into a vector or a complex number.</summary>
    public bool IsWhole { get; init; }

    public bool IsComplex { get; init; }
}

/// <summary>
/// What programming languages share. A parameter nu becomes the constant param_nu: with the prefix, no name can clash
/// with a keyword, a maths library or a variable of the program that includes the code.
/// </summary>
internal abstract partial class CodeLanguage : Language
{
    private const int Width = 100;

    private readonly Dictionary<string, string> constantNames = [];
    private readonly HashSet<string> called = [];
    private readonly HashSet<string> taken = [];
    private readonly List<string> notes = [];

    /// <summary>The parameters' names and values, as text.</summary>
    protected List<(string Name, string Value)> Constants { get; } = [];

    /// <summary>Whether any product is guarded by a step function.</summary>
    protected bool HasSwitches { get; private set; }

    /// <summary>What ends a line when its statement goes on.</summary>
    protected virtual string Continuation => "";

    /// <summary>Whether the language has no names for constants or for the parts of an expression.</summary>
    protected virtual bool IsInOnePiece => false;

    protected sealed override IEnumerable<string> Lines(Derivation derivation)
    {
        Quantity[] extras = [.. Extras(derivation)];
        List<Field> functions = [.. Functions(derivation), .. extras.SelectMany(extra => extra.Fields)];
        Dictionary<string, Node> exponents = ParametersInExponents(derivation, functions);
        foreach (Field parameter in IsInOnePiece ? [] : derivation.Parameters)
        {
            double value = new Interpreter(parameter.Value, []).Evaluate();
            constantNames[parameter.Name] = Unique($"param_{parameter.Name.Replace('.', '_')}");
            Constants.Add((constantNames[parameter.Name], (value < 0 ? "-" : "") + Literal(Math.Abs(value))));
        }

        notes.AddRange(exponents.Keys.Where(constantNames.ContainsKey)
            .Select(name => $"{constantNames[name]} is an exponent, and is built in: to change it, run again."));
        Node Bound(Node value) => IsInOnePiece ? derivation.FormulaOf(value).Root : derivation.Bind(value, exponents);
        List<Routine> routines = [.. functions.Select(field => RoutineOf(field.Name, Bound(field.Value)))];
        var scalars = functions.Zip(routines).DistinctBy(pair => pair.First).ToDictionary();
        foreach (Quantity whole in Wholes(derivation).Concat(extras))
        {
            Join(whole, scalars, routines);
        }

        return [.. notes.SelectMany(Comment), .. File(routines)];
    }

    protected override bool Has(Node call) => !Bessel.IsCall(call);

    /// <summary>What to write besides the solution, its derivatives and the sources.</summary>
    protected virtual IEnumerable<Quantity> Extras(Derivation derivation) => [];

    /// <summary>The value of a routine, within another.</summary>
    protected virtual string Invoke(Routine routine) => $"{routine.Name}(x, y, z, t)";

    /// <summary>The complex number with these parts; null if only the parts are to be written.</summary>
    protected virtual string? Complex(string real, string imaginary) => null;

    /// <summary>The vector with these components; null if only the components are to be written.</summary>
    protected virtual string? Vector(string[] components) => null;

    protected abstract IEnumerable<string> File(IReadOnlyList<Routine> routines);

    /// <summary>A call of a function of the formula language, other than pow, sech and heaviside.</summary>
    protected abstract Printed Library(string name, Printed[] arguments);

    /// <summary>The value where the steps are positive, and 0 elsewhere. The value may be undefined there.</summary>
    protected virtual string Conditional(string steps, string value) => $"({steps} > 0.0 ? {value} : 0.0)";

    /// <summary>A name as the language allows it.</summary>
    protected virtual string Spell(string name) => name;

    /// <summary>What two names have in common if the language takes them for the same.</summary>
    protected virtual string Identity(string name) => name;

    /// <summary>The lines of a helper, if the code calls any of these functions.</summary>
    protected string[] IfCalled(string helper, params string[] functions) => called.Overlaps(functions) ? [helper] : [];

    /// <summary>Every number is written as a real, so that 1/2 is never a division of integers.</summary>
    protected override string Literal(double value) =>
        base.Literal(value) is var text && text.All(char.IsAsciiDigit) ? text + ".0" : text;

    protected override string Symbol(string name) => constantNames.GetValueOrDefault(name, name);

    protected sealed override Printed Call(string name, params Printed[] arguments)
    {
        called.Add(name);
        return name switch
        {
            "pow" => Raise(arguments[0], arguments[1]),
            "sech" => Over(new(Literal(1)), Call("cosh", arguments)),
            "heaviside" => Over(new($"{Literal(1)} + {Call("sign", arguments).Text}", Binding.Sum), new(Literal(2))),
            _ => Library(name, arguments),
        };
    }

    protected sealed override Printed Switched(Printed product, string switches)
    {
        HasSwitches = true;
        return new(Conditional(switches, product.Text), Binding.Atom, product.IsNegated);
    }

    /// <summary>A statement, broken after operators into lines that fit.</summary>
    protected IEnumerable<string> Wrap(string indent, string statement)
    {
        string line = indent;
        static string[] Pieces(string term) => term.Length > Width - 20 ? AfterFactors().Split(term) : [term];
        foreach (string piece in AfterTerms().Split(statement).SelectMany(Pieces))
        {
            if (line.Length + piece.Length > Width && !string.IsNullOrWhiteSpace(line))
            {
                yield return line.TrimEnd() + Continuation;
                line = indent + "    ";
            }

            line += piece;
        }

        yield return line;
    }

    /// <summary>
    /// With m = 1, the second derivative m*(m - 1)*u^(m - 2) would be 0/0 wherever u is 0. The order of a Bessel function
    /// counts too, since most languages take it as an integer.
    /// </summary>
    private static Dictionary<string, Node> ParametersInExponents(Derivation derivation, List<Field> functions)
    {
        HashSet<string> names =
        [
            .. functions.SelectMany(function => function.Value.InOrder())
                .Where(node => node is { Kind: NodeKind.Call, Name: "pow" } || Bessel.IsCall(node))
                .SelectMany(call => call.Operands[call.Name == "pow" ? 1 : 0].Variables()),
        ];
        return derivation.Parameters.Where(field => names.Contains(field.Name))
            .ToDictionary(field => field.Name, field => field.Value);
    }

    /// <summary>The routine of a quantity, which is added if it joins others; null if the language cannot join them.</summary>
    private Routine? Join(Quantity quantity, Dictionary<Field, Routine> scalars, List<Routine> routines)
    {
        if (quantity.Parts.Length == 0)
        {
            return scalars[quantity.Fields.Single()];
        }

        string[] parts = [.. quantity.Parts.Select(part => Join(part, scalars, routines)).OfType<Routine>().Select(Invoke)];
        string? text = quantity.IsComplex ? Complex(parts[0], parts[1]) : Vector(parts);
        if (text is null || parts.Length < quantity.Parts.Length)
        {
            return null;
        }

        routines.Add(new(Unique(quantity.Name), [], text, []) { IsWhole = true, IsComplex = quantity.IsComplex });
        return routines[^1];
    }

    private Routine RoutineOf(string name, Node value)
    {
        Require(value);
        List<(Node Part, Node Value)> steps = IsInOnePiece ? [(value, value)] : Steps.Of(value);
        var names = new Dictionary<Node, string>();
        var locals = new List<(string, string)>();
        foreach ((Node part, Node expression) in steps[..^1])
        {
            locals.Add(($"s{locals.Count + 1}", Print(expression, names)));
            names[part] = locals[^1].Item1;
        }

        HashSet<string> symbols = [.. value.InOrder().Where(node => node.Kind == NodeKind.Symbol).Select(node => node.Name)];
        return new(Unique(name), locals, Print(steps[^1].Value, names), symbols);
    }

    private string Unique(string wanted)
    {
        string name = Spell(wanted);
        for (int copy = 2; !taken.Add(Identity(name)); copy++)
        {
            name = Spell($"{wanted}_{copy}");
        }

        notes.AddRange(name == Spell(wanted) ? [] : [$"{wanted} is called {name} here, since its name is taken."]);
        return name;
    }

    [GeneratedRegex("(?<= [-+] |, )")]
    private static partial Regex AfterTerms();

    [GeneratedRegex(@"(?<=[^*][*/]|\()(?!\*)")]
    private static partial Regex AfterFactors();
}

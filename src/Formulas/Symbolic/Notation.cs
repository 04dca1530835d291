using System.Globalization;

namespace Harness.Formulas.Symbolic;

/// <summary>How tightly a piece of text holds together, from loosest to tightest.</summary>
internal enum Binding
{
    Sum,
    Product,
    Power,
    Atom,
}

/// <summary>An expression as text. The sign is kept apart, so that a sum can write a - b for a + -b.</summary>
internal readonly record struct Printed(string Text, Binding Binding = Binding.Atom, bool IsNegated = false);

/// <summary>Prints expressions in the formula language. Other languages override what they spell differently.</summary>
internal class Notation
{
    /// <summary>The most characters in one printed expression.</summary>
    public const int MaxLength = Token.MaxLength;

    /// <summary>Prints an expression, with the given text in place of the nodes that have names.</summary>
    public string Print(Node root, IReadOnlyDictionary<Node, string>? names = null)
    {
        var printed = new Dictionary<Node, Printed>();
        Printed Operand(Node node) => printed.TryGetValue(node, out Printed text) ? text : new(names![node]);
        long total = 0;
        foreach (Node node in root.InOrder(node => names?.ContainsKey(node) == true))
        {
            long length = node.Operands.Sum(operand => (long)Operand(operand).Text.Length);
            total += length;
            if (length > MaxLength || total > 50L * MaxLength)
            {
                throw new FormulaException(
                    $"The formula is too long to print in one piece: the limit is {MaxLength:N0} characters.");
            }

            printed[node] = node.Kind switch
            {
                NodeKind.Number => Product(node.Number, []),
                NodeKind.Symbol => new(Symbol(node.Name)),
                NodeKind.Sum => Sum(node.Number, [.. node.Operands.Select(Operand)]),
                NodeKind.Product => Product(node.Number, [.. node.Operands.Select(Operand).Zip(node.Exponents)]),
                _ when Bessel.WholeOrder(node) is { } order => Call(node.Name, new($"{order}"), Operand(node.Operands[1])),
                _ => Call(node.Name, [.. node.Operands.Select(Operand)]),
            };
            if (node.Switches.Any() && node.InOrder().Exists(part => part.CanFail))
            {
                printed[node] = Switched(printed[node], Times([.. node.Switches.Select(Operand)]).Text);
            }
        }

        return Whole(Operand(root));
    }

    protected static string Whole(Printed value) => value.IsNegated ? "-" + value.Text : value.Text;

    /// <summary>The text, in brackets unless it binds at least so tightly.</summary>
    protected string Tight(Printed value, Binding binding) =>
        value.IsNegated || value.Binding < binding ? Bracket(Whole(value)) : value.Text;

    protected virtual string Bracket(string text) => $"({text})";

    protected virtual string Symbol(string name) => name;

    /// <summary>A number that is not negative, with the fewest digits that read back as the same double.</summary>
    protected virtual string Literal(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture).Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e');

    protected virtual Printed Call(string name, params Printed[] arguments) =>
        name == "pow" ? Raise(arguments[0], arguments[1]) : Apply(name, arguments);

    protected static Printed Apply(string name, params Printed[] arguments) =>
        new($"{name}({string.Join(", ", arguments.Select(Whole))})");

    protected virtual Printed Raise(Printed radix, Printed exponent) =>
        new($"{Tight(radix, Binding.Atom)}^{Tight(exponent, Binding.Atom)}", Binding.Power);

    protected virtual Printed WholePower(Printed radix, int exponent) => Raise(radix, new($"{exponent}"));

    protected virtual Printed Times(IReadOnlyList<Printed> factors) =>
        new(string.Join('*', factors.Select(factor => Tight(factor, Binding.Power))), Binding.Product);

    protected virtual Printed Over(Printed top, Printed bottom) =>
        new($"{Tight(top, Binding.Product)}/{Tight(bottom, Binding.Power)}", Binding.Product);

    /// <summary>A product that is zero, and may be undefined, where its <see cref="Node.Switches"/> are zero.</summary>
    protected virtual Printed Switched(Printed product, string switches) => product;

    private Printed Sum(Ratio constant, List<Printed> terms)
    {
        if (constant != 0)
        {
            terms.Insert(terms[0].IsNegated && !constant.IsNegative ? 0 : terms.Count, Product(constant, []));
        }

        IEnumerable<string> rest =
            terms.Skip(1).Select(term => term.IsNegated ? " - " + term.Text : " + " + Tight(term, Binding.Product));
        return new(Whole(terms[0]) + string.Concat(rest), Binding.Sum);
    }

    private Printed Product(Ratio coefficient, List<(Printed Base, Ratio Exponent)> factors)
    {
        // 0.01 and 1.4 stay decimals, and 2/3 stays a fraction.
        Ratio size = coefficient.Magnitude;
        bool isDecimal = Ratio.Of(size.Value) == size && size.Bottom != 2;
        List<Printed> Side(double number, bool isBelow) =>
        [
            .. number == 1 ? [] : (Printed[])[new(Literal(number))],
            .. factors.Where(factor => factor.Exponent.IsNegative == isBelow).Select(f => Power(f.Base, f.Exponent.Magnitude)),
        ];
        Printed Joined(List<Printed> side) => side switch { [] => new(Literal(1)), [Printed only] => only, _ => Times(side) };

        Printed top = Joined(Side(isDecimal ? size.Value : size.Top, isBelow: false));
        List<Printed> bottom = Side(isDecimal ? 1 : size.Bottom, isBelow: true);
        Printed product = bottom.Count == 0 ? top : Over(top, Joined(bottom));
        Binding binding = product.Binding == Binding.Sum ? Binding.Atom : product.Binding;
        return new(Tight(product, Binding.Product), binding, coefficient.IsNegative);
    }

    private Printed Power(Printed radix, Ratio exponent) => exponent switch
    {
        { Value: 1 } => radix,
        { Value: 0.5 } => Call("sqrt", radix),
        { IsWhole: true, Value: < 1e9 } => WholePower(radix, (int)exponent.Value),
        _ => Raise(radix, Product(exponent, [])),
    };
}

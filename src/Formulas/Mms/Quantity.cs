using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>A named real scalar: a parameter, or one part of a <see cref="Quantity"/>.</summary>
internal sealed record Field(string Name, Node Value);

/// <summary>
/// A solution or a source as a whole: a real scalar, a complex scalar of two parts, or a vector of components. A matrix is
/// a vector of rows.
/// </summary>
internal sealed class Quantity
{
    private readonly Node? value;

    private Quantity(string name, Node? value, Quantity[] parts, bool isComplex) =>
        (Name, this.value, Parts, IsComplex) = (name, value, parts, isComplex);

    public string Name { get; }

    /// <summary>None for a real scalar.</summary>
    public Quantity[] Parts { get; }

    /// <summary>Whether the parts are the real and the imaginary one.</summary>
    public bool IsComplex { get; }

    /// <summary>The real scalars in it.</summary>
    public IEnumerable<Field> Fields => value is null ? Parts.SelectMany(part => part.Fields) : [new(Name, value)];

    /// <summary>All that it holds, at any depth, and then itself.</summary>
    public IEnumerable<Quantity> All => Parts.SelectMany(part => part.All).Append(this);

    public static Quantity Real(string name, Node value) => new(name, value, [], isComplex: false);

    public static Quantity Complex(string name, Parts parts) =>
        new(name, null, [Real($"{name}_re", parts.Real), Real($"{name}_im", parts.Imaginary)], isComplex: true);

    public static Quantity Vector(string name, IEnumerable<Quantity> components) =>
        new(name, null, [.. components], isComplex: false);

    public Quantity Map(Func<Node, Node> change) => Combine(this, (own, _) => change(own));

    /// <summary>This quantity, with each value combined with its partner in another of the same shape.</summary>
    public Quantity Combine(Quantity other, Func<Node, Node, Node> combine) => new(
        Name,
        value is null ? null : combine(value, other.value!),
        [.. Parts.Zip(other.Parts, (own, partner) => own.Combine(partner, combine))],
        IsComplex);

    /// <summary>The same quantity, with text before and after every name in it.</summary>
    public Quantity Named(string prefix, string suffix = "") =>
        new(prefix + Name + suffix, value, [.. Parts.Select(part => part.Named(prefix, suffix))], IsComplex);
}

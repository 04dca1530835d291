using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>The ways in which a solver can get a term wrong. The last three are errors of some order q along one axis.</summary>
internal enum Slip
{
    /// <summary>It is too large.</summary>
    Factor,

    /// <summary>It is too large, and so is the flux through the boundary that a given slope stands for.</summary>
    Flux,

    /// <summary>Only its derivatives along one axis are too large.</summary>
    Direction,

    /// <summary>Only one of its components is too large.</summary>
    Component,

    /// <summary>It is taken at the wrong place or time, which adds its own q-th derivative.</summary>
    Shift,

    /// <summary>Each of its derivatives along the axis is one-sided, or on too short a stencil.</summary>
    Stencil,

    /// <summary>Its coefficient is taken at the wrong place along the axis, as at a node and not on a face.</summary>
    Coefficient,
}

/// <summary>A small change to the equations, and not to their solution.</summary>
/// <param name="Slip">Its kind.</param>
/// <param name="Terms">All are changed alike. No definition has more than one.</param>
internal sealed record Variation(Slip Slip, IReadOnlyList<Term> Terms)
{
    /// <summary>The name under which a changed term is put back into its formula.</summary>
    private const string Changed = "varied_term_";

    /// <summary>For a change of every use of a parameter in the <see cref="Terms"/>, and not of those as a whole.</summary>
    public string? Parameter { get; init; }

    /// <summary>Of the direction, the component or the error: x, y, z or t.</summary>
    public string? Axis { get; init; }

    /// <summary>Of the error.</summary>
    public int Order { get; init; }

    /// <summary>How many times the change is its size times what it changes: 2 for a direction of a second derivative.</summary>
    public double Gain { get; init; } = 1;

    /// <summary>A definition's text with the change in it, for this scope.</summary>
    public string Rewrite(Definition definition, Scope scope, double size)
    {
        if (Terms.FirstOrDefault(term => term.Owner == definition) is not { } term)
        {
            return definition.Text;
        }

        Algebra algebra = scope.Space.Algebra;
        Node epsilon = algebra.Number(Ratio.Of(size));
        Tensor value = Parameter is null ? new Parser(term.Text, scope).ReadOne().Value : scope.Values[Parameter];
        scope.Values[Changed] = Tensor.Combine([value, Change(term, value, scope, epsilon)], algebra.Add) with
        {
            IsGradient = value.IsGradient,
        };
        IEnumerable<(int Start, int End)> places = Parameter is null
            ? [(term.Phrase.Start, term.Phrase.End)]
            : definition.Uses().Where(token => token.Text == Parameter).Select(token => (token.Start, token.End));
        return places.Reverse().Aggregate(definition.Text, (text, place) => $"{text[..place.Start]}{Changed}{text[place.End..]}");
    }

    private Tensor Change(Term term, Tensor value, Scope scope, Node epsilon)
    {
        Algebra algebra = scope.Space.Algebra;
        Node Small(Node node) => algebra.Multiply(epsilon, node);
        Node Along(Node node, int times) => times == 0 ? node : Along(algebra.Differentiate(node, Axis!), times - 1);
        Tensor Less(Tensor a, Tensor b) => Tensor.Combine([a, b.Map(algebra.Negate)], algebra.Add);

        // What the term gains if each of its derivatives along the axis gains a small multiple of a higher one.
        Tensor InDerivatives(int higher)
        {
            var space = new Space(algebra, scope.Space.Coordinates, scope.Space.Dimension)
            {
                DeltaOf = (_, node, variable) => variable == Axis ? Small(Along(node, higher + 1)) : algebra.Zero,
            };
            return Less(new Parser(term.Text, scope.In(space)).ReadOne().Value, value);
        }

        return Slip switch
        {
            Slip.Direction => InDerivatives(0),
            Slip.Component => Tensor.Vector(value.Length, i => Space.Axes[i] == Axis ? Small(value[i]) : algebra.Zero),
            Slip.Shift => value.Map(node => Small(Along(node, Order))),
            Slip.Stencil => InDerivatives(Order),
            Slip.Coefficient => Less(InDerivatives(0).Map(node => Along(node, Order)), InDerivatives(Order)),
            _ => value.Map(Small),
        };
    }
}

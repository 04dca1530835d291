using Harness.Formulas.Symbolic;

namespace Harness.Formulas.Mms;

/// <summary>Lists the variations of some equations that are worth a run: none that changes nothing, and none twice.</summary>
internal sealed class Variations
{
    private const double Small = 1e-6;

    /// <summary>Changes that differ by less than this share are the same, since they are found by finite differences.</summary>
    private const double Alike = 1e-4;

    private readonly Derivation derivation;
    private readonly IReadOnlyList<double[]> points;
    private readonly int sourceCount;

    /// <summary>The sum of the squares of the terms.</summary>
    private readonly double size;

    /// <summary>The definitions that the solution does not use, which alone may be changed.</summary>
    private readonly Definition[] free;

    /// <param name="derivation">The equations and their solution.</param>
    /// <param name="points">Some x, y, z and t at which the solver works.</param>
    public Variations(Derivation derivation, IReadOnlyList<double[]> points)
    {
        this.derivation = derivation;
        this.points = points;
        sourceCount = SourcesOf(derivation).Length;
        MmsRequest request = derivation.Request;
        free = [.. request.Equations, .. request.Helpers.Except(request.Solutions.SelectMany(UsedBy))];
        Terms = [.. derivation.Sums.Where(IsWhole).SelectMany(sum => sum).Where(term => request.Equations.Contains(term.Owner))];
        size = Terms.Select(term => ChangeOf(new(Slip.Factor, [term]))).Sum(change => Dot(change, change));
    }

    /// <summary>The terms that each equation adds up, or the whole of one that has a single term.</summary>
    public IReadOnlyList<Term> Terms { get; }

    private IEnumerable<string> Axes => Space.Axes.Take(derivation.Request.Dimension!.Value);

    /// <summary>The terms of the sums within terms and helpers, where those hold an unknown.</summary>
    private IEnumerable<Term> InnerTerms => derivation.Sums
        .Where(sum => sum.Length > 1 && free.Contains(sum[0].Owner) && sum.Any(HoldsUnknown))
        .SelectMany(sum => sum).Except(Terms);

    /// <summary>The name of the equation that a term is in, or of the first that uses its helper.</summary>
    public string EquationOf(Term term) => derivation.Equations[Math.Max(0, derivation.Request.Equations.ToList()
        .FindIndex(equation => equation == term.Owner || UsedBy(equation).Contains(term.Owner)))].Name;

    /// <summary>A factor on each of the <see cref="Terms"/>, whatever it does; then on inner terms and on parameters.</summary>
    public List<Variation> Factors()
    {
        IEnumerable<Variation> parameters =
            from parameter in derivation.Request.Parameters
            let users = derivation.Sums.Where(IsWhole).Select(sum => sum[0])
                .Where(term => free.Contains(term.Owner) && term.Owner.Names().Contains(parameter.Name)).ToArray()
            where users.Length > 0
            select new Variation(Slip.Factor, users) { Parameter = parameter.Name };
        return Joined(
            [.. Terms.Select(term => new Variation(Slip.Factor, [term]))],
            InnerTerms.Select(term => new Variation(Slip.Factor, [term])).Concat(parameters));
    }

    /// <summary>A factor on one direction or one component of a term, or on a term together with its flux.</summary>
    public IEnumerable<Variation> PartialFactors() => Terms.SelectMany(term =>
    {
        var whole = new Variation(Slip.Factor, [term]);
        Variation[] directions = [.. Axes.Select(axis => Direction(term, axis)).OfType<Variation>()];
        int count = term.Phrase.Value is { Rank: 1, Length: <= 3 } vector ? vector.Length : 0;
        IEnumerable<Variation> components = Space.Axes.Take(count)
            .Select(axis => new Variation(Slip.Component, [term]) { Axis = axis });

        // A direction is kept even if it has the shape of the whole, since its factor would be another.
        IEnumerable<Variation> parts = Joined([whole, .. directions.Length > 1 ? directions : []], components).Skip(1);
        return directions.Any(direction => direction.Gain > 1.5) ? parts.Append(whole with { Slip = Slip.Flux }) : parts;
    });

    /// <summary>The errors of one order that each term could have, along each axis and in time.</summary>
    public IEnumerable<Variation> OfOrder(int order) => Terms.Where(term => !IsRate(term)).SelectMany(term => Joined(
        [],
        from slip in (Slip[])[Slip.Stencil, Slip.Coefficient, Slip.Shift]
        from axis in slip == Slip.Shift ? Axes.Append("t") : Axes
        select new Variation(slip, [term]) { Axis = axis, Order = order }));

    /// <summary>The error of stepping in time to this order; null if the equations are steady.</summary>
    public Variation? Stepping(int order) => InTime([.. Terms.Where(IsRate).DistinctBy(term => term.Owner)], order);

    /// <summary>That of taking every source at the wrong time; null if none depends on the time.</summary>
    public Variation? LateSource() => InTime([.. derivation.Request.Equations.Select(derivation.WholeOf)], 1);

    /// <summary>How a term is named: as the user wrote it, without the sign before it.</summary>
    public static string NameOf(Term term) => MmsRequest.OneLine(term.Text).TrimStart('-', '+', ' ');

    private static double Dot(double[] a, double[] b) => a.Zip(b, (p, q) => p * q).Sum();

    /// <summary>The multiple of the second that is nearest to the first.</summary>
    private static double Share(double[] part, double[] whole) =>
        Dot(whole, whole) > 0 ? Dot(part, whole) / Dot(whole, whole) : 0;

    private static bool AreAlike(double[] a, double[] b) => Share(a, b) * Share(b, a) > 1 - (Alike * Alike);

    /// <summary>Whether some terms are all that their definition holds.</summary>
    private bool IsWhole(Term[] sum) => derivation.WholeOf(sum[0].Owner).Phrase is var whole
        && sum[0].Phrase.Start == whole.Start && sum[^1].Phrase.End == whole.End;

    /// <summary>Null if the term has no derivative along the axis. Without those derivatives, it loses just that part.</summary>
    private Variation? Direction(Term term, string axis)
    {
        var direction = new Variation(Slip.Direction, [term]) { Axis = axis };
        double[] change = ChangeOf(direction), part = ChangeBetween(direction, -1, 0);
        return IsNothing(change) || IsNothing(part) ? null : direction with { Gain = Share(change, part) };
    }

    private Variation? InTime(Term[] terms, int order) =>
        Joined([], [new(Slip.Shift, terms) { Axis = "t", Order = order }]).FirstOrDefault();

    private bool IsRate(Term term) => !IsNothing(ChangeOf(new(Slip.Direction, [term]) { Axis = "t" }));

    private bool HoldsUnknown(Term term) => UsedBy(new("", term.Text)).Any(derivation.Request.Solutions.Contains);

    private HashSet<Definition> UsedBy(Definition user)
    {
        HashSet<Definition> used = [];
        for (Queue<Definition> waiting = new([user]); waiting.TryDequeue(out Definition? next);)
        {
            HashSet<string> names = [.. next.Names()];
            foreach (Definition named in derivation.Request.Named.Where(named => names.Contains(named.Name) && used.Add(named)))
            {
                waiting.Enqueue(named);
            }
        }

        return used;
    }

    /// <summary>Some variations, and then those of others that do something new.</summary>
    private List<Variation> Joined(List<Variation> kept, IEnumerable<Variation> others)
    {
        List<double[]> changes = kept.ConvertAll(ChangeOf);
        foreach (Variation other in others)
        {
            if (ChangeOf(other) is var change && !IsNothing(change) && !changes.Exists(known => AreAlike(known, change)))
            {
                kept.Add(other);
                changes.Add(change);
            }
        }

        return kept;
    }

    /// <summary>A finite difference leaves round-off, in proportion to the terms.</summary>
    private bool IsNothing(double[] change) => Dot(change, change) <= 1e-14 * size;

    private double[] ChangeOf(Variation variation) => ChangeBetween(variation, -Small, Small);

    /// <summary>For each unit of the variation's size.</summary>
    private double[] ChangeBetween(Variation variation, double low, double high)
    {
        try
        {
            double[] up = SourcesOf(derivation.Varied(variation, high)), down = SourcesOf(derivation.Varied(variation, low));
            return [.. up.Zip(down, (above, below) => (above - below) / (high - low))];
        }
        catch (FormulaException)
        {
            // A term of a helper may be the order of a derivative or the like, which cannot be varied.
            return new double[sourceCount];
        }
    }

    private double[] SourcesOf(Derivation source) =>
    [
        .. from residual in source.Forcings.Select(source.InFrame).SelectMany(forcing => forcing.Fields)
           let interpreter = new Interpreter(source.FormulaOf(residual.Value).Root, [.. Space.Variables])
           from point in points
           let value = interpreter.Evaluate(point)
           select double.IsFinite(value) ? value : 0,
    ];
}

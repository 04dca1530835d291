using Harness.Formulas.Mms;
using Harness.Verification;

namespace Harness.External;

/// <summary>Gets the fingerprints of all that could be wrong with a solver's equations, each at most once.</summary>
internal sealed class Leads
{
    private const int SamplePoints = 16;

    private readonly Witness[] witnesses;
    private readonly Trials trials;
    private readonly Variations variations;

    /// <summary>Small enough to act linearly, and large enough to show in the digits that the solver writes.</summary>
    private readonly double size;

    private Task<List<Lead>>? factors;
    private Task<List<Lead>>? lateSource;

    public Leads(Derivation derivation, Witness[] witnesses, Trials trials)
    {
        this.witnesses = witnesses;
        this.trials = trials;
        size = witnesses.All(witness => witness.Ladder.Precision.IsFull) ? 3e-3 : 3e-2;
        ErrorMap map = witnesses[0].Map;
        var random = new Random(1);
        double[] Point(int place) =>
            [map.Places[0][place], map.Places[1][place], map.Places[2][place], random.NextDouble() * Duration];
        variations = new(derivation, [.. Enumerable.Range(0, SamplePoints).Select(_ => Point(random.Next(map.Count)))]);
    }

    /// <summary>Whether the runs so far have told anything of the terms.</summary>
    public bool AreTelling => trials.Count > trials.Failed && !trials.AreUnheeded;

    private double Duration => witnesses[0].Finest.Time is > 0 and double time ? time : 1;

    /// <summary>A factor on each term, inner term and parameter.</summary>
    public Task<List<Lead>> Factors() => factors ??= Run(variations.Factors(), Charged);

    /// <summary>What leaves an error of this order. Each entry is one suspect, which may act along several axes.</summary>
    public async Task<List<Lead[]>> OfOrder(int order)
    {
        // A source that is late by a fixed time leaves a limit, and one that is late by a step an error of first order.
        List<Lead> late = order <= 1 ? await LateSource() : [];
        if (order == 0)
        {
            List<Lead> whole = await Factors(), partial = await Run(variations.PartialFactors(), Charged);
            return [.. whole.Concat(Sources(whole)).Concat(partial).Concat(late).Select(lead => new[] { lead })];
        }

        List<Lead> stepping = await Run([variations.Stepping(order)], (_, _) => Charges.Stepping(order));
        List<Lead> terms = await Run(variations.OfOrder(order), Charged);
        IEnumerable<Lead[]> alongAll = terms.Where(lead => lead.Variation!.Axis != "t")
            .GroupBy(lead => (lead.Variation!.Terms[0], lead.Variation.Slip)).Select(alike => alike.ToArray());
        return
        [
            .. stepping.Concat(late).Concat(terms).Select(lead => new[] { lead }),
            .. alongAll.Append([.. stepping, .. late]).Where(leads => leads.Length > 1),
        ];
    }

    /// <summary>The same leads, from runs with their cures in full. A large fault does not act linearly.</summary>
    public async Task<IEnumerable<Lead>> Retried(Likeness[] matches) =>
        (await trials.Run([.. matches.Select(match => (match.Leads[0].Variation!, match.Cures[0]))]))
            .Zip(matches, (prints, match) => prints is null ? match.Leads[0] : match.Leads[0] with { Prints = prints });

    private Task<List<Lead>> LateSource() =>
        lateSource ??= Run([variations.LateSource()], (_, cure) => Charges.LateSource(-cure));

    private Accusation Charged(Variation variation, double cure) =>
        Charges.Of(variation, variations.EquationOf(variation.Terms[0]), cure);

    /// <summary>A source that is too large acts as if every term of its equation were too small, so it needs no run.</summary>
    private IEnumerable<Lead> Sources(List<Lead> whole) =>
        from equation in variations.Terms.GroupBy(term => term.Owner)
        let leads = whole.Where(lead => lead.Variation is { Parameter: null, Terms: [var term] } && equation.Contains(term))
            .ToList()
        where leads.Count > 1 && leads.Count == equation.Count()
        select new Lead(
            Fingerprints.Sum(leads.Select(lead => lead.Prints)),
            cure => Charges.Source(variations.EquationOf(equation.First()), 1 / (1 + cure)));

    private async Task<List<Lead>> Run(IEnumerable<Variation?> wanted, Func<Variation, double, Accusation> name)
    {
        Variation[] all = [.. wanted.OfType<Variation>()];
        Fingerprints?[] prints = await trials.Run(Array.ConvertAll(all, variation => (variation, SizeOf(variation))));
        return
        [
            .. from pair in all.Zip(prints)
               where pair.Second is not null
               select new Lead(pair.Second, cure => name(pair.First, cure)) { Variation = pair.First },
        ];
    }

    /// <summary>A derivative is multiplied by a length, or a time, on which a solution might change.</summary>
    private double SizeOf(Variation variation) => size * Math.Pow(
        (variation.Axis == "t" ? Duration : witnesses[0].Map.Box.Max(range => range.High - range.Low)) / 10, variation.Order);
}

using Harness.Formulas.Mms;
using Harness.Verification;

namespace Harness.External;

/// <summary>What was found out about a study, beyond its verdicts.</summary>
/// <param name="Sentences">For the first check that does not pass.</param>
internal sealed record Explanation(IReadOnlyList<string> Sentences)
{
    public IReadOnlyList<Suspect>? Suspects { get; init; }

    public IReadOnlyList<Sensitivity>? Sensitivity { get; init; }

    public IReadOnlyList<Figure> Figures { get; init; } = [];
}

/// <summary>
/// Finds what accounts for the slow part of an error, and prefers silence to a guess. <c>docs/explain.md</c> has the rules.
/// </summary>
internal sealed class Inquiry(Witness[] witnesses, Leads? leads)
{
    private const double LeastExplained = 0.97;

    /// <summary>Some remnant must be this clear. Where its order is open, so is every one that is half as clear.</summary>
    private const double LeastClarity = 3;

    /// <summary>A more elaborate suspect must leave this many times less than a plainer one.</summary>
    private const double Better = 2;

    /// <summary>A suspect stands apart if the others leave this many times more.</summary>
    private const double FarBetter = 5;

    /// <summary>Beyond this, a factor is tried in full.</summary>
    private const double Large = 0.05;

    private const int MostRetried = 3, MostRetries = 3;

    private bool HasTerms => leads?.AreTelling == true;

    public async Task<Explanation> Explain()
    {
        Lineup[] lineups = Lineups();
        List<Likeness> matches = [];
        foreach (Lineup lineup in lineups)
        {
            matches.AddRange(await Singles(lineup));
        }

        Likeness[] pairs = lineups.FirstOrDefault(lineup => lineup.Order == 0) is { } limit ? await Pairs(limit) : [];
        return Best([.. matches, .. pairs]) is [_, ..] best ? Account.Of(best)
            : lineups is [var clearest, ..] && PlaceFinder.Of(clearest, HasTerms) is { } place ? Account.Of(place, clearest)
            : Account.WithoutFit(witnesses, lineups.FirstOrDefault(), HasTerms);
    }

    /// <summary>
    /// The noise is only an estimate, so a lone lead also fits if it leaves far less than those of several other terms. Two leads
    /// can mimic many a shape, so a pair must both be within the noise and be far better than any one.
    /// </summary>
    private static bool Fits(Likeness match, Likeness[] all)
    {
        Likeness[] rivals = Array.FindAll(all, other => other.Leads.Length == 1 && TermsIn(other) != TermsIn(match));
        bool standsApart = rivals.All(rival => rival.Left > FarBetter * match.Left);
        bool isWithinNoise = match.Left <= match.Lineup.Noise;
        return match.Explains >= LeastExplained
            && (match.Leads.Length == 1 ? isWithinNoise || (standsApart && rivals.Length > 2) : isWithinNoise && standsApart);
    }

    /// <summary>
    /// A whole term is plainer than a part of it or a fault of some order, and one lead is plainer than several.
    /// </summary>
    private static int Elaboration(Likeness match)
    {
        bool isWholeTerm = match.Lineup.Order == 0 && match.Leads[0].Variation is null or { Slip: Slip.Factor };
        return (2 * (match.Leads.Length - 1)) + (isWholeTerm ? 0 : 1);
    }

    private static string TermsIn(Likeness match) =>
        string.Join(' ', match.Accusations.Select(one => (one.Suspect.Kind, one.Suspect.Equation, one.Suspect.Term)).Distinct());

    /// <summary>The plainest match that no other beats by far, and then those that are as good and name something else.</summary>
    private static Likeness[] Best(Likeness[] matches)
    {
        // A misfit well within the noise is luck.
        static double Left(Likeness match) => Math.Max(match.Left, match.Lineup.Noise / 4);
        Likeness[] fitting = [.. matches.Where(match => Fits(match, matches)).OrderBy(Elaboration).ThenBy(match => match.Left)];
        Likeness? first = Array.Find(fitting, match => fitting.All(other => Left(match) < Better * Left(other)));
        return first is null ? [] :
        [
            .. fitting.Where(match => match.Lineup == first.Lineup && match.Leads.Length == first.Leads.Length)
                .Where(match => match.Left < 1.25 * Left(first)).Prepend(first)
                .DistinctBy(match => (TermsIn(match), match.Leads[0].Variation?.Axis)),
        ];
    }

    /// <summary>One for each order that the slow part may have, the clearest first.</summary>
    private Lineup[] Lineups()
    {
        Witness[] tested = [.. witnesses.Where(witness => witness.CloseTest is not null)];
        Lineup[] all =
        [
            .. Enumerable.Range(0, tested.Select(witness => witness.CloseTest!.Order).Append(0).Max())
                .Select(order => new Lineup([.. tested.Where(witness => witness.CloseTest!.Order > order)], order))
                .OrderByDescending(lineup => lineup.Clarity),
        ];
        double clearest = all.FirstOrDefault()?.Clarity ?? 0;
        return clearest < LeastClarity ? []
            : LimitTest.StandsOut(all.Select(lineup => lineup.Clarity)) ? all[..1]
            : Array.FindAll(all, lineup => 2 * lineup.Clarity >= clearest);
    }

    private async Task<List<Likeness>> Singles(Lineup lineup)
    {
        List<Likeness> matches = leads is null ? [] : (await leads.OfOrder(lineup.Order)).ConvertAll(lineup.Fit);
        if (witnesses.Any(witness => witness.Finest.IsUnsteady) && witnesses.All(witness => witness.IsSmooth))
        {
            var rates = new Fingerprints(witnesses.ToDictionary(witness => witness, witness => new[] { (1.0, witness.Rate()) }));
            bool mayBeCoefficient = lineup.Order == 0 && !HasTerms;
            matches.Add(lineup.Fit(new Lead(rates, cure => Charges.LateOutput(-cure, mayBeCoefficient))));
        }

        Likeness[] unsettled =
        [
            .. matches.Where(match => match.Leads[0].Variation?.Slip is Slip.Factor or Slip.Flux).OrderBy(match => match.Left)
                .Take(MostRetried).Where(match => Math.Abs(match.Cures[0]) > Large),
        ];
        for (int round = 0; round < MostRetries && unsettled.Length > 0; round++)
        {
            Likeness[] again = [.. (await leads!.Retried(unsettled)).Select(lead => lineup.Fit(lead))];
            matches = [.. matches.Except(unsettled), .. again];
            unsettled = [.. again.Where((match, i) => Math.Abs((match.Cures[0] / unsettled[i].Cures[0]) - 1) > Large / 2)];
        }

        return matches;
    }

    private async Task<Likeness[]> Pairs(Lineup lineup)
    {
        List<Lead> factors = leads is null ? [] : await leads.Factors();
        return [.. factors.SelectMany((first, i) => factors.Skip(i + 1).Select(second => lineup.Fit(first, second)))];
    }
}

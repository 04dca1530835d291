using Harness.Reference.NlsCollapse;
using Harness.Verification;
using static Harness.Studies.NlsCollapse.NlsCollapseStudy;
using static Harness.Studies.NlsCollapse.NlsExamples;

namespace Harness.Studies.NlsCollapse;

/// <summary>Section 4.4: the ground state, and its self-similar collapse.</summary>
internal static class NlsGroundStateClaims
{
    public const string Coupling = "f = 2|Ψ|², as (51) and (64) need, and not the |Ψ|² of Section 4.1.";

    private const string Reading = $"{Coupling} (49) has exp(−ir²/4), and (41) is (2/N) ∫r²|Ψ|².";
    private const string Shooting = "The printed ground state starts 9e-4 too high.";

    public static void Define(Plan plan)
    {
        TheGroundState(plan);
        TheWidth(plan);
        TheRate(plan);
    }

    private static void TheGroundState(Plan plan)
    {
        Measurement<VirialLaw> atRest = plan.Compute("ground state", _ => VirialLaw.Of(SelfSimilar with { Chirp = 0 }));
        Measurement<Comparison> Row(string entry, Func<VirialLaw, double> ours, double tolerance) =>
            atRest.Select(law => Published["ground-state", entry].Beside(ours(law), independent: Tolerance.Absolute(tolerance)));

        plan.Claim(
            "ground-state-peak", "The ground state at r = 0", Claim.Differs(Shooting), Row("peak", _ => GroundState.At(0), 1e-7));
        plan.Claim("ground-state-norm", "The norm of the ground state", Claim.Differs(Shooting),
            Row("norm", law => Math.Sqrt(law.Mass), 1e-6));
        plan.Claim("ground-state-energy", "Θ₀² − 8J₀ of the ground state",
            Claim.Differs("It is exactly zero, so the printed value measures the error of the shooting."),
            Row("energy", law => law.Quadratic, 1e-6));
    }

    private static void TheWidth(Plan plan)
    {
        Measurement<VirialLaw> exact = plan.Compute("virial law", _ => VirialLaw.Of(SelfSimilar));
        Measurement<Comparison> Row(string entry, Func<VirialLaw, double> ours) =>
            exact.Select(law => Published["equation-56", entry].Beside(ours(law), independent: Tolerance.Absolute(1e-5)));
        static double Printed(string entry) => Published["equation-56", entry].Published!.Value;

        plan.Claim("width-56", "(56): the coefficients of the squared width", Claim.Differs(Shooting, Reading),
            Row("constant", law => law.Constant), Row("linear", law => law.Linear), Row("quadratic", law => law.Quadratic));
        plan.Claim("width-collapse-time", "The first root of (42)",
            Claim.Reproduced("From the printed (56). Exact data give a double root at 1, which magnifies errors."),
            Measurement.Of(() => Published["equation-56", "root"].Beside(
                new VirialLaw(1, Printed("constant"), Printed("linear"), Printed("quadratic")).CollapseTime,
                Tolerance.Absolute(1e-6))));

        // The steps grow in proportion to the amplitude.
        plan.Claim("width-tracking", "The computed squared width stays within 1e-3 of (42)", Claim.Reproduced(Reading),
            plan.Solve(SelfSimilar with { EndTime = plan.ByTier(0.8, 0.98) }, Careful).Zip(exact, (run, law) =>
                Published["self-similar", "width gap"].Beside(run.WidthGap(law), Tolerance.AtMost)));

        plan.PaperClaim("start-grids-self-similar", "The same from the printed 262144 cells, up to t = 0.9",
            Claim.Reproduced(Reading),
            plan.Solve(SelfSimilar with { EndTime = 0.9 }, new(262_144, 0.001)).Zip(exact, (run, law) =>
                Published["self-similar", "width gap"].Beside(run.WidthGap(law), Tolerance.AtMost)));
        plan.Claim("nearby-data", "Data close to (49) need not collapse",
            Claim.Reproduced("The paper gives none; ours are (49) times 0.98."),
            plan.Solve(
                SelfSimilar with { Profile = r => 0.98 * GroundState.At(r), EndTime = 1.2 }, new(512, 0.002) { Tolerance = 4e-4 })
                .Select(run => new Comparison(
                    "the peak at t = 1.2 over its highest", run.History["max"][^1] / run.History["max"].Max(),
                    new(0.9, Tolerance.AtMost))));
    }

    private static NlsSettings Careful { get; } = new(1024, 0.001) { StepBound = 0.01 };

    /// <summary>This collapse is unstable, so only its early part is held to the theory.</summary>
    private static void TheRate(Plan plan)
    {
        IEnumerable<Measurement<Comparison>> Rows(Measurement<NlsResult> solve, string window, Tolerance? tolerance)
        {
            Measurement<(double End, LawFit Law)> fit =
                solve.Select(run => (run.Time, PeakSamples.Of(run, (_, _) => true).PowerLaw()!));
            (string Name, Func<(double End, LawFit Law), double> Read)[] figures =
            [
                ("t*", f => f.End + f.Law.TimeLeft.Value), ("A", f => f.Law.Amplitude.Value),
                ("alpha", f => f.Law.Exponent.Value),
            ];
            return figures.Select(figure =>
                fit.Select(f =>
                    Published["self-similar", $"{figure.Name} {window}"].Beside(figure.Read(f), independent: tolerance)));
        }

        NlsProblem toForty = SelfSimilar with { EndTime = 1, Threshold = Math.Pow(40 / 1.56, 2) };
        plan.Claim("self-similar-fit", "(57) fitted to the self-similar collapse",
            Claim.Differs(
                "Theory gives t∗ = 1, A = 1.5600 and α = −1. The printed ground state is the suspected cause.", Reading),
        [
            .. Rows(plan.Solve(SelfSimilar with { EndTime = 0.8 }, Careful), "up to t=0.8", Tolerance.Absolute(0.005)),
            .. plan.ByTier([], Rows(plan.Collapse(toForty, new(1024, 0.001)), "up to amplitude 40", null)),
        ]);
    }
}

using Harness.Reference.NonlocalFv;
using Harness.Verification;
using static Harness.Studies.NonlocalFv.NonlocalExamples;

namespace Harness.Studies.NonlocalFv;

/// <summary>Figures 15 to 17.</summary>
internal static class NonlocalKellerSegelClaims
{
    private const double Step = 0.01;
    private const string OnAMesh = "No mesh blows up, since c ≤ M/w. We read a peak that grows, and grows more on a finer mesh.";

    private static readonly Tolerance FiveDigits = Tolerance.Relative(1e-5);

    public static void Define(Plan plan)
    {
        SmallMass(plan);
        Measurement<NonlocalResult> one = plan.Solve(OneBump, new(250, Step)), two = plan.Solve(TwoBumps, new(250, Step));
        Measurement<NonlocalResult> coarse = plan.Solve(TwoBumps, new(124, Step));

        plan.Claim("fig-16", "Figure 16: with M = 32π both species blow up, the second faster",
            Claim.Reproduced($"{OnAMesh} The equation blows up at t = 0.1363, before the last picture."),
        [
            one.Zip(plan.Solve(OneBump, new(124, Step)), Sharpening)
                .States("the last peak over that with n = 124", Tolerance.AtLeast, 1),
            one.States("the growth of peak 2 over that of peak 1", run => Growth(run, 2) / Growth(run, 1), Tolerance.AtLeast, 1),
            .. from steps in new[] { 5, 10, 15 }
               from m in Enumerable.Range(1, 2)
               select one.Beside("fig-16", $"peak {m} after {steps} steps", FiveDigits, run => run.History[$"max-{m}"][steps]),
        ]);
        plan.Claim("fig-17", "Figure 17: with M = 24π the two bumps draw together and blow up", Claim.Reproduced(OnAMesh),
        [
            two.Zip(coarse, Sharpening).States("the last peak over that with n = 124", Tolerance.AtLeast, 1),
            two.States("where peak 1 ends, from x = 2", run => PeakPlace(run.Solution), Tolerance.AtMost, 2),
            .. Sizes.Doubling(10, 40).Select(steps =>
                two.Beside("fig-17", $"peak after {steps} steps", FiveDigits, run => run.History["max-1"][steps])),
            coarse.Beside("fig-17", "last peak with n=124", Tolerance.Absolute(0.5), run => run.Solution.Peak(0)),
        ]);

        // Each bump has mass 12π, and a node inside owns h².
        Invariant BoundOn(int cells) => Invariant.Bounded(0, 12 * Math.PI / Math.Pow(20.0 / cells, 2));
        plan.Invariant("2d-keller-segel/bounded", "The peak of (4.17) stays below M/h²", two.Column("max-1"), BoundOn(250));
        plan.Control("bound-of-a-coarser-mesh", "That peak against the bound of a mesh five times coarser",
            two.Column("max-1").Against(BoundOn(50)), ExpectedFailure.Violation(0.1));
    }

    private static void SmallMass(Plan plan)
    {
        Tolerance tolerance = Tolerance.Relative(1e-3);
        static double Highest(Mixture c) => c.Total.ToArray().Max();
        Measurement<NonlocalResult> printed = plan.Solve(Section441, new(125, Step)), run = plan.Solve(Section441, new(125, 0.1));
        Measurement<Mixture> steady = plan.Steady(Section441, 125, damping: 1);
        plan.PaperClaim("fig-15", "Figure 15: with M < 8π the solution is steady by t = 50",
            Claim.Reproduced("The walls make this state: on the plane the second moment would go on growing."),
            printed.States("the mass", result => result.Solution.Mass(0) + result.Solution.Mass(1), Tolerance.AtMost,
                8 * Math.PI),
            printed.Zip(steady, (a, b) => Highest(a.Solution) / Highest(b))
                .States("max θ at t = 50 over its steady value", Tolerance.Absolute(0.01), 1),
            run.Beside("fig-15", "max theta at t=50 with dt=0.1", tolerance, result => Highest(result.Solution)),
            steady.Beside("fig-15", "steady max theta", tolerance, Highest),
            run.Beside("fig-15", "first second moment", tolerance, result => result.History["second-moment"][0]),
            run.Beside("fig-15", "second moment at t=50", tolerance, result => result.History["second-moment"][^1]));
    }

    private static double Sharpening(NonlocalResult fine, NonlocalResult coarse) =>
        fine.Solution.Peak(0) / coarse.Solution.Peak(0);

    private static double Growth(NonlocalResult run, int m) => run.History[$"max-{m}"][^1] - run.History[$"max-{m}"][0];

    private static double PeakPlace(Mixture c) => c.Mesh.Coordinate(Array.IndexOf(c.Densities[0], c.Peak(0)), 0);
}

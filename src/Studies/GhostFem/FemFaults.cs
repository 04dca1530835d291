using Harness.Reference.GhostFem;
using Harness.Reference.Numerics;
using Harness.Verification;
using MathNet.Numerics.RootFinding;

namespace Harness.Studies.GhostFem;

/// <summary>The faults and placebos planted in the finite elements.</summary>
internal static class FemFaults
{
    public static FaultList List { get; } = new(
        ["stokes/swirl", "swirl-errors", "patch", "time/imex3/l2", "time-data/imex2/l2"],
        [
            // These two leave order 2, which the swirl's four grids find inconclusive: their orders are still climbing.
            new("no-shift", Mistake.FirstOrderBoundary, "u = g(z) is imposed on the chords with no shift, as printed",
                ExpectedFailure.Violation(1e-3), OffTheChords(settings => settings with { Shift = Shift.Off })),
            new("damped-projection", Mistake.LooseIteration, "Algorithm 2 has its printed damping, and so stops after one step",
                ExpectedFailure.WrongValue,
                OffTheChords(settings => settings with { Project = PrintedProjection(2.0 / settings.CellsX) })),
            new("no-snapping", Mistake.SkippedLimiter, "No vertex is snapped to the body, so the smallest cuts stay",
                ExpectedFailure.WrongValue, Alteration.Of<FemSettings>(settings => settings with { Snaps = false })),
            new("box-corners", Mistake.WrongCorner, "The four corners of the box are held at rest, whatever the walls do",
                ExpectedFailure.Violation(1e-3), Alteration.Of<FemProblem>(CornersAtRest)),
            new("stale-body-data", Mistake.StaleValue, "g on the body is one step old", ExpectedFailure.Order(1),
                Alteration.Of<FemProblem, FemSettings>((problem, settings) => (settings.Stepping is { Step: var step }
                    ? problem with { OnBody = (at, time) => problem.OnBody(at, time - step) } : problem, settings))),
            new("explicit-weights", Mistake.SwappedWeight, "imex3 has ã₄₁ and ã₄₂ the wrong way round",
                ExpectedFailure.OrderBelow(2.9), ExplicitRow(3, row => [row[1], row[0], row[2]])),
            new("swapped-digits", Mistake.MistypedCoefficient, "imex3 has ã₃₁ = 1.243983189 for 1.243893189",
                ExpectedFailure.OrderBelow(2.9), ExplicitRow(2, row => [1.243983189, row[1]])),
        ],
        [
            new("bisection", Harmless.AnotherSolver, "A chord's point goes to the boundary by bisection along its normal",
                OffTheChords(settings => settings with { Project = AlongTheNormal })),
            new("half-step", Harmless.SmallerStep, "imex2 takes twice as many steps", Alteration.Of<FemSettings>(settings =>
                settings.Stepping is { } stepping && settings.Scheme == ImexTableau.Second
                    ? settings with { Stepping = new(stepping.EndTime, 2 * stepping.Count) } : settings)),
        ]);

    /// <summary>So near the boundary, the printed loop's first step is already below its tolerance.</summary>
    public static Func<LevelSet, Point, Point> PrintedProjection(double h) =>
        (body, at) => at - h / 10 * body[at] * body.Normal(at);

    /// <summary>The checks in time put the boundary on the chords, where nothing is projected or shifted.</summary>
    private static Alteration OffTheChords(Func<FemSettings, FemSettings> alter) =>
        Alteration.Of<FemSettings>(settings => settings.Project == CutMesh.Project ? alter(settings) : settings);

    private static Alteration ExplicitRow(int stage, Func<double[], double[]> retype)
    {
        ImexTableau sound = ImexTableau.Third;
        ImexTableau typed = sound with { Explicit = [.. sound.Explicit.Select((row, i) => i == stage ? retype(row) : row)] };
        return Alteration.Of<FemSettings>(settings =>
            settings.Stepping is not null && settings.Scheme == sound ? settings with { Scheme = typed } : settings);
    }

    private static FemProblem CornersAtRest(FemProblem problem)
    {
        static bool IsEnd(Interval side, double x) => Math.Min(x - side.Start, side.End - x) < 1e-9;
        return problem with
        {
            OnWalls = (at, time) =>
                IsEnd(problem.Width, at.X) && IsEnd(problem.Height, at.Y) ? default : problem.OnWalls(at, time),
        };
    }

    private static Point AlongTheNormal(LevelSet body, Point at)
    {
        Point normal = body.Normal(at);
        double reach = 3 * Math.Abs(body[at]) / body.Gradient(at).Length + 1e-12;
        return at + Bisection.FindRoot(distance => body[at + distance * normal], -reach, reach, 1e-14) * normal;
    }
}

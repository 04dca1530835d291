using Harness.Reference.BubbleSorption;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.BubbleSorption;

/// <summary>The faults and placebos planted in the solvers for sorption and for the flow.</summary>
internal static class BubbleFaults
{
    public static FaultList List { get; } = new(
        [
            "1d/space", "1d/mass", "plane/printed", "plane-chain-errors", "sphere/mass", "stokes-viscous", "stokes-time",
            "transport",
        ],
        [
            new("ghost-as-surface", Mistake.FirstOrderBoundary, "In 1D the ghost's own value stands for that on the surface",
                ExpectedFailure.Order(1), Alteration.Of<LineSettings>(settings => settings with { Discretise = GhostAsSurface })),
            new("no-curvature", Mistake.MissingTerm, "The full surface operator lacks its curvature terms, as (27) does",
                ExpectedFailure.Violation(2e-3), Alteration.Of<SorptionSettings>(settings =>
                    settings.Surface == SurfaceOperator.Full ? settings with { Surface = SurfaceOperator.Printed } : settings)),
            new("late-source", Mistake.WrongTime, "The source in the fluid is read half a step late", ExpectedFailure.Order(1),
                Sources((sound, step) => sound with { Bulk = (x, y, t) => sound.Bulk(x, y, t + step / 2) })),
            new("lower-wall", Mistake.WrongSign, "The flux through the lower wall has the sign of that through the upper",
                ExpectedFailure.OrderBelow(0.5), Sources((sound, _) => sound with
                {
                    WallGradient = [sound.WallGradient[0], (x, y, t) => Math.Sign(y) * sound.WallGradient[1](x, y, t)],
                })),
            new("capacity", Mistake.MistypedCoefficient, "Around a bubble, M is 0.1% too large", ExpectedFailure.WrongValue,
                Alteration.Of<SorptionProblem>(problem => problem with { Capacity = 1.001 * problem.Capacity })),
            new("double-viscosity", Mistake.MistypedCoefficient, "The viscous term lacks the factor ½ of Crank–Nicolson",
                ExpectedFailure.OrderBelow(0.5),
                Alteration.Of<FlowProblem>(problem => problem with { Reynolds = problem.Reynolds / 2 })),
            new("stale-surface", Mistake.StaleValue, "The bubble's surface has the velocity of the step before",
                ExpectedFailure.Order(1), Alteration.Of<FlowProblem, FlowSettings>((problem, settings) => (
                    problem with { SurfaceVelocity = (at, time) => problem.SurfaceVelocity(at, time - settings.Stepping.Step) },
                    settings))),
        ],
        [
            new("w-cycles", Harmless.AnotherSolver, "With the printed surface operator, W-cycles take the place of sparse LU",
                Alteration.Of<SorptionSettings>(settings =>
                    settings.Surface == SurfaceOperator.Printed ? settings with { UsesMultigrid = true } : settings)),
            new("half-step", Harmless.SmallerStep, "The flow takes twice as many steps", Alteration.Of<FlowSettings>(settings =>
                settings with { Stepping = new(settings.Stepping.EndTime, 2 * settings.Stepping.Count) })),
        ]);

    /// <param name="alter">Makes the sources from the sound ones and the step.</param>
    private static Alteration Sources(Func<SorptionSources, double, SorptionSources> alter) =>
        Alteration.Of<SorptionProblem, SorptionSettings>((problem, settings) =>
            (problem.Sources is { } sound ? problem with { Sources = alter(sound, settings.Stepping.Step) } : problem, settings));

    private static SemiDiscrete GhostAsSurface(LineProblem problem, int cells)
    {
        var identity = new SparseRows();
        for (int i = 0; i <= cells; i++)
        {
            identity.Add(i, i == 0 ? problem.Capacity : 1);
            identity.EndRow();
        }

        return LineSolver.Reduced(problem, cells) with { Identity = identity };
    }
}

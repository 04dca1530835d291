using Harness.Reference.ParabolicLdg;
using Harness.Verification;

namespace Harness.Studies.ParabolicLdg;

/// <summary>The faults and placebos planted in the LDG solver.</summary>
internal static class LdgFaults
{
    public static FaultList List { get; } = new(
        ["1d/p1", "1d-manufactured/p1", "1d-time/rk3/p0", "1d-time/rk3/forced", "1d-box/p1", "1d-blow-up-time"],
        [
            new("source-factor", Mistake.MistypedCoefficient, "The source is 0.1% too strong", ExpectedFailure.OrderBelow(1),
                Alteration.Of<LdgProblem>(problem => problem with { SourceFactor = 1.001 * problem.SourceFactor })),
            new("stage-times", Mistake.WrongTime, "Every stage reads the data at the start of the step", ExpectedFailure.Order(1),
                Stages(new(0, 1), new(0, 1.0 / 4), new(0, 2.0 / 3))),
            new("stage-weights", Mistake.SwappedWeight, "The second stage has 3/4 and 1/4 the wrong way round",
                ExpectedFailure.OrderBelow(0.5), Stages(new(0, 1), new(1, 3.0 / 4), new(0.5, 2.0 / 3))),
            new("boundary-at-centres", Mistake.FirstOrderBoundary, "Boundary data are read at the centres of the end cells",
                ExpectedFailure.Order(1), Alteration.Of<LdgProblem, LdgSettings>(BoundaryAtCentres)),
            new("no-penalty", Mistake.MissingTerm, "The penalty on the last face is left out", ExpectedFailure.Order(1.5),
                Alteration.Of<LdgSettings>(settings => settings with { Penalty = 0 })),
            new("no-scaling", Mistake.SkippedLimiter, "The scaling limiter is never called", ExpectedFailure.Violation(1e-4),
                Alteration.Of<LdgSettings>(settings =>
                    settings.Limiter == Limiter.Full ? settings with { Limiter = Limiter.Flux } : settings)),
            new("one-sided-limiter", Mistake.OneSidedFlux, "A face's flux is limited only for the cell that loses",
                ExpectedFailure.Violation(1e-6),
                Alteration.Of<LdgSettings>(settings =>
                    settings with { FluxLimiter = (cells, faces) => new OneSidedLimiter(cells, faces) })),
        ],
        [
            new("plain-stages", Harmless.ReorderedSums, "The stages are blended in plain loops, in another order",
                Stages(new(0, 1), new(1, 1.0 / 4), new(0.5, 2.0 / 3))),
            new("half-step", Harmless.SmallerStep, "The cfl number is halved",
                Alteration.Of<LdgSettings>(settings => settings with { Cfl = settings.Cfl / 2 })),
        ]);

    private static Alteration Stages(params ShuOsherStage[] stages) =>
        Alteration.Of<LdgSettings>(settings => settings with { Stepper = RetypedRungeKutta.With(stages) });

    private static (LdgProblem, LdgSettings) BoundaryAtCentres(LdgProblem problem, LdgSettings settings)
    {
        double half = problem.Domain.Length / settings.Cells / 2;
        double Inside(double x) => Math.Clamp(x, problem.Domain.Start + half, problem.Domain.End - half);
        return (problem with { Boundary = (x, y, t) => problem.Boundary(Inside(x), y, t) }, settings);
    }
}

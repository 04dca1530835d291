using Harness.Reference.Numerics;
using Harness.Reference.TwoGridBlowUp;
using Harness.Verification;

namespace Harness.Studies.TwoGridBlowUp;

/// <summary>The faults and placebos planted in the three schemes.</summary>
internal static class TwoGridFaults
{
    public static FaultList List { get; } = new(
        [
            "pressureless/p2/l2", "pressureless-time/p1", "example-5-1/p1", "gap-dips", "burgers/upwind3/l1",
            "example-5-5/upwind3", "chemotaxis/disc/l2", "random-disc", "example-5-2",
        ],
        [
            new("copied-flux", Mistake.FirstOrderBoundary, "The flux at the inner rim is that of the next face, as printed",
                ExpectedFailure.Violation(1e-6), Alteration.Of<ChemotaxisProblem, ChemotaxisSettings>((problem, settings) =>
                    (problem, problem.Geometry == Geometry.Radial ? settings with { RimFlux = next => next } : settings))),
            new("repulsion", Mistake.WrongSign, "On a line, chemotaxis has the sign that (5.2) prints",
                ExpectedFailure.WrongValue, Alteration.Of<ChemotaxisProblem>(problem =>
                    problem.Geometry == Geometry.Periodic ? problem with { Chi = -problem.Chi } : problem)),
            new("no-limiter", Mistake.SkippedLimiter, "Burgers' flux limiter is never called", ExpectedFailure.Violation(0.01),
                Alteration.Of<BurgersSettings>(settings => settings with { Limited = false })),
            new("one-sided-limiter", Mistake.OneSidedFlux, "Burgers' flux is limited only for the node that loses",
                ExpectedFailure.Violation(1e-6), Alteration.Of<BurgersSettings>(settings =>
                    settings with { FluxLimiter = (cells, faces) => new OneSidedLimiter(cells, faces) })),
            new("last-stage", Mistake.SwappedWeight, "The last stage of (3.6) has 1/3 and 2/3 the wrong way round, in DG",
                ExpectedFailure.OrderBelow(0.5), LastWeight(1.0 / 3)),
            new("rounded-weight", Mistake.MistypedCoefficient, "The last stage of (3.6) has 0.333 and 0.667, in DG",
                ExpectedFailure.OrderBelow(1), LastWeight(0.667)),
            new("midpoint-norm", Mistake.CoarseQuadrature, "DG takes the norm S by the midpoint rule", ExpectedFailure.WrongValue,
                NormRule(1)),
        ],
        [
            new("plain-stages", Harmless.ReorderedSums, "DG blends its stages in plain loops, in another order",
                LastWeight(2.0 / 3)),
            new("finer-norm", Harmless.FinerQuadrature, "DG takes the norm S from five Gauss points", NormRule(5)),
        ]);

    private static Alteration LastWeight(double weight) => Alteration.Of<PressurelessSettings>(settings =>
        settings with { Stepper = RetypedRungeKutta.With(new(0, 1), new(1, 1.0 / 4), new(0.5, weight)) });

    private static Alteration NormRule(int points) =>
        Alteration.Of<PressurelessSettings>(settings => settings with { NormRule = Quadrature.Gauss(points) });
}

using System.Numerics.Tensors;
using Harness.Reference.AdaptiveImexDg;
using Harness.Verification;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>The faults and placebos planted in the DG scheme, its adaptive algorithm and the ODE solver.</summary>
internal static class DgFaults
{
    public static FaultList List { get; } = new(
        ["imex/q1/l2", "imex/q2", "imex/time/l2", "ode-explicit/square", "ode-run", "table-3"],
        [
            new("nonsymmetric", Mistake.WrongSign, "The term that makes the form symmetric has the wrong sign",
                ExpectedFailure.OrderBelow(2.9), Form((problem, scheme) => new Nonsymmetric(problem, scheme))),
            new("halved-boundary", Mistake.FirstOrderBoundary, "A boundary edge averages the derivative with a zero outside",
                ExpectedFailure.Order(1), Form((problem, scheme) => new HalvedBoundary(problem, scheme))),
            new("always-low", Mistake.OneSidedFlux, "Convection takes U from the left or below, whichever way the wind blows",
                ExpectedFailure.Violation(1e-8), Form((problem, scheme) => new AlwaysLow(problem, scheme))),
            new("late-sink", Mistake.WrongTime, "With a fixed step, f₀ is taken at the end of the step",
                ExpectedFailure.WrongValue, Alteration.Of<DgProblem, UniformSettings>((problem, settings) => (problem.SinkVaries
                    ? problem with { Sink = (x, y, t) => problem.Sink(x, y, t + settings.Step) } : problem, settings))),
            new("loose-gmres", Mistake.LooseIteration, "GMRES stops at a relative residual of 1e-3, and not 1e-10",
                ExpectedFailure.WrongValue, Scheme(scheme => scheme with { Tolerance = 1e-3 })),
            new("growth-power", Mistake.MistypedCoefficient, "The tolerances grow by G, as printed, and not by G²",
                ExpectedFailure.WrongValue, Alteration.Of<AdaptiveSettings>(settings =>
                    settings with { Reading = settings.Reading with { GrowthPower = 1 } })),
            new("no-growth", Mistake.MissingTerm, "The bound (2.11) of the ODE lacks its factor G", ExpectedFailure.Violation(1e-3),
                Alteration.Of<OdeSettings>(settings => settings with { Bound = (delta, _, phi) => delta * phi })),
        ],
        [
            new("tight-gmres", Harmless.TighterIteration, "GMRES goes on to a relative residual of 1e-12",
                Scheme(scheme => scheme with { Tolerance = 1e-12 })),
            new("flank-by-flank", Harmless.ReorderedSums, "An edge's terms are formed for each flank alone, and then added",
                Form((problem, scheme) => new FlankByFlank(problem, scheme))),
        ]);

    private static Alteration Scheme(Func<DgScheme, DgScheme> alter) => Alteration.Both(
        Alteration.Of<UniformSettings>(settings => settings with { Scheme = alter(settings.Scheme) }),
        Alteration.Of<AdaptiveSettings>(settings => settings with { Scheme = alter(settings.Scheme) }));

    private static Alteration Form(Func<DgProblem, DgScheme, DgForm> form) => Scheme(scheme => scheme with { Form = form });

    private sealed class Nonsymmetric(DgProblem problem, DgScheme scheme) : DgForm(problem, scheme)
    {
        public override void Flux(in Edge edge, Span<double> low, Span<double> high)
        {
            base.Flux(edge, low, high);
            for (int m = Basis.Order; m < low.Length; m++)
            {
                low[m] = high[m] = -low[m];
            }
        }
    }

    private sealed class HalvedBoundary(DgProblem problem, DgScheme scheme) : DgForm(problem, scheme)
    {
        public override void Flux(in Edge edge, Span<double> low, Span<double> high) =>
            base.Flux(edge with { Low = new(0), High = new(0) }, low, high);
    }

    private sealed class AlwaysLow(DgProblem problem, DgScheme scheme) : DgForm(problem, scheme)
    {
        protected override bool IsLowUpwind(double velocity) => true;
    }

    private sealed class FlankByFlank(DgProblem problem, DgScheme scheme) : DgForm(problem, scheme)
    {
        public override void Flux(in Edge edge, Span<double> low, Span<double> high)
        {
            Span<double> lowFromHigh = stackalloc double[low.Length], highFromLow = stackalloc double[low.Length];
            base.Flux(edge, low, highFromLow);
            base.Flux(edge, lowFromHigh, high);
            TensorPrimitives.Add(low, lowFromHigh, low);
            TensorPrimitives.Add(high, highFromLow, high);
        }
    }
}

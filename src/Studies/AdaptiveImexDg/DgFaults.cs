using System.Numerics.Tensors;
using Harness.Reference.AdaptiveImexDg;
using Harness.Verification;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>The faults and placebos planted in the DG scheme, its adaptive algorithm and the ODE solver.</summary>
internal static class DgFaults
{
    public static FaultList List { get; } = new(
        ["imex/q2", "imex/time/l2", "random/reflection", "ode-explicit/square", "ode-run", "table-3"],
        [
            new("nonsymmetric", Mistake.WrongSign, "On a fixed mesh, the term that makes the form symmetric has the wrong sign",
                ExpectedFailure.OrderBelow(2.9), Form((problem, scheme) => new Nonsymmetric(problem, scheme))),
            new("halved-boundary", Mistake.FirstOrderBoundary, "On a fixed mesh, a wall averages ∂ₙU with a zero outside",
                ExpectedFailure.Order(1), Form((problem, scheme) => new HalvedBoundary(problem, scheme))),
            new("always-low", Mistake.OneSidedFlux, "On a fixed mesh, convection takes U from the left or below in any wind",
                ExpectedFailure.Violation(1e-8), Form((problem, scheme) => new AlwaysLow(problem, scheme))),
            new("late-sink", Mistake.WrongTime, "On a fixed mesh, f₀ is taken at the end of the step",
                ExpectedFailure.WrongValue, Alteration.Of<DgProblem, UniformSettings>((problem, settings) => (problem.SinkVaries
                    ? problem with { Sink = (x, y, t) => problem.Sink(x, y, t + settings.Step) } : problem, settings)))
            {
                Escapes = "the scheme is of first order with f₀ at either end of the step, and no reference value has an f₀ " +
                    "that varies in time.",
            },
            new("loose-gmres", Mistake.LooseIteration, "GMRES stops at a relative residual of 1e-3, and not 1e-10",
                ExpectedFailure.WrongValue, Scheme(scheme => scheme with { Tolerance = 1e-3 })),
            new("growth-power", Mistake.MistypedCoefficient, "The tolerances grow by G, as printed, and not by G²",
                ExpectedFailure.WrongValue, Alteration.Of<AdaptiveSettings>(settings =>
                    settings with { Reading = settings.Reading with { GrowthPower = 1 } })),
            new("no-growth", Mistake.MissingTerm, "The bound (2.11) of the ODE lacks its factor G",
                ExpectedFailure.Violation(1e-3),
                Alteration.Of<OdeSettings>(settings => settings with { Bound = (delta, _, phi) => delta * phi })),
        ],
        [
            new("tight-gmres", Harmless.TighterIteration, "GMRES goes on to a relative residual of 1e-12",
                Scheme(scheme => scheme with { Tolerance = 1e-12 })),
            new("flank-by-flank", Harmless.ReorderedSums, "On a fixed mesh, an edge's terms are summed flank by flank",
                Form((problem, scheme) => new FlankByFlank(problem, scheme))),
        ]);

    private static Alteration Scheme(Func<DgScheme, DgScheme> alter) => Alteration.Both(
        Alteration.Of<UniformSettings>(settings => settings with { Scheme = alter(settings.Scheme) }),
        Alteration.Of<AdaptiveSettings>(settings => settings with { Scheme = alter(settings.Scheme) }));

    /// <summary>The adaptive runs are costly, and keep the sound form.</summary>
    private static Alteration Form(Func<DgProblem, DgScheme, DgForm> form) =>
        Alteration.Of<UniformSettings>(settings => settings with { Scheme = settings.Scheme with { Form = form } });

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

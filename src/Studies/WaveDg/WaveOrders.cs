using Harness.Reference.Numerics;
using Harness.Reference.WaveDg;
using Harness.Verification;
using static Harness.Studies.WaveDg.WaveDgStudy;
using static Harness.Studies.WaveDg.WaveExamples;

namespace Harness.Studies.WaveDg;

/// <summary>
/// Order k + 1 in space and 1 in time, so min(k + 1, 1 + σ) with the step (16). The maximum norm is over the nodes.
/// </summary>
internal static class WaveOrders
{
    public static readonly int[] Degrees = [0, 1, 2, 3, 4, 5, 6, 7];

    private const double Magnitude = 20;

    /// <summary>Richardson's weights for three halving steps, which leave a time error of third order.</summary>
    private static readonly double[] Extrapolation = [1.0 / 3, -2, 8.0 / 3];

    public static void Define(Plan plan)
    {
        Measurement<FourierReference> exact = plan.Compute(typeof(FourierReference), _ => new FourierReference(Smooth));
        Tolerance lastDigit = Tolerance.Absolute(1e-6);
        plan.Value("fourier-reference", "The reference solution: Example 4 with p = 2, at t = 0.1",
            exact.Select(u => Published["smooth", "mean"].Beside(u.Mean, independent: lastDigit)),
            exact.Select(u => Published["smooth", "max"].Beside(
                Enumerable.Range(0, 1 << 15).Max(j => u.At(Math.ScaleB(j, -15))), independent: lastDigit)));

        WithTheStepRule(plan, exact);
        InSpace(plan, exact);
        InTime(plan);
        WithInflow(plan);
    }

    private static void WithTheStepRule(Plan plan, Measurement<FourierReference> exact)
    {
        Measurement<Rung[]> Ladder(int finest, Func<int, WaveSettings> settings) =>
            Sizes.Doubling(32, finest)
                .Select(n => plan.Solve(Smooth, settings(n)).Zip(exact, (run, u) => (1.0 / n, Errors(run, run.U, u))))
                .All();

        foreach ((int k, double sigma) in new[] { (0, 0), (1, 0), (1, 0.5), (1, 1), (2, 0), (2, 0.5), (2, 1.0) })
        {
            plan.Orders($"p{k}/sigma-{Numbers.Exact(sigma)}", $"P{k} with σ = {Numbers.Exact(sigma)}, Example 4",
                Ladder(sigma == 1 ? plan.ByTier(256, 512) : 1024, n => new(n, k, sigma)),
                OrderExpectation.Of(Math.Min(k + 1, 1 + sigma)), Magnitude);
        }

        plan.Order("fd/sigma-0/max", "Finite differences, Example 4, maximum norm",
            Ladder(1024, n => WaveSettings.FiniteDifferences(n, 0)).In(Norm.Max), OrderExpectation.Of(1), Magnitude);
        plan.Value("p1-error", "The L² error of P1 with σ = 1 on 512 cells",
            plan.Solve(Smooth, new(512, 1, 1)).Zip(exact, (run, u) =>
                Published["smooth", "P1 I=512 l2"].Beside(Errors(run, run.U, u).L2, independent: Tolerance.Relative(0.01))));
        plan.Control("step-like-h", "P2 with a step proportional to h, held to its order in space",
            Ladder(1024, n => new(n, 2, 0)).In(Norm.L2).Against(OrderExpectation.Of(3), Magnitude), ExpectedFailure.Order(1));
    }

    private static void InSpace(Plan plan, Measurement<FourierReference> exact)
    {
        foreach (int k in Degrees)
        {
            // High degrees meet round-off on coarse meshes. There, odd sizes sample the data's two periods at different phases.
            int[] cells = k switch
            {
                0 => Sizes.Doubling(64, 512),
                < 4 => Sizes.Doubling(16, 128),
                < 6 => [9, 17, 33, 65],
                6 => [9, 11, 13, 15, 19, 23, 29, 35, 43],
                _ => [7, 9, 11, 13, 15, 17, 21, 25, 29],
            };
            Measurement<Rung> Rung(int n) => Sizes.Halving(2e-5, Extrapolation.Length)
                .Select(step => plan.Solve(Smooth, new(n, k, 0) { FixedStep = step })).All()
                .Zip(exact, (runs, u) => (1.0 / n, Errors(runs[0], Extrapolated(runs), u)));
            plan.Orders($"space/p{k}", $"P{k} in space, Example 4", cells.Select(Rung).All(), OrderExpectation.Of(k + 1),
                Magnitude);
        }
    }

    private static double[] Extrapolated(WaveResult[] runs) =>
        [.. runs[0].U.Select((_, node) => runs.Zip(Extrapolation, (run, weight) => weight * run.U[node]).Sum())];

    private static void InTime(Plan plan)
    {
        foreach (int k in Degrees)
        {
            plan.Orders($"time/p{k}", $"P{k} in time, Example 4",
                Sizes.Halving(2e-4, 4).Differences(
                    step => plan.Solve(Smooth, new(8, k, 0) { FixedStep = step }),
                    (coarse, fine) => coarse.Solution.Distance(fine.Solution)),
                OrderExpectation.Of(1), Magnitude);
        }
    }

    private static void WithInflow(Plan plan)
    {
        Measurement<FieldLevel[]> Ladder(int p, double sigma) => Sizes.Doubling(32, 256)
            .Select(n => plan.Solve(Example2(p), new(n, 1, sigma))
                .Select(run => (1.0 / n, FieldErrors.Of([.. run.NodalErrors(Solution2(p))], 1, node => new(run.Nodes[node])))))
            .All().In(Norm.Max);

        foreach (int p in Exponents)
        {
            foreach (double sigma in new[] { 0.5, 1 })
            {
                plan.Order($"p1-inflow/power-{p}-sigma-{Numbers.Exact(sigma)}/max",
                    $"P1 with σ = {Numbers.Exact(sigma)}, Example 2 with p = {p}", Ladder(p, sigma),
                    OrderExpectation.Of(1 + sigma));
            }
        }

        plan.Control("unstable-step", "P1 with σ = 0 on Example 2, whose small data leave Δt/h large",
            Ladder(3, 0).Against(OrderExpectation.Of(1)), ExpectedFailure.OrderBelow(0));
    }

    /// <summary>The errors of these values at the nodes of a run.</summary>
    private static ErrorNorms Errors(WaveResult run, double[] values, FourierReference exact)
    {
        ModalField u = new NodalBasis(run.Solution.Basis.Degree).Interpolant(run.Solution.Mesh, values);
        QuadraturePoint[] points = Quadrature.Gauss(u.Basis.Degree + 3);
        ErrorNorms norms = u.Mesh.Norms(
            [.. u.ValuesAt(points).Zip(u.Mesh.Sample((x, _) => exact.At(x), points), (ours, truth) => ours - truth)], points);
        return norms with { Max = run.Nodes.Zip(values, (x, value) => Math.Abs(value - exact.At(x))).Max() };
    }
}

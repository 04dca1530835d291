using System.Numerics.Tensors;
using Harness.Reference.NonlocalFv;
using Harness.Verification;
using static Harness.Studies.NonlocalFv.NonlocalExamples;

namespace Harness.Studies.NonlocalFv;

/// <summary>Positivity, mass and steady states.</summary>
internal static class NonlocalProperties
{
    /// <summary>Each step loses a rounding times Δt/h², over thousands of steps.</summary>
    public static readonly Invariant MassConserved = Invariant.Conserved(1e-10);

    private static readonly Invariant Positive = Invariant.NonNegative();

    public static void Define(Plan plan)
    {
        (string Id, string Title, NonlocalProblem Problem, NonlocalSettings Settings)[] cases =
        [
            ("1d", "Section 4.2.1", Section421, new(2000, 1e-4)),
            ("1d-layers", "Section 4.2.3 with η = 4", Section423.Repelling(4), new(200, 1e-3)),
            ("1d-long-steps", "Section 4.2.1 with Δt = 100", Section421 with { EndTime = 1000 }, new(50, 100)),
            ("1d-random", "three species of random steps", RandomSteps(1, seed: 2021), new(101, 1e-3)),
            ("2d", "Section 4.3", Section43 with { EndTime = 0.016 }, new(100, 4e-4)),
            ("2d-long-steps", "Section 4.3 with Δt = 100", Section43 with { EndTime = 1000 }, new(24, 100)),
            ("2d-random", "three species of random steps", RandomSteps(2, seed: 2021), new(33, 1e-3)),
            ("2d-keller-segel", "(4.16), past its blow-up", OneBump, new(250, 0.01)),
        ];
        foreach ((string id, string title, NonlocalProblem problem, NonlocalSettings settings) in cases)
        {
            Measurement<NonlocalResult> run = plan.Solve(problem, settings);
            plan.Invariant($"{id}/positive", $"Every density, {title}", run.Column("min"), Positive);
            for (int m = 1; m <= problem.Species.Count; m++)
            {
                plan.Invariant($"{id}/mass-{m}", $"The mass of species {m}, {title}", run.Column($"mass-{m}"), MassConserved);
            }
        }

        Controls(plan);
        FixedPoints(plan);
    }

    private static void Controls(Plan plan)
    {
        plan.Control("forward-euler", "Forward Euler in place of the implicit step",
            plan.Solve(Section421 with { EndTime = 0.01 }, new(200, 1e-3) { Transport = mesh => new ForwardEuler(mesh) })
                .Column("min").Against(Positive.RelativeTo(1)),
            ExpectedFailure.Violation(1e-4));
        plan.Control("krylov-solve", "BiCGStab to 1e-8 in place of Gauss–Seidel",
            plan.Solve(Section43 with { EndTime = 0.002 }, new(100, 4e-4) { Transport = mesh => new BiCgStab(mesh) })
                .Column("min").Against(Positive.RelativeTo(1)),
            ExpectedFailure.Violation(1e-14));
        plan.Control("mass-of-whole-cells", "The mass measured as h Σc, Section 4.2.3",
            plan.Watch("h Σc", Section423.Repelling(4), new(200, 1e-3), c => c.Mesh.Spacing * c.Densities[1].Sum())
                .Against(MassConserved),
            ExpectedFailure.Violation(0.01));
    }

    private static void FixedPoints(Plan plan)
    {
        Measurement<Comparison> Moved(string label, NonlocalProblem problem, NonlocalSettings settings) =>
            plan.Compute(("moved", problem, settings), cancellation =>
            {
                var solver = new NonlocalSolver(problem with { EndTime = 1 }, settings);
                NonlocalRuns.Settle(solver.Mixture, 0.25, cancellation);
                double[] before = [.. solver.Mixture.Densities.SelectMany(c => c)];
                solver.Step(cancellation);
                double moved = solver.Mixture.Densities.SelectMany(c => c).Zip(before, (a, b) => Math.Abs(a - b)).Max();
                return new Comparison(label, moved, Independent: new(0, Tolerance.Absolute(1e-10)));
            });

        plan.Value("fixed-point", "One step of Δt = 1 does not move c = const · e^(−f)",
            Moved("Section 4.2.1", Section421, new(200, 1)), Moved("Section 4.3.3", Section433, new(26, 1)),
            Moved("random steps in 1D", RandomSteps(1, seed: 2021), new(101, 1)),
            Moved("random steps in 2D", RandomSteps(2, seed: 2021), new(17, 1)));
        plan.Control("centred-drift", "A centred drift moves the steady state",
            Moved("Section 4.2.1", Section421, new(200, 1) { Transport = mesh => new CentredDrift(mesh) }).AsValue(),
            ExpectedFailure.WrongValue);
    }

    private sealed class ForwardEuler(NonlocalMesh mesh) : Transport(mesh)
    {
        public override void Advance(double[] c, double step, CancellationToken cancellation) =>
            TensorPrimitives.MultiplyAdd<double>(Rate(c), step, c, c);
    }

    /// <summary>σ(δ) is cut to its tangent at 0.</summary>
    private sealed class CentredDrift(NonlocalMesh mesh) : Transport(mesh)
    {
        protected override void Sigma(Span<double> delta)
        {
            TensorPrimitives.Divide(delta, 4, delta);
            TensorPrimitives.Add(delta, 0.5, delta);
        }
    }

    /// <summary>A Krylov method spreads its error evenly, so it takes the tails below zero.</summary>
    private sealed class BiCgStab(NonlocalMesh mesh) : Transport(mesh)
    {
        public override void Advance(double[] c, double step, CancellationToken cancellation)
        {
            static double Dot(double[] a, double[] b) => TensorPrimitives.Dot<double>(a, b);
            static double[] Plus(double[] a, double factor, double[] b) => [.. a.Zip(b, (x, y) => x + (factor * y))];
            double[] Times(double[] x) => Plus(x, -step, Rate(x));
            double[] r = Plus(c, -1, Times(c)), shadow = r, p = r;
            double limit = 1e-16 * Dot(c, c);
            for (int iteration = 0; iteration < c.Length && Dot(r, r) > limit; iteration++)
            {
                double[] v = Times(p);
                double rho = Dot(shadow, r), alpha = rho / Dot(shadow, v);
                double[] s = Plus(r, -alpha, v), t = Times(s);
                double omega = Dot(t, s) / Dot(t, t);
                Plus(Plus(c, alpha, p), omega, s).CopyTo(c, 0);
                r = Plus(s, -omega, t);
                p = Plus(r, Dot(shadow, r) / rho * alpha / omega, Plus(p, -omega, v));
            }
        }
    }
}

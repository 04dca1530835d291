using System.Numerics.Tensors;
using Harness.Reference.NonlocalFv;
using Harness.Verification;

namespace Harness.Studies.NonlocalFv;

/// <summary>The faults and placebos planted in the nonlocal finite volumes.</summary>
internal static class NonlocalFaults
{
    /// <summary>Direct sums and factorisations are slow beyond this many cells.</summary>
    private const int Small = 128;

    public static FaultList List { get; } = new(
        ["1d/singular", "1d/walls", "1d-random", "2d-random", "errors", "edges-and-corners", "fig-7"],
        [
            new("full-end-cells", Mistake.FirstOrderBoundary, "In 1D a node on a wall owns a whole cell, as printed",
                ExpectedFailure.Order(1), In(1, settings => settings with { EndCells = EndCells.Full })),
            new("upwind-drift", Mistake.OneSidedFlux, "In 1D the drift takes the density from its upwind node alone",
                ExpectedFailure.Order(1), In(1, settings => settings with { Transport = mesh => new UpwindDrift(mesh) })),
            new("early-source", Mistake.WrongTime, "The source is taken at the start of the step", ExpectedFailure.WrongValue,
                Alteration.Of<NonlocalProblem, NonlocalSettings>((problem, settings) => (problem.Forcing is { } forcing
                    ? problem with { Forcing = (x, y, t) => forcing(x, y, t - settings.Step) } : problem, settings))),
            new("double-ends", Mistake.MistypedCoefficient, "In 1D the convolution gives the two end nodes twice their weight",
                ExpectedFailure.WrongValue, Convolution(1, (mesh, kernel) => new Reweighted(mesh, kernel, 2))),
            new("no-corners", Mistake.WrongCorner, "In 2D the convolution leaves out the four corner nodes",
                ExpectedFailure.WrongValue, Convolution(2, (mesh, kernel) => new Reweighted(mesh, kernel, 0))),
            new("loose-sweeps", Mistake.LooseIteration, "Gauss–Seidel stops at a residual of 1e-8 of the mass, and not 1e-14",
                ExpectedFailure.Violation(1e-9),
                In(2, settings => settings with { Transport = mesh => new Transport(mesh) { Tolerance = 1e-8 } })),
            new("electric-kernel", Mistake.MistypedCoefficient, "K is 0.1% too strong", ExpectedFailure.WrongValue,
                Alteration.Of<NonlocalProblem>(problem =>
                    problem.ElectricKernel is { } kernel ? problem with { ElectricKernel = r => 1.001 * kernel(r) } : problem)),
        ],
        [
            new("direct-sums", Harmless.ReorderedSums, $"On a line of up to {Small} cells the convolution is summed with no FFT",
                In(1, settings => settings.Cells > Small
                    ? settings : settings with { Convolution = (mesh, kernel) => new DirectSum(mesh, kernel) })),
            new("sparse-lu", Harmless.AnotherSolver, $"On a square of up to {Small}² cells every step is solved by sparse LU",
                In(2, settings => settings.Cells > Small
                    ? settings : settings with { Transport = mesh => new Transport(mesh) { DirectFrom = 0 } })),
        ]);

    private static Alteration In(int dimension, Func<NonlocalSettings, NonlocalSettings> alter) =>
        Alteration.Of<NonlocalProblem, NonlocalSettings>((problem, settings) =>
            (problem, problem.Dimension == dimension ? alter(settings) : settings));

    private static Alteration Convolution(int dimension, Func<NonlocalMesh, Func<double, double>, IInteraction> convolution) =>
        In(dimension, settings => settings with { Convolution = convolution });

    private sealed class UpwindDrift(NonlocalMesh mesh) : Transport(mesh)
    {
        protected override void Sigma(Span<double> delta)
        {
            TensorPrimitives.Max(delta, 0, delta);
            TensorPrimitives.Add(delta, 1, delta);
            TensorPrimitives.Divide(delta, 2, delta);
        }
    }

    /// <summary>Multiplies the density at the ends of a line, or at the corners of a square, before it is convolved.</summary>
    private sealed class Reweighted(NonlocalMesh mesh, Func<double, double> kernel, double factor) : IInteraction
    {
        private readonly IInteraction sound = HatConvolution.Of(mesh, kernel);
        private readonly double[] seen = new double[mesh.Count];
        private readonly int[] corners = [0, mesh.Cells, mesh.Count - mesh.Width, mesh.Count - 1];

        public void Apply(double[] density, double[] potential)
        {
            density.CopyTo(seen, 0);
            foreach (int node in corners)
            {
                seen[node] = factor * density[node];
            }

            sound.Apply(seen, potential);
        }
    }

    /// <summary>Each node has the half hats that lie inside the interval.</summary>
    private sealed class DirectSum : IInteraction
    {
        private readonly double[][] rows;

        public DirectSum(NonlocalMesh mesh, Func<double, double> kernel)
        {
            var q = new HatTable(mesh, kernel);
            int[] nodes = [.. Enumerable.Range(0, mesh.Width)];
            rows = Array.ConvertAll(nodes, j =>
                Array.ConvertAll(nodes, i => (i < mesh.Cells ? q[j - i] : 0) + (i > 0 ? q[i - j] : 0)));
        }

        public void Apply(double[] density, double[] potential)
        {
            for (int j = 0; j < rows.Length; j++)
            {
                potential[j] = TensorPrimitives.Dot<double>(rows[j], density);
            }
        }
    }
}

using System.Numerics.Tensors;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>
/// The step of A. Cangiani, E. H. Georgoulis, I. Kyza and S. Metcalfe, "Adaptivity and blow-up detection for nonlinear evolution
/// problems". Equation numbers in this folder are the paper's.
/// </summary>
internal sealed class ImexStepper(CancellationToken cancellation = default)
{
    private ImplicitSystem? system;

    /// <summary>(4.2), from the given level to the given space.</summary>
    public TimeSlab Step(TimeLevel from, DgSpace space, double tau)
    {
        // The explicit term is integrated on the finer of the two meshes at each place.
        (Quadtree mesh, MeshTransfer transfer) = (space.Mesh, space.Form.Transfer);
        TimeLevel before = from.On(Common(from.Space, space));
        double[] f = new double[before.UValues.Length];
        TensorPrimitives.Multiply<double>(before.UValues, before.UValues, f);
        TensorPrimitives.Subtract<double>(before.Space.Sink(from.Time), f, f);
        double[] projected = transfer.Project(before.Space.Project(f), before.Space.Mesh, mesh);

        // Solving (I/τ + A)(Uᵏ − ΠUᵏ⁻¹) = −Πf − AΠUᵏ⁻¹ for the change keeps Aᵏ accurate however short the step.
        TimeLevel start = from.On(space);
        Trend trend = start.Trend?.Step == tau ? start.Trend : new(tau, []);
        double[]? guess = trend.Next() ?? (from.Trend is null ? null : start.A);
        double[] load = new double[space.Unknowns], change = new double[space.Unknowns];
        space.Apply(start.U, load);
        for (int i = 0; i < load.Length; i++)
        {
            load[i] = -projected[i] - load[i];
            change[i] = guess is null ? 0 : -tau * (projected[i] + guess[i]);
        }

        system = system?.Space == space && system.Shift == 1 / tau ? system : new ImplicitSystem(space, 1 / tau, cancellation);
        system.Solve(load, change);

        // Definition 5.2.
        double[] u = new double[space.Unknowns], a = new double[space.Unknowns];
        for (int i = 0; i < u.Length; i++)
        {
            (u[i], a[i]) = (start.U[i] + change[i], -projected[i] - change[i] / tau);
        }

        return new TimeSlab(from, new TimeLevel(space, from.Time + tau, u, a) { Trend = trend.With(a) }, before, tau);
    }

    private static DgSpace Common(DgSpace old, DgSpace next)
    {
        Quadtree union = old == next ? old.Mesh : old.Mesh.Union(next.Mesh);
        return union == old.Mesh ? old : union == next.Mesh ? next : new DgSpace(old.Form, union);
    }
}

using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.TwoGridBlowUp;

internal enum Geometry
{
    /// <summary>A disc or an annulus with radial symmetry, and no flux through its rims.</summary>
    Radial,

    /// <summary>A periodic line.</summary>
    Periodic,
}

/// <summary>The Keller–Segel model (1.2): u_t = Δu − χ∇·(u∇v) and v_t = Δv + u − v.</summary>
internal sealed record ChemotaxisProblem(
    Func<double, double> Density, Func<double, double> Chemical, double Chi, Interval Domain, double EndTime)
{
    public Geometry Geometry { get; init; } = Geometry.Radial;
}

/// <param name="Cells">The number of points r_j = a + (j − ½)h.</param>
/// <param name="Step">The longest τ allowed.</param>
internal sealed record ChemotaxisSettings(int Cells, double Step) : GridSettings(Cells)
{
    /// <summary>The advective flux at the inner rim, given that at the next face. Only zero keeps the mass.</summary>
    public Func<double, double> RimFlux { get; init; } = _ => 0;
}

/// <summary>The integrating-factor scheme (3.8) for ũ = ru and ṽ = rv. On a line, r is 1. S is the L² norm of u.</summary>
internal sealed class ChemotaxisSolver : GridSolver
{
    /// <summary>The cost of exp(τA) grows like the root of τ/h².</summary>
    private const double LargestDiffusionNumber = 1e4;

    private readonly ChemotaxisTransport transport;
    private readonly HeatKernel heat;
    private readonly double[] u, v, uStage, vStage, values;
    private readonly double cellMeasure;

    public ChemotaxisSolver(ChemotaxisProblem problem, ChemotaxisSettings settings)
        : base(problem.Domain, problem.EndTime, settings, settings.Step)
    {
        bool isRadial = problem.Geometry == Geometry.Radial;
        double[] points = Points;
        double z = Lambda / Mesh.Spacing;
        Require.That(!isRadial || problem.Domain.Start >= 0, "A radial domain must not start below 0.");
        Require.That(!isRadial || Lambda <= points[0],
            "The step is too long to keep u positive: dt must be at most h times the first radius, which is h^2/2 on a disc.");
        Require.That(z <= LargestDiffusionNumber, "The step must be at most 10000 h^2.");

        transport = new ChemotaxisTransport(Mesh, problem, settings, Tau);
        heat = new HeatKernel(Mesh.Cells, z, periodic: !isRadial);
        u = NonNegative("initial density", Array.ConvertAll(points, r => problem.Density(r)));
        v = NonNegative("initial chemical", Array.ConvertAll(points, r => problem.Chemical(r)));
        TensorPrimitives.Multiply(u, transport.Radii, u);
        TensorPrimitives.Multiply(v, transport.Radii, v);
        (uStage, vStage, values) = (new double[u.Length], new double[u.Length], new double[u.Length]);
        cellMeasure = (isRadial ? 2 * Math.PI : 1) * Mesh.Spacing;
    }

    protected override (string Name, ModalField Field)[] Fields =>
        [("u", PointValues(Unweighted(u))), ("v", PointValues(Unweighted(v)))];

    protected override bool IsDensity => true;

    public static GridResult Solve(
        ChemotaxisProblem problem, ChemotaxisSettings settings, CancellationToken cancellation = default) =>
        new ChemotaxisSolver(problem, settings).Run(cancellation);

    public override void Step()
    {
        // (3.8a)
        u.CopyTo(uStage, 0);
        v.CopyTo(vStage, 0);
        transport.Advance(uStage, vStage);
        heat.Apply(uStage);
        heat.Apply(vStage);

        // (3.8b)
        transport.Advance(uStage, vStage);
        heat.Apply(u);
        heat.Apply(v);
        Average(u, uStage);
        Average(v, vStage);
    }

    protected override void Record(History history, double time)
    {
        Unweighted(u);
        history.Record(time, Math.Sqrt(cellMeasure * TensorPrimitives.Dot<double>(u, values)),
            TensorPrimitives.Min<double>(values), TensorPrimitives.Max<double>(values),
            cellMeasure * TensorPrimitives.Sum<double>(u));
    }

    private static void Average(double[] mean, double[] other) => TensorPrimitives.AddMultiply<double>(mean, other, 0.5, mean);

    private double[] Unweighted(double[] weighted)
    {
        TensorPrimitives.Divide(weighted, transport.Radii, values);
        return values;
    }
}

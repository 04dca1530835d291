using System.Numerics.Tensors;
using Harness.Reference.Numerics;
using static Harness.Reference.GhostFem.Shapes;

namespace Harness.Reference.GhostFem;

/// <summary>
/// Solves the linear problems on one mesh. Only E changes between them, so one factorisation serves many as the preconditioner of
/// GMRES, and is renewed when that slows. Small cuts make tiny rows, so the unknowns are scaled first.
/// </summary>
internal sealed class OseenSolver
{
    /// <summary>A factorisation costs about as much as five iterations.</summary>
    private const int MostIterations = 12, SlowIterations = 5, MostCycles = 4;

    /// <summary>The residual that is aimed for, and the largest that rounding may excuse; both relative to the data.</summary>
    private const double Goal = 1e-10, Acceptable = 1e-6;

    private readonly FemProblem problem;
    private readonly CutMesh mesh;
    private readonly OseenOperator matrix;
    private readonly FrontalLu factors;
    private readonly Gmres gmres;

    /// <summary>Zero for an unknown that is given, or inactive.</summary>
    private readonly double[] scales;

    private readonly double[] b, residual, unscaled;
    private bool isStale = true;

    public OseenSolver(FemProblem problem, CutMesh mesh, double sigma)
    {
        (this.problem, this.mesh, int size) = (problem, mesh, mesh.Grid.Size);
        (matrix, gmres) = (new OseenOperator(problem, mesh, sigma), new Gmres(size, MostIterations));
        (scales, b, residual, unscaled) = (Scales(), new double[size], new double[size], new double[size]);
        factors = new FrontalLu(size, Array.ConvertAll(mesh.Cells, cell =>
            new Element(cell.I, cell.J, Array.ConvertAll(cell.Unknowns, unknown => scales[unknown] == 0 ? -1 : unknown))));
    }

    /// <summary>Solves one stage, starting from the guess in <paramref name="x"/>.</summary>
    /// <param name="start">W.</param>
    /// <param name="convecting">E, or null for none.</param>
    /// <param name="time">When the data are read.</param>
    /// <param name="x">U and P.</param>
    /// <exception cref="SingularSystemException">Even a fresh factorisation leaves a large residual.</exception>
    public void Solve(double[] start, double[]? convecting, double time, double[] x)
    {
        double size = SetUp(start, convecting, time, x), norm = Residual(x);
        for (int cycle = 0; cycle < MostCycles && norm > Goal * size; cycle++)
        {
            bool isFresh = isStale;
            if (isFresh)
            {
                Factor(newton: null);
            }

            int iterations = gmres.Solve(residual, Goal * size / 2, ScaledProduct, vector => factors.Solve(vector));
            TensorPrimitives.MultiplyAdd<double>(residual, scales, x, x);
            (norm, isStale) = (Residual(x), iterations > SlowIterations && !isFresh);
            if (norm <= Acceptable * size && (isFresh || iterations < MostIterations))
            {
                return;
            }
        }

        if (norm > Acceptable * size)
        {
            throw new SingularSystemException();
        }
    }

    /// <summary>One step of Newton's method for the steady flow.</summary>
    /// <returns>The residual before it, relative to the data.</returns>
    public double NewtonStep(double[] x, double tolerance)
    {
        double size = SetUp(x, x, 0, x), norm = Residual(x);
        if (norm > tolerance * size)
        {
            Factor(newton: x);
            factors.Solve(residual);
            TensorPrimitives.MultiplyAdd<double>(residual, scales, x, x);
        }

        return norm == 0 ? 0 : norm / size;
    }

    /// <returns>The size of the data: the residual of a flow that is zero but for the walls.</returns>
    private double SetUp(double[] start, double[]? convecting, double time, double[] x)
    {
        Array.Clear(unscaled);
        foreach (int node in mesh.Walls)
        {
            Point velocity = problem.OnWalls(mesh.Grid.Position(node), time);
            (x[node], x[mesh.Grid.Nodes + node]) = (unscaled[node], unscaled[mesh.Grid.Nodes + node]) = (velocity.X, velocity.Y);
        }

        matrix.Convect(convecting);
        matrix.RightHandSide(start, time, b);
        double size = Residual(unscaled);
        if (size == 0)
        {
            unscaled.CopyTo(x, 0);
        }

        return size;
    }

    private double Residual(double[] x)
    {
        matrix.Multiply(x, residual);
        TensorPrimitives.Subtract<double>(b, residual, residual);
        TensorPrimitives.Multiply<double>(residual, scales, residual);
        return TensorPrimitives.Norm<double>(residual);
    }

    private void ScaledProduct(double[] x, double[] y)
    {
        TensorPrimitives.Multiply<double>(x, scales, unscaled);
        matrix.Multiply(unscaled, y);
        TensorPrimitives.Multiply<double>(y, scales, y);
    }

    private void Factor(double[]? newton) => factors.Factor((c, entries) =>
    {
        matrix.Fill(c, entries, newton);
        int[] unknowns = mesh.Cells[c].Unknowns;
        Span<double> local = stackalloc double[Unknowns];
        for (int i = 0; i < Unknowns; i++)
        {
            local[i] = scales[unknowns[i]];
        }

        for (int n = 0; n < entries.Length; n++)
        {
            entries[n] *= local[n / Unknowns] * local[n % Unknowns];
        }
    });

    /// <summary>One over the root of each velocity's diagonal entry, and of each pressure's in the Schur complement.</summary>
    private double[] Scales()
    {
        double[] diagonal = new double[mesh.Grid.Size], entries = new double[Unknowns * Unknowns];
        foreach ((int c, ActiveCell cell) in mesh.Cells.Index())
        {
            matrix.Fill(c, entries, newton: null);
            for (int i = 0; i < FirstPressure; i++)
            {
                diagonal[cell.Unknowns[i]] += Math.Abs(entries[i * Unknowns + i]);
            }
        }

        foreach (ActiveCell cell in mesh.Cells)
        {
            for (int n = FirstPressure * Unknowns; n < Unknowns * Unknowns; n++)
            {
                double entry = cell.Forms.Coupling[n];
                diagonal[cell.Unknowns[n / Unknowns]] += entry == 0 ? 0 : entry * entry / diagonal[cell.Unknowns[n % Unknowns]];
            }
        }

        Array.ForEach(mesh.Walls, node => diagonal[node] = diagonal[mesh.Grid.Nodes + node] = 0);
        return Array.ConvertAll(diagonal, value => value > 0 ? 1 / Math.Sqrt(value) : 0);
    }
}

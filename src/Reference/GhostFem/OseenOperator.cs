using System.Numerics.Tensors;
using Harness.Reference.Numerics;
using static Harness.Reference.GhostFem.Shapes;

namespace Harness.Reference.GhostFem;

/// <summary>
/// (11): the linear problem σ u + (E·∇)u − ν Δu + ∇p = f, div u = 0 on one mesh, cell by cell. A time stage has σ = 1/(a_ii Δt),
/// and the steady problem has σ = 0.
/// </summary>
internal sealed class OseenOperator
{
    /// <summary>(16): fixes the pressure's constant in a closed box.</summary>
    private const double Stabilisation = 1e-10;

    private const int Block = Velocity * Velocity;

    private readonly FemProblem problem;
    private readonly CutMesh mesh;
    private readonly double sigma;

    /// <summary>Each cell's block for one velocity component, which both share.</summary>
    private readonly double[] blocks;

    private readonly int[] cellsAtVertex;

    public OseenOperator(FemProblem problem, CutMesh mesh, double sigma)
    {
        (this.problem, this.mesh, this.sigma) = (problem, mesh, sigma);
        (blocks, cellsAtVertex) = (new double[mesh.Cells.Length * Block], new int[mesh.Grid.Size]);
        Array.ForEach(mesh.Cells, cell => Array.ForEach(cell.Unknowns[FirstPressure..], unknown => cellsAtVertex[unknown]++));
        Convect(null);
    }

    /// <summary>Sets E; null leaves the Stokes problem.</summary>
    public void Convect(double[]? field)
    {
        for (int c = 0; c < mesh.Cells.Length; c++)
        {
            (_, _, _, int[] unknowns, CellForms forms) = mesh.Cells[c];
            Span<double> block = blocks.AsSpan(c * Block, Block);
            TensorPrimitives.Multiply<double>(forms.Mass, sigma, block);
            TensorPrimitives.MultiplyAdd(forms.Viscous, problem.Viscosity, block, block);
            for (int k = 0; k < FirstPressure && field is not null; k++)
            {
                TensorPrimitives.MultiplyAdd(forms.Convection.AsSpan(k * Block, Block), field[unknowns[k]], block, block);
            }
        }
    }

    /// <summary>A cell's whole matrix. With a field, it has Newton's term (u·∇)E too.</summary>
    public void Fill(int c, Span<double> matrix, double[]? newton)
    {
        (_, _, _, int[] unknowns, CellForms forms) = mesh.Cells[c];
        forms.Coupling.CopyTo(matrix);
        for (int row = 0; row < FirstPressure; row++)
        {
            (int i, int first) = (row % Velocity, row - row % Velocity);
            blocks.AsSpan(c * Block + i * Velocity, Velocity).CopyTo(matrix[(row * Unknowns + first)..]);
            for (int k = 0; k < FirstPressure && newton is not null; k++)
            {
                for (int j = 0; j < Velocity; j++)
                {
                    matrix[row * Unknowns + k] += forms.Convection[k * Block + i * Velocity + j] * newton[unknowns[first + j]];
                }
            }
        }

        for (int row = FirstPressure; row < Unknowns; row++)
        {
            matrix[row * Unknowns + row] = PressureDiagonal(unknowns[row]);
        }
    }

    /// <summary>y = A x, in every row.</summary>
    public void Multiply(double[] x, double[] y)
    {
        Array.Clear(y);
        Span<double> local = stackalloc double[Unknowns];
        for (int c = 0; c < mesh.Cells.Length; c++)
        {
            (int[] unknowns, double[] coupling) = (mesh.Cells[c].Unknowns, mesh.Cells[c].Forms.Coupling);
            for (int i = 0; i < Unknowns; i++)
            {
                local[i] = x[unknowns[i]];
            }

            for (int i = 0; i < Velocity; i++)
            {
                ReadOnlySpan<double> block = blocks.AsSpan(c * Block + i * Velocity, Velocity);
                for (int row = i; row < FirstPressure; row += Velocity)
                {
                    y[unknowns[row]] += ShortRows.Dot(block, local.Slice(row - i, Velocity))
                        + ShortRows.Dot(coupling.AsSpan(row * Unknowns + FirstPressure, Pressure), local[FirstPressure..]);
                }
            }

            for (int row = FirstPressure; row < Unknowns; row++)
            {
                y[unknowns[row]] += ShortRows.Dot(coupling.AsSpan(row * Unknowns, FirstPressure), local)
                    + PressureDiagonal(unknowns[row]) * local[row];
            }
        }
    }

    /// <summary>b = σ (W, w) + (f, w) + ν ⟨g, λ w − ∂ₙw⟩ + ⟨q n, g⟩, with the data at the given time.</summary>
    public void RightHandSide(double[] start, double time, double[] b)
    {
        Array.Clear(b);
        Span<double> local = stackalloc double[FirstPressure];
        foreach (ActiveCell cell in mesh.Cells)
        {
            for (int i = 0; i < FirstPressure; i++)
            {
                local[i] = start[cell.Unknowns[i]];
            }

            for (int row = 0; row < FirstPressure; row++)
            {
                b[cell.Unknowns[row]] += sigma
                    * ShortRows.Dot(cell.Forms.Mass.AsSpan(row % Velocity * Velocity, Velocity), local[(row - row % Velocity)..]);
            }

            for (int q = 0; problem.Forcing is { } forcing && q < cell.Forms.Interior.Length; q++)
            {
                (Point at, double weight, Shapes shapes) = cell.Forms.Interior[q];
                Test(cell, weight * forcing(cell.Corner + at, time), shapes.Values, b);
            }

            foreach (BoundaryPoint point in cell.Forms.Boundary)
            {
                Point g = point.Chord.Weight * problem.OnBody(point.Target, time);
                Test(cell, problem.Viscosity * g, point.Tested, b);
                for (int corner = 0; corner < Pressure; corner++)
                {
                    b[cell.Unknowns[FirstPressure + corner]] += point.Shapes.Linear[corner] * g.Dot(point.Chord.Normal);
                }
            }
        }
    }

    private static void Test(ActiveCell cell, Point vector, double[] tests, double[] b)
    {
        for (int i = 0; i < Velocity; i++)
        {
            b[cell.Unknowns[i]] += vector.X * tests[i];
            b[cell.Unknowns[Velocity + i]] += vector.Y * tests[i];
        }
    }

    private double PressureDiagonal(int unknown) => problem.HasOutlet ? 0 : -Stabilisation / cellsAtVertex[unknown];
}

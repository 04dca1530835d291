using Harness.Reference.Numerics;

namespace Harness.Reference.GhostMultigrid;

/// <summary>(30): central differences for −Δu + q u at the internal nodes, with no stored matrix.</summary>
internal sealed class InteriorEquations(GhostGrid grid, LineLayout layout, double reaction)
{
    private readonly NodeGrid nodes = grid.Nodes;

    /// <summary>Stands in for the neighbours along an axis that the problem does not have.</summary>
    private readonly double[] zeros = new double[grid.Nodes.CountX];

    /// <summary>1/h².</summary>
    public double Coupling { get; } = 1 / (grid.Nodes.Spacing * grid.Nodes.Spacing);

    public double Diagonal => 2 * nodes.Dimension * Coupling + reaction;

    /// <summary>(9): one lexicographic Gauss–Seidel sweep.</summary>
    public void Relax(double[] u, double[] f)
    {
        double inverse = 1 / Diagonal, weight = Coupling / Diagonal;
        foreach (Run run in grid.InternalRuns)
        {
            Span<double> centre = layout.Of(u, run), source = layout.Of(f, run), east = layout.Of(u, run, nodes: 1);
            Span<double> south = Beside(u, run, 1, -1), north = Beside(u, run, 1, 1), below = Beside(u, run, 2, -1),
                above = Beside(u, run, 2, 1);
            double west = u[layout.SlotOnLine(run.Line, run.First - 1)];
            for (int i = 0; i < centre.Length; i++)
            {
                // Each value waits for the one before it, so only a single multiply-add is left on that path.
                double rest = inverse * source[i] + weight * (east[i] + south[i] + north[i] + below[i] + above[i]);
                centre[i] = west = double.MultiplyAddEstimate(weight, west, rest);
            }
        }
    }

    /// <returns>The sum of the squared residuals.</returns>
    public double Residual(double[] u, double[] f, double[] r)
    {
        double diagonal = Diagonal, coupling = Coupling, squares = 0;
        foreach (Run run in grid.InternalRuns)
        {
            Span<double> centre = layout.Of(u, run), source = layout.Of(f, run), residual = layout.Of(r, run);
            Span<double> west = layout.Of(u, run, nodes: -1), east = layout.Of(u, run, nodes: 1);
            Span<double> south = Beside(u, run, 1, -1), north = Beside(u, run, 1, 1), below = Beside(u, run, 2, -1),
                above = Beside(u, run, 2, 1);
            for (int i = 0; i < centre.Length; i++)
            {
                double value =
                    source[i] + coupling * (west[i] + east[i] + south[i] + north[i] + below[i] + above[i]) - diagonal * centre[i];
                residual[i] = value;
                squares += value * value;
            }
        }

        return squares;
    }

    private Span<double> Beside(double[] u, Run run, int axis, int side) =>
        axis < nodes.Dimension ? layout.Of(u, run, side * (axis == 1 ? 1 : nodes.CountY)) : zeros.AsSpan(0, run.Length);
}

using Harness.Reference.Numerics;

namespace Harness.Reference.GhostFem;

/// <summary>A cell that holds some fluid.</summary>
internal sealed record ActiveCell(int I, int J, Point Corner, int[] Unknowns, CellForms Forms);

/// <summary>Section 3.1: the active cells around a body, and their integrals.</summary>
internal sealed class CutMesh
{
    public CutMesh(FemProblem problem, FemSettings settings, LevelSet body)
    {
        (Grid, Body) = (new FemGrid(problem.Width, problem.Height, settings.CellsX, settings.CellsY), body);
        double[,] phi = VertexValues(settings.Snaps);
        var whole = new CellForms(CutCell.Whole(Grid.CellSize), Grid.CellSize);
        List<ActiveCell> cells = [];
        List<(ActiveCell Cell, CutCell Cut, double Constant)> cuts = [];
        for (int j = 0; j < Grid.CellsY; j++)
        {
            for (int i = 0; i < Grid.CellsX; i++)
            {
                double[] corners = [phi[i, j], phi[i + 1, j], phi[i + 1, j + 1], phi[i, j + 1]];
                if (Array.Exists(corners, value => value < 0))
                {
                    CutCell? cut = Array.Exists(corners, value => value >= 0) ? CutCell.Of(Grid.CellSize, corners) : null;
                    cells.Add(new(i, j, Grid.Position(Grid.VertexNode(i, j)), Grid.Unknowns(i, j),
                        cut is null ? whole : new(cut, Grid.CellSize)));
                    cuts.AddRange(cut is { Chords.Length: > 0 } ? [(cells[^1], cut, NitschePenalty.Constant(cut))] : []);
                }
            }
        }

        Require.That(cuts.Count > 0, "The body is too small for the grid, or lies outside the box.");
        LargestConstant = cuts.Max(cut => cut.Constant);
        cuts.ForEach(cut => AddBoundary(settings, cut.Cell, cut.Cut, cut.Constant));

        (Cells, IsActive) = ([.. cells], new bool[Grid.Size]);
        cells.ForEach(cell => Array.ForEach(cell.Unknowns, unknown => IsActive[unknown] = true));
        IsFluid = [.. Enumerable.Range(0, Grid.Nodes).Select(node => IsActive[node] && body[Grid.Position(node)] < 0)];
        Walls = [.. Enumerable.Range(0, Grid.Nodes).Where(node =>
            node / Grid.NodesX % (Grid.NodesY - 1) == 0 || node % Grid.NodesX == 0
                || (node % Grid.NodesX == Grid.NodesX - 1 && !problem.HasOutlet))];
    }

    public FemGrid Grid { get; }

    public LevelSet Body { get; }

    public ActiveCell[] Cells { get; }

    /// <summary>For each unknown, whether an active cell has it.</summary>
    public bool[] IsActive { get; }

    /// <summary>For each node, whether it is active and outside the body.</summary>
    public bool[] IsFluid { get; }

    /// <summary>The nodes whose velocity is given.</summary>
    public int[] Walls { get; }

    /// <summary>The largest C_K.</summary>
    public double LargestConstant { get; }

    public int Unknowns => IsActive.Count(active => active) - 2 * Walls.Length;

    /// <summary>Algorithm 2, with whole Newton steps. With the printed damping of h/10 it stops before it has moved.</summary>
    public static Point Project(LevelSet body, Point at)
    {
        const int MostSteps = 30;
        for (int step = 0; step < MostSteps; step++)
        {
            Point gradient = body.Gradient(at), move = body[at] / gradient.Dot(gradient) * gradient;
            at -= move;
            if (move.Length < 1e-14)
            {
                break;
            }
        }

        return at;
    }

    private double[,] VertexValues(bool snaps)
    {
        double[,] phi = new double[Grid.CellsX + 1, Grid.CellsY + 1];
        double reach = snaps ? Grid.Spacing * Grid.Spacing : 0;
        for (int j = 0; j <= Grid.CellsY; j++)
        {
            for (int i = 0; i <= Grid.CellsX; i++)
            {
                Point at = Grid.Position(Grid.VertexNode(i, j));
                double value = Body[at];
                phi[i, j] = value < 0 && -value < reach * Body.Gradient(at).Length ? 0 : value;
                Require.That(!double.IsNaN(value), "The body's level set is NaN somewhere.");
                Require.That(phi[i, j] < 0 || (i % Grid.CellsX != 0 && j % Grid.CellsY != 0),
                    "The body touches the walls, or leaves the box.");
            }
        }

        return phi;
    }

    private void AddBoundary(FemSettings settings, ActiveCell cell, CutCell cut, double constant)
    {
        (double lambda, double longest) = settings.Penalty.Of(constant, LargestConstant);
        foreach (ChordPoint chord in cut.Chords)
        {
            Point at = cell.Corner + chord.At, target = settings.Project(Body, at), shift = target - at;
            Require.That(shift.Length < 2 * Grid.CellSize.Length, "The grid is too coarse to follow the body. Use more cells.");
            cell.Forms.AddBoundary(
                chord, new Shapes(chord.At, Grid.CellSize), target,
                shift.Length > longest ? longest / shift.Length * shift : shift, lambda, settings.Shift);
        }
    }
}

using Harness.Reference.Numerics;
using static Harness.Reference.BubbleSorption.StaggeredGrid;

namespace Harness.Reference.BubbleSorption;

/// <summary>
/// (60) on one grid, factored. The paper leaves the closure at the bubble to its reference [29]; this one is our own.
/// One pressure is pinned at zero, and its place among the unknowns is taken by ζ.
/// </summary>
internal sealed class StokesSystem
{
    private readonly StaggeredGrid grid;
    private readonly FlowProblem problem;
    private readonly Geometry operators;
    private readonly double step;
    private readonly SparseRows matrix = new(), viscous = new();
    private readonly List<int> momentumRows = [];
    private readonly List<(int Row, Func<double, double> Value)> data = [];
    private readonly int[] pressures;
    private readonly int pinned;
    private readonly SparseLu factors;
    private readonly double[] b;

    public StokesSystem(FlowProblem problem, FlowSettings settings, StaggeredGrid grid)
    {
        (this.problem, this.grid, operators, step, b) =
            (problem, grid, settings.Operators, settings.Stepping.Step, new double[grid.Size]);
        pressures = [.. grid[Pressure].InternalNodes.Concat(grid[Pressure].Ghosts).Select(node => grid.Unknown(Pressure, node))];
        pinned = grid.Unknown(Pressure, grid[Pressure].InternalNodes.Last());
        for (int field = 0; field < 3; field++)
        {
            for (int node = 0; node < grid[field].Nodes.Nodes; node++)
            {
                matrix.Add(field == Pressure ? PressureRow(node) : VelocityRow(field, node));
                matrix.EndRow();
            }
        }

        // A cell's pressure follows its velocities, which gives it a pivot; ζ couples every cell, so it goes last.
        factors = new SparseLu(matrix, [.. NestedDissection.Order(grid.Owners()).Where(unknown => unknown != pinned), pinned]);
    }

    /// <summary>
    /// Advances to the given time: by Crank–Nicolson, or by backward Euler over half a step, which has the same matrix.
    /// </summary>
    /// <returns>ζ.</returns>
    public double Advance(double[] values, double time, bool isEulerHalfStep)
    {
        Array.Clear(b);
        for (int i = 0; i < momentumRows.Count; i++)
        {
            b[momentumRows[i]] = values[momentumRows[i]] / step + (isEulerHalfStep ? 0 : viscous.Dot(i, values));
        }

        foreach ((int row, Func<double, double> value) in data)
        {
            b[row] = value(time);
        }

        factors.Solve(b, values);
        (double zeta, values[pinned]) = (values[pinned], 0);

        // (61)
        int internalCount = pressures.Length - grid[Pressure].Ghosts.Length;
        double mean = pressures.Take(internalCount).Average(unknown => values[unknown]);
        Array.ForEach(pressures, unknown => values[unknown] = (values[unknown] - mean) * (isEulerHalfStep ? 2 : 1));
        return zeta;
    }

    private IEnumerable<(int, double)> PressureRow(int node) => grid[Pressure][node] switch
    {
        NodeKind.Internal => operators.Faces(grid[Pressure].Nodes, node)
            .Select(face => (grid.Face(node, face.Axis, face.Side), face.Side * face.Share)).Append((pinned, -1)),
        NodeKind.Ghost => grid.Extrapolation(Pressure, node).Append((grid.Unknown(Pressure, node), -1)),
        _ => [(grid.Unknown(Pressure, node), 1)],
    };

    private IEnumerable<(int, double)> VelocityRow(int field, int node)
    {
        int row = grid.Unknown(field, node);
        bool onAxis = grid[field].Nodes.Index(node, 0) == 0;
        return grid[field][node] switch
        {
            _ when onAxis => field == 0 ? [(row, 1)] : [(row, 1), (row + 1, -1)],
            NodeKind.Internal => Momentum(field, node),
            NodeKind.Ghost => FreeSlip(field, node),
            NodeKind.Wall => Wall(field, node),
            _ => [(row, 1)],
        };
    }

    /// <summary>(54), with the axisymmetric vector Laplacian.</summary>
    private IEnumerable<(int, double)> Momentum(int field, int node)
    {
        (int row, double h, double half) = (grid.Unknown(field, node), grid.Spacing, 1 / (2 * problem.Reynolds));
        var faces = operators.Faces(grid[field].Nodes, node).ToArray();
        double hoop = field == 0 && operators == Geometry.Axisymmetric ? Math.Pow(grid[field].Nodes.Position(node).X, -2) : 0;
        (int Unknown, double Weight)[] diffusion =
        [
            .. faces.Select(face => (grid.Unknown(field, face.Neighbour), half * face.Share / h)),
            (row, -half * (faces.Sum(face => face.Share) / h + hoop)),
        ];
        viscous.Add(diffusion);
        viscous.EndRow();
        momentumRows.Add(row);

        (int Unknown, double Weight)[] gradient = [(grid.Cell(node, field, 1), 1 / h), (grid.Cell(node, field, -1), -1 / h)];
        return [(row, 1 / step), .. diffusion.Select(term => (term.Unknown, -term.Weight)),
            .. gradient.Where(term => term.Unknown != pinned)];
    }

    /// <summary>The normal component lies on the wall. The tangential one is interpolated to it by a quadratic.</summary>
    private IEnumerable<(int, double)> Wall(int field, int node)
    {
        (NodeGrid nodes, int row, int across) = (grid[field].Nodes, grid.Unknown(field, node), 1 - field);
        bool isNormal = nodes.Index(node, field) % (nodes.Count(field) - 1) == 0;
        int inward = nodes.Index(node, across) == 0 ? 1 : -1, stride = inward * nodes.Stride(across);
        Point at = nodes.Position(node) + (isNormal ? 0 : inward * nodes.Spacing / 2) * Point.Unit(across);
        if (problem.Exact is { } exact)
        {
            data.Add((row, time => exact(at, time)[field]));
        }

        return isNormal ? [(row, 1)] : Enumerable.Range(0, 3).Select(m => (row + m * stride, Lagrange.Weight(m, 0.5)));
    }

    /// <summary>Both conditions of (53) in one row at B: n_k (u − u_b)·n + h τ_k τ·∂u/∂n = 0.</summary>
    private IEnumerable<(int, double)> FreeSlip(int field, int ghost)
    {
        Point position = grid[field].Nodes.Position(ghost), n = -1 / position.Length * position;
        (Point at, Point tau) = (-grid.Radius * n, new(-n.Y, n.X));
        data.Add((grid.Unknown(field, ghost), time => n[field] * problem.SurfaceVelocity(at, time).Dot(n)));
        return
            from k in Enumerable.Range(0, 2)
            let stencil = Biquadratic.Outward(grid[k].Nodes, k == field ? ghost : Corner(k, at), at, n)
            from term in stencil.Derivative(0, 0, n[field] * n[k]).Concat(stencil.Along(grid.Spacing * tau[field] * tau[k] * n))
            select (grid.Unknown(k, term.Node), term.Weight);
    }

    /// <summary>
    /// The other component's stencil starts on the bubble's side of B, and moves out until it is on nodes that are used.
    /// </summary>
    private int Corner(int field, Point at)
    {
        (NodeGrid nodes, int up) = (grid[field].Nodes, at.Y < 0 ? -1 : 1);
        Point index = 1 / nodes.Spacing * (at - nodes.Origin);
        int corner = nodes.Node(Math.Max(1, (int)Math.Floor(index.X)), up * (int)Math.Floor(up * index.Y));
        (int axis, int sign) = Outward(at);
        while (new[] { corner, corner + 1, corner + up * nodes.CountX }.Any(node => grid[field][node] == NodeKind.Inactive))
        {
            corner += sign * nodes.Stride(axis);
        }

        return corner;
    }
}

using Harness.Formulas;
using Harness.Reference.GhostMultigrid;
using Harness.Reference.Numerics;

namespace Harness.Studies.GhostMultigrid;

/// <summary>
/// A manufactured solution, which supplies the data for any domain and measures the errors at its internal points.
/// </summary>
internal sealed class GhostSolution
{
    private readonly Func<Point, double> exact, minusLaplacian;
    private readonly Func<Point, double>[] gradient;

    public GhostSolution(string solution)
    {
        static Func<Point, double> AtPoints(Formula formula)
        {
            Func<double, double, double, double> compiled = formula.Compile("x", "y", "z");
            return at => compiled(at.X, at.Y, at.Z);
        }

        var u = Formula.Parse(solution, "x", "y", "z");
        (exact, minusLaplacian) = (AtPoints(u), AtPoints(Manufactured.Source("-laplacian(u)", ("u", solution))));
        gradient = [AtPoints(u.Differentiate("x")), AtPoints(u.Differentiate("y")), AtPoints(u.Differentiate("z"))];
    }

    /// <summary>A plane wave for each dimension, from 1.</summary>
    public static IReadOnlyList<GhostSolution> Waves { get; } =
        [new("sin(2*x + 2)"), new("sin(2*x + 3*y + 0.5)"), new("sin(2*x + 3*y + z + 0.5)")];

    public static GhostSolution Quadratic { get; } = new("1 + x - 2*y + x^2 + 3*x*y - 2*y^2");

    public PoissonProblem On(PoissonProblem problem) => problem with
    {
        Source = at => minusLaplacian(at) + problem.Reaction * exact(at),
        Wall = exact,

        // Along the solver's own normal the data would be right for any normal, and would hide a wrong one.
        Data = (at, _) => problem.Condition == Condition.Dirichlet ? exact(at) : problem.Domain.Normal(at).Dot(Gradient(at)),
    };

    public double[] Errors(NodalSolution u) =>
        [.. u.Grid.InternalNodes.Select(node => u[node] - exact(u.Grid.Nodes.Position(node)))];

    /// <summary>The largest component of the error of the central-difference gradient, at each point.</summary>
    public double[] GradientErrors(NodalSolution u)
    {
        NodeGrid nodes = u.Grid.Nodes;
        double Error(int node, int axis) =>
            (u[node + nodes.Stride(axis)] - u[node - nodes.Stride(axis)]) / (2 * nodes.Spacing)
                - gradient[axis](nodes.Position(node));
        return [.. u.Grid.InternalNodes.Select(node =>
            Enumerable.Range(0, nodes.Dimension).Select(axis => Error(node, axis)).MaxBy(Math.Abs))];
    }

    /// <summary>A rung of a ladder, from errors at the internal points.</summary>
    public static Rung Rung(NodalSolution u, Func<NodalSolution, double[]> errors)
    {
        (NodeGrid nodes, int[] inside) = (u.Grid.Nodes, [.. u.Grid.InternalNodes]);
        double volume = Math.Pow(nodes.Spacing, nodes.Dimension);
        return (nodes.Spacing, FieldErrors.Of(errors(u), volume, i => nodes.Position(inside[i])).Irregular());
    }

    private Point Gradient(Point at) => new(gradient[0](at), gradient[1](at), gradient[2](at));
}

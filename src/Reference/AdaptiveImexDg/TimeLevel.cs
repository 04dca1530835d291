using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>Uᵏ and Aᵏ of Definition 5.2. What the estimator reads off them is worked out once, when first needed.</summary>
internal sealed class TimeLevel(DgSpace space, double time, double[] u, double[] a)
{
    private (double[] Values, double[] Slopes)? jumps;

    public DgSpace Space => space;

    public double Time => time;

    public double[] U => u;

    public double[] A => a;

    /// <summary>How A came to be, if by a step.</summary>
    public Trend? Trend { get; init; }

    /// <summary>U at the Gauss points.</summary>
    public double[] UValues => field ??= space.Values(u);

    public double[] AValues => field ??= space.Values(a);

    /// <summary>The largest |U| on each leaf.</summary>
    public double[] Maxima => field ??= space.Maxima(u);

    public double Max => Maxima.Max();

    public double Norm => TensorPrimitives.Norm<double>(u);

    public double Mass => space.Mesh.Widths.Select((h, leaf) => h * u[leaf * space.Basis.Size]).Sum();

    /// <summary>The coefficients of [U] along each edge.</summary>
    public double[] Jumps => (jumps ??= space.Jumps(u)).Values;

    /// <summary>The largest |[U]| on each edge.</summary>
    public double[] JumpMaxima => field ??= DgSpace.RowMaxima(Jumps, space.Basis.AtEdgeSamples);

    /// <summary>(Σ h_E‖[U]‖²)^½, the last term of Theorems 5.7 and 5.8.</summary>
    public double JumpNorm => Math.Sqrt(space.Edges.Select((edge, e) => edge.Length * SquaredOnEdge(Jumps, e)).Sum());

    /// <summary>η_S1² on each leaf. The two flanks of an interior edge share its terms equally.</summary>
    public double[] Indicators => field ??= NewIndicators();

    /// <summary>η_S1.</summary>
    public double SpaceEstimate => Math.Sqrt(Indicators.Sum());

    /// <summary>U⁰ = Πu₀, with A⁰ from the operator itself.</summary>
    public static TimeLevel Initial(DgSpace space)
    {
        double[] u = space.Project(space.Sample("The initial value", space.Form.Problem.Initial)), a = new double[u.Length];
        space.Apply(u, a);
        return new(space, 0, u, a);
    }

    /// <summary>The projection onto another mesh, which is exact on a finer one.</summary>
    public TimeLevel On(DgSpace other) => other == space ? this : new(other, time,
        space.Form.Transfer.Project(u, space.Mesh, other.Mesh), space.Form.Transfer.Project(a, space.Mesh, other.Mesh));

    /// <summary>U minus a function at every Gauss point, and the weights of those points.</summary>
    public (double[] Errors, double[] Weights) Minus(Func<double, double, double> function) => (
        [.. UValues.Zip(space.Sample("The solution", function), (ours, other) => ours - other)],
        [.. space.Mesh.Widths.SelectMany(h => space.Basis.Points.Select(point => h * h * point.Weight))]);

    /// <summary>U at a point inside the domain.</summary>
    public double At(double x, double y)
    {
        (Quadtree mesh, int finest, int size) = (space.Mesh, space.Mesh.Levels[^1].Level, space.Basis.Size);
        int Index(double along) => (int)((along - mesh.Domain.Start) / mesh.Width(finest));
        int leaf = mesh.Covering(new(finest, Index(x), Index(y)));
        ((double left, double bottom), double h) = (mesh.Position(leaf, 0, 0), mesh.Widths[leaf]);
        return Enumerable.Range(0, size)
            .Sum(mode => u[leaf * size + mode] * space.Basis.Value(mode, (x - left) / h, (y - bottom) / h)) / h;
    }

    private double SquaredOnEdge(double[] coefficients, int edge)
    {
        ReadOnlySpan<double> row = coefficients.AsSpan(edge * space.Basis.Order, space.Basis.Order);
        return space.Edges[edge].Length * ShortRows.Dot(row, row);
    }

    private double[] NewIndicators()
    {
        (DgProblem problem, int size) = (space.Form.Problem, space.Basis.Size);
        double epsilon = problem.Diffusion;
        double[] residual = [.. a], indicators = new double[space.Mesh.Count], slopes = (jumps ??= space.Jumps(u)).Slopes;
        space.Times(u, space.Form.Strong, residual, Accumulation.Add);
        for (int leaf = 0; leaf < indicators.Length; leaf++)
        {
            // h_K is the diagonal.
            ReadOnlySpan<double> row = residual.AsSpan(leaf * size, size);
            indicators[leaf] = 2 * space.Mesh.Widths[leaf] * space.Mesh.Widths[leaf] / epsilon * ShortRows.Dot(row, row);
        }

        for (int e = 0; e < space.Edges.Length; e++)
        {
            Edge edge = space.Edges[e];
            (double h, double speed) = (edge.Length, problem.VelocityAlong(edge.Axis));
            double term = (space.Form.Penalty * epsilon / h + h / epsilon * speed * speed) * SquaredOnEdge(Jumps, e);
            if (edge.Low.Exists && edge.High.Exists)
            {
                term = (term + epsilon * h * SquaredOnEdge(slopes, e)) / 2;
                indicators[Math.Min(edge.Low.Leaf, edge.High.Leaf)] += term;
            }

            indicators[Math.Max(edge.Low.Leaf, edge.High.Leaf)] += term;
        }

        return indicators;
    }
}

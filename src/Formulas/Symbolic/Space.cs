namespace Harness.Formulas.Symbolic;

/// <summary>
/// Vector calculus in one system of coordinates. Row i of a gradient belongs to component i, and the divergence of a
/// matrix is taken row by row. Symmetric coordinates always carry three components, since even a flow without swirl has a
/// hoop stress.
/// </summary>
internal sealed class Space(Algebra algebra, Coordinates coordinates, int dimension)
{
    public static IReadOnlyList<string> Axes { get; } = ["x", "y", "z"];

    /// <summary>The arguments of every manufactured function.</summary>
    public static IReadOnlyList<string> Variables { get; } = ["x", "y", "z", "t"];

    public Algebra Algebra => algebra;

    public Coordinates Coordinates => coordinates;

    /// <summary>How many of x, y and z a field may depend on.</summary>
    public int Dimension { get; } = coordinates.Dimension() ?? dimension;

    /// <summary>What to add to the derivative of an expression by a variable for its jumps, which algebra passes over.</summary>
    public Func<Algebra, Node, string, Node>? DeltaOf { get; init; }

    private int[] Angles { get; } = coordinates.Angles();

    private int Directions => coordinates.IsSymmetric() ? 3 : Dimension;

    /// <summary>The vector or matrix that is written with these items in square brackets.</summary>
    public Tensor Bracket(params Tensor[] items)
    {
        Tensor written = Tensor.Of(items);
        if (coordinates.IsPolar() && items.Length != Dimension)
        {
            throw new FormulaException(coordinates == Coordinates.Polar
                ? $"A polar vector is [radial, azimuthal], but this is {written.Shape}"
                : $"A cylindrical vector is [radial, azimuthal, axial], but this is {written.Shape}");
        }

        if (!coordinates.IsSymmetric())
        {
            return written;
        }

        if (coordinates == Coordinates.Spherical ? items.Length > 1 : items.Length > 3)
        {
            throw new FormulaException(coordinates == Coordinates.Spherical
                ? "A spherically symmetric vector has only a radial component, but there are more"
                : "An axisymmetric vector is [radial, axial] or [radial, axial, swirl], but there are more components");
        }

        return Tensor.Of([.. items, .. Enumerable.Repeat(items[0].Map(_ => algebra.Zero), 3 - items.Length)]);
    }

    public Tensor Identity() => Tensor.Matrix(Directions, Directions, (i, j) => i == j ? algebra.One : algebra.Zero);

    public Node Derivative(Node u, string variable) => DeltaOf is null
        ? algebra.Differentiate(u, variable)
        : algebra.Add(
            algebra.Differentiate(u, variable), algebra.Complex.ByParts(u, part => DeltaOf(algebra, part, variable)));

    public Tensor Gradient(Tensor u) => u.Rank switch
    {
        0 => Tensor.Vector(Directions, j => Partial(u.Scalar, j)),
        1 => Tensor.Matrix(u.Length, Directions, (i, j) => Slope(u, i, j)) with { IsGradient = true },
        _ => throw new FormulaException($"grad needs a scalar or a vector but is given {u.Shape}"),
    };

    public Tensor Divergence(Tensor u)
    {
        if (u.Rank == 0 || (u.Rank == 1 ? u : u.Items[0]).Length < Directions)
        {
            throw new FormulaException($"div needs a vector of {Directions}, or rows of them, but is given {u.Shape}");
        }

        if (u.Rank == 2)
        {
            return Tensor.Vector(u.Length, i => algebra.Add(Divergence(u.Items[i]).Scalar, Hoop(u, i)));
        }

        Node spreading = Angles.Length > 0 ? OverRadius(algebra.Multiply(algebra.Number(Angles.Length), u[0])) : algebra.Zero;
        return algebra.Add([.. Enumerable.Range(0, Dimension).Select(j => Partial(u[j], j)), spreading]);
    }

    public Tensor Laplacian(Tensor u) => Divergence(Gradient(u));

    /// <summary>In the plane, the curl of a vector is a scalar and the curl of a scalar is a vector.</summary>
    public Tensor Curl(Tensor u)
    {
        if (u.Rank == 0 && Directions == 2)
        {
            return Tensor.Of(Partial(u.Scalar, 1), algebra.Negate(Partial(u.Scalar, 0)));
        }

        if (u.Rank != 1 || u.Length is not (2 or 3))
        {
            throw new FormulaException($"curl needs a vector of 2 or 3, or a scalar in the plane, but is given {u.Shape}");
        }

        return Antisymmetric(u.Length, (i, j) => Slope(u, j, i));
    }

    public Tensor Cross(Tensor a, Tensor b) =>
        a.Rank == 1 && a.Length is 2 or 3 && a.Shape == b.Shape
            ? Antisymmetric(a.Length, (i, j) => algebra.Multiply(a[i], b[j]))
            : throw new FormulaException($"cross needs two vectors of 2 or 3 but is given {a.Shape} and {b.Shape}");

    /// <summary>
    /// Contracts the last index of a with the first of b. Books write advection both as dot(a, grad(u)) and as
    /// dot(grad(u), a), so a vector meets a gradient's direction of differentiation from either side.
    /// </summary>
    public Tensor Dot(Tensor a, Tensor b)
    {
        if (a.Rank == 1 && b.IsGradient)
        {
            return Dot(b, a);
        }

        if (a.Rank == 0 || b.Rank == 0 || (a.Rank == 1 ? a : a.Items[0]).Length != b.Length)
        {
            throw new FormulaException($"dot needs vectors or matrices of matching size but is given {a.Shape} and {b.Shape}");
        }

        Tensor Row(Tensor row) =>
            Tensor.Combine([.. b.Items.Select((item, k) => item.Map(entry => algebra.Multiply(row[k], entry)))], algebra.Add);
        return a.Rank == 1 ? Row(a) : Tensor.Of([.. a.Items.Select(Row)]);
    }

    public Tensor Inner(Tensor a, Tensor b) =>
        a.Shape == b.Shape
            ? algebra.Add(a.Components.Zip(b.Components, (p, q) => algebra.Multiply(p, q)))
            : throw new FormulaException($"inner needs arguments of one shape but is given {a.Shape} and {b.Shape}");

    public Tensor Outer(Tensor a, Tensor b) =>
        a.Rank == 1 && b.Rank == 1
            ? Tensor.Matrix(a.Length, b.Length, (i, j) => algebra.Multiply(a[i], b[j]))
            : throw new FormulaException($"outer needs two vectors but is given {a.Shape} and {b.Shape}");

    public static Tensor Transpose(Tensor a) =>
        a.Rank == 2
            ? Tensor.Matrix(a.Items[0].Length, a.Length, (i, j) => a[j, i])
            : throw new FormulaException($"transpose needs a matrix but is given {a.Shape}");

    public Tensor Trace(Tensor a) =>
        a.Rank == 2 && a.Length == a.Items[0].Length
            ? algebra.Add(a.Items.Select((row, i) => row[i]))
            : throw new FormulaException($"trace needs a square matrix but is given {a.Shape}");

    /// <summary>The rate of change per unit of length in a direction.</summary>
    private Node Partial(Node u, int axis) => axis >= Dimension ? algebra.Zero
        : Angles.Contains(axis) ? OverRadius(Derivative(u, Axes[axis]))
        : Derivative(u, Axes[axis]);

    /// <summary>Entry (i, j) of a vector's gradient. Along an angle the unit vectors turn, which adds a term.</summary>
    private Node Slope(Tensor u, int i, int j) => (Angles.Contains(j), i) switch
    {
        (true, _) when i == j => algebra.Add(Partial(u[i], j), OverRadius(u[0])),
        (true, 0) => algebra.Add(Partial(u[i], j), OverRadius(algebra.Negate(u[j]))),
        _ => Partial(u[i], j),
    };

    /// <summary>What the turning of the unit vectors adds to row i of the divergence of a matrix.</summary>
    private Node Hoop(Tensor stress, int i) => i switch
    {
        0 when Angles.Length > 0 => OverRadius(algebra.Negate(algebra.Add(Angles.Select(j => stress[j, j])))),
        _ when Angles.Contains(i) => OverRadius(stress[0, i]),
        _ => algebra.Zero,
    };

    /// <summary>Divides term by term, so that the radius cancels where it can and the result holds on the axis too.</summary>
    private Node OverRadius(Node u) =>
        u.Kind == NodeKind.Sum
            ? algebra.Add(
                [.. u.Operands.Append(algebra.Number(u.Number)).Select(term => algebra.Divide(term, algebra.Symbol("x")))])
            : algebra.Divide(u, algebra.Symbol("x"));

    private Tensor Antisymmetric(int length, Func<int, int, Node> product)
    {
        // (radial, axial, swirl) is a left-handed order.
        Node Pair(int i, int j) => coordinates == Coordinates.Axisymmetric
            ? algebra.Subtract(product(j, i), product(i, j))
            : algebra.Subtract(product(i, j), product(j, i));
        return length == 2 ? Pair(0, 1) : Tensor.Of(Pair(1, 2), Pair(2, 0), Pair(0, 1));
    }
}

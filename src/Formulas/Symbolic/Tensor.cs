namespace Harness.Formulas.Symbolic;

/// <summary>The value of a formula: a scalar, a vector of scalars, or a matrix, which is a vector of rows.</summary>
internal sealed record Tensor
{
    private readonly Node? scalar;

    private Tensor(Node? scalar, Tensor[] items) => (this.scalar, Items) = (scalar, items);

    public Tensor[] Items { get; }

    /// <summary>Whether this is the gradient of a vector, whose columns are the directions of differentiation.</summary>
    public bool IsGradient { get; init; }

    public int Rank => scalar is null ? 1 + Items[0].Rank : 0;

    public int Length => Items.Length;

    public Node Scalar => scalar ?? throw new FormulaException($"Expected a scalar but found {Shape}");

    public IEnumerable<Node> Components => scalar is null ? Items.SelectMany(item => item.Components) : [scalar];

    /// <summary>The shape in words. Tensors have the same shape if the words are the same.</summary>
    public string Shape => Rank switch
    {
        0 => "a scalar",
        1 => $"a vector of {Length}",
        _ => $"a {Length} by {Items[0].Length} matrix",
    };

    public Node this[int index] => Items[index].Scalar;

    public Node this[int row, int column] => Items[row][column];

    public static implicit operator Tensor(Node scalar) => new(scalar, []);

    public static Tensor Of(params Tensor[] items)
    {
        if (Array.Find(items, item => item.Shape != items[0].Shape) is { } odd)
        {
            throw new FormulaException($"The brackets hold both {items[0].Shape} and {odd.Shape}");
        }

        return items[0].Rank < 2 ? new(null, items) : throw new FormulaException("A matrix cannot be part of a vector");
    }

    public static Tensor Vector(int length, Func<int, Node> component) =>
        new(null, [.. Enumerable.Range(0, length).Select(i => (Tensor)component(i))]);

    public static Tensor Matrix(int rows, int columns, Func<int, int, Node> entry) =>
        new(null, [.. Enumerable.Range(0, rows).Select(i => Vector(columns, j => entry(i, j)))]);

    /// <summary>Combines tensors of one shape, component by component.</summary>
    public static Tensor Combine(IReadOnlyList<Tensor> parts, Func<IEnumerable<Node>, Node> combine) =>
        parts[0].Rank == 0
            ? combine(parts.Select(part => part.Scalar))
            : new Tensor(null, [.. parts[0].Items.Select((_, i) => Combine([.. parts.Select(part => part.Items[i])], combine))])
            {
                IsGradient = parts.All(part => part.IsGradient),
            };

    public Tensor Map(Func<Node, Node> change) => Combine([this], nodes => change(nodes.First()));
}

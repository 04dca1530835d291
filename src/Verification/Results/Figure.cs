using System.Text.Json.Serialization;

namespace Harness.Verification;

/// <summary>A picture of a solution, held as numbers so that every renderer can draw it.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(LineFigure), "lines")]
[JsonDerivedType(typeof(FieldFigure), "field")]
[JsonDerivedType(typeof(MeshFigure), "mesh")]
internal abstract record Figure(string Title)
{
    /// <inheritdoc cref="Check.Position"/>
    public int? Position { get; init; }
}

/// <summary>Curves on shared axes.</summary>
internal sealed record LineFigure(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series) : Figure(Title)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; }
}

/// <summary>A colour map over a rectangle. The first row is the lowest; NaN marks a point outside the domain.</summary>
internal sealed record FieldFigure(string Title, double Left, double Right, double Bottom, double Top,
    IReadOnlyList<double[]> Rows)
    : Figure(Title)
{
    private const int MostSamples = 96;

    /// <summary>Whether its colours should show the sign, as for an error.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Signed { get; init; }

    /// <summary>The names of the two axes, if they are not x and y.</summary>
    public IReadOnlyList<string>? Axes { get; init; }

    /// <summary>
    /// Takes <paramref name="value"/>(column, row) on a grid, skipping points where it is finer than a plot can show.
    /// </summary>
    public static FieldFigure Sample(
        string title, (double Start, double End) x, (double Start, double End) y, int columns, int rows,
            Func<int, int, double> value)
    {
        static int[] Picks(int count)
        {
            int kept = Math.Min(count, MostSamples);
            return [.. Enumerable.Range(0, kept).Select(i => (int)((i + 0.5) * count / kept))];
        }

        int[] picked = Picks(columns);
        return new(title, x.Start, x.End, y.Start, y.End,
            [.. Picks(rows).Select(j => Array.ConvertAll(picked, i => value(i, j)))]);
    }
}

/// <summary>A mesh of squares, each given by the same place in three lists: its lower left corner, and its width.</summary>
internal sealed record MeshFigure(string Title, IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<double> Widths)
    : Figure(Title);

/// <summary>One named curve.</summary>
internal sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    private const int MostPoints = 400;

    /// <summary>
    /// A curve short enough to plot. It keeps both ends and each stretch's extremes, so no spike or NaN is lost.
    /// </summary>
    public static Series Thinned(string name, IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        if (y.Count <= MostPoints)
        {
            return new(name, [.. x], [.. y]);
        }

        var kept = new SortedSet<int> { 0, y.Count - 1 };
        foreach (int[] stretch in Enumerable.Range(0, y.Count).Chunk((2 * y.Count / MostPoints) + 1))
        {
            kept.Add(stretch.MinBy(i => double.IsNaN(y[i]) ? double.NegativeInfinity : y[i]));
            kept.Add(stretch.MaxBy(i => y[i]));
        }

        return new(name, [.. kept.Select(i => x[i])], [.. kept.Select(i => y[i])]);
    }
}

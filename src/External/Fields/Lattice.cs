namespace Harness.External;

/// <summary>
/// The tensor-product grid that a field's points lie on, in any order. Sites may be empty, or hold several points.
/// </summary>
internal sealed class Lattice
{
    /// <summary>A domain cut out of a grid may leave this many sites for each point.</summary>
    private const int MostSitesPerPoint = 8;

    private readonly int[] strides;
    private readonly Lazy<double[][]> widths;

    /// <summary>The site of each row, first axis fastest; null where row and site are the same.</summary>
    private readonly int[]? sites;

    /// <summary>How many rows each site has; null where each has one.</summary>
    private readonly int[]? occupants;

    private Lattice(Field field, GridAxis[] axes, bool inOrder)
    {
        Axes = axes;
        widths = new(() => [.. axes.Select(axis => Enumerable.Range(0, axis.Count).Select(axis.Width).ToArray())]);
        strides = [.. axes.Select((_, i) => axes.Take(i).Aggregate(1, (product, axis) => product * axis.Count))];
        if (!inOrder)
        {
            sites = SitesOf(field);
            occupants = new int[strides[^1] * axes[^1].Count];
            foreach (int site in sites)
            {
                occupants[site]++;
            }

            occupants = occupants.AsSpan().ContainsAnyExcept(1) ? occupants : null;
        }
    }

    /// <summary>One for each of the field's axes.</summary>
    public GridAxis[] Axes { get; }

    /// <summary>Whether every site has exactly one point.</summary>
    public bool IsComplete => occupants is null;

    /// <summary>Whether faces were placed along every axis.</summary>
    public bool HasCells => Array.TrueForAll(Axes, axis => axis.Faces is not null);

    public static Lattice? Of(Field field)
    {
        bool line = field.Axes.Length == 1, inOrder = line && Rises(field.Coordinates[field.Axes[0]].Span);
        GridAxis?[] axes = inOrder
            ? [new(field.Coordinates[field.Axes[0]])]
            : [.. field.Axes.Select(axis => GridAxis.Of(field.Coordinates[axis].Span, line ? field.Count : field.Count / 2))];
        return axes.Length > 0 && axes.All(axis => axis?.Count > 1)
            && axes.Aggregate(1.0, (product, axis) => product * axis!.Count) <= (double)MostSitesPerPoint * field.Count
            ? new(field, [.. axes.OfType<GridAxis>()], inOrder)
            : null;
    }

    public int IndexOn(int axis, int row) => (sites?[row] ?? row) / strides[axis] % Axes[axis].Count;

    public double Width(int axis, int row) => Axes[axis].Width(IndexOn(axis, row));

    /// <summary>Takes the points as cell centres, with each row's width or size if the file gives one.</summary>
    public void PlaceFaces(Func<int, ReadOnlyMemory<double>> sizesAlong)
    {
        for (int i = 0; i < Axes.Length; i++)
        {
            ReadOnlyMemory<double> sizes = sizesAlong(i);
            int stride = strides[i];
            Axes[i].PlaceFaces(sizes.IsEmpty || !IsComplete || Axes[i].Count < 3
                ? null
                : [.. Enumerable.Range(0, 3)
                    .Select(cell => sizes.Span[sites is null ? cell : Array.IndexOf(sites, cell * stride)])]);
        }
    }

    /// <summary>Points at one site, as on the faces of discontinuous elements, share its cell.</summary>
    public void FillWeights(int start, Span<double> weights)
    {
        if (sites is null)
        {
            Axes[0].FillWidths(start, weights);
            return;
        }

        for (int i = 0; i < weights.Length; i++)
        {
            int site = sites[start + i];
            double weight = occupants is null ? 1 : 1.0 / occupants[site];
            foreach (double[] along in widths.Value)
            {
                (site, int index) = Math.DivRem(site, along.Length);
                weight *= along[index];
            }

            weights[i] = weight;
        }
    }

    /// <summary>The values of a complete lattice by site, first axis fastest.</summary>
    public double[] Arrange(ReadOnlySpan<double> values)
    {
        double[] arranged = new double[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            arranged[sites?[row] ?? row] = values[row];
        }

        return arranged;
    }

    private static bool Rises(ReadOnlySpan<double> values)
    {
        double least = 1e-11 * Math.Abs(values[^1] - values[0]);
        int row = 1;
        while (row < values.Length && values[row] - values[row - 1] > least)
        {
            row++;
        }

        return row == values.Length;
    }

    private int[] SitesOf(Field field)
    {
        int[] found = new int[field.Count];
        for (int i = 0; i < Axes.Length; i++)
        {
            ReadOnlySpan<double> positions = field.Coordinates[field.Axes[i]].Span, nodes = Axes[i].Nodes;
            for (int row = 0, index = 0; row < found.Length; row++)
            {
                index = GridAxis.IndexOf(nodes, positions[row], index);
                found[row] += index * strides[i];
            }
        }

        return found;
    }
}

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

    /// <summary>The site of each row, first axis fastest; null where it follows from the row.</summary>
    private readonly int[]? sites;

    /// <summary>For a field on a grid, each axis's positions, and how far on each of them puts a row's site.</summary>
    private readonly (RowValues Positions, int[] Offsets)[]? lines;

    /// <summary>How many rows each site has; null where each has one.</summary>
    private readonly int[]? occupants;

    private Lattice(Field field, GridAxis[] axes, bool inOrder)
    {
        Axes = axes;
        widths = new(() => [.. axes.Select(axis => Enumerable.Range(0, axis.Count).Select(axis.Width).ToArray())]);
        strides = [.. axes.Select((_, i) => axes.Take(i).Aggregate(1, (product, axis) => product * axis.Count))];
        RowValues[] positions = [.. field.Axes.Select(axis => field.Coordinates[axis])];
        if (!inOrder && strides[^1] * axes[^1].Count == field.Count
            && positions.Zip(axes).All(pair => pair.First.Stride > 0 && pair.First.Values.Length == pair.Second.Count))
        {
            lines = [.. positions.Select((along, i) => (along, Array.ConvertAll(
                along.Values.ToArray(), position => strides[i] * GridAxis.IndexOf(axes[i].Nodes, position, 0))))];
        }
        else if (!inOrder)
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

    /// <summary>The fewest rows at any site that has one.</summary>
    public int LeastRepeats => occupants?.Where(count => count > 0).Min() ?? 1;

    /// <summary>Whether faces were placed along every axis.</summary>
    public bool HasCells => Array.TrueForAll(Axes, axis => axis.Faces is not null);

    public static Lattice? Of(Field field)
    {
        ReadOnlyMemory<double>[] positions = [.. field.Axes.Select(axis => field.Coordinates[axis].Values)];
        bool line = positions.Length == 1, inOrder = line && positions[0].Length == field.Count && Rises(positions[0].Span);
        if (!line && IsPlainlyScattered(field))
        {
            return null;
        }

        GridAxis?[] axes = inOrder
            ? [new(positions[0])]
            : [.. positions.Select(along => GridAxis.Of(along.Span, line ? field.Count : field.Count / 2))];
        return axes.Length > 0 && axes.All(axis => axis?.Count > 1)
            && axes.Aggregate(1.0, (product, axis) => product * axis!.Count) <= (double)MostSitesPerPoint * field.Count
            ? new(field, [.. axes.OfType<GridAxis>()], inOrder)
            : null;
    }

    public int IndexOn(int axis, int row) => SiteOf(row) / strides[axis] % Axes[axis].Count;

    public double Width(int axis, int row) => Axes[axis].Width(IndexOn(axis, row));

    /// <summary>Takes the points as cell centres, with each row's width or size if the file gives one.</summary>
    public void PlaceFaces(Func<int, RowValues> sizesAlong)
    {
        for (int i = 0; i < Axes.Length; i++)
        {
            RowValues sizes = sizesAlong(i);
            int stride = strides[i];
            Axes[i].PlaceFaces(sizes.IsEmpty || !IsComplete || Axes[i].Count < 3
                ? null
                : [.. Enumerable.Range(0, 3).Select(cell => sizes[RowAt(cell * stride)])]);
        }
    }

    /// <summary>Points at one site, as on the faces of discontinuous elements, share its cell.</summary>
    public void FillWeights(int start, Span<double> weights)
    {
        if (sites is null && lines is null)
        {
            Axes[0].FillWidths(start, weights);
            return;
        }

        for (int i = 0; i < weights.Length; i++)
        {
            int site = SiteOf(start + i);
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
            arranged[SiteOf(row)] = values[row];
        }

        return arranged;
    }

    /// <summary>
    /// Whether a few rows already need too many sites, which spares a large mesh the search through all of them.
    /// </summary>
    private static bool IsPlainlyScattered(Field field)
    {
        double most = (double)MostSitesPerPoint * field.Count;
        int stride = (int)(field.Count / (4 * Math.Sqrt(most))) | 1;
        int PlacesAlong(int axis)
        {
            double[] sample = [.. Enumerable.Range(0, field.Count / stride).Select(i => field.At(axis, i * stride))];
            return GridAxis.Of(sample, sample.Length)!.Count;
        }

        return stride > 1 && field.Axes.Aggregate(1.0, (product, axis) => product * PlacesAlong(axis)) > most;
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

    private int SiteOf(int row)
    {
        if (lines is null)
        {
            return sites?[row] ?? row;
        }

        int site = 0;
        foreach ((RowValues positions, int[] offsets) in lines)
        {
            site += offsets[positions.IndexOf(row)];
        }

        return site;
    }

    private int RowAt(int site) => Enumerable.Range(0, int.MaxValue).First(row => SiteOf(row) == site);

    private int[] SitesOf(Field field)
    {
        int[] found = new int[field.Count];
        for (int i = 0; i < Axes.Length; i++)
        {
            RowValues along = field.Coordinates[field.Axes[i]];
            ReadOnlySpan<double> positions = along.Values.Span, nodes = Axes[i].Nodes;
            for (int row = 0, index = 0; row < found.Length; row++)
            {
                index = GridAxis.IndexOf(nodes, positions[along.IndexOf(row)], index);
                found[row] += index * strides[i];
            }
        }

        return found;
    }
}

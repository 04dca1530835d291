using System.Runtime.CompilerServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>Finite values at points, or averages over the cells around them.</summary>
internal sealed class Field
{
    public Field(FieldSamples samples)
    {
        Samples = samples;
        (double Low, double High)[] box = Array.ConvertAll(Coordinates, axis => Extent.Range(axis.Values.Span));
        Axes = ErrorMap.AxesOf(box);
        HasWidths = Axes.Length > 0 && Axes.All(axis => !samples.Widths[axis].IsEmpty);
        Lattice = Lattice.Of(this);
        if (Averages)
        {
            RowValues sizes = samples.Weights is [RowValues only] ? only : default;
            Lattice?.PlaceFaces(i => HasWidths ? samples.Widths[Axes[i]] : sizes);
        }

        Extent = new(Count, box, new double[3]);
        foreach ((int i, int axis) in Axes.Index())
        {
            double mean = (box[axis].High - box[axis].Low) / Math.Max(1, Math.Pow(Count, 1.0 / Axes.Length) - 1);
            Extent.Gaps[axis] = Lattice?.Axes[i].EndGap ?? mean;
        }
    }

    public FieldSamples Samples { get; private set; }

    /// <summary>A scalar field for each component, on the same rows.</summary>
    public IEnumerable<Field> Components => Samples.Others.Select(With).Prepend(this);

    /// <summary>The largest magnitude of any component.</summary>
    public double Largest =>
        Components.Select(component => Extent.Range(component.Values.Span)).Max(range => Math.Max(-range.Low, range.High));

    /// <summary>Of a vector, the first component.</summary>
    public ReadOnlyMemory<double> Values => Samples.Values;

    public RowValues[] Coordinates => Samples.Positions;

    public bool Averages => Samples.Averages;

    public int Count => Values.Length;

    /// <summary>The axes along which the points spread.</summary>
    public int[] Axes { get; }

    public Extent Extent { get; }

    /// <summary>Null if the points are scattered.</summary>
    public Lattice? Lattice { get; }

    /// <summary>Whether the file says what each row weighs.</summary>
    public bool HasWeights => Samples.Weights.Length > 0 || HasWidths;

    public bool LacksWeights => !HasWeights && Axes.Length > 1 && Lattice is null;

    /// <summary>Whether the cells' sizes are known to vary smoothly. A random, unstructured or cut mesh is not regular.</summary>
    public bool IsRegular => (Samples.Elements?.Mesh ?? Samples.Cells, Lattice) switch
    {
        (_, { IsComplete: true } lattice) when Samples.Elements is null =>
            Array.TrueForAll(lattice.Axes, axis => VarySmoothly(axis.Count, axis.Width)),
        ({ } mesh, _) => VarySmoothly(mesh.CellCount, cell => mesh.Centre(cell).Weight),
        _ => HasWeights && VarySmoothly(Count, WeightOf) && (Lattice is null || Samples.IsWeightedByMesh),
    };

    private bool HasWidths { get; }

    /// <summary>Zero along an axis that the file lacks.</summary>
    public double At(int axis, int row) => Coordinates[axis][row];

    public Triple At(int row) => new(At(0, row), At(1, row), At(2, row));

    public string Describe(Triple place) =>
        string.Join(", ", Axes.Select(axis => $"{"xyz"[axis]} = {Numbers.Significant(place[axis], 4)}"));

    /// <summary>Whether <see cref="Width"/> is known.</summary>
    public bool HasCells => HasWidths || Axes.Length == 0 || Lattice is { HasCells: true };

    /// <summary>The width of a row's cell along the i-th of <see cref="Axes"/>.</summary>
    public double Width(int i, int row) => HasWidths ? Samples.Widths[Axes[i]][row] : Lattice!.Width(i, row);

    /// <summary>
    /// The weights of a run of rows: as given, or else the size of each point's cell. A point at the edge has a whole cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillWeights(int start, Span<double> weights)
    {
        if (HasWeights)
        {
            Span<double> buffer = stackalloc double[weights.Length];
            weights.Fill(1);
            foreach (RowValues factor in Samples.Weights.Length > 0 ? Samples.Weights : Axes.Select(axis => Samples.Widths[axis]))
            {
                ReadOnlySpan<double> factors = factor.Slice(start, buffer);
                for (int i = 0; i < weights.Length; i++)
                {
                    weights[i] *= factors[i];
                }
            }
        }
        else if (Lattice is not null)
        {
            Lattice.FillWeights(start, weights);
        }
        else
        {
            weights.Fill(Axes.Aggregate(1.0, (volume, axis) => volume * (Extent.Box[axis].High - Extent.Box[axis].Low)) / Count);
        }
    }

    /// <summary>It looks at a run from the middle, away from the boundary.</summary>
    private static bool VarySmoothly(int count, Func<int, double> size)
    {
        const int Run = 512;
        return ErrorMap.VarySmoothly([.. Enumerable.Range(Math.Max(0, (count - Run) / 2), Math.Min(count, Run)).Select(size)]);
    }

    private double WeightOf(int row)
    {
        Span<double> weight = stackalloc double[1];
        FillWeights(row, weight);
        return weight[0];
    }

    private Field With(ReadOnlyMemory<double> values)
    {
        var component = (Field)MemberwiseClone();
        component.Samples = Samples with { Values = values, Others = [] };
        return component;
    }
}

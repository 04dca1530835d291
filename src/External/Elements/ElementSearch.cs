namespace Harness.External;

/// <summary>Evaluates a field of elements anywhere in its mesh, through buckets of the cells that are near each place.</summary>
internal sealed class ElementSearch
{
    /// <summary>A curved boundary differs from level to level, so a cell's polynomials may be used this far beyond it.</summary>
    private const double Beyond = 0.25;

    private readonly Element[] elements;
    private readonly (Triple Low, Triple High)[] boxes;
    private readonly Triple low;
    private readonly double side;
    private readonly ILookup<Triple, int> buckets;

    public ElementSearch(ElementField field)
    {
        elements = [.. Enumerable.Range(0, field.CellCount).SelectMany(field.Of)];
        boxes = Array.ConvertAll(elements, BoxOf);
        low = Triple.Of(axis => boxes.Min(box => box.Low[axis]));

        // On a graded mesh the large cells must not each fill very many buckets.
        int dimension = elements[0].Basis.Kind.Shape.Dimension;
        side = Math.Pow(boxes.Average(box => Math.Pow((box.High - box.Low).Length, dimension)), 1.0 / dimension) / 2;
        buckets = boxes.Index().SelectMany(box => Buckets(box.Item), (box, bucket) => (box.Index, bucket))
            .ToLookup(pair => pair.bucket, pair => pair.Index);
    }

    /// <summary>The field as a comparand for one thread. It starts each search at the cell that it found last.</summary>
    public Comparand NewComparand()
    {
        int last = 0;
        return (point, values, gradients) =>
        {
            (last, Triple place) = Find(point, last);
            Element element = elements[last];
            BasisValues basis = element.Basis.At(place);
            Tangents dual = basis.In(element.Nodes).Tangents.Dual();
            for (int i = 0; i < values.Length; i++)
            {
                (values[i], Triple slope) = basis.Of(element.Values[i]);
                gradients[i] = dual.Times(slope);
            }
        };
    }

    private static (Triple Low, Triple High) BoxOf(Element element)
    {
        Triple low = Triple.Of(axis => element.Nodes.Min(node => node[axis]));
        Triple high = Triple.Of(axis => element.Nodes.Max(node => node[axis]));
        Triple margin = Beyond * (high - low).Length * new Triple(1, 1, 1);
        return (low - margin, high + margin);
    }

    private Triple BucketOf(Triple point) => Triple.Of(axis => Math.Floor((point[axis] - low[axis]) / side));

    private IEnumerable<Triple> Buckets((Triple Low, Triple High) box)
    {
        Triple first = BucketOf(box.Low), last = BucketOf(box.High);
        IEnumerable<int> Along(int axis) => Enumerable.Range((int)first[axis], (int)(last[axis] - first[axis]) + 1);
        return from i in Along(0) from j in Along(1) from k in Along(2) select new Triple(i, j, k);
    }

    private (int Element, Triple Place) Find(Triple point, int guess)
    {
        (double Outside, int Element, Triple Place) nearest = (Beyond, -1, default);
        foreach (int index in buckets[BucketOf(point)].Prepend(guess).Where(index => Holds(boxes[index], point)))
        {
            Element element = elements[index];
            Triple place = element.Basis.Locate(element.Nodes, point);
            double outside = -element.Basis.Kind.Shape.Depths(place).Min();
            nearest = outside < nearest.Outside ? (outside, index, place) : nearest;
            if (outside <= 0)
            {
                break;
            }
        }

        return nearest.Element >= 0
            ? (nearest.Element, nearest.Place)
            : throw new NotSupportedException("the finer level's mesh reaches well beyond the coarser one's; give 'exact'");
    }

    private static bool Holds((Triple Low, Triple High) box, Triple point) =>
        point - box.Low is { X: >= 0, Y: >= 0, Z: >= 0 } && box.High - point is { X: >= 0, Y: >= 0, Z: >= 0 };
}

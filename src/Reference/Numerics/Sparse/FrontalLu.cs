using System.Buffers;

namespace Harness.Reference.Numerics;

/// <summary>A cell of a plane grid, with the unknowns of its dense matrix. A negative one is held fixed, and left out.</summary>
internal sealed record Element(int I, int J, int[] Unknowns);

/// <summary>
/// A multifrontal solver for a sum of element matrices, by nested dissection along the cell edges. Nearly all of its work is in
/// dense products. It pivots only within a front, so the matrix should be scaled, and the solution refined.
/// </summary>
internal sealed class FrontalLu
{
    private const int MostLeafElements = 4;

    private readonly Element[] elements;

    /// <summary>Children before their parents.</summary>
    private readonly List<Front> fronts = [];

    private readonly int[] places, totalTouches;
    private readonly double[] workspace;

    /// <param name="size">The number of unknowns. One that no element has is left as it is by a solve.</param>
    /// <param name="elements">The elements. Within a front the unknowns go in order, so number the pressures last.</param>
    public FrontalLu(int size, Element[] elements)
    {
        (this.elements, places, totalTouches) = (elements, new int[size], new int[size]);
        foreach (int unknown in elements.SelectMany(element => element.Unknowns).Where(unknown => unknown >= 0))
        {
            totalTouches[unknown]++;
        }

        Dissect([.. Enumerable.Range(0, elements.Length)]);
        workspace = new double[32 * fronts.Max(front => front.Unknowns.Length) + 32];
    }

    /// <summary>Fills in an element's matrix, row by row.</summary>
    public delegate void ElementMatrix(int element, Span<double> matrix);

    /// <exception cref="SingularSystemException">A front has no pivot.</exception>
    public void Factor(ElementMatrix fill) => ArrayPool<double>.Shared.Return(Factor(fronts[^1], fill).Values);

    /// <summary>Replaces the right-hand side by the solution. It allocates nothing.</summary>
    public void Solve(Span<double> x)
    {
        foreach (Front front in fronts)
        {
            front.Forward(x, workspace);
        }

        for (int i = fronts.Count - 1; i >= 0; i--)
        {
            fronts[i].Backward(x, workspace);
        }
    }

    /// <returns>The front, and for each unknown that it shares, how many of its elements touch that.</returns>
    private (Front Front, int[] Touches) Dissect(int[] part)
    {
        (Front Front, int[] Touches)[] children = part.Length <= MostLeafElements ? [] : Array.ConvertAll(Halves(part), Dissect);
        int[] leaves = children.Length == 0 ? part : [];
        List<int> unknowns = [];
        void Touch(int unknown, int times)
        {
            if (unknown >= 0 && (places[unknown] += times) == times)
            {
                unknowns.Add(unknown);
            }
        }

        Array.ForEach(leaves, element => Array.ForEach(elements[element].Unknowns, unknown => Touch(unknown, 1)));
        foreach ((Front child, int[] touches) in children)
        {
            for (int i = 0; i < touches.Length; i++)
            {
                Touch(child.Shared[i], touches[i]);
            }
        }

        unknowns.Sort();
        List<int> own = unknowns.FindAll(unknown => places[unknown] == totalTouches[unknown]);
        List<int> shared = unknowns.FindAll(unknown => places[unknown] < totalTouches[unknown]);
        int[] counts = [.. shared.ConvertAll(unknown => places[unknown])];
        unknowns.ForEach(unknown => places[unknown] = 0);
        fronts.Add(new Front([.. own, .. shared], own.Count, Array.ConvertAll(children, child => child.Front), leaves));
        return (fronts[^1], counts);
    }

    private int[][] Halves(int[] part)
    {
        (int left, int right, int bottom, int top) = (int.MaxValue, 0, int.MaxValue, 0);
        foreach (int e in part)
        {
            (left, right) = (Math.Min(left, elements[e].I), Math.Max(right, elements[e].I));
            (bottom, top) = (Math.Min(bottom, elements[e].J), Math.Max(top, elements[e].J));
        }

        bool IsFirst(int e) =>
            right - left >= top - bottom ? elements[e].I <= (left + right) / 2 : elements[e].J <= (bottom + top) / 2;
        return [Array.FindAll(part, IsFirst), Array.FindAll(part, e => !IsFirst(e))];
    }

    /// <returns>The Schur complement, in an array from the pool.</returns>
    private MatrixView Factor(Front front, ElementMatrix fill)
    {
        MatrixView[] complements = Array.ConvertAll(front.Children, child => Factor(child, fill));
        int size = front.Unknowns.Length;
        var matrix = new MatrixView(ArrayPool<double>.Shared.Rent(size * size), size, size);
        Array.Clear(matrix.Values, 0, size * size);
        for (int i = 0; i < size; i++)
        {
            places[front.Unknowns[i]] = i;
        }

        foreach (int element in front.Elements)
        {
            int[] unknowns = elements[element].Unknowns;
            var local = new MatrixView(ArrayPool<double>.Shared.Rent(unknowns.Length * unknowns.Length), unknowns.Length,
                unknowns.Length);
            fill(element, local.Values.AsSpan(0, unknowns.Length * unknowns.Length));
            AddAndReturn(local, unknowns, matrix);
        }

        for (int child = 0; child < complements.Length; child++)
        {
            AddAndReturn(complements[child], front.Children[child].Shared, matrix);
        }

        front.Factor(matrix, workspace);
        return matrix.Block(front.Eliminated, front.Eliminated, front.Shared.Length, front.Shared.Length);
    }

    private void AddAndReturn(MatrixView part, ReadOnlySpan<int> unknowns, MatrixView matrix)
    {
        Span<int> at = stackalloc int[unknowns.Length];
        for (int i = 0; i < at.Length; i++)
        {
            at[i] = unknowns[i] < 0 ? -1 : places[unknowns[i]];
        }

        for (int i = 0; i < at.Length; i++)
        {
            if (at[i] >= 0)
            {
                ReadOnlySpan<double> from = part.Values.AsSpan(part.Offset + i * part.Stride, at.Length);
                Span<double> to = matrix.Values.AsSpan(at[i] * matrix.Stride, matrix.Stride);
                for (int j = 0; j < at.Length; j++)
                {
                    if (at[j] >= 0)
                    {
                        to[at[j]] += from[j];
                    }
                }
            }
        }

        ArrayPool<double>.Shared.Return(part.Values);
    }
}

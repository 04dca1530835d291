namespace Harness.Reference.Numerics;

/// <summary>
/// An order of elimination for unknowns on a plane grid: each half first, and the line of cells between them last.
/// </summary>
internal static class NestedDissection
{
    /// <param name="cells">The cell of each unknown. The unknowns of one cell keep their order.</param>
    public static int[] Order((int I, int J)[] cells)
    {
        List<int> order = new(cells.Length);
        Dissect([.. Enumerable.Range(0, cells.Length)]);
        return [.. order];

        void Dissect(int[] part)
        {
            if (part.Length == 0)
            {
                return;
            }

            (int left, int right) = (part.Min(n => cells[n].I), part.Max(n => cells[n].I));
            (int bottom, int top) = (part.Min(n => cells[n].J), part.Max(n => cells[n].J));
            int Side(int n) => right - left >= top - bottom ? cells[n].I - (left + right) / 2 : cells[n].J - (bottom + top) / 2;
            Dissect(Array.FindAll(part, n => Side(n) < 0));
            Dissect(Array.FindAll(part, n => Side(n) > 0));
            order.AddRange(Array.FindAll(part, n => Side(n) == 0));
        }
    }
}

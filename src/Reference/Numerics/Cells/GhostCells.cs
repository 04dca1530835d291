namespace Harness.Reference.Numerics;

/// <summary>Extends the values on a line of cells past both its ends, periodically or by even reflection.</summary>
internal static class GhostCells
{
    /// <summary>Copies the values into the middle of a longer array, and fills the rest, however wide it is.</summary>
    public static void Extend(ReadOnlySpan<double> values, bool periodic, Span<double> padded)
    {
        int cells = values.Length, width = (padded.Length - cells) / 2;
        values.CopyTo(padded[width..]);
        for (int ghost = 0; ghost < width; ghost++)
        {
            // Each ghost copies a cell, or a ghost nearer in, that is already set.
            int left = width - 1 - ghost, right = width + cells + ghost;
            padded[left] = padded[periodic ? left + cells : width + ghost];
            padded[right] = padded[periodic ? right - cells : width + cells - 1 - ghost];
        }
    }
}

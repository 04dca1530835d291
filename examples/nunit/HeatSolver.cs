namespace Example;

/// <summary>Solves u_t = u_xx on [0, 1] with insulated ends, by central differences and forward Euler.</summary>
/// <param name="cells">How many cells there are.</param>
/// <param name="mirror">The cell that the left ghost cell copies. The right one is 0; 1 is a common slip.</param>
internal sealed class HeatSolver(int cells, int mirror = 0)
{
    private const double EndTime = 0.1;

    /// <summary>The solution at the start and after each step.</summary>
    public IEnumerable<double[]> States()
    {
        int steps = cells * cells / 2;
        double ratio = EndTime / steps * cells * cells;
        double[] u = [.. Enumerable.Range(0, cells).Select(i => Exact(i, 0))];
        yield return u;
        for (int step = 0; step < steps; step++)
        {
            double[] padded = [u[mirror], .. u, u[^1]];
            u = [.. u.Select((centre, i) => centre + (ratio * (padded[i] - (2 * centre) + padded[i + 2])))];
            yield return u;
        }
    }

    public double MaxError() => States().Last().Select((value, i) => Math.Abs(value - Exact(i, EndTime))).Max();

    private double Exact(int cell, double t) => 1 + (Math.Exp(-Math.PI * Math.PI * t) * Math.Cos(Math.PI * (cell + 0.5) / cells));
}

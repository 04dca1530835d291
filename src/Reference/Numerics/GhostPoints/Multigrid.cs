namespace Harness.Reference.Numerics;

/// <summary>One grid of a hierarchy, holding its own unknowns and right-hand side.</summary>
internal interface IMultigridLevel
{
    void Relax();

    void SolveDirectly();

    /// <summary>Gives the next coarser level this one's residual as its right-hand side, and a start of zero.</summary>
    void RestrictResidual();

    /// <summary>Adds the next coarser level's solution to this one's.</summary>
    void AddCorrection();

    double ResidualNorm();
}

/// <summary>The cycles of geometric multigrid. A cycle allocates nothing.</summary>
/// <param name="levels">Finest first. The last is solved directly.</param>
/// <param name="visits">For each level but the last, how many cycles it asks of the next: 1 for V and 2 for W.</param>
/// <param name="before">ν₁, the sweeps before the coarse correction.</param>
/// <param name="after">ν₂, the sweeps after it.</param>
internal sealed class Multigrid(IReadOnlyList<IMultigridLevel> levels, Func<int, int> visits, int before, int after)
{
    /// <summary>A convergence factor is the mean ratio over cycles 11 to 15.</summary>
    public const int FirstMeasuredCycle = 11, LastMeasuredCycle = 15;

    public const int MostCycles = 200;

    /// <summary>
    /// The first cycles may raise the residual, as boundary data reach rows of another scale; this many in a row may not.
    /// </summary>
    private const int MostRises = 6;

    /// <summary>The mean ratio of successive residual norms over these cycles, counted from 1.</summary>
    public static double Factor(IReadOnlyList<double> residuals, int first = FirstMeasuredCycle, int last = LastMeasuredCycle) =>
        Enumerable.Range(first, last - first + 1)
            .Average(cycle => residuals[cycle] == 0 ? 0 : residuals[cycle] / residuals[cycle - 1]);

    public void Cycle() => Cycle(0);

    /// <summary>Cycles until the residual norm is down by the given factor, or to the level of rounding.</summary>
    /// <param name="reduction">The factor.</param>
    /// <param name="rounding">The residual norm that rounding alone would leave, for the present solution.</param>
    /// <param name="record">Told each residual norm, the first included.</param>
    /// <param name="cancellation">Stops the work between cycles.</param>
    public StopReason Solve(double reduction, Func<double> rounding, Action<double>? record, CancellationToken cancellation)
    {
        double first = levels[0].ResidualNorm(), residual = first;
        for (int cycle = 0, rises = 0; ; cycle++)
        {
            cancellation.ThrowIfCancellationRequested();
            record?.Invoke(residual);
            StopReason? stop = !double.IsFinite(residual) ? (cycle == 0 ? StopReason.NonFinite : StopReason.Diverged)
                : residual <= reduction * first || residual <= rounding() ? StopReason.Finished
                : rises == MostRises ? StopReason.Diverged
                : cycle == MostCycles ? StopReason.StepCap
                : null;
            if (stop is not null)
            {
                return stop.Value;
            }

            Cycle();
            double next = levels[0].ResidualNorm();
            (residual, rises) = (next, next > residual ? rises + 1 : 0);
        }
    }

    /// <summary>Runs the cycles that a factor needs, and gives the residual norm before the first and after each.</summary>
    public double[] Measure(CancellationToken cancellation)
    {
        double[] residuals = new double[LastMeasuredCycle + 1];
        residuals[0] = levels[0].ResidualNorm();
        for (int cycle = 1; cycle < residuals.Length; cycle++)
        {
            cancellation.ThrowIfCancellationRequested();
            Cycle();
            residuals[cycle] = levels[0].ResidualNorm();
        }

        return residuals;
    }

    private void Cycle(int depth)
    {
        IMultigridLevel level = levels[depth];
        if (depth == levels.Count - 1)
        {
            level.SolveDirectly();
            return;
        }

        Relax(level, before);
        level.RestrictResidual();
        for (int visit = depth + 2 == levels.Count ? 1 : visits(depth); visit > 0; visit--)
        {
            Cycle(depth + 1);
        }

        level.AddCorrection();
        Relax(level, after);
    }

    private static void Relax(IMultigridLevel level, int sweeps)
    {
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            level.Relax();
        }
    }
}

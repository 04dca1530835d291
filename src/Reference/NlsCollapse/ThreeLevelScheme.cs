using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>The scheme (7), (9) on one grid, and its start-up. Neither allocates.</summary>
internal sealed class ThreeLevelScheme
{
    private const int StartSteps = 10, MostIterations = 100;
    private const double Tolerance = 1e-13;

    private readonly NlsProblem problem;
    private readonly IMeanSolve system;
    private readonly double[] f;
    private readonly Complex[] mean, spare;
    private Complex[] previous;

    /// <summary>Takes over <paramref name="psi"/>, and imposes both boundary conditions on it.</summary>
    public ThreeLevelScheme(NlsProblem problem, RadialGrid grid, IMeanSolve system, Complex[] psi)
    {
        (psi[0], psi[^1]) = (psi[grid.First], 0);
        (this.problem, Grid, this.system, Current, previous) = (problem, grid, system, psi, [.. psi]);
        (f, mean, spare) = (new double[psi.Length], new Complex[psi.Length], new Complex[psi.Length]);
        Moments = PreviousMoments = grid.MomentsOf(psi);
    }

    public RadialGrid Grid { get; }

    public Complex[] Current { get; private set; }

    public Moments Moments { get; private set; }

    /// <summary>Why a solve failed, if one has.</summary>
    public StopReason? Failure { get; private set; }

    /// <summary>2π times (8), which is kept for any real f.</summary>
    public double Mass => Math.PI * (Moments.Mass + PreviousMoments.Mass);

    /// <summary>The first sum of (10), times −2π.</summary>
    public double Kinetic => Math.PI * (Moments.Kinetic + PreviousMoments.Kinetic);

    /// <summary>2π times (10), which is kept for cubic f. It is minus the Hamiltonian.</summary>
    public double Energy => (Math.PI * problem.Coupling * Grid.Overlap(Current, previous)) - Kinetic;

    private Moments PreviousMoments { get; set; }

    /// <summary>(7). The two levels in hand must be τ apart.</summary>
    public void Step(double tau)
    {
        for (int j = 0; j < f.Length; j++)
        {
            f[j] = problem.Potential(Current[j].SquaredMagnitude());
        }

        Current.CopyTo(mean, 0);
        SolveForMean(tau);
        for (int j = 0; j < mean.Length; j++)
        {
            previous[j] = (2 * mean[j]) - previous[j];
        }

        (previous, Current) = (Current, previous);
        (PreviousMoments, Moments) = (Moments, Grid.MomentsOf(Current));
    }

    /// <summary>A step of τ from the current level alone: a tenth by Crank–Nicolson, then nine tenths by (7).</summary>
    public void Start(double tau)
    {
        Moments first = Moments;
        Current.CopyTo(spare, 0);
        CrankNicolson(tau / StartSteps);
        for (int step = 1; step < StartSteps; step++)
        {
            Step(tau / StartSteps);
        }

        spare.CopyTo(previous, 0);
        PreviousMoments = first;
    }

    /// <summary>The same solve with half the step, and the mean of the old and the new potential, iterated.</summary>
    private void CrankNicolson(double step)
    {
        Current.CopyTo(previous, 0);
        var iteration = new Settling(Tolerance);
        for (int count = 0; count < MostIterations && Failure is null; count++)
        {
            for (int j = 0; j < f.Length; j++)
            {
                f[j] = (problem.Potential(previous[j].SquaredMagnitude()) + problem.Potential(Current[j].SquaredMagnitude())) / 2;
                mean[j] = (previous[j] + Current[j]) / 2;
            }

            SolveForMean(step / 2);
            for (int j = 0; j < mean.Length; j++)
            {
                mean[j] = (2 * mean[j]) - previous[j];
            }

            bool hasSettled = iteration.HasSettled(Current, mean);
            mean.CopyTo(Current, 0);
            if (hasSettled)
            {
                return;
            }
        }

        Failure ??= StopReason.Diverged;
    }

    private void SolveForMean(double tau)
    {
        if (system.Solve(f, tau, previous, mean) is not StopReason.Finished and var reason)
        {
            Failure ??= reason;
        }
    }
}

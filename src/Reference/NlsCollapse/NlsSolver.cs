using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>
/// S. Jiménez, I. M. Llorente, A. M. Mancho, V. M. Pérez-García and L. Vázquez, "A numerical scheme for the simulation of blow-up
/// in the nonlinear Schrödinger equation". Equation numbers in this folder are the paper's.
/// </summary>
internal sealed class NlsSolver
{
    private const int StepsPerCheck = 20;

    /// <summary>Smooth data need a few levels. Only a jump asks for this many.</summary>
    private const int MostFirstLevels = 24;

    private const double BytesPerNode = 600;

    private readonly NlsProblem problem;
    private readonly NlsSettings settings;
    private readonly double firstPeak;
    private GridLevels levels;
    private ThreeLevelScheme scheme;
    private double time, tau, lastStep, work;
    private long steps;
    private bool needsStart = true;

    /// <summary>Sets up a run, which <see cref="Step"/> advances. <see cref="Solve"/> does both.</summary>
    public NlsSolver(NlsProblem problem, NlsSettings settings)
    {
        problem.Validate();
        settings.Validate();
        Require.Memory(BytesPerNode * settings.Cells);
        (this.problem, this.settings, tau) = (problem, settings, settings.Step);
        levels = new GridLevels(problem.Radius / settings.Cells, settings.Cells);
        scheme = SampleInitialData();
        while (IsAdaptive && Refined() is var finer && finer != levels)
        {
            Require.That(finer.Count <= MostFirstLevels && finer.Nodes.Length <= settings.NodeCap,
                "The initial data cannot be resolved: they jump or oscillate, or the tolerance is too small.");
            levels = finer;
            scheme = SampleInitialData();
        }

        firstPeak = scheme.Moments.PeakDensity;
    }

    private bool IsAdaptive => settings.Refinement != Refinement.Uniform;

    public static NlsResult Solve(NlsProblem problem, NlsSettings settings, CancellationToken cancellation = default) =>
        new NlsSolver(problem, settings).Run(cancellation);

    /// <summary>One step, shortened if it would pass the end time. Between regrids it allocates nothing.</summary>
    public void Step()
    {
        if (IsAdaptive && steps % StepsPerCheck == 0)
        {
            Adapt();
        }

        // Rounding in the clock must not leave a sliver for an extra step, nor cost the last one a restart.
        const double Slack = 1e-4;
        double left = problem.EndTime - time;
        lastStep = left < tau * (1 - Slack) ? left : tau;
        if (needsStart || lastStep != tau)
        {
            scheme.Start(lastStep);
        }
        else
        {
            scheme.Step(tau);
        }

        time = left <= tau * (1 + Slack) ? problem.EndTime : time + tau;
        (needsStart, steps, work) = (false, steps + 1, work + Math.Max(levels.Nodes.Length, 100));
    }

    private NlsResult Run(CancellationToken cancellation)
    {
        var history = new History("t", "dt", "max", "mass", "energy", "kinetic", "width-squared", "nodes");
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            history.Record(time, lastStep, Math.Sqrt(scheme.Moments.PeakDensity), scheme.Mass, scheme.Energy, scheme.Kinetic,
                scheme.Moments.WidthSquared, levels.Nodes.Length);
            if (ReasonToStop() is { } stop)
            {
                return new NlsResult(stop, steps, levels.Count, scheme.Grid, scheme.Current, history);
            }

            Step();
        }
    }

    private StopReason? ReasonToStop() =>
        !double.IsFinite(scheme.Mass) ? StopReason.NonFinite
        : scheme.Failure is { } failure ? failure
        : firstPeak > 0 && scheme.Moments.PeakDensity >= problem.Threshold * firstPeak ? StopReason.BlowUp
        : time >= problem.EndTime ? StopReason.Finished
        : work >= settings.WorkCap || levels.Nodes.Length > settings.NodeCap ? StopReason.StepCap
        : null;

    /// <summary>Section 3. After any change the older level is dropped, and the scheme starts again.</summary>
    private void Adapt()
    {
        while (tau * Math.Abs(problem.Potential(scheme.Moments.PeakDensity)) > settings.StepBound)
        {
            (tau, needsStart) = (tau / 2, true);
        }

        if (Refined() is var finer && finer != levels)
        {
            (levels, needsStart) = (finer, true);
            scheme = SchemeFor(scheme.Grid.Interpolate(scheme.Current, levels.Nodes));
        }
    }

    private GridLevels Refined() => levels.Refined(scheme.Current, settings.Tolerance * Math.Sqrt(scheme.Moments.PeakDensity));

    private ThreeLevelScheme SchemeFor(Complex[] psi)
    {
        RadialSystem system = settings.System(levels.Nodes);
        return new(problem, system.Grid, settings.Refinement == Refinement.Patches ? new PatchSolve(levels) : system, psi);
    }

    private ThreeLevelScheme SampleInitialData()
    {
        Complex[] psi = Array.ConvertAll(levels.Nodes, problem.Initial);
        double atEdge = psi[^1].Magnitude;
        ThreeLevelScheme sampled = SchemeFor(psi);
        Require.That(double.IsFinite(sampled.Energy + atEdge), "The initial data are NaN, infinite or too large somewhere.");
        Require.That(atEdge <= (IsAdaptive ? settings.Tolerance : 1e-3) * Math.Sqrt(sampled.Moments.PeakDensity),
            "The initial data must vanish at the outer radius, where the solution is held at zero. Widen the domain.");
        return sampled;
    }
}

using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>Algorithm 3: adapt the mesh and the step for as long as Theorem 5.7 bounds the error.</summary>
internal sealed class AdaptiveSolver
{
    /// <summary>The first mesh and the lower tolerances are those of Section 7.</summary>
    private const int Roots = 4;
    private const double LowerTimeTolerance = 0.01, LowerSpaceTolerance = 1e-6;

    private const int MostLevels = 24, MostFirstAttempts = 100;

    /// <summary>A step that has doubled to this multiple of τ₁ is not nearing any blow-up.</summary>
    private const double LongestStep = 1e12;

    private readonly AdaptiveSettings settings;
    private readonly ImexStepper stepper;
    private readonly QuadraturePoint[] rule;
    private double tau, timeTolerance, spaceTolerance;

    /// <summary>Sets up a run, which <see cref="Step"/> advances. <see cref="Solve"/> does both.</summary>
    public AdaptiveSolver(DgProblem problem, AdaptiveSettings settings, CancellationToken cancellation = default)
    {
        problem.Validate();
        settings.Validate();
        (this.settings, stepper, rule) = (settings, new ImexStepper(cancellation), Quadrature.Gauss(settings.Reading.TimePoints));
        (tau, timeTolerance, spaceTolerance) = (settings.FirstStep, settings.TimeTolerance, settings.SpaceTolerance);
        DgForm form = settings.Scheme.Form(problem, settings.Scheme);
        Level = TimeLevel.Initial(new DgSpace(form, Quadtree.Uniform(problem.Domain, Roots)));
    }

    /// <summary>The newest level, whether or not it has a bound.</summary>
    public TimeLevel Level { get; private set; }

    public static AdaptiveResult Solve(DgProblem problem, AdaptiveSettings settings, CancellationToken cancellation = default) =>
        new AdaptiveSolver(problem, settings, cancellation).Run();

    /// <summary>Steps until δ ceases to exist. That last step is taken, but not reported.</summary>
    public AdaptiveResult Run()
    {
        var history = new History("t", "max", "estimator", "cells");
        var result = new AdaptiveResult(StopReason.BlowUp, Level, history) { FirstMesh = Level.Space.Mesh };
        try
        {
            TimeSlab slab = FirstStep(out TimeLevel level);
            ErrorBound bound = ErrorBound.Initial(level);
            result = Recorded(result with { FirstMesh = level.Space.Mesh }, level, bound);
            for (; bound.After(slab, rule, settings.Reading.DeltaFactor) is { } next; slab = Step())
            {
                result = Recorded(result, slab.To, bound = next);
                if (result.Steps >= settings.StepCap || tau > LongestStep * settings.FirstStep)
                {
                    const string Cause = "The data may never blow up; if they do, raise max-steps or time-tolerance.";
                    return result with { Stop = StopReason.StepCap, Cause = Cause };
                }
            }

            return result;
        }
        catch (RunStoppedException error)
        {
            return result with { Stop = error.Stop, Cause = error.Message };
        }
    }

    /// <summary>Lines 17 to 30. The step is halved or doubled once at most, and the mesh is changed once.</summary>
    public TimeSlab Step()
    {
        TimeSlab slab = stepper.Step(Level, Level.Space, tau);
        if (slab.TimeIndicator(rule) > timeTolerance)
        {
            slab = stepper.Step(Level, Level.Space, tau /= 2);
        }

        if (slab.TimeIndicator(rule) < LowerTimeTolerance * timeTolerance)
        {
            slab = stepper.Step(Level, Level.Space, tau *= 2);
        }

        DgSpace space = Adapted(slab.To);
        return Accepted(space == Level.Space ? slab : stepper.Step(Level, space, tau));
    }

    private static AdaptiveResult Recorded(AdaptiveResult result, TimeLevel level, ErrorBound bound)
    {
        result.History.Record(level.Time, level.Max, bound.Psi, level.Space.Mesh.Count);
        return result with { Solution = level, Bound = bound.Psi + bound.Jumps, EnergyBound = bound.EnergySum + bound.Jumps };
    }

    private static RunStoppedException Runaway(string how) => new(StopReason.Diverged,
        $"The refinement has run away: {how}. The initial value should be smooth, and zero on the boundary. " +
        "If it is, raise space-tolerance, degree or max-cells.");

    /// <summary>Lines 2 to 13. Each attempt projects u₀ afresh.</summary>
    private TimeSlab FirstStep(out TimeLevel initial)
    {
        for (int attempt = 0; attempt < MostFirstAttempts; attempt++)
        {
            TimeSlab slab = stepper.Step(initial = Level, Level.Space, tau);
            bool isTooLong = !(slab.TimeIndicator(rule) <= timeTolerance);
            if (!isTooLong && slab.To.Indicators.Max() <= spaceTolerance)
            {
                return Accepted(slab);
            }

            Level = TimeLevel.Initial(Adapted(slab.To));
            tau /= isTooLong ? 2 : 1;
        }

        throw Runaway($"{MostFirstAttempts} attempts at the first step have missed the tolerances");
    }

    /// <summary>Lines 5 and 27.</summary>
    private DgSpace Adapted(TimeLevel trial)
    {
        double[] indicators = trial.Indicators;
        Quadtree mesh = trial.Space.Mesh.Adapt(
            leaf => indicators[leaf] > spaceTolerance, leaf => indicators[leaf] < LowerSpaceTolerance * spaceTolerance);
        return mesh.Count > settings.CellCap ? throw Runaway($"the mesh needs more than {settings.CellCap} cells")
            : mesh.Levels[^1].Level > MostLevels ? throw Runaway($"a cell has been split more than {MostLevels} times")
            : mesh == trial.Space.Mesh ? trial.Space : new DgSpace(trial.Space.Form, mesh);
    }

    /// <summary>Lines 13 and 30.</summary>
    private TimeSlab Accepted(TimeSlab slab)
    {
        double factor = Math.Pow(slab.Growth, settings.Reading.GrowthPower);
        (Level, timeTolerance, spaceTolerance) = (slab.To, factor * timeTolerance, factor * spaceTolerance);
        return slab;
    }
}

using Harness.Reference.GhostFem;
using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies.GhostFem;

/// <summary>The flows of Sections 4.4 to 4.6, and what the checks share.</summary>
internal static class FemExamples
{
    public static FemSettings Steady(int cells) => new(cells, cells, Stepping: null);

    public static FemSettings Unsteady(int cells, double endTime, int steps) => new(cells, cells, new EqualSteps(endTime, steps));

    /// <summary>A body that stirs a box of fluid at rest, under a lid that slides between its corners.</summary>
    public static FemProblem Stirred(LevelSet shape, BodyMotion motion, double reynolds, double lid = 0, Interval? box = null,
        bool isRound = false)
    {
        box ??= new Interval(-1, 1);
        double slack = 1e-9 * box.Length;
        return new(motion.Of(shape, isRound), 1 / reynolds)
        {
            Width = box,
            Height = box,
            OnBody = motion.Velocity,
            OnWalls = (at, _) => new(at.Y > box.End - slack && at.X > box.Start + slack && at.X < box.End - slack ? lid : 0),
        };
    }

    public static Measurement<FemResult> Solve(
        this Plan plan, FemProblem problem, FemSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(FemSolver.Solve, problem, settings, stop);

    /// <summary>The final errors of a solve, worked out once.</summary>
    public static Measurement<FlowErrors> Errors(this Plan plan, ExactFlow exact, FemProblem problem, FemSettings settings)
    {
        Measurement<FemResult> solve = plan.Solve(problem, settings);
        return solve.Zip(plan.Compute((exact, problem, settings), cancellation => exact.Errors(solve.Read(cancellation).Flow)),
            (_, errors) => errors);
    }

    /// <summary>The map of errors at a flow's samples, which come one array to a component.</summary>
    public static (ErrorMap Map, double Size) Map(this FlowField flow, double[][] components)
    {
        (Point At, double Weight)[] points = [.. flow.Samples.Select(point => (point.At, point.Weight))];
        return FieldErrors.Map(components, i => points[i].Weight, i => points[i].At, isRegular: false);
    }

    /// <summary>The same for the errors of a vector.</summary>
    public static (ErrorMap Map, double Size) Map(this FlowField flow, Point[] errors) =>
        flow.Map([Array.ConvertAll(errors, error => error.X), Array.ConvertAll(errors, error => error.Y)]);
}

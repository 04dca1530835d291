namespace Harness.Reference.Numerics;

/// <summary>
/// A whole number of equal steps from time 0 to an end time, for a solver that factors its matrix for one step size. Where
/// <see cref="FixedSteps"/> shortens the last step, this shortens them all.
/// </summary>
internal sealed record EqualSteps(double EndTime, int Count)
{
    public const int Most = 10_000_000;

    /// <summary>With no steps to take, any length will do for setting up.</summary>
    public double Step => Count == 0 ? 1 : EndTime / Count;

    /// <summary>The fewest equal steps that are no longer than the given one.</summary>
    public static EqualSteps AtMost(double step, double endTime)
    {
        double count = Math.Ceiling(endTime / step - 1e-9);
        Require.That(step > 0 && count <= Most, $"The step must be positive, and reach the end time within {Most} steps.");
        return new(endTime, (int)Math.Max(count, 0));
    }

    public double Time(int steps) => steps * Step;
}

using Harness.Reference.Numerics;

namespace Harness.Studies;

/// <summary>
/// A stage of a Runge–Kutta method: an Euler step from this fraction of the step, blended into u with this weight.
/// </summary>
internal readonly record struct ShuOsherStage(double Time, double Weight);

/// <summary>A Runge–Kutta method in plain loops, with whatever coefficients someone typed.</summary>
internal sealed class RetypedRungeKutta(ShuOsherStage[] stages, IEulerStage stage, int size)
    : SspStepper(SspMethod.RungeKutta3, stage, size)
{
    private readonly IEulerStage euler = stage;
    private readonly double[] current = new double[size];
    private readonly double[] advanced = new double[size];

    /// <summary>
    /// Makes steppers with these stages in place of the three of Shu and Osher. Other methods stay as they are.
    /// </summary>
    public static Func<SspMethod, IEulerStage, int, SspStepper> With(params ShuOsherStage[] stages) => (method, stage, size) =>
        method == SspMethod.RungeKutta3 ? new RetypedRungeKutta(stages, stage, size) : new SspStepper(method, stage, size);

    public override void Step(Span<double> u, double time, double step)
    {
        u.CopyTo(current);
        foreach ((double fraction, double weight) in stages)
        {
            euler.Advance(current, time + fraction * step, step, advanced);
            for (int i = 0; i < u.Length; i++)
            {
                current[i] = u[i] - weight * u[i] + weight * advanced[i];
            }

            euler.Limit(current);
        }

        current.CopyTo(u);
    }
}

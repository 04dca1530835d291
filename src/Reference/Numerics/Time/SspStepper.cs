using System.Numerics.Tensors;

namespace Harness.Reference.Numerics;

internal enum SspMethod
{
    /// <summary>Forward Euler, of first order.</summary>
    Euler,

    /// <summary>The three-stage Runge–Kutta method of Shu and Osher, of third order.</summary>
    RungeKutta3,

    /// <summary>
    /// Shu's four-step method, of third order. It needs a constant step, and starts with three Runge–Kutta steps.
    /// </summary>
    Multistep3,
}

/// <summary>A discretisation in space, as a strong-stability-preserving method sees it.</summary>
internal interface IEulerStage
{
    /// <summary>result = u + step · L(u, time). The result never overlaps u.</summary>
    void Advance(ReadOnlySpan<double> u, double time, double step, Span<double> result);

    /// <summary>Applied to the value of each stage.</summary>
    void Limit(Span<double> u);
}

/// <summary>
/// Convex combinations of Euler steps, which keep any bound that an Euler step keeps. A step allocates nothing.
/// </summary>
internal class SspStepper(SspMethod method, IEulerStage stage, int size)
{
    private readonly double[] first = new double[size];
    private readonly double[] second = new double[size];
    private readonly double[][] past = method == SspMethod.Multistep3
        ? [.. Enumerable.Range(0, 3).Select(_ => new double[size])] : [];
    private long taken;

    /// <summary>How far a method's stability region extends along the negative real axis.</summary>
    public static double Reach(SspMethod method) => method switch
    {
        SspMethod.Euler => 2,
        SspMethod.RungeKutta3 => 2.5127,
        _ => 8.0 / 9,
    };

    public virtual void Step(Span<double> u, double time, double step)
    {
        switch (method)
        {
            case SspMethod.Euler:
                stage.Advance(u, time, step, first);
                first.CopyTo(u);
                stage.Limit(u);
                break;
            case SspMethod.RungeKutta3:
                RungeKutta3(u, time, step);
                break;
            default:
                Multistep3(u, time, step);
                break;
        }
    }

    private void RungeKutta3(Span<double> u, double time, double step)
    {
        stage.Advance(u, time, step, first);
        stage.Limit(first);
        stage.Advance(first, time + step, step, second);
        Blend(u, 1.0 / 4, second, first);
        stage.Advance(first, time + step / 2, step, second);
        Blend(u, 2.0 / 3, second, u);
    }

    private void Multistep3(Span<double> u, double time, double step)
    {
        double[] oldest = past[taken % past.Length];
        if (taken++ < past.Length)
        {
            u.CopyTo(oldest);
            RungeKutta3(u, time, step);
            return;
        }

        stage.Advance(u, time, 3 * step, first);
        stage.Advance(oldest, time - 3 * step, 12.0 / 11 * step, second);
        u.CopyTo(oldest);
        Blend(first, 11.0 / 27, second, u);
    }

    /// <summary>
    /// result = a + weight (b − a), limited; b is overwritten. Two rounded weights would not sum to 1, and mass would drift.
    /// </summary>
    private void Blend(ReadOnlySpan<double> a, double weight, Span<double> b, Span<double> result)
    {
        TensorPrimitives.Subtract(b, a, b);
        TensorPrimitives.MultiplyAdd(b, weight, a, result);
        stage.Limit(result);
    }
}

using System.Numerics.Tensors;
using Harness.Reference.WaveDg;

namespace Harness.Studies.WaveDg;

/// <summary>
/// A smooth periodic solution on [0, 1] by Fourier collocation and classical Runge–Kutta, good to about 1e-12. It shares
/// nothing with the scheme that it judges.
/// </summary>
internal sealed class FourierReference
{
    private const int Points = 65, Steps = 2500;

    private readonly (double Cosine, double Sine)[] modes;

    public FourierReference(WaveProblem problem)
    {
        double[] x = [.. Enumerable.Range(0, Points).Select(j => (double)j / Points)];
        double[][] derivative = [.. x.Select((_, i) => x.Select((_, j) =>
            i == j ? 0 : ((i - j) % 2 == 0 ? Math.PI : -Math.PI) / double.SinPi((double)(i - j) / Points)).ToArray())];

        // The state holds u and then φ.
        double[] Rate(double[] w) =>
        [
            .. derivative.Select((row, i) => w[Points + i] - TensorPrimitives.Dot<double>(row, w.AsSpan(..Points))),
            .. derivative.Select((row, i) =>
                Math.Pow(Math.Abs(w[i]), problem.Power) + TensorPrimitives.Dot<double>(row, w.AsSpan(Points))),
        ];

        double dt = problem.EndTime!.Value / Steps;
        double[] state = [.. x.Select(problem.Initial), .. x.Select(problem.InitialPhi)];
        double[] Ahead(double[] rate, double step) => [.. state.Select((value, i) => value + step * rate[i])];
        for (int step = 0; step < Steps; step++)
        {
            double[] a = Rate(state), b = Rate(Ahead(a, dt / 2)), c = Rate(Ahead(b, dt / 2)), d = Rate(Ahead(c, dt));
            state = Ahead([.. a.Select((first, i) => first + 2 * (b[i] + c[i]) + d[i])], dt / 6);
        }

        double Coefficient(int m, Func<double, double> wave) =>
            (m == 0 ? 1 : 2) * x.Select((at, j) => state[j] * wave(2 * m * at)).Average();
        modes = [.. Enumerable.Range(0, Points / 2 + 1)
            .Select(m => (Coefficient(m, double.CosPi), Coefficient(m, double.SinPi)))];
    }

    public double Mean => modes[0].Cosine;

    /// <summary>u at the end time.</summary>
    public double At(double x)
    {
        (double sine, double cosine) = double.SinCosPi(2 * x);
        double sum = 0, s = 0, c = 1;
        foreach ((double a, double b) in modes)
        {
            sum += a * c + b * s;
            (s, c) = (s * cosine + c * sine, c * cosine - s * sine);
        }

        return sum;
    }
}

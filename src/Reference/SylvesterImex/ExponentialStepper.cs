using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.SylvesterImex;

/// <summary>
/// The comparator of Section 3.1: ETDRK4 on a periodic grid, without dealiasing. The paper does not print it; the scheme is
/// that of its reference [22], by Kassam and Trefethen.
/// </summary>
internal sealed class ExponentialStepper : ITimeStepper
{
    private const int ContourPoints = 16;

    private readonly ImexSettings settings;
    private readonly NodalSource source;
    private readonly RealFft fft;
    private readonly Factors[] factors;
    private readonly Spectrum v, stage, gv, ga, gb, gc;
    private readonly double[] nodalSource;

    public ExponentialStepper(ImexSettings settings, NodalSource source, int dimension, double[] initial)
    {
        (this.settings, this.source, U) = (settings, source, initial);
        fft = new RealFft([.. Enumerable.Repeat(settings.Nodes, dimension)]);
        (v, stage, gv) = (fft.NewSpectrum(), fft.NewSpectrum(), fft.NewSpectrum());
        (ga, gb, gc) = (fft.NewSpectrum(), fft.NewSpectrum(), fft.NewSpectrum());
        nodalSource = new double[initial.Length];

        // Many modes share one |k|², and so their factors.
        double lowest = 2 * Math.PI / (settings.Nodes * settings.Scale);
        int[] squares = [.. Enumerable.Range(0, fft.Modes).Select(mode =>
            Enumerable.Range(0, dimension).Sum(axis => fft.Frequency(mode, axis) * fft.Frequency(mode, axis)))];
        var shared = squares.Distinct().ToDictionary(q => q, q => FactorsAt(-settings.Step * lowest * lowest * q, settings.Step));
        factors = Array.ConvertAll(squares, q => shared[q]);
    }

    /// <summary>
    /// What a stage makes of one mode of v and of the sources so far. The factors are real, so it serves both parts.
    /// </summary>
    private delegate double Rule(in Factors f, double v, double gv, double ga, double gb, double gc);

    public double[] U { get; }

    public static TensorGrid Grid(int dimension, int nodes, double spacing) =>
        new(dimension, [.. Enumerable.Range(-nodes / 2, nodes).Select(j => j * spacing)], [.. Enumerable.Repeat(spacing, nodes)]);

    public void Step(long level)
    {
        double dt = settings.Step, time = level * dt;
        fft.Forward(U, v);
        TransformSource(time, gv);
        Stage(static (in f, v, gv, _, _, _) => (f.E * v) + (f.Q * gv));
        TransformSource(time + (dt / 2), ga);
        Stage(static (in f, v, _, ga, _, _) => (f.E * v) + (f.Q * ga));
        TransformSource(time + (dt / 2), gb);
        Stage(static (in f, v, gv, _, gb, _) => (f.E * ((f.E * v) + (f.Q * gv))) + (f.Q * ((2 * gb) - gv)));
        TransformSource(time + dt, gc);
        Stage(static (in f, v, gv, ga, gb, gc) => (f.E * f.E * v) + (f.F1 * gv) + (2 * f.F2 * (ga + gb)) + (f.F3 * gc));
        if (settings.Clips)
        {
            Pointwise.Clip(U);
        }
    }

    /// <summary>The quotients cancel near z = 0, so each is its mean over a circle around z.</summary>
    private static Factors FactorsAt(double centre, double dt)
    {
        double q = 0, f1 = 0, f2 = 0, f3 = 0, weight = dt / ContourPoints;
        for (int j = 0; j < ContourPoints; j++)
        {
            Complex z = centre + Complex.FromPolarCoordinates(1, Math.PI * (j + 0.5) / ContourPoints);
            Complex half = Complex.Exp(z / 2), e = half * half, cube = z * z * z;
            q += ((half - 1) / z).Real;
            f1 += ((-4 - z + (e * (4 - (3 * z) + (z * z)))) / cube).Real;
            f2 += ((2 + z + (e * (z - 2))) / cube).Real;
            f3 += ((-4 - (3 * z) - (z * z) + (e * (4 - z))) / cube).Real;
        }

        return new(Math.Exp(centre / 2), weight * q, weight * f1, weight * f2, weight * f3);
    }

    /// <summary>Leaves the stage's nodal values in <see cref="U"/>.</summary>
    private void Stage(Rule rule)
    {
        for (int m = 0; m < factors.Length; m++)
        {
            stage.Re[m] = rule(factors[m], v.Re[m], gv.Re[m], ga.Re[m], gb.Re[m], gc.Re[m]);
            stage.Im[m] = rule(factors[m], v.Im[m], gv.Im[m], ga.Im[m], gb.Im[m], gc.Im[m]);
        }

        fft.Inverse(stage, U);
    }

    private void TransformSource(double time, Spectrum transformed)
    {
        source(time, U, nodalSource);
        fft.Forward(nodalSource, transformed);
    }

    private readonly record struct Factors(double E, double Q, double F1, double F2, double F3);
}

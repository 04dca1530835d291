using System.Numerics;
using Harness.Reference.Numerics;
using Harness.Reference.ParticleField;
using Harness.Verification;
using static Harness.Studies.ParticleField.ParticleFieldStudy;

namespace Harness.Studies.ParticleField;

/// <summary>The solves and measurements that the checks share.</summary>
internal static class ParticleRuns
{
    private const int HighestMode = 7;

    /// <summary>Problems with the same cells at the start share their sampler, which is costly to set up in 3D.</summary>
    public static Measurement<HaptotaxisResult> Solve(
        this Plan plan, HaptotaxisProblem problem, ParticleSettings settings, StopReason? stop = StopReason.Finished)
    {
        Measurement<ParticleSampler> sampler = plan.Sampler(problem);
        return plan.Measure(nameof(Solve), problem, settings, (posed, given, cancellation) => ParticleSolver.Solve(
            posed, given with { Start = given.Start ?? sampler.Read(cancellation).Draw }, cancellation)).Expecting(stop);
    }

    public static Measurement<HaptotaxisResult> Solve(
        this Plan plan, HaptotaxisProblem problem, FiniteVolumeSettings settings, StopReason? stop = StopReason.Finished) =>
        plan.Solve(FiniteVolumeSolver.Solve, problem, settings, stop);

    public static Measurement<ParticleSampler> Sampler(this Plan plan, HaptotaxisProblem problem) =>
        plan.Compute((problem.Cells, problem.Domain, problem.Dimension), _ => new ParticleSampler(problem));

    /// <summary>
    /// A field's minima, from a run that may stop for any reason. One that stops with the field far below zero keeps its
    /// evidence, and any other must have run to its end.
    /// </summary>
    public static Measurement<Series> Minima(this Measurement<HaptotaxisResult> run, char field) => run
        .Select(result => result.Stop == StopReason.Finished || result.Last($"min-{field}") < -1e-9
            ? result : throw new UnexpectedStopException(result.Stop, StopReason.Finished))
        .Column($"min-{field}");

    /// <summary>The mass, the spread, the largest u, or a column of the history at the end.</summary>
    public static double Total(this HaptotaxisResult run, string name) =>
        name switch { "spread" => run.Spread(), "max" => run.Fields.U.Max(), _ => run.Last(name) };

    public static Measurement<Comparison> Beside(
        this Measurement<HaptotaxisResult> run, string source, string total, double fraction) =>
        run.Select(result => Published[source, total].Beside(result.Total(total), independent: Tolerance.Relative(fraction)) with
        {
            Label = $"{total}, {source}",
        });

    /// <summary>Our number beside the independent one.</summary>
    public static Measurement<Comparison> Beside(
        this Measurement<double> ours, string source, string entry, Tolerance tolerance) =>
        ours.Select(value => Published[source, entry].Beside(value, independent: tolerance));

    /// <summary>
    /// The Fourier coefficients of u with every |q_j| ≤ 7, in an order that is the same on every grid of 16 cells or more. Those
    /// that stand for a conjugate pair are scaled by √2. Cell averages are shifted by half a cell and smoothed, which is undone.
    /// </summary>
    public static Complex[] LowModes(this HaptotaxisResult run)
    {
        PeriodicGrid grid = run.Fields.Grid;
        RealFft fft = grid.NewFft();
        Spectrum spectrum = fft.NewSpectrum();
        fft.Forward(run.Fields.U, spectrum);
        int[] axes = [.. Enumerable.Range(0, grid.Dimension)];
        Complex Averaging(double angle) =>
            run.Fields.AreAverages && angle != 0 ? Complex.FromPolarCoordinates(Math.Sin(angle) / angle, angle) : 1;
        return [.. Enumerable.Range(0, fft.Modes)
            .Where(mode => Array.TrueForAll(axes, axis => Math.Abs(fft.Frequency(mode, axis)) <= HighestMode))
            .Select(mode => axes.Aggregate(
                new Complex(spectrum.Re[mode], spectrum.Im[mode]) * (fft.Frequency(mode, 0) > 0 ? Math.Sqrt(2) : 1) / grid.Count,
                (value, axis) => value / Averaging(Math.PI * fft.Frequency(mode, axis) / grid.Cells)))];
    }

    /// <summary>ℰ of (4.2).</summary>
    public static double Distance(Complex[] a, Complex[] b)
    {
        static double Size(IEnumerable<Complex> modes) => Math.Sqrt(modes.Sum(mode => mode.Magnitude * mode.Magnitude));
        return Size(a.Zip(b, Complex.Subtract)) / Math.Max(Size(a), Size(b));
    }

    /// <summary>The slope of log₂ of the values, from end to end of a ladder that doubles.</summary>
    public static double Slope(this double[] values) => Math.Log2(values[^1] / values[0]) / (values.Length - 1);
}

using Harness.Reference.Numerics;
using Harness.Reference.WaveDg;

namespace Harness.Studies.WaveDg;

/// <summary>
/// The quantities of Section 4 at every step of a run. They cost more than the step, so the solver leaves them out.
/// </summary>
internal static class WaveMeans
{
    /// <summary>
    /// Columns: <c>t</c>; K_h(u) as <c>mean</c>; the relative defects <c>u-defect</c> of (30) and <c>phi-defect</c> of its twin
    /// for φ; Lemma 4.4's <c>jensen-gap</c>; and the nodal <c>spread</c> of u relative to its norm, <c>min</c> and
    /// <c>min-phi</c>.
    /// </summary>
    public static History Trace(WaveProblem problem, WaveSettings settings, CancellationToken cancellation = default)
    {
        var solver = new WaveSolver(problem, settings);
        double[] weights = new NodalBasis(settings.Degree).Weights();
        var history = new History("t", "mean", "u-defect", "phi-defect", "jensen-gap", "spread", "min", "min-phi");
        (double u, double phi) = (Mean(weights, solver.U), Mean(weights, solver.Phi));
        while (solver.Norm < settings.Threshold && !(solver.Time >= problem.EndTime))
        {
            cancellation.ThrowIfCancellationRequested();
            double step = solver.Step();
            double[] values = [.. solver.U], phis = [.. solver.Phi];
            double source = MeanPower(weights, values, problem.Power), newU = Mean(weights, values), newPhi = Mean(weights, phis);
            history.Record(
                solver.Time, newU, (newU - u - step * phi) / solver.Norm, (newPhi - phi - step * source) / phis.Max(Math.Abs),
                JensenGap(weights, values, problem.Power), (values.Max() - values.Min()) / solver.Norm, values.Min(), phis.Min());
            (u, phi) = (newU, newPhi);
        }

        return history;
    }

    /// <summary>
    /// K_h(I_h|u|^p) − |K_h(u)|^p, relative to the largest |u|^p. Lemma 4.4 holds with λ = 1 if it is never negative.
    /// </summary>
    public static double JensenGap(double[] weights, double[] u, double power) =>
        (MeanPower(weights, u, power) - Powers.Raise(Math.Abs(Mean(weights, u)), power)) / Powers.Raise(u.Max(Math.Abs), power);

    private static double MeanPower(double[] weights, double[] u, double power) =>
        Mean(weights, Array.ConvertAll(u, value => Powers.Raise(Math.Abs(value), power)));

    /// <summary>(29).</summary>
    private static double Mean(double[] weights, ReadOnlySpan<double> values)
    {
        int cells = values.Length / weights.Length;
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += weights[i / cells] * values[i];
        }

        return sum / (2 * cells);
    }
}

using Harness.Reference.Numerics;

namespace Harness.Reference.AdaptiveImexDg;

/// <summary>Algorithms 1 and 2: step towards blow-up for as long as Theorem 2.1 bounds the error.</summary>
internal static class OdeSolver
{
    public static OdeResult Solve(OdeProblem problem, OdeSettings settings, CancellationToken cancellation = default)
    {
        problem.Validate();
        settings.Validate();
        var step = new OdeStep(problem, settings.Scheme);
        var history = new History("t", "max", "estimator");
        double[] coefficients = new double[problem.Coefficients.Count - 2];
        (double time, double u, double bound, double tau, double tolerance) =
            (0, problem.Initial, 0, settings.FirstStep, settings.Tolerance);
        for (history.Record(time, u, bound); history.Rows <= settings.StepCap; history.Record(time, u, bound))
        {
            cancellation.ThrowIfCancellationRequested();
            double residual;
            while (!step.TryTake(u, tau) || !((residual = step.Residual(settings.Rule)) <= tolerance))
            {
                if ((tau /= 2) == 0)
                {
                    return new(StopReason.NonFinite, history);
                }
            }

            // (2.9), with the last bound for the error at the start of the step.
            (double growth, double phi) = (Math.Exp(step.DerivativeIntegral(1)), bound + residual);
            double power = 1;
            for (int j = 2; j < problem.Coefficients.Count; j++)
            {
                coefficients[j - 2] = (power *= growth * phi) * step.DerivativeIntegral(j);
            }

            // (2.12), then (2.11).
            if (Continuation.Delta(coefficients) is not { } delta)
            {
                return new(StopReason.BlowUp, history);
            }

            (time, u, bound) = (time + tau, u + step.Rise, settings.Bound(delta, growth, phi));
            tolerance *= settings.Algorithm == 2 ? growth : 1;
        }

        return new(StopReason.StepCap, history);
    }
}

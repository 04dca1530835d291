using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Tests.Properties.Numerics;

public class SspStepperTests
{
    [TestCase(SspMethod.Euler, 1)]
    [TestCase(SspMethod.RungeKutta3, 3)]
    [TestCase(SspMethod.Multistep3, 3)]
    public void EachMethodHasItsOrder(object method, int order)
    {
        Level Solve(int steps)
        {
            var stepper = new SspStepper((SspMethod)method, new Riccati(), size: 1);
            double[] u = [1];
            for (int n = 0; n < steps; n++)
            {
                stepper.Step(u, (double)n / steps, 1.0 / steps);
            }

            return new(1.0 / steps, Math.Abs(u[0] - 0.5));
        }

        OrderJudge.Judge([Solve(64), Solve(128), Solve(256), Solve(512)], OrderExpectation.Of(order))
            .Observed.ShouldNotBeNull().ShouldBe(order, 0.1);
    }

    /// <summary>u′ = −2t u², which 1/(1 + t²) solves.</summary>
    private sealed class Riccati : IEulerStage
    {
        public void Advance(ReadOnlySpan<double> u, double time, double step, Span<double> result) =>
            result[0] = u[0] - step * 2 * time * u[0] * u[0];

        public void Limit(Span<double> u)
        {
        }
    }
}

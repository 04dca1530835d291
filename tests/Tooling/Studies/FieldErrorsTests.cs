using Harness.Studies;
using Harness.Verification;

namespace Harness.Tests.Tooling.Studies;

public class FieldErrorsTests
{
    [Test]
    public void ASoundFieldPassesInEveryNorm() =>
        Judge(limit: 0, norms => norms).Select(check => check.Verdict).ShouldBe(Thrice(Verdict.Pass));

    [Test]
    public void ALimitFailsEveryNormOnARegularMesh()
    {
        Check[] checks = Judge(limit: -5e-5, norms => norms);

        checks.Select(check => check.Verdict).ShouldBe(Thrice(Verdict.Fail));
        checks.ShouldAllBe(check => check.Limit!.ByNorm != Verdict.Fail && Math.Abs((check.Limit.Size / 5e-5) - 1) < 1e-3);
        ControlJudge.Judge(checks[0], ExpectedFailure.PartOfOrder(0)).Verdict.ShouldBe(Verdict.Pass);
        ControlJudge.Judge(checks[0], ExpectedFailure.PartOfOrder(1)).Verdict.ShouldBe(Verdict.Fail);
    }

    [Test]
    public void ALimitIsInconclusiveOnAnIrregularMesh() =>
        Judge(limit: -5e-5, FieldErrors.Irregular).Select(check => (check.Verdict, check.Limit is not null))
            .ShouldBe(Thrice((Verdict.Inconclusive, true)));

    [Test]
    public void NormsWithNoSignedErrorsAreJudgedAlone() =>
        Judge(limit: -5e-5, norms => norms with { Signed = null })
            .ShouldAllBe(check => check.Verdict != Verdict.Fail && check.Limit == null);

    private static IEnumerable<T> Thrice<T>(T value) => Enumerable.Repeat(value, 3);

    /// <summary>The error is limit + h² (1 + x/3) on [0, 1].</summary>
    private static Check[] Judge(double limit, Func<ErrorNorms, ErrorNorms> change)
    {
        (double, ErrorNorms) Rung(int n)
        {
            double[] x = [.. Enumerable.Range(0, n).Select(i => (i + 0.5) / n)];
            double[] errors = Array.ConvertAll(x, at => limit + ((1 + (at / 3)) / (n * n)));
            return (1.0 / n, change(FieldErrors.Of(errors, 1.0 / n, i => new(x[i]))));
        }

        var plan = new Plan(Tier.Quick);
        plan.Orders("u", "u", Measurement.Of(() => Array.ConvertAll(Sizes.Doubling(10, 80), Rung)), OrderExpectation.Of(2));
        return [.. plan.Checks.Select(check => check.Judge())];
    }
}

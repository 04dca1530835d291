using Harness.Reference.Numerics;
using Harness.Reference.ParabolicLdg;
using Harness.Studies;
using Harness.Studies.ParabolicLdg;
using Harness.Verification;

namespace Harness.Tests.Tooling.Studies;

public class RunnerTests
{
    [Test]
    public void OneSolveFeedsEveryCheckThatNeedsIt()
    {
        int solves = 0;
        StudyResult result = Run(plan =>
        {
            IsOne(plan, "a", plan.Compute("key", _ => Interlocked.Increment(ref solves)));
            IsOne(plan, "b", plan.Compute("key", _ => Interlocked.Increment(ref solves)));
        });

        result.Verdict.ShouldBe(Verdict.Pass);
        solves.ShouldBe(1);
    }

    [Test]
    public void AStudyThatThrowsFailsAlone()
    {
        Study[] studies =
        [
            new Improvised(_ => throw new InvalidOperationException("no plan")),
            new Improvised(plan =>
                IsOne(plan, "a", plan.Compute<int>("key", _ => throw new InvalidOperationException("no solve")))),
            new Improvised(plan => IsOne(plan, "a", plan.Compute("key", _ => 1))),
        ];

        IReadOnlyList<StudyResult> results = new Runner(2).Run(studies, Tier.Quick, CancellationToken.None);

        results.Select(result => result.Verdict).ShouldBe([Verdict.Fail, Verdict.Fail, Verdict.Pass]);
        results[1].Checks[0].Reason.ShouldContain("no solve");
    }

    [Test]
    public void AnInterruptionKeepsWhatIsFinishedAndIsNoPass()
    {
        using var interruption = new CancellationTokenSource();
        var study = new Improvised(plan =>
        {
            IsOne(plan, "finished", plan.Compute("first", _ =>
            {
                interruption.Cancel();
                return 1;
            }));
            IsOne(plan, "unfinished", plan.Compute("second", _ => 1));
        });

        StudyResult result = new Runner(1).Run([study], Tier.Quick, interruption.Token)[0];

        result.Checks.Select(check => check.Verdict).ShouldBe([Verdict.Pass, Verdict.Inconclusive]);
    }

    [Test]
    public void ASolveThatStopsForAnotherReasonFailsItsChecks()
    {
        StudyResult result = Run(plan =>
            IsOne(plan, "a",
                plan.Solve(LdgExamples.Example32, new LdgSettings(4, 0) { StepCap = 1 }, StopReason.BlowUp).Select(_ => 1)));

        result.Verdict.ShouldBe(Verdict.Fail);
        result.Checks[0].Reason.ShouldContain("step cap");
    }

    [Test]
    public void AnExceptionIsNotACatch() => Run(plan => plan.Control(
        "a", "", plan.Compute<Check>("key", _ => throw new ArithmeticException()), ExpectedFailure.NonFinite(CheckKind.Order)))
        .Verdict.ShouldBe(Verdict.Fail);

    [Test]
    public void AStudyWithNoChecksIsNoPass() => Run(_ => { }).Verdict.ShouldBe(Verdict.Inconclusive);

    [Test]
    public void TheNumberOfWorkersChangesNothing()
    {
        static string Results(int workers) =>
            ResultsJson.Serialize(new([Run(LdgStability.Define, workers) with { Seconds = null }]));
        Results(4).ShouldBe(Results(1));
    }

    private static StudyResult Run(Action<Plan> define, int workers = 2) =>
        new Runner(workers).Run([new Improvised(define)], Tier.Quick, CancellationToken.None)[0];

    private static void IsOne(Plan plan, string id, Measurement<int> number) =>
        plan.Value(id, id, number.Select(value => new Comparison(id, value, Independent: new(1, Tolerance.Exact))));

    private sealed class Improvised(Action<Plan> define) : Study
    {
        public override string Id => "improvised";

        public override string Title => "";

        public override string Citation => "";

        public override IReadOnlyList<SolverCommand> Solvers => [];

        protected override void Define(Plan plan) => define(plan);
    }
}

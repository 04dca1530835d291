using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;

namespace Harness.Tests.Tooling;

public class BenchmarkResultTests
{
    [Test]
    public void OrdersAndValuesArePairedByIdAndKind()
    {
        static Check Drag(double value, double reference) =>
            Value() with { Expected = reference, Levels = [new(1) { Value = value, Order = 2 }] };
        Check[] yours = [Order("drag"), Drag(3, reference: 9), Order("u", constant: 2)];

        var measures =
            BenchmarkResult.Of("p", "s", yours, [History("mass", _ => 1), Drag(4.5, 4), Order("u"), Order("v")]).Measures;

        measures.Select(measure => measure.Id).ShouldBe(["drag", "u", "v"]);
        (measures[0].Yours.Single().Error, measures[0].Reference.Single().Error, measures[0].Yours[0].Order)
            .ShouldBe((0.25, 0.125, null));
        measures[1].Yours[0].Error.ShouldBe(2 * measures[1].Reference[0].Error);
        measures[2].Yours.ShouldBeEmpty();
    }
}

using Harness.Reporting;
using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.Samples;

namespace Harness.Tests.Tooling.Reporting;

public class FaultMatrixTests
{
    [Test]
    public void TheTotalsCountSnapshotsApart()
    {
        StudyResult study = new("planted",
        [
            PlantingJudge.Sound([Order("u")]),
            PlantingJudge.Fault([Order("u", 1)], [Order("u")], "", ExpectedFailure.Order(1)),
            PlantingJudge.Fault([Order("u", constant: 3)], [Order("u")], "", ExpectedFailure.Order(1), "it is slight."),
            PlantingJudge.Placebo([Order("u", constant: 2)], [Order("u")], ""),
        ]);

        var rows = FaultMatrix.Totals(study).Rows.Select(row => string.Join('|', row.Select(cell => cell.Text))).ToList();

        rows[0].ShouldBe("Orders, invariants and values|1 of 2|0 of 1|0 of 1");
        rows.ShouldContain("Snapshots alone|2 of 2|1 of 1|0 of 1");
    }
}

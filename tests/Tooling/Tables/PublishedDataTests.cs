using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Other people's tables, with the answers that their authors publish or that follow from the files.</summary>
public sealed class PublishedDataTests
{
    /// <summary>Celik, Ghia, Roache, Freitas, Coleman and Raad (2008), Table 1.</summary>
    [TestCase(0, "Pass", 1.533969, 6.168496, 2.1750)]
    [TestCase(1, "Pass", 0.751901, 10.88010, 1.0672)]
    [TestCase(2, "Inconclusive", 1.507692, 6.026874, 0.4720)]
    public void CeliksThreeCases(int row, string verdict, double order, double extrapolated, double percent)
    {
        Check check = Judge("celik-2008-table1.csv", new() { Dimension = 2 })[row];
        check.Verdict.ToString().ShouldBe(verdict);
        ShouldMatch(check, order, 1e-6, percent, 1e-4);
        check.Extrapolated!.Value.ShouldBe(extrapolated, 1e-5);
    }

    /// <summary>NASA's tutorial on grid convergence, and its Turbulence Modeling Resource.</summary>
    [TestCase("nasa-tutorial-pressure-recovery.dat", 0, 1.786170, 1e-6, 0.103083, 1e-6)]
    [TestCase("tmr-flatplate-sa-cf.dat", 0, 1.98, 5e-3, 0.017, 5e-4)]
    [TestCase("tmr-flatplate-sa-cf.dat", 1, 1.34, 5e-3, 0.028, 5e-4)]
    [TestCase("tmr-flatplate-sa-drag.dat", 0, 1.75, 5e-3, 0.027, 5e-4)]
    [TestCase("tmr-flatplate-sa-drag.dat", 1, 0.80, 5e-3, 0.269, 5e-4)]
    public void NasasTablesNeedNoFlags(
        string file, int zone, double order, double orderTolerance, double percent, double tolerance) =>
        ShouldMatch(Judge(file, new())[zone], order, orderTolerance, percent, tolerance);

    /// <summary>The output of MARIN's numerical uncertainty program.</summary>
    [TestCase("2", false, 0.097959, 4.9783e-3, 1.4928, 1.6308e-4, 6.449e-3)]
    [TestCase("2", true, 0.098112, 4.8480e-3, 1.5121, 1.5615e-4, 6.256e-3)]
    [TestCase("3", false, 0.31126, 2.1744e-2, 1.8847, 9.3264e-4, 2.812e-2)]
    [TestCase("3", true, 0.31157, 2.1507e-2, 1.8933, 9.3000e-4, 2.789e-2)]
    public void MarinsLeastSquaresFits(string column, bool weighted, params double[] published)
    {
        Table table = TableSamples.Published("marin-steady.dat").Tables.Single();
        Level[] levels = [.. table.Numbers("1").Zip(table.Numbers(column)).Where(row => row.First is not (0 or 24))
            .Select(row => new Level(60 / row.First) { Value = row.Second })];
        LeastSquaresEstimate fit = LeastSquares.Estimate(levels, weighted);
        double[] ours = [fit.Extrapolated, fit.Alpha, fit.Order, fit.Sigma, fit.Uncertainty];
        ours.Zip(published, (a, b) => a / b).ShouldBe([1, 1, 1, 1, 1], 2e-4);
    }

    [TestCase("dealii-step7-q1-rates.txt", "H1", 1, 1.25, 0.66, 0.98, 1.00)]
    [TestCase("dealii-step7-q1-rates.txt", "L2", 2, 5.69, 1.58, 1.97, 1.99)]
    [TestCase("dealii-step7-q2.txt", "L2", 3, 4.39, 3.15, 2.96, 2.99)]
    [TestCase("dealii-step7-q2.txt", "H1", 2, 1.28, 2.27, 1.98, 1.99)]
    [TestCase("dealii-step7-q2.txt", "Linfty", 3, 2.65, 3.32, 2.63, 2.97)]
    [TestCase("moose-spatial.csv", "error", 3, 2.974, 2.994, 2.998)]
    [TestCase("moose-temporal.csv", "error", 2, 2.004, 2.000, 2.000)]
    [TestCase("trixi-euler-eoc.txt", "rho", 4, 3.73, 3.92)]
    public void ErrorTablesPassAtTheirOrderAndFailAtTheNext(string file, string column, int order, params double[] orders)
    {
        Check At(int expected) => Judge(file, new()
        {
            Errors = [column],
            Expectations = [(null, OrderExpectation.Of(expected))],
            Dimension = file.StartsWith("dealii", StringComparison.Ordinal) ? 2 : null,
            Ratio = file.StartsWith("trixi", StringComparison.Ordinal) ? 2 : null,
        })[0];

        At(order).Levels!.Skip(1).Select(level => level.Order!.Value).ShouldBe(orders, 0.006);
        At(order).Verdict.ShouldBe(Verdict.Pass);
        At(order + 1).Verdict.ShouldBe(Verdict.Fail, At(order + 1).Reason);
    }

    [Test]
    public void AnAdaptiveLadderPassesOnItsSlope() => Judge(
        "dealii-step7-q1-adaptive.txt",
        new() { Cells = "dofs", Dimension = 2, Expectations = [(null, OrderExpectation.Of(2)), ("H1", OrderExpectation.Of(1))] })
        .ShouldAllBe(check => check.Verdict == Verdict.Pass);

    [TestCase("odepack-lsode-d-exponent.txt", "x", 1.1669e-4)]
    [TestCase("odepack-lsode-e-exponent.txt", "t", 8.0372)]
    [TestCase("openfoam-coefficient.dat", "Cl", 0.2016486)]
    [TestCase("openfoam-forces.dat", "forces_pressure_x", -73.61106)]
    [TestCase("athena-sod-64.tab", "x1v", 0.492188)]
    public void SolverOutputEndsAsItShould(string file, string column, double last) =>
        TableSamples.Published(file).Tables.ShouldHaveSingleItem().Numbers(column)[^1].ShouldBe(last);

    private static Check[] Judge(string file, OrderRequest request) =>
        [.. TableJudge.Judge(TableSamples.Published(file), file, request).SelectMany(study => study.Checks)];

    private static void ShouldMatch(Check check, double order, double orderTolerance, double percent, double tolerance)
    {
        check.Observed!.Value.ShouldBe(order, orderTolerance);
        (100 * check.Gci!.Value).ShouldBe(percent, tolerance);
    }
}

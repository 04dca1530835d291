using Harness.Verification;

namespace Harness.Tests.Tooling;

public class FigureTests
{
    [Test]
    public void ThinningKeepsTheEndsAndEverySpike()
    {
        double[] x = [.. Enumerable.Range(0, 1001).Select(i => (double)i)];
        double[] y = [.. x.Select(i => i switch { 1 or 997 => -5, 2 or 998 => 5, 500 => double.NaN, 501 => -1, _ => 0 })];
        Series thin = Series.Thinned("u", x, y);

        thin.X.Count.ShouldBeInRange(150, 402);
        new double[] { 0, 1, 2, 500, 997, 998, 1000 }.ShouldBeSubsetOf(thin.X);
        thin.Y.ShouldBe(thin.X.Select(i => y[(int)i]));
        Series.Thinned("u", x[..400], y[..400]).X.ShouldBe(x[..400]);
    }

    [Test]
    public void AFineFieldIsSampledAtTheMiddlesOfItsPixels()
    {
        FieldFigure figure = FieldFigure.Sample("u", (0, 1), (2, 3), 288, 2, (column, row) => column + (1000 * row));

        figure.Rows.Count.ShouldBe(2);
        figure.Rows[1].ShouldBe(Enumerable.Range(0, 96).Select(i => 1001.0 + (3 * i)));
    }
}

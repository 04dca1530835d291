using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>The limit test, on errors whose expansion is given.</summary>
public sealed class LimitTests
{
    private static readonly int[] Cells = [16, 32, 64, 128];

    [Test]
    public void ALimitIsFoundWithItsSize([Values(1, 2, 3)] int dimension, [Values(0, 1)] int order)
    {
        // The limit is linear, so the polynomials hold all of it. Its root mean square on the unit box is 1/√3.
        int[] cells = dimension == 3 ? [6, 9, 14, 20] : [10, 17, 31, 64];
        double size = 0.4 / Math.Pow(cells[^1], 2 - order);
        LimitTest test =
            TestOf(cells.Select(n => Grid(n, dimension, (x, h) => Sound(x, h) + (size * Math.Pow(h, order) * x[0]))))!;
        test.KnowsOrder.ShouldBeTrue();
        test.Found!.Order.ShouldBe(order);
        (test.Found.Size * Math.Sqrt(3) * Math.Pow(cells[^1], order) / size).ShouldBe(1, 0.05);
    }

    [TestCase(0, null)]
    [TestCase(0.02, null)]
    [TestCase(0.08, true)]
    [TestCase(-0.08, true)]
    [TestCase(0.27, false)]
    public void ALimitThatTheNormMissesIsNoPass(double share, bool? isInconclusive)
    {
        // It is orthogonal to the leading error, and so barely moves the norm.
        IEnumerable<PointError> Errors(int n) =>
            Grid(n, 1, (x, h) => (h * h * Math.Sin(2 * Math.PI * x[0])) + (share * Math.Cos(2 * Math.PI * x[0]) / 128 / 128));
        Expect.Order(2, Cells, n => Math.Sqrt(Errors(n).Sum(point => point.Weight * point.Error * point.Error)))
            .ShouldBe(2, 0.05);
        if (isInconclusive is null)
        {
            Expect.FieldOrder(2, Cells, Errors).ShouldBe(2, 0.01);
            return;
        }

        var error = Should.Throw<VerificationException>(() => Expect.FieldOrder(2, Cells, Errors));
        error.IsInconclusive.ShouldBe(isInconclusive.Value);
        error.Message.ShouldContain("tends to a limit that is not zero");
    }

    [Test]
    public void NoTermAboveTheOrderIsTakenForALimit(
        [Values(2.25, 2.5, 3, 4, 5, 7)] double power, [Values(-40, 1, 40)] double size) =>
        TestOf(Cells.Select(n => Grid(n, 1, (x, h) => Sound(x, h) + (size * Math.Pow(h, power) * Math.Exp(x[0])))))!
            .Found.ShouldBeNull();

    [Test]
    public void ItNeedsAWholeOrderAndThreeLevelsAboveTheNoise()
    {
        SignedLevel[] levels = [.. Cells.Select(n => PointError.LevelOf(1.0 / n, Grid(n, 1, (x, h) => Sound(x, h) + 1e-5), 1))];
        LimitTest.Of(levels, OrderExpectation.Of(2))!.Found.ShouldNotBeNull();
        OrderExpectation[] others =
        [
            OrderExpectation.Of(1.5), OrderExpectation.Of(2, 0.5), OrderExpectation.AtLeast(2, "a shock"), OrderExpectation.Any,
            OrderExpectation.Spectral,
        ];
        others.ShouldAllBe(expectation => LimitTest.Of(levels, expectation, 5) == null);
        LimitTest.Of(levels[2..], OrderExpectation.Of(2)).ShouldBeNull();
        LimitTest.Of(levels.Select(level => level with { Noise = 1e-5 }), OrderExpectation.Of(2))!.Found.ShouldBeNull();
    }

    /// <summary>The trapezoidal rule's error up to each node is a random walk, which has few shapes: the hardest case.</summary>
    [Test]
    public void RandomMeshesAreKnownAndFailNothing()
    {
        static SignedLevel Walk(Histories draw, int n)
        {
            double[] x = [0, .. Enumerable.Range(1, n - 1).Select(i => (i + draw.Between(-0.2, 0.2)) / n), 1];
            double sum = 0;
            PointError[] errors =
                [.. x.Zip(x.Skip(1), (a, b) => new PointError(sum += Math.Pow(b - a, 3) * Math.Cos(4 * a), b - a, b))];
            return PointError.LevelOf(1.0 / n, errors, 1);
        }

        var pass = new Check(CheckKind.Order, Verdict.Pass, "");
        Verdict[] verdicts =
        [
            .. from seed in Enumerable.Range(9000, 400)
               let draw = new Histories(seed)
               select LimitTest.Of([.. Cells.Select(n => Walk(draw, n))], OrderExpectation.Of(2))!.Applied(pass).Verdict,
        ];
        verdicts.ShouldNotContain(Verdict.Fail);
        verdicts.Count(verdict => verdict != Verdict.Pass).ShouldBeLessThan(4);
    }

    [TestCase(0, 1)]
    [TestCase(1, double.NaN)]
    public void ALevelWithNoWeightsOrPlacesIsRefused(double weight, double x) =>
        Should.Throw<ArgumentException>(() => Expect.FieldOrder(2, Cells, _ => [new(1, weight, x)]));

    private static double Sound(double[] x, double h) => h * h * (Math.Sin((3 * x.Sum()) + 1) + (0.3 * h * Math.Cos(2 * x[0])));

    private static LimitTest? TestOf(IEnumerable<PointError[]> levels) => LimitTest.Of(
        levels.Select(points => PointError.LevelOf(2 * points[0].X, points, 1)), OrderExpectation.Of(2));

    private static PointError[] Grid(int n, int dimension, Func<double[], double, double> error) =>
    [
        .. from index in Enumerable.Range(0, (int)Math.Pow(n, dimension))
           let x = Enumerable.Range(0, 3)
               .Select(axis => axis < dimension ? ((index / (int)Math.Pow(n, axis) % n) + 0.5) / n : 0).ToArray()
           select new PointError(error(x, 1.0 / n), Math.Pow(n, -dimension), x[0], x[1], x[2]),
    ];
}

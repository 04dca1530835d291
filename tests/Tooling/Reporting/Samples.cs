using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

/// <summary>Made-up results that use every part of the model.</summary>
internal static class Samples
{
    public const string Hostile =
        "</title></svg><script>window.ran=1</script><img src=x onerror=\"window.ran=1\">"
        + " [a](b) | `c` \\input{d} & ]]> \u001B[31m\0";

    public static Check Order(string id, double order = 2, double constant = 1, int levels = 4,
        OrderExpectation? expect = null) =>
        Ladder(id, [.. Spacings(levels).Select(h => new Level(h, constant * Math.Pow(h, order) * (1 + (h / 8))))], expect);

    public static Check Ladder(string id, Level[] levels, OrderExpectation? expect = null) =>
        OrderJudge.Judge(levels, expect ?? OrderExpectation.Of(2)) with { Id = id };

    public static IEnumerable<double> Spacings(int count) => Enumerable.Range(0, count).Select(i => 0.1 / (1 << i));

    public static Check History(string id, Func<double, double> mass, Invariant? invariant = null) =>
        InvariantJudge.Judge(Curve("mass", mass), invariant ?? Invariant.Conserved(1e-12)) with { Id = id, Title = "Mass" };

    public static Check Value(double limit = 5.5, int levels = 3) =>
        new(CheckKind.Value, Verdict.Pass, "It converges monotonically.")
        {
            Id = "drag",
            Levels = [.. Spacings(levels).Select(h => new Level(h) { Value = limit + (h * h) })],
            Observed = 2,
            Extrapolated = limit,
            Gci = 1.4e-4,
        };

    public static Check Claim(string id, ClaimStatus status, int rows = 2) =>
        new(CheckKind.Claim, Verdict.Pass, "All rows agree.")
        {
            Id = id,
            Title = "Errors of the heat equation",
            Status = status,
            Uncounted = status == ClaimStatus.NotRun,
            Reading = "N counts cells",
            Notes = ["The last row is at round-off."],
            Comparisons =
        [
            .. Enumerable.Range(1, rows).Select(n => new Comparison(
                $"N = {10 * n}", 0.5012345 / n, new(Math.Round(0.5 / n, 5), Tolerance.Relative(0.01)),
                new(Math.Round(0.5012 / n, 6)))),
        ],
        };

    public static ResultsDocument Of(params Check[] checks) => new([new("heat", checks)]);

    /// <summary>A study of the size of a paper's: 80 checks and 4 figures.</summary>
    public static StudyResult Paper(string id) => new(
        id,
        [
            .. Enumerable.Range(0, 18).SelectMany(i => new[] { "l2", "max" }.Select(norm =>
                Order($"{1 + (i / 9)}d/case-{i}/{norm}", 1 + (i % 3), norm.Length, 5, OrderExpectation.Of(1 + (i % 3))))),
            Order("cut-cells", 1.7, expect: OrderExpectation.AtLeast(1.5, "cut cells scatter")),
            .. Enumerable.Range(0, 20).Select(i => History($"mass/{i}", t => 1 + (1e-14 * Math.Sin(900 * t * t)))),
            Value(),
            Claim("table-1", ClaimStatus.Reproduced, 120),
            Claim("table-2", ClaimStatus.Differs),
            Claim("table-3", ClaimStatus.NotRun),
            .. Enumerable.Range(0, 9).Select(i => Claim($"example-{i}", ClaimStatus.Reproduced, 6)),
            .. Enumerable.Range(0, 10)
                .Select(i => Order($"no-penalty/{i}", 1.5) with { Kind = CheckKind.Control, Verdict = Verdict.Pass }),
        ])
    {
        Title = "A scheme for the heat equation",
        Citation = "The authors, The title",
        Seconds = 12.5,
        Figures =
        [
            new LineFigure("Profiles", "x", "u", [Curve("t = 0", x => Math.Sin(3 * x)), Curve("t = 1", x => x * (1 - x))]),
            new LineFigure("Growth", "t", "max u", [Curve("max u", t => 1 / (1.0001 - t))]) { LogY = true },
            FieldFigure.Sample("Waves", (0, 1), (0, 1), 96, 96, (i, j) => Math.Sin(i / 9.0) * j),
            FieldFigure.Sample("A hole", (-1, 1), (0, 1), 96, 48, (i, j) => Math.Sqrt(double.Hypot(i - 48, j - 24) - 12)),
        ],
    };

    /// <summary>This text in every place that holds a user's text.</summary>
    public static ResultsDocument Everywhere(string text) => new(
    [
        new(
            text,
            [
                Order(text + "/" + text, 1) with { Title = text, Reason = text, Expectation = text, Expected = null },
                Order(text + "/b"),
                Claim(text, ClaimStatus.Differs) with { Reading = text, Notes = [text], Comparisons = [new(text, -1, new(1))] },
                History("mass", _ => 1) with { History = Curve(text, t => t), Uncounted = true, Reason = text },
            ])
        {
            Title = text,
            Citation = text,
            Figures =
            [
                new LineFigure(text, text, text, [Curve(text, x => x), Curve(text, x => -x)]),
                new FieldFigure(text, 0, 1, 0, 1, [[1]]),
            ],
        },
    ])
    {
        Runs = [new(text, text, text, DateTimeOffset.UnixEpoch, 1, text)],
    };

    private static Series Curve(string name, Func<double, double> function)
    {
        double[] x = [.. Enumerable.Range(0, 400).Select(i => i / 399.0)];
        return new(name, x, [.. x.Select(function)]);
    }
}

using Harness.External;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class StudyFileTests
{
    public const string Whole = """
        name = "heat"
        command = "python3 'my heat.py' {n} {steps} {dir}/u.csv"
        timeout = 600
        templates = []
        [levels]
        h = "1/n"
        n = [16, 32, 64, 128]
        steps = "0.3/0.1*n"
        [[order]]
        file = "u.csv"
        field = "u"
        exact = "exp(-pi^2*t) * sin(pi*x)"
        t = 0.1
        norms = ["l2", "max"]
        sampling = "point"
        expect = 2
        [[order]]
        error = "H1 error"
        expect = 1
        [[value]]
        name = "drag"
        reference = 5.5795
        tolerance = 1e-3
        [[invariant]]
        file = "history.csv"
        column = "mass"
        is = "conserved"
        """;

    public const string WithExtras = """
        command = ["solve", "{mesh}", 3]
        levels = { mesh = ["a.msh", "b.msh"], h = ["1/4", "1/8"], t = 0.5 }
        order = [{ error = "e", within = [1.7, 2.1], on = "last-pair", floor = 1e-9, reason = "a limiter" }]
        invariant = [{ file = "h.npy", columns = ["t", "m"], column = 2, is = "bounded", min = 0, max = "pi", scale = 1 }]
        manufactured.preset = "heat"
        manufactured.solution.u = "sin(x + t)"
        manufactured.param = { kappa = 0.5 }
        manufactured.lang = "c"
        """;

    [Test]
    public void LevelsAreResolvedInAnyOrderAndWholeNumbersHaveNoPoint()
    {
        StudyFile study = StudyFile.Parse(Whole, "study.toml");
        study.Commands.Single().ShouldBe(["python3", "my heat.py", "{n}", "{steps}", "{dir}/u.csv"]);
        study.Plan.Levels[0].ToString().ShouldBe("h = 0.0625, n = 16, steps = 48");
        study.Plan.Next().ShouldBe("h = 0.00390625, n = 256, steps = 768");
    }

    [Test]
    public void ListsMayHoldTextAndTablesMayBeInline()
    {
        StudyFile study = StudyFile.Parse(WithExtras, "folder/wave.toml");
        study.Name.ShouldBe("wave");
        study.Plan.Levels[1].ToString().ShouldBe("mesh = b.msh, h = 0.125, t = 0.5");
        study.Templates.ShouldHaveSingleItem().Path.ShouldBe("manufactured.c");
    }

    [TestCase("timeout", "timout", "3: 'timout' is not a key of the study; did you mean 'timeout'?")]
    [TestCase("expect = 2", "expcet = 2", "16: 'expcet' is not a key of [[order]]; did you mean 'expect'?")]
    [TestCase("[[invariant]]", "[[invariants]]", "24: 'invariants' is not a key of the study; did you mean 'invariant'?")]
    [TestCase("\"conserved\"", "\"conserve\"", "27: 'conserve' is not a choice for 'is'; did you mean 'conserved'?")]
    [TestCase("\"conserved\"", "\"bounded\"", "27: in 'is': A bound needs")]
    [TestCase("{steps} {dir}", "{step} {dir}", "2: {step} is not a name that can be put in; did you mean 'steps'?")]
    [TestCase("{dir}/u.csv", "> {dir}/u.csv", "2: no shell reads the command")]
    [TestCase("heat.py'", "heat.py", "2: 'command' has a ' that is never closed")]
    [TestCase("= 600", "= -1", "3: 'timeout' must be positive")]
    [TestCase("= 600", "= = 600", "3: this is not valid TOML")]
    [TestCase("[]", "[\"deck.in\"]", "4: the template 'deck.in' does not exist")]
    [TestCase("64, 128]", "64, 64]", "6: h = 0.0156 is repeated")]
    [TestCase("\"0.3/0.1*n\"", "[1, 2]", "8: 'steps' has 2 entries, but 'n' has 4")]
    [TestCase("0.3/0.1*n", "2*steps", "8: the formulas for 'steps' depend on themselves")]
    [TestCase("0.3/0.1*n", "4*m", "8: in 'steps': Unknown")]
    [TestCase("h = \"1/n\"", "", "5: [levels] needs 'h'")]
    [TestCase("sin(pi*x)", "sinn(pi*x)", "12: in 'exact': Unknown")]
    [TestCase("t = 0.1", "", "12: the exact solution uses t")]
    [TestCase("file = \"u.csv\"", "file = \"../u.csv\"", "10: 'file' must lie in the level's own folder")]
    [TestCase("expect = 1", "at-least = 0.8", "19: 'at-least' needs its 'reason'")]
    [TestCase("expect = 1", "expect = 1\nfloor = 1e-9", "20: a floor needs its 'reason'")]
    [TestCase("expect = 1", "expect = 1\nnorms = [\"l1\"]", "20: 'norms' has no meaning beside 'error'")]
    [TestCase("expect = 1", "", "17: [[order]] needs 'expect'")]
    public void AFaultIsNamedWithItsLine(string sound, string faulty, string message) =>
        Should.Throw<InputException>(() => StudyFile.Parse(Whole.Replace(sound, faulty, StringComparison.Ordinal), "study.toml"))
            .Message.ShouldStartWith($"study.toml:{message}");

    [Test]
    public void AStudyWithNoChecksIsAnError() =>
        Should.Throw<InputException>(() =>
            StudyFile.Parse("command = \"true\"", "study.toml")).Message.ShouldContain("no checks");

    [Test]
    public void DeepNestingIsRefused([Values("[", "{a=")] string opening) =>
        Should.Throw<InputException>(() =>
            StudyFile.Parse("a = " + string.Concat(Enumerable.Repeat(opening, 100_000)), "study.toml"));

    [TestCase("error = 1.5e-3", "error", 1.5e-3)]
    [TestCase("t=0.1, error: 2\nt=0.2, error: 0.1D+01.\nerror: see above", "error", 1)]
    [TestCase("H1 error = 2\nerror = 3\nL2 error = 4", "error", 3)]
    [TestCase("final  h1   Error =1,5E-03", "H1 error", 1.5e-3)]
    [TestCase("n=4 drag=2,lift=3", "lift", 3)]
    [TestCase("{\"drag\": 2.5}", "drag", 2.5)]
    [TestCase("||u - u_h|| (L2) = np.float64(0.25)", "||u - u_h|| (L2)", 0.25)]
    public void TheLastPrintedNumberCounts(string log, string label, double value)
    {
        var quantity = new PrintedQuantity(label);
        quantity.Scan(log);
        quantity.Number.Value.ShouldBe(value);
    }

    [TestCase("L2 error = 1\nH1 error = 2", "could be any of 'L2 error', 'H1 error'")]
    [TestCase("max_error = 1", "did not print")]
    [TestCase("error = 1\nerror = *****", "asterisks")]
    public void APrintedNumberIsNeverGuessed(string log, string message)
    {
        var quantity = new PrintedQuantity("error");
        quantity.Scan(log);
        Should.Throw<InputException>(() => quantity.Number.Value).Message.ShouldContain(message);
    }
}

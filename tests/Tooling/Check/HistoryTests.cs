using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Invariants in printed lines, in formulas, in some of the rows, and in several files.</summary>
internal sealed class HistoryTests
{
    private const string Budget = "t,mass,out flow,sum(T)\n0,2,0,1\n1,1.5,0.5,1\n2,1.25,0.75,1\n";
    private const string Fields = "time field max\n1 U 4\n1 T 1\n2 U 2\n2 T 3\n3 U 1\n3 T 5\n";
    private const string Species = "t = 0, species = A, mass = 1\nt = 0, species = AB, mass = 1\n"
        + "t = 1, species = A, mass = 1\nt = 1, species = AB, mass = 2\n";

    /// <summary>Each @ is 2 for the sound solver, and 3 for the one that leaks.</summary>
    [TestCase("mass", "t = 0, mass = 2\nt = 0.1, mass = @\nt = 0.2, mass = 2\nL2 error = 0.1\n")]
    [TestCase("mass", "start: mass = @\nstep 1, dt = 0.5, mass = 2\nstep 2, dt = 0.5, mass = 2\n")]
    [TestCase("mass", "step 1, mass = 2\nstep 2, mass = 2\ndone in 3 s; mass: @\n")]
    [TestCase("total mass", "Time = 1\nsolving, residual = 1e-3\n  total mass = 2\nTime = 2\n  total mass = @\n")]
    [TestCase("mass", "t 0.0 mass 2\nt 0.5 mass @\n")]
    [TestCase("mass", "mass = 2\nstep  t  mass\n0  0.0  2\n1  0.5  @\n2  1.0  2\n")]
    [TestCase("mass + lost", "t = 0, mass = 4, lost = 0\nt = 1, mass = 2, lost = @\n")]
    [TestCase("mass + lost", "mass = 4\nlost = 0\nmass = 2\nlost = @\n")]
    [TestCase("mass - 2*t", "t = 0, mass = 0\nt = 1, mass = @\n")]
    [TestCase("mass/area", "mass = 4, area = 4\nmass = 2, area = @\n")]
    public async Task PrintedLinesAreAHistory(string column, string printed)
    {
        string keys = $"column = '{column}'\nis = 'conserved'";
        (await Run(keys, printed.Replace('@', '2'))).ShouldAllHave(Verdict.Pass);
        (await Run(keys, printed.Replace('@', '3'))).ShouldAllHave(Verdict.Fail, "is not conserved");
    }

    [TestCase("mass = 2\nmass = nan\nmass = 2\n", "not finite")]
    [TestCase("mass = 2\nmass = 2\nmass = diverged\n", "'diverged', which is not a number")]
    [TestCase("energy = 2\nenergy = 2\n", "printed neither 'mass = NUMBER' nor a table")]
    [TestCase("", "printed neither")]
    public async Task APrintedHistoryThatBreaksOffOrIsMissingFails(string printed, string words) =>
        (await Run("column = 'mass'\nis = 'nonnegative'", printed)).ShouldAllHave(Verdict.Fail, words);

    [Test]
    public async Task ALeakInTheMiddleOfALongLogIsFoundAgainAfterResuming()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "long.awk", "BEGIN { for (i = 0; i < 600; i++) printf \"t = %d, mass = %d\\n%9000s\\n\", i, 2 - (i==300), \"\" }");
        scratch.Write("study.toml", "command = 'awk -f long.awk'\n[[invariant]]\ncolumn = 'mass'\nis = 'conserved'");
        foreach (string reuse in new[] { "reused 0", "reused 1" })
        {
            var result = await scratch.Harness("check", "study.toml", "--resume", "--out", "report");
            result.StandardError.ShouldContain(reuse);
            result.StandardOutput.ShouldContain("first off at step 300");
        }
    }

    [TestCase("mass + out flow", "conserved", Verdict.Pass)]
    [TestCase("(Mass + out flow)/sum(T)", "conserved", Verdict.Pass)]
    [TestCase("mass + 1.001*out flow", "conserved", Verdict.Fail)]
    [TestCase("mass + rate*t", "nondecreasing", Verdict.Pass)]
    [TestCase("mass + rate*t/2", "nondecreasing", Verdict.Fail)]
    [TestCase("-mass", "nonnegative", Verdict.Fail)]
    [TestCase("sum(T)", "conserved", Verdict.Pass)]
    [TestCase("out-flow", "nondecreasing", Verdict.Pass)]
    [TestCase("sum(T) + (outflw)", "conserved", Verdict.Fail)]
    public async Task AColumnMayBeAFormula(string column, string law, Verdict verdict) =>
        (await Run($"file = 'a'\ncolumn = '{column}'\nis = '{law}'", Budget)).ShouldAllHave(verdict);

    /// <summary>Each term has three decimals, so the difference is known to 1e-3 however many digits it seems to have.</summary>
    [TestCase("0.001", "is = 'conserved'", Verdict.Inconclusive)]
    [TestCase("0.002", "is = 'conserved'", Verdict.Inconclusive)]
    [TestCase("0.009", "is = 'conserved'", Verdict.Fail)]
    [TestCase("0.001", "is = 'conserved'\ntolerance = 1e-3", Verdict.Inconclusive)]
    [TestCase("0.001", "is = 'conserved'\ntolerance = 1e-2", Verdict.Pass)]
    [TestCase("0.000", "is = 'nonincreasing'", Verdict.Inconclusive)]
    [TestCase("0.002", "is = 'nonincreasing'", Verdict.Inconclusive)]
    [TestCase("0.009", "is = 'nondecreasing'", Verdict.Pass)]
    [TestCase("0.009", "is = 'nonincreasing'", Verdict.Fail)]
    public async Task TheDigitsOfTheColumnsLimitWhatAFormulaShows(string end, string law, Verdict verdict) =>
        (await Run($"file = 'a'\ncolumn = 'a - b'\n{law}", $"a,b\n101.124,100.123\n301.{end[2..]},300.000\n"))
            .ShouldAllHave(verdict);

    [TestCase("file = 'a'\ncolumn = 'diff(mass, t)'", Budget, "does not depend on 'mass'")]
    [TestCase("file = 'a'\ncolumn = 'mass + '", Budget, "as a formula in the columns it cannot be read")]
    [TestCase("column = 'a + b'", "a = 1\nb = 1\na = 1\n", "'a' 2 times and 'b' 1 time")]
    [TestCase("column = 'mass'", "gas mass = 1, liquid mass = 2\n", "could be any of 'gas mass', 'liquid mass'")]
    public async Task WhatIsNotClearIsRefused(string keys, string text, string words) =>
        (await Should.ThrowAsync<UnreadableException>(() => Run($"{keys}\nis = 'conserved'", text))).Message.ShouldContain(words);

    [TestCase("file = 'a'\ncolumn = 'max'\nwhere.field = 'U'", Fields, Verdict.Pass, "")]
    [TestCase("file = 'a'\ncolumn = 'max'\nwhere.field = 'T'", Fields, Verdict.Fail, "is not nonincreasing")]
    [TestCase("file = 'a'\ncolumn = 'max'\nwhere.field = 'p'", Fields, Verdict.Fail, "no row where field = p; field holds U, T")]
    [TestCase("file = 'a'\ncolumn = 'max'", Fields, Verdict.Fail, "write where = { field = \"U\" }")]
    [TestCase("file = 'a'\ncolumn = 'u'\nwhere.probe = 2", "probe,u\n1,1\n2,2\n1,3\n2,1\n", Verdict.Pass, "")]
    [TestCase("file = 'a'\ncolumn = 'u'\nwhere.probe = 1", "probe,u\n1,1\n2,2\n1,3\n2,1\n", Verdict.Fail, "")]
    [TestCase("column = 'max'\nwhere.field = 'U'", Fields, Verdict.Pass, "")]
    [TestCase("column = 'mass'\nwhere.species = 'A'", Species, Verdict.Pass, "")]
    [TestCase("column = 'mass'\nwhere.species = 'AB'", Species, Verdict.Fail, "is not nonincreasing")]
    public async Task WherePicksRows(string keys, string text, Verdict verdict, string words) =>
        (await Run($"{keys}\nis = 'nonincreasing'", text)).ShouldAllHave(verdict, words);

    [Test]
    public async Task WherePicksRowsAllDownALongTable()
    {
        string rows = "time field max\n" + string.Concat(Enumerable.Range(1, 1500).Select(t => $"{t} U {t}\n{t} T {1400 - t}\n"));
        const string Keys = "file = 'a'\ncolumn = 'max'\nis = 'nonnegative'\nwhere.field = ";
        (await Run($"{Keys}'U'", rows)).ShouldAllHave(Verdict.Pass, "1500 entries");
        (await Run($"{Keys}'T'", rows)).ShouldAllHave(Verdict.Fail, "step 1400");
    }

    [TestCase("'1'", Verdict.Fail)]
    [TestCase("'0'", Verdict.Pass)]
    [TestCase("2", Verdict.Pass)]
    public async Task AColumnsNameWinsOverItsNumber(string column, Verdict verdict) =>
        (await Run($"file = 'a'\ncolumns = ['t', '0', '1']\ncolumn = {column}\nis = 'nonnegative'", "1 2 -3\n2 2 -3\n"))
            .ShouldAllHave(verdict);

    [Test]
    public async Task AFormulaMayHoldThePathsOfArrays()
    {
        string python = await Programs.RequirePython("h5py");
        using var scratch = new Scratch();
        scratch.Write("write.py", """
            import sys, h5py
            with h5py.File(sys.argv[1], "w") as file:
                for group, last in ("sound", 0.75), ("leaky", 0.5):
                    file[group + "/mass"], file[group + "/out"] = [2, 1.5, 1.25], [0, 0.5, last]
            """);
        string Study(params string[] columns) => $"command = '{python} write.py {{dir}}/h.h5'\n"
            + string.Concat(columns.Select(column => $"[[invariant]]\nfile = 'h.h5'\ncolumn = '{column}'\nis = 'conserved'\n"));

        (await scratch.RunStudy(Study("sound/mass + sound/out", "leaky/mass + leaky/out", "sound/mass")))
            .Select(check => (check.Verdict, check.Violation?.Step))
            .ShouldBe([(Verdict.Pass, null), (Verdict.Fail, 2), (Verdict.Fail, 1)]);
        await Should.ThrowAsync<UnreadableException>(() => scratch.RunStudy(Study("mass + out")));
    }

    [Test]
    public async Task TheFilesOfARestartAreJoined()
    {
        const string Keys = "file = 'a*'\ncolumn = 'mass'\nis = 'conserved'", First = "t,mass\n0,2\n1,2\n";
        (await Run(Keys, First, "t,mass\n1,2\n2,2\n")).ShouldAllHave(Verdict.Pass, "4 entries");
        (await Run(Keys, First, "t,mass\n2,3\n3,3\n")).ShouldAllHave(Verdict.Fail, "step 2");
        await Should.ThrowAsync<UnreadableException>(() => Run(Keys, First, First));
        await Should.ThrowAsync<UnreadableException>(() => Run(Keys, "mass\n2\n2\n", "mass\n3\n3\n"));
    }

    [Test]
    public async Task ABoundHoldsInEveryFileOfASeries()
    {
        const string Keys = "file = 'a*'\ncolumn = 'u'\nis = 'nonnegative'", Sound = "x,u\n0,1\n1,2\n";
        (await Run(Keys, Sound, Sound, Sound)).ShouldAllHave(Verdict.Pass, "6 entries");
        (await Run(Keys, "x,u\n0,1\n1,-2\n", Sound, Sound)).ShouldAllHave(Verdict.Fail);
    }

    /// <summary>The solver prints the first text, and writes each: one as <c>a</c>, or several as <c>a0</c>, <c>a1</c>.</summary>
    private static async Task<IReadOnlyList<Check>> Run(string keys, params string[] texts)
    {
        using var scratch = new Scratch();
        string[] files = [.. texts.Select((text, i) => scratch.Write(texts.Length == 1 ? "a" : $"a{i}", text))];
        return await scratch.RunStudy($$"""
            commands = ["cat '{{files[0]}}'", "cp '{{string.Join("' '", files)}}' {dir}"]
            levels.rate = 0.5
            [[invariant]]
            {{keys}}
            """);
    }
}

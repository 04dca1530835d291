using Harness.Verification;

namespace Harness.Tests.Tooling;

/// <summary>Output in which one number would pass, and another that is just as plausible would not.</summary>
[Platform(Exclude = "Win")]
public sealed class DoubtfulNumberTests
{
    private const string Value = "value = [{ name = 'q', reference = 5.5795 }]";
    private const string InFile = "value = [{ file = 'f.txt', name = 'q', reference = 5.5795 }]";
    private const string Conserved = "invariant = [{ column = 'q', is = 'conserved', tolerance = 1e-4 }]";
    private const string Falling = "invariant = [{ column = 'q', is = 'nonincreasing', tolerance = 1e-4 }]";
    private const string Lines = "t=0.1 q=5.579512\nt=0.2 q=5.579512\n";
    private const string Table = "t q\n0.1 5.579512\n0.2 5.579512\n0.3 5.579512\n";

    [TestCase(InFile, "q = 7.1 0.3 5.5795", "3 numbers on one line")]
    [TestCase(InFile, "q: 7.1, 5.5795", "2 numbers on one line")]
    [TestCase(InFile, "q = 5.5795+2.1j", "complex")]
    [TestCase(Value, "q = 5.5795 - 2.1e-1i", "complex")]
    [TestCase(Value, "q = 5.5795im", "complex")]
    [TestCase(InFile, Table + "final q = 7.1", "two readings")]
    [TestCase(Conserved, "Initial q: 5.679512\n" + Lines, "the initial 5.679512")]
    [TestCase(Conserved, Table + "final q = 5.479512", "the final 5.479512")]
    public async Task ItIsRefused(string check, string text, string words) =>
        (await Should.ThrowAsync<UnreadableException>(() => Run(check, text))).Message.ShouldContain(words);

    [TestCase(Value, "q = 5.5795+0.0j")]
    [TestCase(Value, "q = 5.5795 in 12 iterations")]
    [TestCase(InFile, Table + "final q = 5.58")]
    [TestCase(Conserved, "Initial q: 5.580\n" + Lines)]
    [TestCase(Falling, "Initial q: 5.679512\n" + Lines)]
    public async Task WhereTheReadingsAgreeItPasses(string check, string text) =>
        (await Run(check, text)).ShouldAllHave(Verdict.Pass);

    private static async Task<IReadOnlyList<Check>> Run(string check, string text)
    {
        using var scratch = new Scratch();
        scratch.Write("f.txt", $"{text}\n");
        return await scratch.RunStudy($$"""
            commands = ["cp f.txt {dir}", "cat f.txt"]
            levels = { n = [8, 16, 32], h = "1/n" }
            {{check}}
            """);
    }
}

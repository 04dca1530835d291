using System.Text;
using System.Text.Json;
using Harness.Verification;

namespace Harness.Tests.Tooling.Reporting;

public class ResultsJsonTests
{
    private const string Minimal = """
        {"schema": 1, "verdict": "pass",
         "studies": [{"id": "heat", "verdict": "pass",
           "checks": [{"id": "u/l2", "kind": "order", "verdict": "pass", "reason": "…", "expected": 2, "observed": 1.998,
                       "levels": [{"h": 0.1, "error": 4.1e-3}, {"h": 0.05, "error": 1.0e-3, "order": 1.99}]}]}]}
        """;

    [Test]
    public void EverythingThatIsWrittenReadsBack()
    {
        var document = Samples.Everywhere(Samples.Hostile);
        StudyResult paper = new("paper", [Samples.Claim("table", ClaimStatus.NotRun), Samples.Value()]);
        string json = ResultsJson.Serialize(document with { Studies = [paper, .. document.Studies] });

        ResultsJson.Serialize(Read(json)).ShouldBe(json);
        json.ShouldContain("\"status\": \"not-run\"");
        json.ShouldContain("\"x\": [0,0.0025");
        json.ShouldNotContain("null");
    }

    [TestCase(double.NaN)]
    [TestCase(double.PositiveInfinity)]
    [TestCase(double.NegativeInfinity)]
    [TestCase(double.Epsilon)]
    [TestCase(double.MaxValue)]
    public void EveryNumberIsValidJsonAndReadsBackExactly(double number)
    {
        string json =
            ResultsJson.Serialize(Samples.Of(Samples.Value() with { Observed = number, History = new("m", [0], [number]) }));

        JsonElement.Parse(json).GetProperty("verdict").GetString().ShouldBe("pass");
        var check = Read(json).Studies[0].Checks[0];
        new[] { check.Observed!.Value, check.History!.Y[0] }.ShouldAllBe(read => read.Equals(number));
    }

    [Test]
    public void AMinimalFileReadsInEveryUnicodeEncoding([Values("utf-8", "utf-16", "utf-16BE")] string name, [Values] bool marked)
    {
        using var scratch = new Scratch();
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(scratch.PathOf("r.json"), [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Minimal)]);

        var check = ResultsJson.Read(scratch.PathOf("r.json")).Studies.Single().Checks.Single();

        (check.Id, check.Reason, check.Levels![1].Order).ShouldBe(("u/l2", "…", 1.99));
    }

    [TestCase("\"kind\": \"order\", ", "", 4, "lacks 'kind'")]
    [TestCase("\"verdict\": \"pass\", \"reason\"", "\"reason\"", 4, "lacks 'verdict'")]
    [TestCase("\"pass\", \"reason\"", "\"ok\", \"reason\"", 3, "checks[0].verdict must be one of pass, inconclusive, fail")]
    [TestCase("\"pass\", \"reason\"", "0, \"reason\"", 3, "must be one of")]
    [TestCase("\"pass\", \"reason\"", "null, \"reason\"", 3, "must be one of")]
    [TestCase("\"pass\", \"reason\"", "\"fail\", \"verdict\": \"pass\", \"reason\"", 3, "given twice")]
    [TestCase("\"heat\", \"verdict\": \"pass\"", "\"heat\", \"verdict\": \"bad\"", 2, "must be one of")]
    [TestCase("1, \"verdict\": \"pass\"", "1, \"verdict\": 0", 1, "verdict must be one of")]
    [TestCase("\"heat\"", "null", 2, "id may not be null")]
    [TestCase("\"heat\"", "7", 2, "wrong type")]
    [TestCase("\"checks\": [", "\"checks\": [null, ", 3, "may not hold null")]
    [TestCase("\"checks\": [", "\"figures\": [{\"title\": \"u\"}], \"checks\": [", 3, "lacks 'type'")]
    [TestCase("\"checks\": [", "\"figures\": [{\"type\": \"pie\"}], \"checks\": [", 3, "figures[0]")]
    [TestCase("4.1e-3", "\"small\"", 4, "must be a number")]
    [TestCase("4.1e-3", "NaN", 4, "in double quotes")]
    [TestCase("}]}]}]}", "}]}]}]} {}", 4, "not valid JSON")]
    [TestCase("\"schema\": 1", "\"schema\": 2", 1, "schema 2 is newer")]
    [TestCase("\"schema\": 1", "\"schema\": 0", 1, "schema must be a whole number from 1")]
    [TestCase("\"schema\": 1", "\"schema\": 1.5", 1, "schema must be a whole number from 1")]
    [TestCase("\"schema\": 1", "\"schema\": \"1\"", 1, "schema must be a whole number from 1")]
    [TestCase("\"checks\"", "\"\\ud800\"", 3, "an escape that is not a Unicode character")]
    [TestCase("4.1e-3", "Infinity", 4, "Put NaN and Infinity in double quotes")]
    [TestCase("\"expected\": 2", "\"history\": {\"name\": \"m\", \"x\": 1}", 3, "history.x must be a list of numbers.")]
    [TestCase("\"studies\"", "\"papers\"", 4, "the document lacks 'studies'.")]
    [TestCase("\"schema\": 1, ", "", 1, "not a results document")]
    public void AMalformedFileIsRefusedWithItsLineAndCause(string sound, string broken, int line, string cause)
    {
        string message = Should.Throw<InputException>(() => Read(Minimal.Replace(sound, broken))).Message;

        message.ShouldContain($"results.json:{line}: ");
        message.ShouldContain(cause);
        message.ShouldNotMatch("Harness.Verification|LineNumber|Path:");
    }

    [TestCase("1, \"verdict\": ")]
    [TestCase("\"heat\", \"verdict\": ")]
    public void AStatedVerdictWorseThanItsChecksIsKept(string place) =>
        Read(Minimal.Replace(place + "\"pass\"", place + "\"fail\"")).Verdict.ShouldBe(Verdict.Fail);

    [Test]
    public void AStatedPassDoesNotHideAFailingCheck() =>
        Read(Minimal.Replace("\"pass\", \"reason\"", "\"fail\", \"reason\"")).Verdict.ShouldBe(Verdict.Fail);

    [Test]
    public void WhatIsNoResultsFileIsNamed()
    {
        using var scratch = new Scratch();
        string Refusal(string name) => Should.Throw<InputException>(() => ResultsJson.Read(scratch.PathOf(name))).Message;
        scratch.Write("folder/blank.json", " \r\n");
        File.WriteAllBytes(scratch.PathOf("latin.json"), Encoding.Latin1.GetBytes("{\n\"schön\": 1}"));

        Refusal("none.json").ShouldEndWith("none.json: there is no such file.");
        Refusal("nowhere/r.json").ShouldEndWith("r.json: there is no such file.");
        Refusal("folder").ShouldEndWith("folder: this is a folder; name the results.json in it.");
        Refusal("folder/blank.json").ShouldEndWith("blank.json:1: the file is empty.");
        Refusal("latin.json").ShouldEndWith("latin.json:2: this is not Unicode text; save the file as UTF-8.");
        Should.Throw<InputException>(() => Read("{\"schema\": 1,}")).Message
            .ShouldMatch(@":1: this is not valid JSON\. [^.|]*trailing comma[^.|]*\.$");
    }

    [Test]
    public void Utf32ReadsToo()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch.PathOf("r.json"), Minimal, Encoding.UTF32);

        ResultsJson.Read(scratch.PathOf("r.json")).Studies.Single().Id.ShouldBe("heat");
    }

    [Test]
    public void AStatedVerdictBecomesACheckOnlyIfItIsWorse()
    {
        Read(Minimal).Studies.Single().Checks.Count.ShouldBe(1);
        StudyResult added = Read(Minimal.Replace("1, \"verdict\": \"pass\"", "1, \"verdict\": \" Fail\"")).Studies[1];

        (added.Id, added.Checks.Single().Id, added.Checks[0].Reason)
            .ShouldBe(("results", "stated-verdict", "The file states the verdict fail, but none of its checks has it."));
    }

    [Test]
    public void TheTextIsIndentedWithTheVerdictFirstAndSymbolsAsTheyAre() =>
        ResultsJson.Serialize(Samples.Of(new Check(CheckKind.Value, Verdict.Pass, "±1 < 2") { Id = "a" })).ShouldBe("""
            {
              "schema": 1,
              "verdict": "pass",
              "runs": [],
              "studies": [
                {
                  "id": "heat",
                  "verdict": "pass",
                  "checks": [
                    {
                      "id": "a",
                      "kind": "value",
                      "verdict": "pass",
                      "reason": "±1 < 2"
                    }
                  ],
                  "figures": []
                }
              ]
            }
            """);

    [Test]
    public void AFilePastTheLimitIsRefused()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch.PathOf("big.json")))
        {
            file.SetLength(ResultsReader.MostBytes + 1L);
        }

        Should.Throw<InputException>(() => ResultsJson.Read(scratch.PathOf("big.json"))).Message.ShouldContain("256 MiB");
    }

    [Test]
    public void AnUnknownKeyCannotPoseAsAVerdict() => Read(Minimal.Replace("\"studies\"",
        "\"studies/*/verdict\": \"fail\", \"other\": {\"verdict\": \"fail\"}, \"studies\"")).Verdict.ShouldBe(Verdict.Pass);

    [Test]
    public void RunsAndFiguresReadBackAndAnIdMayBeLeftOut()
    {
        ResultsDocument read = Read(ResultsJson.Serialize(Samples.Everywhere("u")));

        (read.Runs.Count, read.Studies[0].Figures.Count).ShouldBe((1, 2));
        Read(Minimal.Replace("\"id\": \"u/l2\", ", "")).Studies[0].Checks[0].Id.ShouldBeEmpty();
    }

    internal static ResultsDocument Read(string json)
    {
        using var scratch = new Scratch();
        return ResultsJson.Read(scratch.Write("results.json", json));
    }
}

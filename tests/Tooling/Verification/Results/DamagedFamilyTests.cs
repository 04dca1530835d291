using System.Text.RegularExpressions;
using Harness.Verification;
using static Harness.Tests.Tooling.Reporting.ResultsJsonTests;

namespace Harness.Tests.Tooling.Reporting;

public class DamagedFamilyTests
{
    [Test]
    public void ADamagedFileGivesAnErrorOrResultsThatCompare()
    {
        var sound = Samples.Everywhere("u");
        string json = ResultsJson.Serialize(sound with { Studies = [.. sound.Studies, new("v", [Samples.Value()])] });
        json = Regex.Replace(json, @"\s+|(,-?0\.\d+)+", "");
        string[] pieces = ["", "null", "-", "0", "e999", "\"", "[", "}", ",", "\\ud800", "\"NaN\""];
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            int at = random.Next(json.Length - 4);
            try
            {
                var read = Read(json.Remove(at, random.Next(4)).Insert(at, pieces[random.Next(pieces.Length)]));
                ResultsComparison.Of(read, read, new()).ToDocument().Verdict.ShouldNotBe(Verdict.Fail);
            }
            catch (InputException)
            {
                refused++;
            }
        }

        refused.ShouldBeInRange(100, 590);
    }
}

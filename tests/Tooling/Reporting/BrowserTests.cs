using System.Text.Json;
using System.Text.RegularExpressions;
using CliWrap.Buffered;
using Harness.Reporting;

namespace Harness.Tests.Tooling.Reporting;

public class BrowserTests
{
    // Headless Chromium has no window as narrow as a phone, so the report is measured in a frame.
    private const string Probe = """
        <iframe src="page.html" style="width: 360px; height: 740px"></iframe><pre></pre>
        <script>
        onload = async () => {
            const page = frames[0].document, all = selector => [...page.querySelectorAll(selector)];
            const firstScreen = all("h1, .attention").map(element => element.getBoundingClientRect().top < 740);
            all("details").forEach(card => card.open = true);
            const addresses = all("[src], [href]").map(element => element.getAttribute("src") ?? element.getAttribute("href"));
            const decodes = address => Object.assign(new Image(), { src: address });
            const images = await Promise.all(all("image").map(element => new Promise(done => {
                const image = decodes(element.getAttribute("href"));
                image.onload = image.onerror = () => done(image.naturalWidth);
            })));
            document.querySelector("pre").textContent = JSON.stringify({
                firstScreen,
                images,
                overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
                requests: frames[0].performance.getEntriesByType("resource").length,
                foreignOrBroken: addresses.filter(to => !to.startsWith("data:") && !page.getElementById(to.slice(1))).length,
                ran: "ran" in frames[0] || all("script, img").length > 0,
                shown: page.body.innerText.includes("<script>window.ran=1"),
            });
        };
        </script>
        """;

    [Test]
    public async Task ThePageFitsAPhoneLoadsNothingAndRunsNothing()
    {
        string chromium = Programs.Require("chromium");
        using var scratch = new Scratch();
        var hostile = Samples.Everywhere(Samples.Hostile + new string('w', 200));
        using var html = new StringWriter();
        new HtmlReport(html).Write(hostile with { Studies = [Samples.Paper("paper"), .. hostile.Studies] });

        // Without its content security policy, the page has to be safe by its escaping alone.
        scratch.Write("page.html", Regex.Replace(html.ToString(), "<meta http-equiv.*?>", ""));
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--allow-file-access-from-files", "--virtual-time-budget=5000",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            $"--user-data-dir={scratch.PathOf("profile")}", "--dump-dom", new Uri(scratch.Write("probe.html", Probe)).AbsoluteUri,
        ];
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));

        var browser = await Programs.Command(chromium, arguments).ExecuteBufferedAsync(patience.Token);

        var seen = JsonElement.Parse(Regex.Match(browser.StandardOutput, "<pre>(.*?)</pre>").Groups[1].Value);
        seen.GetProperty("firstScreen").EnumerateArray().Select(item => item.GetBoolean()).ShouldBe([true, true]);
        seen.GetProperty("images").EnumerateArray().Select(item => item.GetInt32()).ShouldBe([96, 1, 96, 1, 1, 1]);
        seen.GetProperty("overflow").GetInt32().ShouldBe(0);
        seen.GetProperty("requests").GetInt32().ShouldBe(0);
        seen.GetProperty("foreignOrBroken").GetInt32().ShouldBe(0);
        seen.GetProperty("ran").GetBoolean().ShouldBeFalse();
        seen.GetProperty("shown").GetBoolean().ShouldBeTrue();
    }
}

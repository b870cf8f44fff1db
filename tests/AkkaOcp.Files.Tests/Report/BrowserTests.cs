using System.Collections.Concurrent;
using AkkaOcp.Files.Tests.Results;
using PuppeteerSharp;

namespace AkkaOcp.Files.Tests.Report;

public class BrowserTests(WrittenSweep plain, UnusualSweep unusual)
    : IClassFixture<WrittenSweep>, IClassFixture<UnusualSweep>
{
    // The labels that leave their figure or run into another label. Sub- and superscripts may touch their neighbours.
    private const string Collisions = """
        [...document.querySelectorAll('svg')].flatMap(svg => {
          const frame = svg.getBoundingClientRect(), slack = frame.width / 150;
          const texts = [...svg.querySelectorAll('text')].filter(text => text.textContent.trim());
          const boxes = texts.map(text => text.getBoundingClientRect());
          const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
          const out = a => a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
          return texts.filter((_, i) => out(boxes[i]) || boxes.some((box, j) => j < i && meet(box, boxes[i])))
            .map(text => svg.firstChild.textContent.slice(0, 30) + ': ' + text.textContent);
        })
        """;

    private const string TablesFit = """
        [...document.querySelectorAll('section:not(#repeat) .scroll')].every(box => box.scrollWidth <= box.clientWidth)
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_report_opens_offline_with_its_figures_on_wide_and_narrow_screens(bool isUnusual)
    {
        WrittenSweep sweep = isUnusual ? unusual.Sweep : plain;
        string? chromium = FindChromium();
        Assert.SkipWhen(chromium is null, "Chromium is not installed, so the report was not opened in a browser.");

        // Chromium's sandbox refuses to start as root. The browser can resolve no host.
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        await using var browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = chromium,
            Args = [.. sandbox, "--host-resolver-rules=\"MAP * ~NOTFOUND\""],
            Timeout = 180_000,
        });
        await using var page = await browser.NewPageAsync();
        ConcurrentQueue<string> complaints = [], requests = [];
        page.Console += (_, e) => complaints.Enqueue(e.Message.Text);
        page.PageError += (_, e) => complaints.Enqueue(e.Message);
        page.Request += (_, e) => requests.Enqueue(e.Request.Url);
        string address = new Uri(sweep.PathOf("report.html")).AbsoluteUri;
        await page.GoToAsync(address, timeout: 180_000);

        Assert.Equal(WrittenSweep.Name, await page.GetTitleAsync());
        Assert.Equal(
            WrittenSweep.Name, await page.EvaluateExpressionAsync<string>("document.querySelector('h1').innerText"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.scripts.length"));
        foreach (int width in new[] { 1280, 360 })
        {
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
            double[] figures = await page.EvaluateExpressionAsync<double[]>(
                "[...document.querySelectorAll('figure svg')].map(svg => svg.getBoundingClientRect().width)");

            Assert.Equal(Directory.GetFiles(sweep.PathOf("figures")).Length, figures.Length);
            Assert.All(figures, figure => Assert.InRange(figure, 300, width));
            Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, width);
            Assert.Empty(await page.EvaluateExpressionAsync<string[]>(Collisions));
            Assert.True(width < 1000 || await page.EvaluateExpressionAsync<bool>(TablesFit));
        }

        Assert.Empty(complaints);
        Assert.Equal([address], requests);
    }

    private static string? FindChromium() => (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}

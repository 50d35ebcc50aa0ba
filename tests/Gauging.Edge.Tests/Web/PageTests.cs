using System.Text.RegularExpressions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Edge.Exports;
using Gauging.Edge.Parts;
using Gauging.Edge.Tests.Exports;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;
using PuppeteerSharp;
using static Gauging.Edge.Tests.Station.Bench;

namespace Gauging.Edge.Tests.Web;

/// <summary>The page in Chromium, on a real station.</summary>
public sealed class PageTests
{
    [Fact]
    public async Task Page_says_what_was_not_judged_and_keeps_a_name_as_text()
    {
        await using Browser browser = await Browser.OpenAsync();
        await using Bench bench = await StationAsync();
        File.AppendAllText(bench.PathOf("plans/flange.yaml"), "\nunjudged: {'<img src=x>': It needs a <b>thread</b> gauge.}\n");

        await browser.Page.GoToAsync($"http://127.0.0.1:{bench.Service.Page!.Port}/", WaitUntilNavigation.Load);
        bench.PostPart("S1");

        await browser.SeesAsync("#banner.undecided", "Not judged: <img src=x>: It needs a <b>thread</b> gauge");
        await browser.SeesAsync("#live-part .warnings", "Not judged.*<img src=x>");
        Assert.Equal(0, await browser.CountAsync("img[src=x]"));
    }

    [Fact]
    public async Task Page_shows_each_verdict_and_never_one_that_no_longer_stands()
    {
        await using Browser browser = await Browser.OpenAsync();
        await using Bench bench = await StationAsync();
        using Cable cable = new(bench.Service.Page!.Port);
        async Task ShowsNoVerdictAsync(string word)
        {
            await browser.SeesAsync("#banner", word);
            Assert.DoesNotContain("PASS", await browser.TextAsync());
            Assert.Equal(0, await browser.CountAsync("#live-part *, #banner.pass, #glance.pass"));
        }

        async Task PassAsync(string serial)
        {
            bench.PostPart(serial);
            await browser.SeesAsync("#banner.pass", $"PASS.*flange {serial}");
            await browser.SeesAsync("#live-part .finding.pass", "of room");
        }

        await browser.Page.GoToAsync($"http://127.0.0.1:{cable.Port}/", WaitUntilNavigation.Load);
        await ShowsNoVerdictAsync("READY");
        await browser.SeesAsync("#links", "Broker.connected.Outbox.empty.Probe.ready.Qualified");
        await PassAsync("S1");
        await browser.SeesAsync("#live-part .no-3d", "no WebGL");
        await browser.SeesAsync("#live-part .freedom", "turn about z");

        bench.Post(new PartBegan("flange", "S2"));
        bench.Post(Shifted("H3", 0.3)[..43]);
        await ShowsNoVerdictAsync("PROBING");
        await browser.SeesAsync("#probing", "H3.*3 of 8 hits.*43 of 64");
        await browser.SeesAsync("#plan .label.next", "H3");

        bench.Post(Shifted("H3", 0.3)[43..]);
        await browser.SeesAsync("#banner.fail", "FAIL.*flange S2.*H3 overlaps its gauge by 0\\.\\d{4}");
        await browser.SeesAsync("#live-part .whole .label.fail", "^H3\\+0\\.");
        Assert.Equal(
            (1, 4), (await browser.CountAsync(".bars tr.fail"), await browser.CountAsync("[data-verdict=fail] .bars tr.pass")));

        bench.Post(new PartBegan("flange", "S3"));

        // All on one line, which gives no plane. Touches of one spot would not be counted.
        bench.Post(Flange().Select((probed, i) => (probed.Feature, probed.Hit with { Position = new(i, 0, 0) })));
        await browser.SeesAsync("#banner.invalid, #banner.fault", "INVALID.*flange S3");
        await browser.SeesAsync("#live-part .errors", "No judgement is possible");

        await PassAsync("S4");
        bench.Post(new SourceFault("The probe is off."));
        await ShowsNoVerdictAsync("FAULT.*The probe is off");
        bench.Post(new SourceFault(null));
        await browser.SeesAsync("#banner", "READY");

        await PassAsync("S5");
        Assert.Empty(browser.Errors);
        cable.IsPulled = true;
        await ShowsNoVerdictAsync("NO CONNECTION");
        File.AppendAllText(bench.PathOf("plans/flange.yaml"), "uncertainty: 0.01\n");
        bench.Post(new PartBegan("flange", "S6"));
        bench.Post(Shifted("H3", 0.12));
        cable.IsPulled = false;
        await browser.SeesAsync("#banner.undecided", "UNDECIDED.*flange S6.*too near its limit to tell");

        await bench.StopAsync();
        await ShowsNoVerdictAsync("NO CONNECTION");
        Assert.All(browser.Requests, address => Assert.StartsWith($"http://127.0.0.1:{cable.Port}/", address));
    }

    [Fact]
    public async Task Engineer_logs_in_sees_drift_finds_an_old_part_and_turns_it_also_on_a_phone_and_in_the_report()
    {
        const string Secret = "a-token-that-is-long-enough";
        await using Browser browser = await Browser.OpenAsync();
        await using Bench bench = await StationAsync(Secret);
        IPage page = browser.Page;
        await page.GoToAsync($"{bench.Service.Page}");
        await page.TypeAsync("input", Secret);
        await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync("button"));
        await browser.SeesAsync("#banner", "READY");
        browser.Errors.Clear();

        for (int number = 1; number <= 26; number++)
        {
            bench.Post(new PartBegan("flange", number == 26 ? Samples.AwkwardText : $"W-{number}"));
            bench.Post(Shifted("H2", 0.003 * number));
        }

        Assert.All(await bench.ResultsAsync(26), result => Assert.Equal(Core.Results.Verdict.Pass, result.Verdict));
        await browser.SeesAsync("#banner.pass", Regex.Escape("<img src=x onerror=alert(1)>"));
        await browser.SeesAsync("#alerts", "H2 in holes is drifting");
        await page.ClickAsync("nav a[href='#trends']");
        await browser.SeesAsync(".charts figure", "H2: s_k in holes.*26 parts.*Ppk \\d.*is drifting");
        await browser.SeesAsync("#trends-view", "not normal");
        Assert.Equal(3 * 26, await browser.CountAsync(".chart a"));

        await page.ClickAsync("nav a[href='#history']");
        await browser.SeesAsync("#found", "onerror.*W-25");
        Assert.Equal(0, await browser.CountAsync("main img"));
        await page.TypeAsync("[name=serial]", "W-7\n");
        await browser.SeesAsync("#result-view", "From the history.*flange W-7.*PASS.*position 0.2");
        await AssertTurnsAsync(browser, "#result-view");

        await page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 740 });
        foreach (string view in (string[])["live", "history", "trends"])
        {
            await page.ClickAsync($"nav a[href='#{view}']");
            await browser.SeesAsync($"#{view}-view", "\\w");
            Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, 360);
        }

        (string json, TextFile plan) = Samples.All().ElementAt(2);
        ExportFormat.Find("html")!.Save(PartReport.Read(json, plan), bench.PathOf("cube.html"));
        await page.GoToAsync(new Uri(bench.PathOf("cube.html")).AbsoluteUri);
        await browser.SeesAsync("body", "Inspection report.*cube.*PASS.*Front");
        await AssertTurnsAsync(browser, "main");
        Assert.Empty(browser.Errors);
    }

    /// <summary>A drag moves the shapes, and Reset brings the script to the very view that the program had drawn.</summary>
    private static async Task AssertTurnsAsync(Browser browser, string within)
    {
        IPage page = browser.Page;
        Task<double[]> ExtentsAsync() => page.EvaluateFunctionAsync<double[]>(
            "s => [...document.querySelector(s).querySelectorAll('path')].map(p => p.getBBox())"
            + ".flatMap(b => [b.x, b.y, b.width])",
            $"{within} .whole");

        double[] drawn = await ExtentsAsync();
        IElementHandle scene = await page.QuerySelectorAsync($"{within} .whole .scene");
        await scene.HoverAsync();
        BoundingBox box = await scene.BoundingBoxAsync();
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + box.Width / 2 + 60, box.Y + box.Height / 2 - 60);
        await page.Mouse.UpAsync();
        Assert.Contains(drawn.Zip(await ExtentsAsync()), pair => Math.Abs(pair.First - pair.Second) > 50);
        await page.ClickAsync($"{within} .views button:last-child");
        Assert.All(drawn.Zip(await ExtentsAsync()), pair => Assert.Equal(pair.First, pair.Second, 0.25));
    }

    private static async Task<Bench> StationAsync(string? token = null)
    {
        Bench bench = new();
        File.WriteAllText(bench.PathOf("token"), token);
        bench.Settings = bench.Settings with { Web = new(0) { Token = token is null ? null : new(bench.PathOf("token"), true) } };
        await bench.StartAsync(live: true);
        return bench;
    }

    /// <summary>
    /// The good flange, with one hole moved away from the middle. A pin of 3.8 in a hole of 4.04 has 0.12 of room.
    /// </summary>
    internal static (string Feature, Hit Hit)[] Shifted(string hole, double by)
    {
        (string Feature, Hit Hit)[] hits = Flange();
        Vec3 Middle(string feature) => Vec3.Mean(hits.Where(hit => hit.Feature == feature).Select(hit => hit.Hit.Position));
        Vec3 move = by * (Middle(hole) - Middle("B")).Unit();
        return [.. hits.Select(h => (h.Feature, h.Feature == hole ? h.Hit with { Position = h.Hit.Position + move } : h.Hit))];
    }
}

using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Gauging.Core.Hits;
using Gauging.Edge.Commands;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using PuppeteerSharp;
using static Gauging.Edge.Tests.Web.ViewOnPage;

namespace Gauging.Edge.Tests.Web;

/// <summary>The part in 3D, in Chromium: on a real station's page, and in a report.</summary>
public sealed class PartViewTests
{
    private const string Culprit = "Pattern1_Hole2";

    /// <summary>Counts the pictures that are drawn and the buffers that are held, and keeps the contexts within reach.</summary>
    private const string Instruments = """
        () => {
          Object.assign(window, { draws: 0, buffers: 0, contexts: new Set() });
          for (const [name, note] of Object.entries({
            drawElements: (gl) => draws++ + contexts.add(gl).size, createBuffer: () => buffers++, deleteBuffer: () => buffers--,
          })) {
            const original = WebGL2RenderingContext.prototype[name];
            WebGL2RenderingContext.prototype[name] = function (...all) {
              note(this);
              return original.apply(this, all);
            };
          }
        }
        """;

    [Fact]
    public async Task Operator_sees_a_failed_model_and_turns_zooms_picks_and_chooses()
    {
        await using Browser browser = await Browser.OpenAsync(webGl: true);
        await using Bench bench = await StationAsync(live: false);
        string model = bench.PathOf("plans/block.stp");
        File.Copy(Path.Combine(Needs.Root, "examples/bearing-block/bearing-block.stp"), model);
        string hits = (await Checked.By(SimulateCommand.Create(), model, "--radius", "0", "--flaw", Culprit)).Output;
        ViewOnPage view = new(browser, "#live-part");
        await browser.Page.EvaluateFunctionOnNewDocumentAsync(Instruments);
        await browser.Page.GoToAsync($"{bench.Service.Page}", WaitUntilNavigation.Load);
        async Task GaugeAsync(string serial)
        {
            bench.Drop(serial, hits, "block");
            await browser.SeesAsync("#banner.fail", serial);
            await view.DrawnAsync();
        }

        await GaugeAsync("B1");
        await AssertChoosesAsync(browser, view);
        await AssertPicksAsync(browser, view);
        await AssertMovesAsync(browser, view);

        // The next part keeps the viewpoint and takes no more memory, and nothing is drawn while nothing changes.
        await view.PressAsync("Top");
        await browser.Page.EvaluateExpressionAsync("scrollTo(0, 0)");
        Patch fromAbove = await view.FindAsync(Anything);
        int buffers = await browser.Page.EvaluateExpressionAsync<int>("buffers");
        await GaugeAsync("B2");
        Assert.Equal(fromAbove, await view.FindAsync(Anything));
        Assert.Equal(buffers, await browser.Page.EvaluateExpressionAsync<int>("buffers"));
        int draws = await browser.Page.EvaluateExpressionAsync<int>("draws");
        await view.FindAsync(Anything);
        Assert.Equal(draws, await browser.Page.EvaluateExpressionAsync<int>("draws"));
        Assert.Empty(browser.Errors);

        await browser.Page.EvaluateExpressionAsync("[...contexts][0].getExtension('WEBGL_lose_context').loseContext()");
        Assert.Equal(fromAbove, await view.FindAsync(Anything));
        await view.PressAsync("Zoom out");
        Assert.Equal(1 / 1.96, (double)await view.CountAsync(Anything) / fromAbove.Count, 0.03);

        await AssertFitsScreensAsync(browser, view);

        await browser.Page.EvaluateExpressionAsync("location.hash = 'plans'");
        ViewOnPage plan = new(browser, "#plans-view");
        await plan.DrawnAsync();
        Assert.InRange(await plan.CountAsync(Anything), 100, 100_000);
    }

    [Fact]
    public async Task Part_without_a_model_shows_its_hits_as_they_come_and_its_picture_goes_with_its_verdict()
    {
        await using Browser browser = await Browser.OpenAsync(webGl: true);
        await using Bench bench = await StationAsync(live: true);
        ViewOnPage probing = new(browser, "#plan");
        ViewOnPage result = new(browser, "#live-part");
        (string Feature, Hit Hit)[] hits = Bench.Flange();
        await browser.Page.GoToAsync($"{bench.Service.Page}", WaitUntilNavigation.Load);

        // The plan wants 12 hits on A and on B, and 8 in each of five holes.
        bench.Post(new PartBegan("flange", "F1"));
        bench.Post(hits[..43]);
        await browser.SeesAsync("#needs", @"^H3\s+3 of 8\s+H4\s+0 of 8\s+H5\s+0 of 8$");
        await browser.SeesAsync("#plan .legend", "43 taken");
        Assert.Equal(["H3 3/8"], await probing.TagsAsync("next"));
        Assert.Equal(["H4 0/8", "H5 0/8"], await probing.TagsAsync("feature"));
        Assert.InRange(await probing.CountAsync(Taken), 100, 10_000);
        Assert.InRange(await probing.CountAsync(BlueFace), 100, 10_000);

        bench.Post(hits[43..]);
        await browser.SeesAsync("#banner.pass", "F1");
        await result.DrawnAsync();
        Assert.Equal(0, await browser.CountAsync("#plan *"));
        Assert.InRange(await result.CountAsync(InTolerance), 100, 10_000);
        Assert.Equal(0, await result.CountAsync(OutOfTolerance));
        await browser.SeesAsync("#live-part .legend", "0 %.*50 %.*100 %");

        File.AppendAllText(bench.PathOf("plans/flange.yaml"), "\nuncertainty: 0.01\n");
        hits = PageTests.Shifted("H3", 0.105);
        bench.Post(new PartBegan("flange", "F2"));
        bench.Post(hits[..1]);
        await browser.SeesAsync("#banner", "PROBING");
        Assert.Equal(0, await browser.CountAsync("#live-part *"));

        bench.Post(hits[1..]);
        await browser.SeesAsync("#banner.undecided", "F2");
        await browser.SeesAsync("part-view .no-advice", "No further hit would help");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task Undecided_part_shows_the_advised_places_and_how_to_add_them()
    {
        await using Browser browser = await Browser.OpenAsync(webGl: true);
        await using Bench bench = await StationAsync(live: false);
        File.WriteAllText(bench.PathOf("plans/square.yaml"), """
            version: 1
            part: square
            units: mm
            uncertainty: 0.001
            features:
              A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
              H: {type: hole, at: [0, 0, -5], axis: [0, 0, 1], diameter: 10, length: 10}
            tolerances:
              square: {type: perpendicularity, of: H, zone: 0.02, datums: [A]}
            """);

        // Two rings close together tell the hole's lean poorly.
        StringBuilder csv = new("feature,x,y,z\n");
        for (int k = 0; k < 8; k++)
        {
            (double sin, double cos) = Math.SinCos(k * Math.PI / 4);
            csv.Append(CultureInfo.InvariantCulture, $"A,{15 * cos},{15 * sin},0\n");
            csv.Append(CultureInfo.InvariantCulture, $"H,{5 * cos + 0.0015},{5 * sin},-4\nH,{5 * cos - 0.0015},{5 * sin},-6\n");
        }

        await browser.Page.GoToAsync($"{bench.Service.Page}", WaitUntilNavigation.Load);
        bench.Drop("U1", csv.ToString(), "square");

        await browser.SeesAsync("part-view .advice", @"Probe next.*To add hits to this part.*1\s+H\s.*approach");
        int advised = JsonNode.Parse(bench.Stored()[0].Json)!["advice"]!["places"]!.AsArray().Count;
        string[] numbers = await new ViewOnPage(browser, "#live-part").TagsAsync("advised");
        Assert.Equal(Enumerable.Range(1, advised), numbers.Select(int.Parse).Order());
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task Report_needs_no_other_file_and_shows_the_one_bad_point_of_a_thinned_scan_from_either_side()
    {
        await using Browser browser = await Browser.OpenAsync(webGl: true);
        await using Bench bench = new();
        File.WriteAllText(bench.PathOf("plate.yaml"), """
            version: 1
            part: plate
            units: mm
            features:
              A: {type: plane, at: [0, 0, -10], normal: [0, 0, -1]}
              B: {type: plane, at: [0, -50, -5], normal: [0, -1, 0]}
              C: {type: plane, at: [-50, 0, -5], normal: [-1, 0, 0]}
              Top: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
            tolerances:
              height: {type: surface-profile, of: Top, zone: 0.1, datums: [A, B, C]}
            dimensions:
              square: {type: angle, of: [B, C], limits: [89, 91]}
            """);
        File.WriteAllText(bench.PathOf("plate.csv"), PlateWithPit());
        string report = bench.PathOf("plate.html");
        Checked check = await Checked.By(bench.PathOf("plate.yaml"), bench.PathOf("plate.csv"), "--export", report);
        Assert.Equal(1, check.ExitCode);
        string address = new Uri(report).AbsoluteUri;
        ViewOnPage view = new(browser, "main");

        await browser.Page.GoToAsync(address);
        await view.DrawnAsync();

        await browser.SeesAsync(".legend", @"[\d,]+ of 40,413 points are drawn, the worst among them");
        await browser.SeesAsync(".legend", @"−100 %.*−0\.0500 mm.*0 %.*100 %.*\+0\.0500 mm.*1 out: less material");
        Assert.Equal(["Top 400 %"], await view.TagsAsync("culprit"));

        // From above, the pit is twice as far to the right of the other points' middle as below it.
        await view.PressAsync("Top");
        Patch plate = await view.FindAsync(NearNominal);
        Patch pit = await view.FindAsync(TooLittle);
        Assert.InRange(pit.Count, 8, 150);
        Assert.Equal(0.5, (double)((pit.Y - plate.Y) / (pit.X - plate.X)), 0.05);
        await browser.Page.Mouse.ClickAsync(pit.X, pit.Y);

        // Its place is that in the best fit, which takes some of the slope out. Its deviation is that from the datums.
        await browser.SeesAsync(".pick", @"Top\s+Point at 25\.00, −12\.50, −0\.2[01].*height\s+−0\.2000 mm · −400 %");
        await view.PressAsync("Bottom");
        Assert.InRange(await view.CountAsync(TooLittle), 5, pit.Count);

        await view.PressAsync("square");
        await browser.SeesAsync(".legend", "one value as a whole");
        await view.PressAsync("height");

        await browser.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        Assert.InRange(await view.CountAsync(InTolerance), 5_000, 1_000_000);
        Assert.Equal([address], browser.Requests);
        Assert.Empty(browser.Errors);
    }

    /// <summary>
    /// Four points on each datum, and 201 × 201 on a top that slopes by ±0.02. The one at x = 25, y = −12.5 lies 0.2 too deep.
    /// </summary>
    private static string PlateWithPit()
    {
        StringBuilder csv = new("feature,x,y,z\n");
        foreach ((int u, int v) in ((int, int)[])[(-1, -1), (-1, 1), (1, -1), (1, 1)])
        {
            csv.Append(CultureInfo.InvariantCulture, $"A,{45 * u},{45 * v},-10\n");
            csv.Append(CultureInfo.InvariantCulture, $"B,{45 * u},-50,{4 * v - 5}\nC,-50,{45 * u},{4 * v - 5}\n");
        }

        for (int i = -100; i <= 100; i++)
        {
            for (int j = -100; j <= 100; j++)
            {
                double z = i == 50 && j == -25 ? -0.2 : 0.0002 * i;
                csv.Append(CultureInfo.InvariantCulture, $"Top,{i / 2.0},{j / 2.0},{z}\n");
            }
        }

        return csv.ToString();
    }

    /// <summary>The failed tolerance is chosen at first. The list, the tabs and the tables all choose, and follow.</summary>
    private static async Task AssertChoosesAsync(Browser browser, ViewOnPage view)
    {
        await browser.SeesAsync(".choices [aria-pressed=true]", "^bolt holes position");
        await browser.SeesAsync(".legend", @"100 %.*\d+ out.*datum.*toleranced.*culprit");
        Assert.Matches($@"^{Culprit} \d{{3}} %$", Assert.Single(await view.TagsAsync("culprit")));
        Assert.Equal(["A", "B", "C"], await view.TagsAsync("datum"));

        // A double click closes in on the hole, whose wall then shows between its points.
        Patch bad = await view.FindAsync(OutOfTolerance);
        await browser.Page.Mouse.ClickAsync(bad.FirstX, bad.FirstY, new() { Count = 2 });
        Assert.InRange(await view.CountAsync(CulpritFace), 200, 50_000);
        await view.PressAsync("Bottom");
        Assert.InRange(await view.CountAsync(DatumFace), 20_000, 200_000);
        await view.PressAsync("Reset");

        await view.PressAsync("front squareness");
        await browser.SeesAsync(".side h2", "^front squareness");
        await browser.SeesAsync("tr.chosen", "^front squareness");
        Assert.Equal(["A"], await view.TagsAsync("datum"));
        Assert.Equal(0, await view.CountAsync(OutOfTolerance) + await view.CountAsync(CulpritFace));
        Assert.InRange(await view.CountAsync(BlueFace), 5_000, 200_000);

        await browser.Page.ClickAsync(".tools button.fail");
        await browser.SeesAsync(".choices [aria-pressed=true]", "^bolt holes position");
        await browser.Page.ClickAsync("tr.linked.pass:not(.chosen)");
        await browser.SeesAsync(".choices [aria-pressed=true]", "^base flatness");
        await view.PressAsync("bolt holes position");
    }

    private static async Task AssertPicksAsync(Browser browser, ViewOnPage view)
    {
        Patch bad = await view.FindAsync(OutOfTolerance);
        await browser.Page.Mouse.ClickAsync(bad.FirstX, bad.FirstY);
        await browser.SeesAsync(".pick", $@"{Culprit}\s+Point at.*bolt holes position\s+\+0\.\d+ mm · \d{{3}} %");

        await view.PressAsync("Bottom");
        Patch block = await view.FindAsync(Anything);
        await browser.Page.Mouse.ClickAsync(block.X, block.Y);
        await browser.SeesAsync(".pick", @"A\s+Face #101 at 3\d\.\d+, 1\d\.\d+, 0\.00.*base flatness.*as a datum");
        await browser.Page.ClickAsync(".pick .entry");
        await browser.SeesAsync(".choices [aria-pressed=true]", "^base flatness");
        await view.PressAsync("bolt holes position");
        await view.PressAsync("Reset");
    }

    private static async Task AssertMovesAsync(Browser browser, ViewOnPage view)
    {
        Patch first = await view.FindAsync(Anything);
        await view.DragAsync(90, 40);
        Assert.NotEqual(first.Count, await view.CountAsync(Anything));
        await browser.Page.Keyboard.PressAsync("Home");
        Assert.Equal(first, await view.FindAsync(Anything));

        // A step of the zoom is 1.4 in length, and so 1.96 in area.
        await view.PressAsync("Right");
        await view.PressAsync("Zoom out");
        Patch side = await view.FindAsync(Anything);
        await view.PressAsync("Zoom out");
        Assert.Equal(1 / 1.96, (double)await view.CountAsync(Anything) / side.Count, 0.03);
        await browser.Page.FocusAsync("#live-part canvas");
        await browser.Page.Keyboard.PressAsync("+");
        Assert.Equal(1, (double)await view.CountAsync(Anything) / side.Count, 0.01);

        await browser.Page.Keyboard.DownAsync("Shift");
        await view.DragAsync(30, -20);
        await browser.Page.Keyboard.UpAsync("Shift");
        Patch panned = await view.FindAsync(Anything);
        Assert.Equal(30, (double)(panned.X - side.X), 1.0);
        Assert.Equal(-20, (double)(panned.Y - side.Y), 1.0);

        await browser.Page.EvaluateExpressionAsync("void addEventListener('wheel', () => document.body.id = 'wheeled')");
        await browser.Page.Mouse.WheelAsync(0, 200);
        await browser.Page.WaitForSelectorAsync("#wheeled");
        Assert.InRange((double)await view.CountAsync(Anything) / side.Count, 0.3, 0.6);
    }

    private static async Task AssertFitsScreensAsync(Browser browser, ViewOnPage view)
    {
        IPage page = browser.Page;
        await page.SetViewportAsync(new ViewPortOptions { Width = 1920, Height = 1080 });
        const string Bottom = "document.querySelector('.view3d').getBoundingClientRect().bottom + scrollY";
        const string Overflow = "(side => side.scrollWidth - side.clientWidth)(document.querySelector('.part .side'))";
        Assert.InRange(await page.EvaluateExpressionAsync<double>(Bottom), 1000, 1080);
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>(Overflow));

        await page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 844 });
        await page.Client.SendAsync("Emulation.setTouchEmulationEnabled", new { enabled = true, maxTouchPoints = 2 });
        await page.EvaluateExpressionAsync("scrollTo(0, 0)");
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, 390);
        int before = await view.CountAsync(Anything);
        await view.TouchAsync((-80, 0, -40, 0), (80, 0, 40, 0));
        int pinched = await view.CountAsync(Anything);
        Assert.InRange((double)pinched / before, 0.2, 0.35);

        await view.TouchAsync((0, 100, 0, -100));
        await page.WaitForExpressionAsync("scrollY > 50");
    }

    private static async Task<Bench> StationAsync(bool live)
    {
        Bench bench = new();
        bench.Settings = bench.Settings with { Web = new(0) };
        await bench.StartAsync(live);
        return bench;
    }
}

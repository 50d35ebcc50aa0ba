using Gauging.Edge.Tests.Plans;
using Gauging.Edge.Tests.Station;
using PuppeteerSharp;

namespace Gauging.Edge.Tests.Web;

public sealed class PlansPageTests
{
    [Fact]
    public async Task Page_shows_what_each_model_and_plan_judges_and_gives_the_plan_to_edit()
    {
        await using Browser browser = await Browser.OpenAsync();
        await using Bench bench = new();
        bench.Settings = bench.Settings with { Web = new(0) };
        await bench.StartAsync();
        File.Copy(Path.Combine(Needs.Root, "examples/bearing-block/bearing-block.stp"), bench.PathOf("plans/block.stp"));
        File.WriteAllText(bench.PathOf("plans/washer <b>.stp"), WasherModel.Step());
        File.WriteAllText(bench.PathOf("plans/cut.step"), WasherModel.Step()[..900]);
        string page = $"http://127.0.0.1:{bench.Service.Page!.Port}/";
        Task Choose(string part) => browser.Page.SelectAsync("#plans-view select", part);

        await browser.Page.GoToAsync($"{page}#plans", WaitUntilNavigation.Load);
        await browser.SeesAsync("#plan-sections", "0 not judged.*The model block.stp.*position 0.2 \\(M\\) to A \\| B \\| C");
        await Choose("washer <b>");
        await browser.SeesAsync("#plan-sections", "0 judged, 1 not judged.*washer <b>.stp.*No part can pass.*holds no tolerance");
        Assert.Equal(0, await browser.CountAsync("#plan-file[hidden]"));
        await Choose("cut");
        await browser.SeesAsync("#plan-sections .errors", "invalid.*cut.step");
        Assert.Equal(1, await browser.CountAsync("#plan-file[hidden]"));

        using HttpClient client = new();
        using HttpResponseMessage plan = await client.GetAsync($"{page}view/plan/yaml?part=block", Bench.Token);
        string saved = bench.PathOf($"plans/{plan.Content.Headers.ContentDisposition!.FileName}");
        File.WriteAllText(saved, await plan.Content.ReadAsStringAsync(Bench.Token) + "checked_elsewhere: {Ra: By stylus.}\n");
        await Choose("block");
        await browser.SeesAsync("#plan-sections", "The plan block.yaml.*Checked elsewhere.*Ra: By stylus");
    }
}

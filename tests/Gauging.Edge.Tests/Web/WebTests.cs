using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Tests.Exports;
using Gauging.Edge.Tests.Mqtt;
using Gauging.Edge.Tests.PartViews;
using Gauging.Edge.Tests.Station;
using Gauging.Edge.Web;
using Gauging.Probing;
using MQTTnet;
using static Gauging.Edge.Tests.Station.Bench;

namespace Gauging.Edge.Tests.Web;

public sealed class WebTests : IAsyncLifetime
{
    private const string Secret = "a-token-that-is-long-enough";

    private readonly Bench bench = new();
    private readonly SocketsHttpHandler handler = new() { UseProxy = false, AllowAutoRedirect = false };
    private HttpClient http = null!;

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        handler.Dispose();
        await bench.DisposeAsync();
    }

    [Fact]
    public async Task History_is_searched_by_serial_paged_and_exported()
    {
        await StartAsync(new(0));
        string[] serials = ["A-1", "A-10", "B-1", "A-1", Samples.AwkwardText];
        serials.Index().ToList().ForEach(part => bench.PostPart(part.Item, bad: part.Index == 1));
        StoredResult[] stored = await bench.ResultsAsync(serials.Length);
        async Task<int[]> FoundAsync(string query) => [.. (await http.GetFromJsonAsync<JsonArray>($"api/results?{query}", Token))!
            .Select(row => Array.FindIndex(stored, result => result.Stamp.Id == (string?)row!["id"]))];

        Assert.Equal((int[])[3, 0, 1], await FoundAsync("serial=A-1"));
        Assert.Equal((int[])[1], await FoundAsync("serial=A&verdict=fail"));
        Assert.Equal((int[])[2, 1], await FoundAsync($"limit=2&part=flange&before={stored[3].Stamp.Id}"));
        Assert.Equal((int[])[4], await FoundAsync($"serial={Uri.EscapeDataString(Samples.AwkwardText)}"));
        Assert.Empty(await FoundAsync("serial=%25"));
        Assert.Empty(await FoundAsync($"serial={Uri.EscapeDataString("' OR ''='")}"));
        Assert.Equal(stored[1].Json, await http.GetStringAsync($"api/results/{stored[1].Stamp.Id}", Token));
        Assert.Contains("K0014/1 A-10", await http.GetStringAsync($"api/results/{stored[1].Stamp.Id}.dfq", Token));
        Assert.Equal(3, (await http.GetStringAsync("api/results.csv?serial=A", Token)).Split("holes,H1,s_k").Length - 1);
        Assert.Equal("[\"flange\"]", await http.GetStringAsync("api/parts", Token));
        Assert.Equal(400, await StatusAsync("api/results?limit=0"));
        Assert.Equal(400, await StatusAsync("api/results?verdict=1"));
        Assert.Equal(404, await StatusAsync($"api/results/{Samples.Id}"));
        Assert.Equal(404, await StatusAsync("view/plan?part=../probe"));
        Assert.Equal(404, await StatusAsync("..%2Fstation.yaml"));
    }

    [Fact]
    public async Task The_3D_view_gets_a_result_and_the_hits_so_far_and_each_shape_once()
    {
        await StartAsync(new(0));
        async Task<Viewed> ViewAsync(string address) => new(await http.GetStringAsync(address, Token));
        bench.PostPart("S1", bad: true);
        string id = (await bench.ResultsAsync(1))[0].Stamp.Id;
        Viewed result = await ViewAsync($"view/results/{id}/3d");
        Assert.Contains($"view/results/{id}/3d", await http.GetStringAsync($"view/results/{id}", Token));
        Assert.Equal(Flange().Length, result.Places.Length);
        Assert.Contains(result.Judged("holes"), point => point.Share > 1);

        Viewed plan = await ViewAsync("view/plan/3d?part=flange");
        int taken = Flange().Length - 1;
        bench.Post(new PartBegan("flange", "S2"));
        bench.Post(Flange().Take(taken));
        await Until(() => bench.States.Last().Progress is { Serial: "S2" } now && now.OnPart.Taken == taken);
        Viewed progress = await ViewAsync($"view/progress/3d?have={plan.Json["shape_key"]}");
        JsonNode need = Assert.Single(progress.Json["needs"]!.AsArray())!;
        Assert.Null(progress.Json["shape"]);
        Assert.Equal(taken, progress.Places.Length);
        Assert.Equal(Flange()[^1].Feature, (string?)plan.Shape["features"]![(int)need["feature"]!]!["name"]);
        Assert.Equal((int)need["needed"]! - 1, (int)need["taken"]!);
        Assert.Equal(404, await StatusAsync($"view/results/{Samples.Id}/3d"));
        Assert.Equal(404, await StatusAsync("view/plan/3d?part=other"));
    }

    [Fact]
    public async Task Trend_begins_anew_where_the_plan_changed_its_limits()
    {
        await StartAsync(new(0));
        bench.PostPart("S1");
        await bench.ResultsAsync(1);
        File.WriteAllText(bench.PathOf("plans/flange.yaml"), ExampleFlange.Plan.Text.Replace("zone: 0.2", "zone: 0.3"));
        bench.PostPart("S2");
        await bench.ResultsAsync(2);

        JsonArray series = (await http.GetFromJsonAsync<JsonNode>("api/trend?part=flange", Token))!["series"]!.AsArray();

        Assert.Equal(
            ["s_k 0 1", "min 4 2", "max 4.1 2"],
            series.Where(s => (string?)s!["feature"] == "H1")
                .Select(s => $"{s!["quantity"]} {s["limit"]} {s["values"]!.AsArray().Count}"));
    }

    [Fact]
    public async Task Health_and_metrics_follow_the_station()
    {
        bench.Settings = bench.Settings with { Mqtt = new("127.0.0.1", Child.FreePort()) };
        await StartAsync(new(0));
        bench.PostPart("S1");
        bench.PostPart("S2", bad: true);
        await bench.ResultsAsync(2);
        Assert.Equal("""{"state":"idle","cause":null,"broker":false,"unsent":2}""", await http.GetStringAsync("healthz", Token));

        bench.Post(new SourceFault("The cable is off."));
        await Until(() => bench.States.Last().Fault is not null);

        Assert.Equal(503, await StatusAsync("healthz"));
        Assert.Null((await http.GetFromJsonAsync<JsonNode>("api/state", Token))!["result"]);
        Assert.Superset(
            new HashSet<string>
            {
                "gauging_results_total{verdict=\"pass\"} 1", "gauging_results_total{verdict=\"fail\"} 1",
                "gauging_results_total{verdict=\"invalid\"} 0", "gauging_state{state=\"fault\"} 1", "gauging_outbox_unsent 2",
                "gauging_broker_connected 0", "gauging_evaluation_seconds_count 2",
            },
            (await http.GetStringAsync("metrics", Token)).Replace("{}", "").Split('\n').ToHashSet());
    }

    [Fact]
    public async Task Page_and_broker_listen_on_loopback_and_answer_no_other_site()
    {
        await StartAsync(new(0));

        IPEndPoint[] listening = [.. IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
            .Where(end => end.Port == bench.Service.Page!.Port || end.Port == bench.Service.BrokerPort)];
        Assert.Equal([IPAddress.Loopback, IPAddress.Loopback], listening.Select(end => end.Address));
        Assert.Equal(200, await StatusAsync("api/state", "Host: localhost:80", "Sec-Fetch-Site: same-origin"));
        Assert.Equal(200, await StatusAsync("", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document"));
        Assert.Equal(403, await StatusAsync("", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: iframe"));
        Assert.Equal(403, await StatusAsync("api/state", "Sec-Fetch-Site: same-site"));
        Assert.Equal(403, await StatusAsync("api/state", "Origin: http://other.invalid"));
        Assert.Equal(403, await StatusAsync("metrics", "Host: rebound.invalid"));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await http.PostAsync("api/state", null, Token)).StatusCode);
    }

    [Fact]
    public async Task Embedded_broker_hangs_up_on_a_page_that_posts_mqtt_to_it()
    {
        await StartAsync(new(0));
        using TopicSubscriber listener = await TopicSubscriber.ConnectAsync(bench.Service.BrokerPort, "t", Token);
        async Task SendAsync(string before, char payload)
        {
            // CONNECT, a PUBLISH to t, and DISCONNECT. A broker reads "PO" as the head of a packet with 79 more bytes.
            using TcpClient client = new("127.0.0.1", bench.Service.BrokerPort);
            string packets = $"\u0010\r\0\u0004MQTT\u0004\u0002\0\0\0\u0001x0\u0004\0\u0001t{payload}\u00E0\0";
            await client.GetStream().WriteAsync(Encoding.Latin1.GetBytes(before + packets), Token);
            await client.GetStream().CopyToAsync(Stream.Null, Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await SendAsync("POST / HTTP/1.1\r\n\r\n".PadRight(2 + 79), 'a');
        await SendAsync("", 'b');

        Assert.Equal("b", (await listener.NextAsync(Token)).ConvertPayloadToString());
    }

    [Fact]
    public async Task Token_guards_every_address_also_over_tls()
    {
        using Authority plant = new(bench.Folder, "plant-ca");
        File.WriteAllText(bench.PathOf("token"), $"{Secret}\n");
        handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { plant.Root },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        await StartAsync(new(0) { Token = new(bench.PathOf("token"), IsFile: true), Tls = plant.Issue("page") });
        Task<HttpResponseMessage> LogInAsync(string token) =>
            http.PostAsync("login", new FormUrlEncodedContent([new("token", token)]), Token);

        Assert.Equal("https", http.BaseAddress!.Scheme);
        foreach (string address in (string[])["", "healthz", "metrics", "api/state", "api/results", "page.js"])
        {
            Assert.Equal(401, await StatusAsync(address));
            Assert.Equal(401, await StatusAsync(address, $"Authorization: Bearer {Secret}x"));
            Assert.Equal(200, await StatusAsync(address, $"Authorization: Bearer {Secret}"));
        }

        Assert.Equal(401, await StatusAsync("?token="));
        Assert.Equal(HttpStatusCode.Unauthorized, (await LogInAsync("wrong")).StatusCode);
        string cookie = (await LogInAsync(Secret)).Headers.GetValues("Set-Cookie").Single();
        Assert.Matches("secure; samesite=lax; httponly", cookie);
        Assert.DoesNotContain(Secret, cookie);
        Assert.Equal(200, await StatusAsync("api/state"));
        Assert.Equal(303, await StatusAsync($"?token={Secret}"));
    }

    [Fact]
    public async Task Taken_port_or_short_token_stops_the_start_and_frees_the_journal()
    {
        await StartAsync(new(0));
        await using Bench second = new();
        File.WriteAllText(second.PathOf("token"), "short");
        async Task<string> RefusalAsync(WebSettings web)
        {
            second.Settings = second.Settings with { Web = web, Signals = null };
            return (await Assert.ThrowsAsync<InputException>(() => second.StartAsync())).Message;
        }

        Assert.Contains("address already in use", await RefusalAsync(new(bench.Service.Page!.Port)));
        Assert.Contains("at least 16", await RefusalAsync(new(0) { Token = new(second.PathOf("token"), IsFile: true) }));
    }

    [Theory]
    [InlineData("web: {listen: 0.0.0.0}", "off loopback the page needs a token")]
    [InlineData("web: {listen: 8080}", "'listen' must be an IP address")]
    [InlineData("web: {token: secret}", "unknown key 'token'")]
    [InlineData("mqtt: {embedded: true, listen: 0.0.0.0}", "off loopback the embedded broker needs")]
    [InlineData("mqtt: {host: b, username: u, password: secret}", "unknown key 'password'")]
    [InlineData("mqtt: {host: b, prefix: a/#}", "'prefix' must be levels of a topic")]
    [InlineData("mqtt: {host: b, tls: {certificate: c.crt}}", "'key' is missing")]
    [InlineData("exports: {folder: inbox/flange, formats: csv}", "cannot go into the inbox")]
    [InlineData("exports: {folder: out, formats: [xls]}", "one of dfq, qif, csv, html")]
    [InlineData("retention: {}", "needs 'days', 'megabytes' or both")]
    [InlineData("retention: {days: 0}", "'days' must be")]
    public void Unsafe_or_wrong_setting_is_refused_without_repeating_a_secret(string line, string message)
    {
        File.AppendAllText(bench.StationFile, line);

        string refusal = Assert.Throws<InputException>(() => StationReader.Read(bench.StationFile)).Message;

        Assert.Contains(message, refusal);
        Assert.DoesNotContain("secret", refusal);
    }

    [Fact]
    public void Example_of_a_station_in_a_plant_is_read()
    {
        StationSettings station = StationReader.Read(Samples.Example("plant/station.yaml"));

        Assert.Equal(new RetentionSettings(TimeSpan.FromDays(730), 8_000_000_000), station.Retention);
        Assert.Equal(
            (IPAddress.Any, "hall-2", 2), (station.Web!.Listen, station.Mqtt.Sparkplug!.Group, station.Exports!.Formats.Count));
    }

    [Fact]
    public async Task Demo_that_keeps_running_serves_its_page_at_the_address_that_it_prints()
    {
        using Child demo = Child.Gauging(bench.Folder, "demo", "--parts", "1", "--keep-running");
        await demo.SaysAsync("The page stays at");
        string printed = demo.Lines.First(line => line.StartsWith("The page is", StringComparison.Ordinal));
        http = new(handler) { BaseAddress = new(printed.Split(' ')[4]) };

        Assert.Contains("\"serial\":\"SIM-0001\"", await http.GetStringAsync("api/state", Token));
        Assert.Equal(0, await demo.TerminateAsync());
    }

    private async Task StartAsync(WebSettings web)
    {
        bench.Settings = bench.Settings with { Web = web };
        await bench.StartAsync(live: true);
        http = new HttpClient(handler) { BaseAddress = bench.Service.Page };
    }

    private async Task<int> StatusAsync(string address, params string[] headers)
    {
        using HttpRequestMessage request = new(HttpMethod.Get, address);
        Array.ForEach(headers, header => request.Headers.Add(header.Split(": ")[0], header.Split(": ")[1]));
        using HttpResponseMessage response = await http.SendAsync(request, Token);
        return (int)response.StatusCode;
    }
}

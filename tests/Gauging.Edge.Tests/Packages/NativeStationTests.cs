using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Tests.Mqtt;
using Gauging.Edge.Tests.Station;
using MQTTnet;

namespace Gauging.Edge.Tests.Packages;

/// <summary>The parts of a station whose own tests run it inside the test's process, and so never as native code.</summary>
public sealed class NativeStationTests
{
    private const string PageToken = "0123456789abcdef";

    [Fact]
    public async Task A_failed_part_reaches_each_export_each_route_over_tls_and_its_counterpart()
    {
        await using Bench bench = new();
        using Authority plant = new(bench.Folder, "plant-ca");
        plant.Issue("page");
        int brokerPort = Child.FreePort();
        int pagePort = Child.FreePort();
        File.WriteAllText(bench.PathOf("token"), PageToken);
        File.Copy(Example("mating/pin-plate.yaml"), bench.PathOf("plans/pin-plate.yaml"));
        File.AppendAllText(bench.StationFile, $$"""
            mqtt: {embedded: true, port: {{brokerPort}}}
            web: {port: {{pagePort}}, token_file: token, tls: {certificate: page.crt, key: page.key} }
            exports: {folder: out, formats: [dfq, qif, csv, html]}
            retention: {days: 1}
            counterparts: {flange: pin-plate}
            """);
        using Child station = Child.Gauging(bench.Folder, "run", bench.StationFile);
        await station.SaysAsync(" is ready: ");
        using TopicSubscriber subscriber = await TopicSubscriber.ConnectAsync(brokerPort, "+/+/counterparts", Bench.Token);

        bench.Drop("p1", File.ReadAllText(Example("mating/pin-plate.csv")), "pin-plate");
        await station.SaysAsync("p1: fail");
        bench.Drop("4711", File.ReadAllText(Example("flange/hole-out.csv")));
        await station.SaysAsync("4711: fail");

        Task<MqttApplicationMessage> next = subscriber.NextAsync(Bench.Token).AsTask();
        await Bench.Until(() => next.IsCompleted);
        JsonNode counterparts = JsonNode.Parse((await next).ConvertPayloadToString())!;
        Assert.Equal(1, (int)counterparts["tried"]!);

        string id = (string)counterparts["id"]!;
        using HttpClient page = ClientOf(pagePort, plant);
        (string Address, string Holds)[] answers =
        [
            ("", "<script"), ("page.js", "import "), ("healthz", "true"), ("metrics", "verdict=\"fail\"} 2"),
            ("api/state", "\"cmm-1\""), ("api/parts", "\"pin-plate\""), ("api/results", id), ("api/results.csv", "4711"),
            ("api/trend?part=flange", "\"series\""), ($"api/results/{id}", bench.Stored()[1].Json),
            ($"api/results/{id}/counterparts", "\"tried\""), ($"view/results/{id}", "<svg"),
            ($"view/results/{id}/assembly", "pin-plate"), ("view/plan?part=flange", "<svg"),
        ];
        foreach ((string address, string holds) in answers)
        {
            Assert.Contains(holds, await page.GetStringAsync(address, Bench.Token));
        }

        foreach ((string format, string holds) in ((string, string)[])
            [("dfq", "K0100"), ("qif", "<QIFDocument"), ("csv", "H5"), ("html", "<svg")])
        {
            string export = bench.PathOf($"out/flange_4711_{id}.{format}");
            await Bench.Until(() => File.Exists(export));
            Assert.Contains(holds, File.ReadAllText(export));
            Assert.Contains(holds, await page.GetStringAsync($"api/results/{id}.{format}", Bench.Token));
        }

        Assert.Equal(0, await station.TerminateAsync());
    }

    private static string Example(string name) => Path.Combine(Needs.Root, "examples", name);

    private static HttpClient ClientOf(int port, Authority plant)
    {
        X509ChainPolicy trust = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { plant.Root },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        SslClientAuthenticationOptions tls = new() { CertificateChainPolicy = trust };
        HttpClient client = new(new SocketsHttpHandler { UseProxy = false, SslOptions = tls });
        client.BaseAddress = new Uri($"https://127.0.0.1:{port}");
        client.DefaultRequestHeaders.Authorization = new("Bearer", PageToken);
        return client;
    }
}

using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using static Gauging.Edge.Tests.Station.Bench;

namespace Gauging.Edge.Tests.Station;

/// <summary>The real program, against Mosquitto.</summary>
public class ProcessTests
{
    private const string Status = "gauging/cmm-1/status", Result = "gauging/cmm-1/result";

    /// <summary>The cases' values are those of the hits. The whole surface has the same verdicts, and no more room.</summary>
    [Theory]
    [InlineData("whole", "")]
    [InlineData("hits", "\nsurface: hits\n")]
    public async Task Real_parts_dropped_into_a_running_station_reach_mosquitto_sub_with_their_values(string surface, string key)
    {
        string[] cases = [Needs.Shared("cases/real-touch-trigger"), Needs.Shared("cases/real-scanned-holes")];
        await using Bench bench = new();
        int port = Child.FreePort();
        using Child broker = await Child.MosquittoAsync(bench.Folder, port);
        using Child subscriber = await SubscribeAsync(bench, broker, port);
        using Child station = Run(bench, port);
        await subscriber.SaysAsync(Status);

        foreach (string folder in cases)
        {
            string plan = File.ReadAllText(Path.Combine(folder, "plan.yaml")), serial = Path.GetFileName(folder);
            string part = Regex.Match(plan, @"part: (\S+)").Groups[1].Value;
            File.WriteAllText(bench.PathOf($"plans/{part}.yaml"), plan + key);
            bench.Drop(serial, File.ReadAllText(Path.Combine(folder, "points.csv")), part);
            await subscriber.SaysAsync(serial);

            JsonNode received = JsonNode.Parse(subscriber.Lines.First(line => line.Contains(serial))[$"{Result} 1 0 ".Length..])!;
            JsonNode expected = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!;
            Assert.Equal($"{expected["verdict"]![0]}", $"{received["verdict"]}");
            Assert.Equal((part, "cmm-1"), ($"{received["part"]}", $"{received["station"]}"));
            Assert.Equal(surface, (string?)received["surface"]);
            Assert.Matches(@"^\d{4}-\d\d-\d\dT[\d:.]+Z$", (string)received["time"]!);
            foreach ((string id, JsonNode? wanted) in expected["tolerances"]!.AsObject())
            {
                JsonNode got = received["tolerances"]!.AsArray().Single(tolerance => (string)tolerance!["id"]! == id)!;
                Assert.Equal((string?)wanted!["verdict"], (string?)got["verdict"]);
                if (surface == "whole")
                {
                    Assert.True((double)got["s"]! >= (double)wanted["s"]! - (double)wanted["s_within"]!, $"{id}: {got["s"]}");
                    continue;
                }

                Assert.Equal((double)wanted["s"]!, (double)got["s"]!, (double)wanted["s_within"]!);
                Assert.All(
                    wanted["s_k"]!.AsObject(),
                    k => Assert.Equal((double)k.Value!, (double)got["s_k"]![k.Key]!, (double)wanted["s_k_within"]!));
            }
        }
    }

    [Fact]
    public async Task Station_gauges_without_its_broker_then_catches_up_and_says_when_it_is_offline()
    {
        Needs.Program("mosquitto");
        await using Bench bench = new();
        int port = Child.FreePort(), web = Child.FreePort();
        using Child first = Run(bench, port, $"web: {{port: {web}}}");
        bench.Drop("alone", Csv());
        await first.SaysAsync("alone: pass");
        using HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
        using HttpResponseMessage health = await http.GetAsync($"http://127.0.0.1:{web}/healthz", Token);
        Assert.Equal(HttpStatusCode.OK, health.StatusCode);
        Assert.Contains("\"broker\":false", await health.Content.ReadAsStringAsync(Token));
        using (Child second = Child.Gauging(bench.Folder, "run", "station.yaml"))
        {
            Assert.Equal(2, await second.ExitCodeAsync());
            await second.SaysAsync("no other `gauging run`");
        }

        Assert.Equal(0, await first.TerminateAsync());

        using Child broker = await Child.MosquittoAsync(bench.Folder, port);
        using Child subscriber = await SubscribeAsync(bench, broker, port);
        using (Child killed = Run(bench, port))
        {
            await subscriber.SaysAsync($"{Result} 1 0 {bench.Stored()[0].Json}");
            bench.Drop("broken", "feature,x,y,z\n");
            await subscriber.SaysAsync("\"verdict\":\"invalid\"");
            await subscriber.SaysAsync($$"""{{Status}} 1 0 {"state":"probing"}""");
            await subscriber.SaysAsync($$"""{{Status}} 1 0 {"state":"evaluating"}""");
        }

        await subscriber.SaysAsync($$"""{{Status}} 1 0 {"state":"offline"}""");
        using Child stopped = Run(bench, port);
        await stopped.SaysAsync("Publishing");
        Assert.Equal(0, await stopped.TerminateAsync());
        await subscriber.SaysAsync("offline", times: 2);

        using Child late = await SubscribeAsync(bench, broker, port);
        await late.SaysAsync($$"""{{Status}} 1 1 {"state":"offline"}""");
        Assert.DoesNotContain(late.Lines, line => line.StartsWith(Result, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("311")]
    [InlineData("5")]
    public async Task Embedded_broker_serves_a_mosquitto_sub_that_gives_no_client_id(string version)
    {
        await using Bench bench = new();
        await bench.StartAsync(live: true);
        using Child subscriber = new(
            Needs.Program("mosquitto_sub"), bench.Folder,
            "-h", "127.0.0.1", "-p", $"{bench.Service.BrokerPort}", "-V", version, "-t", "gauging/#");
        await subscriber.SaysAsync("idle");

        bench.PostPart("S1");

        await subscriber.SaysAsync((await bench.ResultsAsync(1))[0].Json);
        await bench.StopAsync();
        await subscriber.SaysAsync("offline");
    }

    [Fact]
    public async Task Killing_the_station_and_the_broker_at_random_loses_no_result_and_a_resend_has_the_same_id()
    {
        const int Rounds = 10, PartsARound = 20;
        await using Bench bench = new();
        int port = Child.FreePort();
        Random random = new(2692);
        using Wiretap tap = new(port);
        Child broker = await Child.MosquittoAsync(bench.Folder, port), station = Run(bench, tap.Port);
        int Waiting() => Directory.GetFiles(bench.PathOf("inbox/flange")).Length;
        try
        {
            for (int round = 0; round < Rounds; round++)
            {
                for (int part = round * PartsARound; part < (round + 1) * PartsARound; part++)
                {
                    bench.Drop($"{part:000}", Csv(bad: part % 3 == 0, seed: part));
                }

                int left = random.Next(2, PartsARound - 2);
                await Until(() => Waiting() <= left);
                await Task.Delay(random.Next(10), Token);
                if (round % 3 != 0)
                {
                    broker.Dispose();
                }

                if (round % 3 != 1)
                {
                    station.Dispose();
                    station = Run(bench, tap.Port);
                }

                if (round % 3 != 0)
                {
                    await Task.Delay(random.Next(300), Token);
                    broker = await Child.MosquittoAsync(bench.Folder, port);
                }
            }

            using JournalReader journal = new(bench.Settings.Data);
            await Until(() => Waiting() == 0 && !journal.Find(new() { UnsentOnly = true }).Any());
        }
        finally
        {
            station.Dispose();
            broker.Dispose();
        }

        StoredResult[] stored = bench.Stored();
        Assert.Equal(
            Enumerable.Range(0, Rounds * PartsARound)
                .Select(part => ($"{part:000}", part % 3 == 0 ? Verdict.Fail : Verdict.Pass)),
            stored.Select(result => (result.Stamp.Serial, result.Verdict)));
        Assert.Equal(stored.Select(result => result.Json), tap.Acknowledged.Distinct());
        Assert.True(tap.Acknowledged.Count > stored.Length, "Nothing was resent.");
        Assert.Equal(stored.Length, Directory.GetFiles(bench.PathOf("data/done/flange")).Length);
    }

    [Fact]
    public async Task Demo_runs_in_an_empty_folder_shows_lamps_and_messages_and_leaves_nothing()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gauging-test-");
        using Child demo = Child.Gauging(folder.FullName, "demo", "--parts", "3");

        Assert.Equal(0, await demo.ExitCodeAsync());

        string output = string.Join('\n', demo.Lines);
        Assert.Matches(
            @"SIM-0001.*GREEN  \( \) amber  \( \) red\n.*gauging/demo/result.*\n.*""pass"".*\n.*""H5"": -0\.1", output);
        Assert.Matches(@"SIM-0002.*GREEN.*\n.*\n.*""pass"", ""part"": ""bearing-block""", output);
        Assert.Matches(@"SIM-0003.*\( \) green  \( \) amber  \(#\) RED\n.*\n.*""fail""", output);
        Assert.Contains("Received 3: 2 pass, 1 fail.", output);
        Assert.Empty(folder.GetFileSystemInfos());
        folder.Delete();
    }

    private static Child Run(Bench bench, int port, string more = "")
    {
        File.WriteAllText(bench.StationFile, $$"""
            version: 1
            station: cmm-1
            plans: plans
            probe: probe.yaml
            data: data
            source: {type: folder, path: inbox, quiet: 0.05, patience: 0.3}
            mqtt: {host: 127.0.0.1, port: {{port}}}
            {{more}}
            """);
        return Child.Gauging(bench.Folder, "run", "station.yaml");
    }

    /// <summary>Prints each message as its topic, QoS, retained flag and payload.</summary>
    private static async Task<Child> SubscribeAsync(Bench bench, Child broker, int port)
    {
        string id = Guid.NewGuid().ToString("N");
        Child subscriber = new(
            Needs.Program("mosquitto_sub"), bench.Folder,
            "-h", "127.0.0.1", "-p", $"{port}", "-i", id, "-q", "1", "-t", "gauging/#", "-F", "%t %q %r %p");
        await broker.SaysAsync($"{id} 1 gauging/#");
        return subscriber;
    }
}

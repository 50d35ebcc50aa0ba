using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Station;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.Tests.Machine;

public class TapProcessTests
{
    /// <summary>An inch plan, so that the machine's millimetres must be converted.</summary>
    private const string Plan = """
        part: flange
        units: inch
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          H: {type: hole, at: [1, 0, -0.25], axis: [0, 0, 1], size: [0.5, 0.504], length: 0.5, pattern: {count: 3, step: 120}}
        tolerances:
          holes: {type: position, of: H, zone: 0.01, modifier: M, datums: [A]}
        probing: {A: 6, H: 8}
        """;

    [Fact]
    public async Task Service_behind_measuring_software_gauges_each_part_and_keeps_the_hits_of_one_cut_by_kill_9()
    {
        await using Bench bench = new();
        using IppServer machine = new();
        int port = Child.FreePort();
        File.WriteAllText(bench.PathOf("plans/flange.yaml"), Plan);
        File.WriteAllText(bench.StationFile, $$"""
            station: cmm-1
            source: {type: ipp-tap, listen: "127.0.0.1:{{port}}", server: "127.0.0.1:{{machine.Port}}", part: flange}
            mqtt: {embedded: true, port: 0}
            """);
        var plan = (PartRecord.Live("flange", "") with { Plan = new("plan", Plan) }).ForProbing().Plan;
        IEnumerable<Vec3> Part(bool bad) =>
            new SimulatedPart(plan, new Random(1), bad).Probe([Tip.Ball("", 1.5 / 25.4)]).Select(at => 25.4 * at.Hit.Position);

        using (Child service = Child.Gauging(bench.Folder, "run", "station.yaml"))
        {
            await service.SaysAsync("is ready");
            using IppPeer software = await IppPeer.ConnectAsync(port);
            using IppPeer server = await machine.AcceptAsync();
            foreach ((int tag, Vec3 centre) in Part(bad: false).Concat(Part(bad: true)).Concat(Part(bad: false).Take(7)).Index())
            {
                software.Send($"{tag + 1:00000} PtMeas(X(0), Y(0), Z(0))");
                await machine.ServeUntilAsync(
                    server, "PtMeas(X(0), Y(0), Z(0))", _ => $"# X({centre.X}), Y({centre.Y}), Z({centre.Z}), ER(1.5)");
            }

            await service.SaysAsync("cmm-1-000002: fail");
            string draft = bench.PathOf("data/open-part.txt");
            await Bench.Until(() => WholeLines(draft) == 2 + 7);

            // While the connection stands: a service that saw it close would store the part by itself.
            service.Dispose();
        }

        using Child restarted = Child.Gauging(bench.Folder, "run", "station.yaml");
        await restarted.SaysAsync("cmm-1-000003: invalid");
        StoredResult[] stored = bench.Stored();
        Assert.Equal([Verdict.Pass, Verdict.Fail, Verdict.Invalid], stored.Select(result => result.Verdict));
        Assert.Equal(0.502, (double)JsonNode.Parse(stored[0].Json)!["sizes"]![0]!["min"]!, 0.001);
        Assert.Equal("A:6 H1:1", bench.Counts(stored[2]));
    }

    [Fact]
    public async Task Service_tells_systemd_that_it_is_ready_and_alive()
    {
        Needs.Require(OperatingSystem.IsLinux(), "systemd's socket needs Linux");
        await using Bench bench = Rigging.BenchWith("source: {type: folder, path: inbox}");
        using Socket systemd = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(bench.PathOf("notify")));
        async Task<string> HearAsync()
        {
            byte[] datagram = new byte[1024];
            int length = await systemd.ReceiveAsync(datagram, Bench.Token).AsTask()
                .WaitAsync(TimeSpan.FromMinutes(2), Bench.Token);
            return Encoding.UTF8.GetString(datagram, 0, length);
        }

        using Child service =
            new("env", bench.Folder, [$"NOTIFY_SOCKET={bench.PathOf("notify")}", .. Child.Program, "run", "station.yaml"]);

        Assert.Equal(["READY=1", "WATCHDOG=1\nSTATUS=idle"], [await HearAsync(), await HearAsync()]);
        Assert.Equal(0, await service.TerminateAsync());
    }

    /// <summary>The service deletes a part's draft just after it logs the verdict, so the file may go at any time.</summary>
    private static int WholeLines(string draft)
    {
        try
        {
            return File.ReadAllText(draft).Count('\n');
        }
        catch (FileNotFoundException)
        {
            return 0;
        }
    }
}

using System.Globalization;
using System.Text.Json.Nodes;
using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.Ipp;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Brings hits by position to a <see cref="Bench"/>, and reads what became of them.</summary>
internal static class LooseHits
{
    public static RunEnded SessionEnd { get; } = new("the machine's session ended") { IsOrderly = true };

    /// <summary>A station for the example's flange, whose plan has lost its probing order.</summary>
    public static Bench FlangeBench(string keys = "")
    {
        Bench bench = Rigging.PostedBench($"assign: position, {keys}");
        bench.Rewrite("plans/flange.yaml", "probing:", "#");
        return bench;
    }

    public static void Touch(this Bench bench, IEnumerable<Hit> hits, Pose? system = null) => hits.ToList().ForEach(hit =>
        bench.Post(new HitsProbed([new MachineHit(hit.Position, hit.NormalHint)]) { System = system }));

    public static string Text(this StoredResult result, string key) => JsonNode.Parse(result.Json)![key]?.ToJsonString() ?? "";

    /// <summary>The names under which a hit was gauged.</summary>
    public static ILookup<Vec3, string> Names(this Bench bench, StoredResult result)
    {
        PartRecord record = bench.InputOf(result);
        using MemoryStream points = new(record.Points);
        Measurement named = PartFiles.ReadPoints(record.Read().Plan, record.Probe, points, record.PointsName);
        return named.Features.SelectMany(feature => named.HitsOf(feature).Select(hit => (feature, hit.Position)))
            .ToLookup(each => each.Position, each => each.feature);
    }

    public static void AssertReplaysTheSame(this Bench bench, StoredResult result) => Assert.Equal(
        result.Json, ResultJson.Write(bench.InputOf(result).Evaluate(), result.Stamp with { Replaces = result.Replaces() }));

    /// <summary>A hit as a server reports it, with its direction and its tip's radius.</summary>
    public static string Report(Hit hit)
    {
        (double x, double y, double z) = hit.Position;
        (double i, double j, double k) = hit.NormalHint;
        return string.Create(
            CultureInfo.InvariantCulture, $"X({x}), Y({y}), Z({z}), IJK({i}, {j}, {k}), ER({hit.Tip?.MeanRadius ?? 0})");
    }

    /// <summary>Sends a program through the station's real tap, to a server that gives these replies.</summary>
    public static async Task RunAsync(this Bench bench, IppServer machine, IEnumerable<(string Command, string? Reply)> program)
    {
        using IppPeer software = await IppPeer.ConnectAsync(((IppTap)bench.Service.Hardware.Source!).Port);
        List<string> replies = [];
        foreach ((int index, (string command, string? reply)) in program.Index())
        {
            string tag = $"{index + 1:00000}";
            software.Send($"{tag} {command}");
            replies.AddRange(((string?[])["&", reply, "%"]).OfType<string>().Select(text => $"{tag} {text}"));
        }

        using IppPeer server = await machine.AcceptAsync();
        software.Socket.Shutdown(System.Net.Sockets.SocketShutdown.Send);
        await server.ReceiveAsync(1 << 20);
        server.Send(replies);
        server.Dispose();
        await software.ReceiveAsync(1 << 22);
    }

    public static IEnumerable<(string Command, string? Reply)> Program(IEnumerable<Hit> hits) =>
    [
        ("StartSession()", null), ("SetCoordSystem(MachineCsy)", null),
        .. hits.Select(hit => ("PtMeas(X(0))", (string?)$"# {Report(hit)}")),
        ("EndSession()", null),
    ];

    public static Bench TapBench(IppServer machine, string part, string keys = "assign: position") => Rigging.BenchWith(
        $"source: {{type: ipp-tap, listen: '127.0.0.1:0', server: '127.0.0.1:{machine.Port}', part: {part}, {keys}}}");
}

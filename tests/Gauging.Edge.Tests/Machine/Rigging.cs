using System.Text;
using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Puts a real machine's station on a <see cref="Bench"/>.</summary>
internal static class Rigging
{
    /// <summary>The centres of a good flange, in the plan's order, as the example's tip touches it.</summary>
    public static Vec3[] Centres { get; } = [.. Bench.Flange().Select(probed => probed.Hit.Position)];

    /// <summary>The settings come from a station file with these further lines, as a user's do.</summary>
    public static Bench BenchWith(params string[] lines)
    {
        Bench bench = new();
        File.WriteAllLines(
            bench.StationFile, ["station: cmm-1", "probe: probe.yaml", "mqtt: {embedded: true, port: 0}", .. lines]);
        bench.Settings = StationReader.Read(bench.StationFile);
        return bench;
    }

    /// <summary>A station whose machine's events are posted by the test.</summary>
    public static Bench PostedBench(string keys = "", params string[] lines) =>
        BenchWith([$"source: {{type: ipp, server: 127.0.0.1, part: flange, {keys}}}", .. lines]);

    public static SimulatedLatchBoard AddBoard(this Bench bench)
    {
        SimulatedLatchBoard board =
            SimulatedLatchBoard.On(bench.Gpio, ((LiveSettings)bench.Settings.Source).Latch!, TimeProvider.System);
        bench.Spi = board.Open;
        return board;
    }

    /// <summary>One clean touch, until the board is armed again.</summary>
    public static async Task TouchAsync(this SimulatedLatchBoard board, Vec3 position)
    {
        board.Deflect(position, Vec3.Zero);
        board.Reseat();
        await Bench.Until(() => !board.IsLocked);
    }

    public static void Touch(this Bench bench, params IEnumerable<Vec3> centres) =>
        centres.ToList().ForEach(centre => bench.Post(new HitsProbed([new MachineHit(centre)])));

    public static void Order(this Bench bench, OperatorCommandKind kind) => bench.Post(new OperatorCommand(kind));

    public static void Rewrite(this Bench bench, string file, string from, string to) =>
        File.WriteAllText(bench.PathOf(file), File.ReadAllText(bench.PathOf(file)).Replace(from, to));

    public static Task TakenAsync(this Bench bench, int hits) =>
        Bench.Until(() => bench.Service.State.Progress?.OnPart.Taken == hits);

    public static string Errors(this StoredResult result) =>
        JsonNode.Parse(result.Json)!["errors"]!.AsArray().Aggregate("", (all, one) => $"{all}{one}");

    /// <summary>The stored hits, as feature and count.</summary>
    public static string Counts(this Bench bench, StoredResult result) => string.Join(' ',
        Encoding.UTF8.GetString(bench.InputOf(result).Points).Split('\n')[1..^1]
            .CountBy(row => row.Split(',')[0]).Select(count => $"{count.Key}:{count.Value}"));
}

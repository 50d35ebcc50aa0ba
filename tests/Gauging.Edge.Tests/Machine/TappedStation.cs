using Gauging.Core.Hits;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Station;

namespace Gauging.Edge.Tests.Machine;

/// <summary>A station behind its real tap, which takes hits by position for the part "disc".</summary>
internal sealed class TappedStation : IAsyncDisposable
{
    private readonly IppServer machine = new();
    private int results;

    private TappedStation(string keys) => Bench = LooseHits.TapBench(machine, "disc", $"assign: position, {keys}");

    public Bench Bench { get; }

    /// <param name="plan">The plan's text.</param>
    /// <param name="keys">Further keys of the source.</param>
    public static async Task<TappedStation> StartAsync(string plan, string keys = "")
    {
        TappedStation station = new(keys);
        File.WriteAllText(station.Bench.PathOf("plans/disc.yaml"), plan);
        await station.Bench.StartAsync();
        return station;
    }

    /// <summary>The result of each session, whose hits are in the machine's coordinates.</summary>
    public Task<StoredResult[]> JudgeAsync(params Hit[][] sessions) => RunAsync([.. sessions.Select(LooseHits.Program)]);

    /// <summary>The result of each program.</summary>
    public async Task<StoredResult[]> RunAsync(params IEnumerable<(string Command, string? Reply)>[] programs)
    {
        foreach (IEnumerable<(string, string?)> program in programs)
        {
            await Bench.RunAsync(machine, program);
        }

        results += programs.Length;
        return (await Bench.ResultsAsync(results))[^programs.Length..];
    }

    public async ValueTask DisposeAsync()
    {
        await Bench.DisposeAsync();
        machine.Dispose();
    }
}

using System.Threading.Channels;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Probing.Simulation;

/// <summary>What the simulated machine measures, and how fast.</summary>
internal sealed record SimulatedRun(string Part)
{
    /// <summary>The machine stops after this many parts; null for never.</summary>
    public int? Parts { get; init; }

    /// <summary>The same seed gives the same parts.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Every n-th part is out of tolerance; 0 for none.</summary>
    public int BadEvery { get; init; } = 3;

    /// <summary>Whether the hits find their features by position. The plan then needs no probing order.</summary>
    public bool IsByPosition { get; init; }

    /// <summary>The type of every second part, which is probed by position; null for none.</summary>
    public string? SecondPart { get; init; }

    public TimeSpan BetweenHits { get; init; } = TimeSpan.FromMilliseconds(50);

    public TimeSpan BetweenParts { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>Waits for a part's verdict before the pause begins, as an operator would; null for not at all.</summary>
    public Func<CancellationToken, Task>? AwaitVerdict { get; init; }
}

/// <summary>A measuring machine that sends single hits in the plan's probing order, or else feature by feature.</summary>
/// <param name="run">What to measure.</param>
/// <param name="load">
/// Gives the plan and tips of a part type, for hits by position or not, or throws an <see cref="InputException"/>.
/// </param>
/// <param name="clock">Times the pauses.</param>
internal sealed class SimulatedMachine(
    SimulatedRun run, Func<string, bool, (Plan Plan, IReadOnlyList<Tip> Tips)> load, TimeProvider clock) : IHitSource
{
    /// <summary>Without a probing order: two rings of six in a bore, and no face of a feature with fewer than four.</summary>
    private const int HitsPerFeature = 12, HitsPerFace = 4;

    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    public async Task RunAsync(ChannelWriter<ProbingEvent> events, CancellationToken stop)
    {
        Random random = new(run.Seed);
        for (int number = 1; run.Parts is null || number <= run.Parts; number++)
        {
            string? second = number % 2 == 0 ? run.SecondPart : null;
            string type = second ?? run.Part;
            bool isByPosition = second is not null || run.IsByPosition;
            (Plan plan, IReadOnlyList<Tip> tips) = await LoadAsync(type, isByPosition, events, stop);
            plan = plan.Probing.Count > 0 ? plan : WithProbing(plan);
            SimulatedPart part = new(plan, random, bad: run.BadEvery > 0 && number % run.BadEvery == 0);
            PartBegan began = new(type, $"SIM-{number:0000}") { IsByPosition = isByPosition, System = part.Pose };
            await events.WriteAsync(began, stop);
            IReadOnlyList<Tip> usedTips = tips.Count > 0 ? tips : [SimulatedPart.BallFor(plan)];
            foreach ((_, Hit hit) in part.Probe(usedTips, hints: isByPosition))
            {
                await Task.Delay(run.BetweenHits, clock, stop);
                await events.WriteAsync(new HitTaken(hit), stop);
            }

            if (isByPosition)
            {
                await events.WriteAsync(new RunEnded("the program ended") { IsOrderly = true }, stop);
            }

            await (run.AwaitVerdict?.Invoke(stop) ?? Task.CompletedTask);
            await Task.Delay(run.BetweenParts, clock, stop);
        }
    }

    /// <summary>The plan with the order in which this machine probes one that has none.</summary>
    public static Plan WithProbing(Plan plan) => plan with
    {
        Probing =
        [
            .. plan.Features.Where(feature => feature.Target?.On is null)
                .Select(feature => new ProbingStep(feature.Name, Math.Max(HitsPerFeature, HitsPerFace * feature.Faces.Count))),
        ],
    };

    private async Task<(Plan, IReadOnlyList<Tip>)> LoadAsync(
        string type, bool isByPosition, ChannelWriter<ProbingEvent> events, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                (Plan, IReadOnlyList<Tip>) loaded = load(type, isByPosition);
                await events.WriteAsync(new SourceFault(null), stop);
                return loaded;
            }
            catch (InputException broken)
            {
                await events.WriteAsync(new SourceFault(broken.Message), stop);
                await Task.Delay(RetryPause, clock, stop);
            }
        }
    }
}

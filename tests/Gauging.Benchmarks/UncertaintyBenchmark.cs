using Gauging.Core;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Tests;
using Gauging.Core.Tests.Uncertainty;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Benchmarks;

/// <summary>Whether U is honest, and what it costs.</summary>
internal static class UncertaintyBenchmark
{
    private static readonly Plan Zones = Flange with
    {
        Tolerances =
        [
            Flange.Tolerances[0] with { Id = "position at M" },
            Flange.Tolerances[0] with { Id = "position", Modifier = Modifier.None },
            Frame(Callout.Flatness, "A", 0.01) with { Id = "flatness" },
            Frame(Callout.Cylindricity, "B", 0.01) with { Id = "cylindricity" },
        ],
    };

    public static Task Coverage()
    {
        int parts = CampaignBenchmark.Setting("CAMPAIGN_PARTS", 1000);
        Console.WriteLine($"| Form error, ± µm | Of {parts} flanges | Held, % | U over what 95 % need |\n|---|---|---|---|");
        foreach (double roughness in (double[])[0, 0.0015, 0.005])
        {
            foreach (Repeats each in Repeats.Of(Zones, parts, 8, roughness))
            {
                Console.WriteLine($"| {1000 * roughness} | {each.Name} | {100 * each.Held:F1} | {each.Excess:F2} |");
            }
        }

        return Task.CompletedTask;
    }

    public static Task Cost()
    {
        Console.WriteLine("| Part | Points | Plain (ms) | With U (ms) | Ratio |\n|---|---|---|---|---|");
        foreach ((Plan plan, int round) in new[] { (Flange, 4), (Flange, 1000), (ConicalDisc, 8), (Drawings.Cube, 8) })
        {
            Measurement hits = new TestPart(plan, round).Spoil(new Random(1), 0.03, 0.002).Measure();
            double plain = Timing.Median(() => Inspection.Evaluate(plan, hits)).Milliseconds;
            Plan uncertain = plan with { Uncertainty = new(Repeats.Noise) };
            double with = Timing.Median(() => Inspection.Evaluate(uncertain, hits)).Milliseconds;
            int points = hits.Features.Sum(name => hits.ListOf(name).Count);
            Console.WriteLine($"| {plan.Part} | {points} | {plain:F2} | {with:F1} | {with / plain:F0} |");
        }

        return Task.CompletedTask;
    }
}

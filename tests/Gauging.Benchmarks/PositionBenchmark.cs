using System.Globalization;
using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Tests.Campaign;
using Gauging.Probing;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Probing.Simulation;

namespace Gauging.Benchmarks;

/// <summary>
/// Verdicts on hits by position against those on the same hits with their names, in a random pose and with no clue to it.
/// POSITION_PARTS sets how many parts, POSITION_SEED the first seed, POSITION_LIST how many misses a row lists, and
/// POSITION_PLANS which plans, as parts of their names between commas.
/// </summary>
internal static class PositionBenchmark
{
    private const string Header =
        "| Parts | Directions | Count | Same verdict | Refused or undecided | False fails | False passes |\n"
        + "|---|---|---|---|---|---|---|";

    private static readonly (string Name, double? Angle)[] Directions = [("exact", 0), ("rough", 0.5), ("none", null)];

    private static readonly string[] Examples =
        ["flange", "cube", "conical-disc", "plate", "three-holes", "motor-mount", "bearing-plate", "vectorial"];

    public static Task Campaign()
    {
        Console.WriteLine(Header);
        foreach ((string name, double? angle) in Directions)
        {
            Row("The campaign's", name, Seeds(400).Select(seed =>
            {
                CampaignPart part = CampaignPart.Of(seed);
                return ($"{seed} {part.Group}, {part.Probing}", PositionTrial.Of(part, angle));
            }));
        }

        return Task.CompletedTask;
    }

    public static Task ExamplePlans() =>
        Simulated("The examples'", [.. Examples.Where(IsChosen).Select(Example)], 160);

    public static Task Models() => Simulated("NIST's models", [.. NistPlans()], 32);

    /// <summary>The time to place and assign, against that to gauge the named hits.</summary>
    public static Task Speed()
    {
        Console.WriteLine(
            "| Plan | Hits | Gauging, ms | Stated pose | Last part's | And two strays | No pose | Nor directions | kB |\n"
            + "|---|---|---|---|---|---|---|---|---|");
        Plan[] plans = [Example("flange"), Example("motor-mount"), Imported("examples/bearing-block/bearing-block.stp")];
        foreach (Plan drawn in plans.Where(plan => IsChosen(plan.Part)).Concat(NistPlans("ctc_01", "ftc_07", "ftc_09")))
        {
            Plan plan = Probed(drawn, drawn.Model is null ? 14 : 8);
            SimulatedPart part = new(plan, new Random(1), bad: false);
            Measurement named = Probe(part, plan, withTip: true);
            Hit[] hits = [.. named.Features.SelectMany(named.HitsOf)];
            Hit[] bare = Array.ConvertAll(hits, hit => hit with { NormalHint = default });
            Vec3 away = 3 * SimulatedPart.RadiusOf(plan) * Vec3.Oblique;
            Hit[] strays = [.. hits.Take(2).Select(hit => hit with { Position = hit.Position + away })];
            PoseClues last = new() { LastPart = part.Pose };
            double Time(Hit[] loose, PoseClues clues) => Timing.Least(() => HitAssigner.Assign(drawn, loose, clues)).Milliseconds;

            Console.WriteLine(
                $"| {plan.Part} | {hits.Length} | {Timing.Least(() => Inspection.Evaluate(drawn, named)).Milliseconds:F1} "
                + $"| {Time(hits, new() { Stated = part.Pose }):F1} | {Time(hits, last):F1} "
                + $"| {Time([.. hits, .. strays], last):F1} | {Time(hits, PoseClues.None):F1} | {Time(bare, PoseClues.None):F1} "
                + $"| {Kilobytes(() => HitAssigner.Assign(drawn, hits, last))} |");
        }

        return Task.CompletedTask;
    }

    private static long Kilobytes(Action work)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        work();
        return (GC.GetTotalAllocatedBytes(precise: true) - before) / 1000;
    }

    private static Plan Example(string name) => PartFiles.ReadPlan($"examples/{name}/plan.yaml");

    private static Plan Imported(string path)
    {
        Plan plan = PlanImport.From(ModelReader.Read(path, File.ReadAllText(path)), Path.GetFileName(path)).Plan;
        return (plan with { Unjudged = [] }).Freeze();
    }

    private static bool IsChosen(string name) =>
        Environment.GetEnvironmentVariable("POSITION_PLANS")?.Split(',').Any(name.Contains) ?? true;

    /// <summary>Each of NIST's parts once, from its STEP file where there is one.</summary>
    /// <param name="names">Parts of the files' names; none for all.</param>
    private static IEnumerable<Plan> NistPlans(params string[] names) =>
        (Directory.Exists(ModelBenchmark.NistFolder) ? Directory.GetFiles(ModelBenchmark.NistFolder, "nist_*") : [])
            .Where(path => IsChosen(path) && (names.Length == 0 || names.Any(path.Contains)))
            .OrderByDescending(Path.GetExtension, StringComparer.Ordinal).DistinctBy(path => path.Split("_asme")[0])
            .Order(StringComparer.Ordinal).Select(Imported);

    /// <summary>Every second part is bad, and each has its own number of hits a feature.</summary>
    private static Task Simulated(string title, Plan[] plans, int count)
    {
        Console.WriteLine(Header);
        foreach ((string name, double? angle) in plans.Length == 0 ? [] : Directions)
        {
            Row(title, name, Seeds(count).Select(seed =>
            {
                Random random = new(seed);
                Plan drawn = plans[seed % plans.Length];
                int each = random.OneOf(6, 7, 8, 9, 12, 13, 16);
                Plan plan = Probed(drawn, each);
                SimulatedPart part = new(plan, random, bad: seed / plans.Length % 2 == 1);
                Measurement named = Probe(part, plan, random.Chance(0.7), angle, random);
                return ($"{seed} {plan.Part}, {each} hits a feature", PositionTrial.Of(drawn, named, random));
            }));
        }

        return Task.CompletedTask;
    }

    private static Plan Probed(Plan plan, int each) => plan.Probing.Count > 0 ? plan : plan with
    {
        Probing = [.. plan.Features.Where(feature => feature.Target?.On is null)
            .Select(feature => new ProbingStep(feature.Name, HitsFor(plan, feature, each)))],
    };

    /// <summary>Where planes bound each other, most of their simulated hits are off the part.</summary>
    private static int HitsFor(Plan plan, Feature feature, int each) =>
        IsEdgeless(plan, feature) && plan.Features.Count(other => IsEdgeless(plan, other)) > 1
            ? 3 * each
            : Math.Max(each, 4 * feature.Faces.Count);

    private static Measurement Probe(SimulatedPart part, Plan plan, bool withTip, double? angle = 0, Random? random = null)
    {
        Measurement named = new();
        foreach ((string feature, Hit hit) in part.Probe(withTip ? [SimulatedPart.BallFor(plan)] : [], angle is not null)
            .Where(each => !IsOffThePart(plan, each.Feature, part.Pose.ToInner(each.Hit.Position))))
        {
            Vec3 direction = angle > 0 ? PositionTrial.Rough(hit.NormalHint, angle.Value, random!) : hit.NormalHint;
            named.Add(feature, hit with { NormalHint = direction });
        }

        return named;
    }

    /// <summary>
    /// Without a model the simulator probes a plane all round its <c>at</c>, also beyond the planes that bound the part.
    /// </summary>
    private static bool IsOffThePart(Plan plan, string feature, Vec3 point)
    {
        Feature own = plan.Features.First(each => each.Name == feature);
        return IsEdgeless(plan, own) && plan.Features.Any(other => other.Kind == FeatureKind.Plane && other != own
            && other.Direction.Unit().Dot(own.Direction.Unit()) < 0.99
            && other.Direction.Dot(point - other.At) > 0
            && plan.Features.All(each => other.Direction.Dot(each.At - other.At) <= 0));
    }

    private static bool IsEdgeless(Plan plan, Feature feature) => plan.Model is null && feature.Kind == FeatureKind.Plane;

    private static void Row(string title, string directions, IEnumerable<(string Name, PositionTrial Trial)> parts)
    {
        (string Name, PositionTrial Trial)[] all = [.. parts];
        string Share(Func<PositionTrial, bool> test) => $"{100.0 * all.Count(each => test(each.Trial)) / all.Length:F1} %";

        Console.WriteLine(
            $"| {title} | {directions} | {all.Length} | {Share(trial => trial.IsRight)} | {Share(trial => trial.IsRefused)} "
            + $"| {all.Count(each => each.Trial.IsFalseFail)} | {all.Count(each => each.Trial.IsFalsePass)} |");
        foreach ((string name, PositionTrial trial) in all.Where(each => !each.Trial.IsRight)
            .OrderBy(each => each.Trial.IsRefused).Take(Setting("POSITION_LIST", 0)))
        {
            Console.WriteLine($"Seed {name}: {trial}");
        }
    }

    private static IEnumerable<int> Seeds(int count) =>
        Enumerable.Range(Setting("POSITION_SEED", 0), Setting("POSITION_PARTS", count));

    private static int Setting(string name, int standard) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : standard;
}

using Gauging.Core;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing;
using Gauging.Tests.Support;

namespace Gauging.Benchmarks;

/// <summary>
/// From a CAD model to a verdict: the cost of an import, and how that of a scan grows with its points and faces.
/// </summary>
internal static class ModelBenchmark
{
    private const int ScanPoints = 150_000;

    private const string Example = "examples/bearing-block/bearing-block.stp";

    /// <summary>NIST's models, where they lie beside the checkout.</summary>
    public const string NistFolder = "../shared/reference/models";

    private static readonly Pose Anywhere = new(Matrix3.Rotation(new Vec3(1.1, -0.7, 2)), new Vec3(412, -230, 77));

    public static Task Import()
    {
        Console.WriteLine("| Model | Faces | Import (s) | Check (s) | Ratio | Peak of the check (MB) |");
        Console.WriteLine("|---|---|---|---|---|---|");
        string[] nist = Directory.Exists(NistFolder) ? Directory.GetFiles(NistFolder, "nist_*") : [];
        foreach (string model in nist.Order().Prepend(Example))
        {
            using ColdCheck check = new();
            double import = check.Import(Path.GetFullPath(model), runs: 2);
            Solid solid = WriteScan(check, ScanPoints);
            (_, double seconds, double megabytes) = check.Run(runs: 2);
            Console.WriteLine(
                $"| {Path.GetFileName(model)} | {solid.Faces.Count} | {import:F2} | {seconds:F2} | {import / seconds:F2} "
                + $"| {megabytes:F0} |");
        }

        return Task.CompletedTask;
    }

    public static Task Points()
    {
        Console.WriteLine("| Model | Points | Time (s) | Ten times the points | Ratio | Peak (MB) | Ten times the points |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (string model in new[] { Example, $"{NistFolder}/nist_ctc_01_asme1_ap242-e1.stp" }.Where(File.Exists))
        {
            using ColdCheck check = new();
            check.Import(Path.GetFullPath(model), runs: 1);
            WriteScan(check, ScanPoints);
            (_, double time, double memory) = check.Run(runs: 2);
            WriteScan(check, 10 * ScanPoints);
            (_, double moreTime, double moreMemory) = check.Run(runs: 2);
            Console.WriteLine(
                $"| {Path.GetFileName(model)} | {ScanPoints:N0} | {time:F2} | {moreTime:F2} | {moreTime / time:F1} "
                + $"| {memory:F0} | {moreMemory:F0} |");
        }

        return Task.CompletedTask;
    }

    public static Task Faces()
    {
        Console.WriteLine("| Faces | Time (ms) | Ten times the faces | Time (ms) | Ratio |");
        Console.WriteLine("|---|---|---|---|---|");
        (int faces, double time) = JudgePlate(holes: 52);
        (int moreFaces, double moreTime) = JudgePlate(holes: 592);
        Console.WriteLine($"| {faces} | {time:F0} | {moreFaces} | {moreTime:F0} | {moreTime / time:F1} |");
        return Task.CompletedTask;
    }

    /// <summary>
    /// The plan and the points stay as many. Each run has a new solid, so it pays for all that is built from one.
    /// </summary>
    private static (int Faces, double Milliseconds) JudgePlate(int holes)
    {
        Solid scanned = Plate(holes);
        Measurement scan = new();
        scan.Adopt(Measurement.Unnamed, HitList.Of(Scan(scanned, ScanPoints).Select(point => new Hit(point))));
        Feature top = new("A", FeatureKind.Plane, new Vec3(160, 110, 10), Vec3.UnitZ) { Faces = [SolidBuilder.Top] };
        Feature boss = new("B", FeatureKind.Shaft, new Vec3(40, 205, 20), Vec3.UnitZ)
        {
            Limits = new SizeLimits(19.9, 20.1),
            Length = 20,
            Faces = [SolidBuilder.FirstAdded],
        };
        Tolerance square = new("square", Callout.Perpendicularity, ["B"], 0.1) { Datums = [new Datum(["A"])] };
        (PartResult result, double milliseconds) = Timing.Median(() =>
            Inspection.Evaluate(new Plan("plate", [top, boss], [square]) { Model = new PlanModel("plate", Plate(holes)) }, scan));
        return result.Verdict == Verdict.Pass
            ? (scanned.Faces.Count, milliseconds)
            : throw new InvalidOperationException($"The plate must pass. {string.Join(' ', result.Errors)}");
    }

    /// <summary>A plate with a boss, and holes at some of the places of a grid.</summary>
    private static Solid Plate(int holes)
    {
        int[] places = [.. Enumerable.Range(0, 32 * 19)];
        new Random(1).Shuffle(places);
        return places.Take(holes).Aggregate(
            new SolidBuilder(330, 220, 10).Boss(40, 205, 20, 20),
            (plate, place) => plate.Hole(10 + 10 * (place % 32), 8 + 10 * (place / 32), 4)).Build();
    }

    private static Solid WriteScan(ColdCheck check, int points)
    {
        Solid solid = PartFiles.ReadPlan(check.PathOf("plan.yaml")).Model!.Solid;
        File.WriteAllText(check.PathOf("points.csv"), "x,y,z\n");
        check.Append(Scan(solid, points).Select(point => ("", point)));
        return solid;
    }

    /// <summary>Points even by area, with a noise of up to five millionths of the part's size.</summary>
    private static IEnumerable<Vec3> Scan(Solid solid, int points)
    {
        Random random = new(1);
        double noise = 1e-5 * solid.Bounds.Diagonal;
        return Enumerable.Range(0, points).Select(_ => solid.RandomPoint(random).Foot)
            .Select(foot => Anywhere * (foot.Point + noise * (random.NextDouble() - 0.5) * foot.Normal));
    }
}

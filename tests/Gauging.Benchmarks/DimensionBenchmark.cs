using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tests;

namespace Gauging.Benchmarks;

/// <summary>How the time of a check grows with its dimensions.</summary>
internal static class DimensionBenchmark
{
    private const int Holes = 25;
    private const double Pitch = 20;

    public static Task Scaling()
    {
        Console.WriteLine("| Work | Dimensions | Time (ms) | Ten times as many | Ratio |\n|---|---|---|---|---|");
        Row("The same 25 holes", Plate(Holes, repeats: 1), Plate(Holes, repeats: 10));
        Row("Ten times the holes too", Plate(Holes, repeats: 1), Plate(10 * Holes, repeats: 1));
        return Task.CompletedTask;
    }

    private static void Row(string work, Plan few, Plan many)
    {
        double fewTime = Time(few);
        double manyTime = Time(many);
        Console.WriteLine($"| {work} | {few.Dimensions.Count} | {fewTime:F1} | {manyTime:F1} | {manyTime / fewTime:F1} |");
    }

    private static double Time(Plan plan)
    {
        Measurement hits = new TestPart(plan, round: 7).Spoil(new Random(1), scatter: 0.005, roughness: 0.001).Measure();
        (PartResult result, double milliseconds) = Timing.Least(() => Inspection.Evaluate(plan, hits));
        return result.Verdict == Verdict.Pass && result.Dimensions.Count == plan.Dimensions.Count
            ? milliseconds
            : throw new InvalidOperationException($"The plate is {result.Verdict}. {string.Join(" ", result.Errors)}");
    }

    /// <summary>A row of holes. Each has a pitch, a place along x in a datum frame, an angle and a radius.</summary>
    private static Plan Plate(int holes, int repeats)
    {
        List<Feature> features = [Drawings.A, Drawings.Face("B", new(0, -20, -10), -Vec3.UnitY), Hole(0)];
        List<Dimension> dimensions = [];
        for (int k = 1; k <= holes; k++)
        {
            features.Add(Hole(k));
            for (int again = 0; again < repeats; again++)
            {
                Add(DimensionKind.Distance, [$"H{k - 1}", $"H{k}"], Pitch);
                Add(DimensionKind.Angle, ["A", $"H{k}"], 90);
                Add(DimensionKind.Radius, [$"H{k}"], 5);
                Add(DimensionKind.Distance, ["H0", $"H{k}"], k * Pitch);
                dimensions[^1] = dimensions[^1] with { Along = Vec3.UnitX, Datums = [new(["A"]), new(["B"])] };
            }
        }

        return new Plan("plate", features, []) { Dimensions = dimensions };

        static Feature Hole(int k) => Drawings.Hole($"H{k}", k * Pitch, 0) with { Limits = null, Size = 10 };

        void Add(DimensionKind kind, string[] of, double value) =>
            dimensions.Add(new Dimension($"d{dimensions.Count}", kind, of, new(value - 0.2, value + 0.2)));
    }
}

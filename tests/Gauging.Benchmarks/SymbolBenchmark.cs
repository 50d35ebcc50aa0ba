using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tests;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Benchmarks;

/// <summary>How the cost grows: per unit area with the points, and of a general profile with the faces.</summary>
internal static class SymbolBenchmark
{
    private const int Points = 10_000, Faces = 50;

    public static Task Scaling()
    {
        Console.WriteLine("| Work | Time (ms) | Ten times as much | Ratio |\n|---|---|---|---|");
        Row($"Flatness per area, {Points} points; then denser", factor => Plate(factor * Points, 200));
        Row($"Flatness per area, {Points} points; then a larger face", factor => Plate(factor * Points, 200 * Math.Sqrt(factor)));
        Row($"Profile of {Faces} faces to A, two of them out", factor => Prism(factor * Faces));
        return Task.CompletedTask;
    }

    private static void Row(string work, Func<int, TestPart> make)
    {
        double small = Time(make(1));
        double large = Time(make(10));
        Console.WriteLine($"| {work} | {small:F0} | {large:F0} | {large / small:F1} |");
    }

    private static double Time(TestPart part)
    {
        Measurement hits = part.Measure();
        (PartResult result, double milliseconds) = Timing.Least(() => Inspection.Evaluate(part.Plan, hits));
        return result.Errors.Count == 0 ? milliseconds : throw new InvalidOperationException(result.Errors[0]);
    }

    /// <summary>An even bow with noise, on which all windows nearly tie.</summary>
    private static TestPart Plate(int points, double side)
    {
        Random random = new(1);
        Vec3[] scan = [.. Enumerable.Range(0, points).Select(_ => TestPart.RandomVector(random))
            .Select(p => new Vec3(side / 2 * p.X, side / 2 * p.Y, 2e-5 * Math.Pow(side / 2 * p.X, 2) + 0.0005 * p.Z))];
        Tolerance flatness = Frame(Callout.Flatness, "A", 0.01) with { Per = new(UnitShape.Rectangle, 25, 25) };
        return Part([A], flatness).Keep("A", _ => false).Add("A", scan);
    }

    /// <summary>The gauge may slide and turn on A, so the culprits must be searched for.</summary>
    private static TestPart Prism(int faces)
    {
        Feature[] walls = [.. Enumerable.Range(0, faces).Select(k =>
        {
            Vec3 normal = new(Math.Cos(Math.Tau * k / faces), Math.Sin(Math.Tau * k / faces), 0);
            return Face($"F{k}", (200 + 20 * (k % 3)) * normal - 20 * Vec3.UnitZ, normal);
        })];
        Tolerance profile = Frame(Callout.SurfaceProfile, string.Join(' ', walls.Select(wall => wall.Name)), 0.1, datums: "A");
        return Part([A, .. walls], profile).Spoil(new Random(1), 0.005, 0.002).Raise("F3", _ => 0.3).Raise("F20", _ => 0.2);
    }
}

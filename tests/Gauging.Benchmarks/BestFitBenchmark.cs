using Gauging.Core;
using Gauging.Core.Fits;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;
using Gauging.Core.Tests.Fits;
using MathNet.Numerics.Distributions;

namespace Gauging.Benchmarks;

/// <summary>How a best fit grows with its points, how it compares with a general solver, and how often it goes astray.</summary>
internal static class BestFitBenchmark
{
    /// <summary>In mm: the points' noise along the normal, and how far the two solvers' diameters may differ.</summary>
    private const double Noise = 0.002, Agreement = 1e-7;

    private static readonly Pose Anywhere = new(Matrix3.Rotation(new(0.4, -0.3, 2)), new(900, -400, 250));

    /// <summary>The start is 0.6 mm and a degree from the answer.</summary>
    private static readonly Pose Start = Anywhere * new Pose(Matrix3.Rotation(new(0.014, -0.01, 0)), new(0.5, -0.3, 0.1));

    public static Task Scaling()
    {
        Surface cylinder = new Cylinder(40), hills = new BSpline(3, 3, [.. Enumerable.Range(0, 11).Select(Row)]).ToSurface();
        Console.WriteLine("| Surface | Points | Time (ms) | ns a point | Allocated (MB) | Bytes a point |");
        Console.WriteLine("|---|---|---|---|---|---|");
        double round = Grow("Cylinder", cylinder, hits => BestFit.Of(Shape.Cylinder, hits));
        double free = Grow("Sculptured", hills, hits => BestFit.OfSurface(hills, hits, near: Start));
        Console.WriteLine($"\nOn a million points, the sculptured surface takes {free / round:F1} times the cylinder's time.");
        return Task.CompletedTask;

        static Vec3[] Row(int i) =>
            [.. Enumerable.Range(0, 11).Select(j => new Vec3(20 * i, 15 * j, 12 * Math.Sin(0.7 * i) * Math.Cos(0.5 * j)))];
    }

    public static Task AgainstMathNet()
    {
        const int Points = 100_000;
        Console.WriteLine("| Seed | Diameter (mm) | Math.NET's less ours | Its steps | Math.NET (ms) | Ours (ms) | Ratio |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        List<double> ratios = [];
        for (int seed = 1; seed <= 5; seed++)
        {
            (HitList hits, Cylinder guess) = (Scan(new Cylinder(40), Points, seed), new Cylinder(41));
            MathNetCylinder problem = new(hits.Positions, Start);
            (ShapeFit fit, double ours) = Timing.Median(() => BestFit.OfSurface(guess, hits, near: Start));
            ((double diameter, int steps), double theirs) = Timing.Median(() => problem.Solve(guess.Parameters[0]));
            double apart = diameter - fit.Surface.Parameters[0];
            Console.WriteLine(
                $"| {seed} | {diameter - apart:F7} | {apart:0.0e0} | {steps} | {theirs:F1} | {ours:F2} | {theirs / ours:F1} |");
            ratios.Add(Math.Abs(apart) <= Agreement ? theirs / ours : throw new InvalidOperationException("They disagree."));
        }

        Console.WriteLine($"\nMedian ratio: {ratios.Order().ElementAt(ratios.Count / 2):F1}");
        return Task.CompletedTask;
    }

    public static Task HardPatches()
    {
        const int Seeds = 200;
        Console.WriteLine("| Patch | Points | Reached the minimum | Missed it, reported | Missed it, not reported |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (HardCase patch in HardCase.All)
        {
            Outcome[] outcomes = [.. Enumerable.Range(1, Seeds).AsParallel().Select(patch.Try)];
            IEnumerable<int> counts = Enum.GetValues<Outcome>().Select(kind => outcomes.Count(each => each == kind));
            Console.WriteLine($"| {patch.Name} | {patch.Points} | {string.Join(" | ", counts)} |");
        }

        return Task.CompletedTask;
    }

    /// <returns>The milliseconds of the largest fit.</returns>
    private static double Grow(string name, Surface surface, Func<HitList, ShapeFit> fit)
    {
        double time = 0;
        foreach (int points in new[] { 10_000, 100_000, 1_000_000 })
        {
            HitList hits = Scan(surface, points, 1);
            (ShapeFit found, time) = Timing.Median(() => fit(hits));
            if (Math.Abs(found.Deviation / Noise - 1) > 0.03)
            {
                throw new InvalidOperationException($"The fit left a deviation of {found.Deviation}, and the noise is {Noise}.");
            }

            long before = GC.GetTotalAllocatedBytes(precise: true);
            fit(hits);
            double bytes = GC.GetTotalAllocatedBytes(precise: true) - before;
            Console.WriteLine(
                $"| {name} | {points:N0} | {time:F1} | {1e6 * time / points:F0} | {bytes / 1e6:F1} | {bytes / points:F0} |");
        }

        return time;
    }

    private static HitList Scan(Surface surface, int points, int seed)
    {
        Random random = new(seed);
        return HitList.Of(Enumerable.Range(0, points).Select(_ =>
        {
            (double u, double v) = surface.Domain.At(random.NextDouble(), random.NextDouble());
            Jet jet = surface.Derivatives(u, v);
            return new Hit(Anywhere * (jet.Point + Normal.Sample(random, 0, Noise) * jet.Normal));
        }));
    }
}

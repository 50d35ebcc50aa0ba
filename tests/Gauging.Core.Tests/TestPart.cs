using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tests;

/// <summary>
/// A perfect part made from a plan, to be spoilt one feature at a time. It shares no geometry with the solvers.
/// </summary>
internal sealed class TestPart
{
    private readonly Dictionary<string, List<(Vec3 Point, Vec3 Normal)>> points = [];

    /// <summary>Rings of <paramref name="round"/> points at three depths; faces of 3 × 3 points, 10 apart.</summary>
    public TestPart(Plan plan, int round = 24)
    {
        Plan = plan;
        foreach (Feature feature in plan.Features)
        {
            Probe(feature.Name, round, [-0.5, 0, 0.5]);
        }
    }

    public Plan Plan { get; private set; }

    public static Pose RandomPose(Random random) => new(Matrix3.Rotation(4 * RandomVector(random)), 500 * RandomVector(random));

    public static Vec3 RandomVector(Random random) =>
        new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);

    /// <summary>Depths are shares of the length, from its middle.</summary>
    public TestPart Probe(string name, int round, double[] depths, double arc = 360, double twist = 0)
    {
        Feature feature = Plan.Features.Single(feature => feature.Name == name);
        Vec3 w = feature.Direction.Unit(), u = (Math.Abs(w.X) < 0.9 ? Vec3.UnitX : Vec3.UnitY).Across(w).Unit(), v = w.Cross(u);
        double side = feature.IsInternal ? -1 : 1, half = double.DegreesToRadians(feature.Angle) / 2;
        double[] grid = [-10, 0, 10];
        IEnumerable<Vec3> face = grid.SelectMany(a => grid.Select(b => feature.At + a * u + b * v));
        points[name] = feature.Kind switch
        {
            FeatureKind.Target => [(feature.At, w)],
            FeatureKind.Plane => [.. face.Select(p => (p, w))],
            FeatureKind.Slot or FeatureKind.Tab =>
                [.. new[] { w, -w }.SelectMany(wall => face.Select(p => (p + feature.Size / 2 * wall, side * wall)))],
            FeatureKind.Oblong => [.. depths.SelectMany(depth => Outline(feature, round, depth))],
            FeatureKind.Sphere => [.. depths.SelectMany(depth => Enumerable.Range(0, round).Select(i =>
            {
                double angle = double.DegreesToRadians(arc * i / round);
                Vec3 outward = (Math.Cos(angle) * u + Math.Sin(angle) * v + 2 * depth * w).Unit();
                return (feature.At + feature.Size / 2 * outward, side * outward);
            }))],
            _ => [.. depths.SelectMany((depth, ring) => Enumerable.Range(0, round).Select(i =>
            {
                double angle = double.DegreesToRadians(arc * i / round + twist * ring), z = depth * feature.Length;
                Vec3 outward = Math.Cos(angle) * u + Math.Sin(angle) * v;
                return (feature.At + z * w + (feature.Size / 2 - z * Math.Tan(half)) * outward,
                    side * (Math.Cos(half) * outward + Math.Sin(half) * w));
            }))],
        };
        return this;
    }

    /// <summary>For values that are worked out on the hits, and say nothing of the surface between them.</summary>
    public TestPart OnHitsAlone()
    {
        Plan = Plan with { Surface = GaugedSurface.Hits };
        return this;
    }

    public TestPart Keep(string name, Func<Vec3, bool> wanted)
    {
        points[name].RemoveAll(each => !wanted(each.Point));
        return this;
    }

    public TestPart Add(string name, params Vec3[] more)
    {
        points[name].AddRange(more.Select(point => (point, Vec3.Zero)));
        return this;
    }

    /// <summary>Adds material: each point moves out along its normal by a height that may depend on where it is.</summary>
    public TestPart Raise(string name, Func<Vec3, double> height) => Map(name, (p, n) => (p + height(p) * n, n));

    public TestPart Resize(string name, double size)
    {
        Feature feature = Plan.Features.Single(feature => feature.Name == name);
        return Raise(name, _ => (feature.IsInternal ? -1 : 1) * (size - feature.Size) / 2);
    }

    public TestPart Move(string name, double x, double y = 0, double z = 0) => Warp(name, p => p + new Vec3(x, y, z));

    public TestPart Warp(string name, Func<Vec3, Vec3> warp) => Map(name, (p, n) => (warp(p), n));

    public TestPart Turn(string name, Vec3 turn, Vec3 about = default) =>
        Map(name, (p, n) => (about + Matrix3.Rotation(turn) * (p - about), Matrix3.Rotation(turn) * n));

    /// <summary>Moves and tilts every feature by up to about <paramref name="scatter"/>, and roughens it.</summary>
    public TestPart Spoil(Random random, double scatter, double roughness)
    {
        foreach (Feature feature in Plan.Features)
        {
            (double x, double y, double z) = scatter * RandomVector(random);
            Turn(feature.Name, scatter / 100 * RandomVector(random), feature.At).Move(feature.Name, x, y, z)
                .Raise(feature.Name, _ => roughness * (2 * random.NextDouble() - 1));
        }

        return this;
    }

    /// <summary>As a machine would see it, lying at <paramref name="pose"/>; by default askew and far from the origin.</summary>
    public Measurement Measure(Pose? pose = null, Func<int, Tip>? tips = null, Random? shuffle = null)
    {
        Pose lying = pose ?? RandomPose(new Random(1));
        (string Name, Hit Hit)[] hits =
        [
            .. points.SelectMany(feature => feature.Value.Select((each, i) => (feature.Key, new Hit(
                lying * each.Point + (tips?.Invoke(i).Shape ?? default) * (lying.Rotation * each.Normal), tips?.Invoke(i))))),
        ];
        shuffle?.Shuffle(hits);
        Measurement measurement = new();
        Array.ForEach(hits, each => measurement.Add(each.Name, each.Hit));
        return measurement;
    }

    public PartResult Evaluate() => Inspection.Evaluate(Plan, Measure());

    /// <summary>The last tolerance of a part that can be judged.</summary>
    public ToleranceResult Gauge()
    {
        PartResult result = Evaluate();
        return result.Errors.Count == 0 ? result.Tolerances[^1] : throw new InvalidOperationException(result.Errors[0]);
    }

    /// <summary>Half of the hits lie on the ends, with one on each apex; the rest on the walls, out to their ends.</summary>
    private static IEnumerable<(Vec3, Vec3)> Outline(Feature oblong, int round, double depth)
    {
        Vec3 along = oblong.Reference.Unit(), across = oblong.Direction.Cross(along);
        Vec3 middle = oblong.At + depth * oblong.Length * oblong.Direction;
        double half = (oblong.Span - oblong.Size) / 2, side = oblong.IsInternal ? -1 : 1;
        int onEnd = round / 4 | 1, onWall = round / 2 - onEnd;
        IEnumerable<(double Station, Vec3 Outward)> end = Enumerable.Range(1, onEnd)
            .Select(i => Math.PI * i / (onEnd + 1)).Select(angle => (1.0, Math.Sin(angle) * along + Math.Cos(angle) * across));
        IEnumerable<(double Station, Vec3 Outward)> wall =
            Enumerable.Range(0, onWall).Select(i => (2.0 * i / (onWall - 1) - 1, across));
        return new[] { 1, -1 }.SelectMany(turn => end.Concat(wall).Select(at =>
            (middle + turn * (at.Station * half * along + oblong.Size / 2 * at.Outward), turn * side * at.Outward)));
    }

    private TestPart Map(string name, Func<Vec3, Vec3, (Vec3, Vec3)> map)
    {
        points[name] = [.. points[name].Select(each => map(each.Point, each.Normal))];
        return this;
    }
}

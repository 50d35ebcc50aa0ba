using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;
using static Gauging.Core.Tests.Drawings;
using static Gauging.Core.Tests.Gauges.DatumParts;

namespace Gauging.Core.Tests.Gauges;

public class DatumTargetTests
{
    private static readonly Vec3 X = Vec3.UnitX, Y = Vec3.UnitY, Z = Vec3.UnitZ;

    /// <summary>Three heights, and no two normals alike.</summary>
    private static readonly Feature[] Casting =
    [
        Point("A1", new(-40, -30, 0), new(0.1, 0, 1)), Point("A2", new(40, -30, -6), new(0, 0.2, 1)),
        Point("A3", new(0, 30, 9), Z),
        Point("B1", new(-40, -50, -9), new(0, -1, 0.1)), Point("B2", new(40, -45, -12), new(0.2, -1, 0.1)),
        Point("C1", new(-60, 0, -9), new(-1, 0, 0.1)),
    ];

    /// <summary>All six surfaces lie (0.03, 0.04, 0) from the hole, and each hit lands 0.3 beside its point.</summary>
    [Fact]
    public void Three_two_one_on_a_casting()
    {
        TestPart part = Part([.. Casting, Hole("H", 10, 10)], Position("A1-A2-A3 B1-B2 C1"));
        foreach (Feature target in Casting)
        {
            part.Move(target.Name, 0.03, 0.04).Warp(target.Name, p => p + 0.3 * target.Direction.Cross(Vec3.Oblique).Unit());
        }

        Measures(0.1, part);
    }

    [Fact]
    public void A_hit_must_lie_on_its_target() => Assert.Matches(@"A3: a hit lies (2\.9|3)\d* beside this target",
        Part([.. Casting, Hole("H", 10, 10)], Position("A1-A2-A3 B1-B2 C1")).Move("A3", 3).Evaluate().Errors[0]);

    /// <summary>A shaft that is 0.02 over in radius rises by 0.02 √2 in two 90° V-blocks.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_shaft_rises_in_fixed_vee_blocks(bool asTwoLines)
    {
        Feature shaft = new("D", FeatureKind.Shaft, Vec3.Zero, Z) { Size = 20, Length = 100 };
        Vec3[] jaws = [new Vec3(1, -1, 0).Unit(), new Vec3(-1, -1, 0).Unit()];
        Feature[] vees = asTwoLines
            ? [.. jaws.Select((way, k) => On("D", Line($"V{k}", 10 * way, way, Z, 80)))]
            : [.. Enumerable.Range(0, 4)
                .Select(k => On("D", Point($"V{k}", 10 * jaws[k % 2] + (k < 2 ? 40 : -40) * Z, jaws[k % 2])))];
        Feature pin = shaft with { Name = "H", At = 60 * Z, Size = 10, Length = 20 };
        string datum = string.Join('-', vees.Select(vee => vee.Name));

        Measures(0.04 * Math.Sqrt(2), Bare([shaft, pin, .. vees], Position(datum)).Resize("D", 20.04));
    }

    /// <summary>One side has 0.1 of stock and the other 0.04, so the middle lies 0.03 off, whatever the draft.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void Opposed_targets_equalise(double draft)
    {
        Feature[] jaws = [.. Enumerable.Range(0, 4)
            .Select(k => Point($"B{k}", new(k % 2 * 80 - 40, k < 2 ? 30 : -30, -5), new(0, k < 2 ? 1 : -1, draft)))];
        TestPart part = Part([A, .. jaws, Point("C", new(-60, 0, -5), -X), Hole("H", 10, 10)], Position("A B0-B1-B2-B3 C"));

        Measures(0.06, part.Move("B0", 0, 0.1).Move("B1", 0, 0.1).Move("B2", 0, -0.04).Move("B3", 0, -0.04));
    }

    /// <summary>
    /// A link in a fixed and a movable V. Its far end lies 0.5 farther out, which the V follows, and 0.1 aside at 100, which
    /// turns the gauge: 0.05 at the hole. The near V's normals cross at the origin, which is the pivot.
    /// </summary>
    [Fact]
    public void A_movable_vee_centres_the_far_end()
    {
        Feature near = new("N", FeatureKind.Shaft, new(0, 0, -5), Z) { Size = 20, Length = 10 };
        Feature far = near with { Name = "F", At = new(100, 0, -5) };
        Feature Jaw(string name, Feature boss, double x, double y, Vec3 moves) => Point(
            name, boss.At + 10 * new Vec3(x, y, 0).Unit(), new(x, y, 0)) with
        {
            Target = new(TargetShape.Point) { On = boss.Name, Moves = moves },
        };
        Feature[] jaws =
        [
            Jaw("K1", near, -1, 1, default), Jaw("K2", near, -1, -1, default),
            Jaw("L1", far, 1, 1, X), Jaw("L2", far, 1, -1, -X),
        ];

        Measures(0.1 / 1.005, Bare([A, near, far, .. jaws, Hole("H", 50, 0)], Position("A K1-K2 L1-L2")).Move("F", 0.5, 0.1));
    }

    /// <summary>The cone is too thick, which a ring follows, and lies 0.05 aside.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_circle_on_a_cone_centres_it(double width)
    {
        Feature cone = new("K", FeatureKind.Cone, new(0, 0, 10), Z) { Size = 20, Angle = 30, Length = 16 };
        Feature ring = new("G", FeatureKind.Target, cone.At, Z)
        {
            Size = 20,
            Target = new(TargetShape.Circle) { On = "K", Width = width },
        };

        Measures(0.1, Bare([A, cone, ring, Hole("H", 0, 0)], Position("A G")).Raise("K", _ => 0.1).Move("K", 0.03, 0.04));
    }

    /// <summary>The face is a bowl, z = 0.0004 r², and a circle of radius 10 on it lies 0.04 high.</summary>
    [Fact]
    public void A_circle_on_a_face_is_a_plane()
    {
        Feature ring = new("G", FeatureKind.Target, Vec3.Zero, Z) { Size = 20, Target = new(TargetShape.Circle) { On = "A" } };

        Measures(0.08, Bare([A, ring, Face("H", -20 * Z, -Z)], Position("G")).Raise("A", p => 0.0004 * p.Dot(p)));
    }

    /// <summary>Alone as the primary datum it gives the direction too: a slope of 0.001 is 0.02 over the other face.</summary>
    [Fact]
    public void One_rectangle_is_a_plane()
    {
        Feature pad = Line("C", Vec3.Zero, Z, X, 24) with { Target = new(TargetShape.Rectangle) { Width = 22, On = "A" } };

        Measures(0.02, Bare([A, pad, Face("H", -20 * Z, -Z)], Frame(Callout.Parallelism, "H", 1, datums: "C"))
            .Raise("A", p => 0.001 * p.X));
    }

    /// <summary>
    /// Four pads, of which one is 0.04 high. The plane rests on it and the one opposite, 0.02 up at the middle.
    /// </summary>
    [Fact]
    public void More_targets_than_motions()
    {
        Feature[] pads = [.. new[] { X, Y, -X, -Y }.Select((way, k) => Point($"A{k}", 40 * way, Z))];
        Feature spot = new("H", FeatureKind.Point, -20 * Z, -Z);

        Measures(0.04, Part([.. pads, spot], Position("A0-A1-A2-A3")).Hits("H", spot.At).Move("A0", 0, 0, 0.04));
    }

    /// <summary>
    /// A pad on a boss has the boss's curvature. Its highest hit has 0.05 of stock, and the boss needs no hits.
    /// </summary>
    [Fact]
    public void A_curved_area_rests_on_its_highest_hit()
    {
        Feature boss = new("D", FeatureKind.Shaft, new(-50, 0, -5), Z) { Size = 20, Length = 10 };
        Feature pad =
            new("C", FeatureKind.Target, new(-60, 0, -5), -X) { Size = 8, Target = new(TargetShape.Round) { On = "D" } };
        Vec3 At(double angle, double radius) => boss.At + radius * new Vec3(-Math.Cos(angle), Math.Sin(angle), 0);
        TestPart part = Part([A, Face("B", -30 * Y, -Y), boss, pad, Hole("H", 0, 0)], Position("A B C")).Hits("D")
            .Hits("C", At(0.3, 10.01), At(0, 10.05), At(-0.3, 10.01));

        Measures(0.1, part);
    }

    /// <summary>In B(M) the gauge has 0.05 of play, and turns about the target at 60: at 30, half of it is left.</summary>
    [Fact]
    public void A_target_stays_held_during_datum_shift()
    {
        TestPart part = Part([A, Hole("B", 0, 0), Point("C", new(60, 0, -5), Y), Hole("H", 30, 0), Hole("X", 0, 40)],
            Frame(Callout.Position, "H", 0.1, datums: "A B(M) C"));

        Assert.All(Variants(part.Move("H", 0, 0.07)), result => Assert.Equal(Verdict.Pass, result.Verdict));
        Assert.All(Variants(part.Move("H", 0, 0.01)), result => Assert.Equal(Verdict.Fail, result.Verdict));
    }

    /// <summary>A dome with three unlike semi-axes fixes all six motions.</summary>
    [Fact]
    public void A_curved_surface_is_a_datum()
    {
        Feature dome = new("S", FeatureKind.Surface, Vec3.Zero, Z) { Surface = new Ellipsoid(60, 40, 25) };
        IEnumerable<Vec3> hits = from ring in new[] { 0.3, 0.7, 1.1 }
                                 from turn in Enumerable.Range(0, 10).Select(k => Math.Tau * k / 10)
                                 let radius = Math.Cos(ring)
                                 select new Vec3(60 * radius * Math.Cos(turn), 40 * radius * Math.Sin(turn), 25 * Math.Sin(ring));

        Measures(0.1, Part([dome, Hole("H", 20, 10), Face("F", -10 * Z, -Z)], Position("S"))
            .Hits("S", [.. hits]).Move("S", 0.03, 0.04));
    }

    [Fact]
    public void A_face_and_a_hole_are_one_datum() => Measures(0.1,
        Part([A, Hole("B", 0, 0), Hole("H", 30, 0), Hole("X", 0, 40)], Position("A-B")).Resize("B", 10.18).Move("H", 0.05));

    /// <summary>
    /// Each area has a boss of 0.03 on a scanned face, so the other face lies 0.03 low. The face keeps its points.
    /// </summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Targets_take_their_points_from_a_scan(int shuffle)
    {
        Vec3[] middles = [new(-12, -12, 0), new(12, -12, 0), new(0, 12, 0)];
        Feature[] pads = [.. middles.Select((at, k) =>
            new Feature($"A{k}", FeatureKind.Target, at, Z) { Size = 6, Target = new(TargetShape.Round) { On = "A" } })];
        Plan plan = new("scan", [A, Face("H", -10 * Z, -Z), .. pads], [Position("A0-A1-A2"), Frame(Callout.Flatness, "A", 1)])
        {
            Scan = new ScanOptions { Alignment = Pose.Identity },
        };
        Measurement scan = new();
        int[] steps = [.. Enumerable.Range(-40, 81)];
        Random random = new(shuffle);
        IEnumerable<Vec3> places = steps.SelectMany(i => steps.Select(j => new Vec3(i, j, 0) / 2));
        foreach (Vec3 place in places.OrderBy(_ => shuffle * random.NextDouble()))
        {
            scan.Add(Measurement.Unnamed, new Hit(place with { Z = middles.Any(at => (at - place).Length < 1.2) ? 0.03 : 0 }));
            scan.Add(Measurement.Unnamed, new Hit(place with { Z = -10 }));
        }

        PartResult result = Inspection.Evaluate(plan, scan);

        Assert.Empty(result.Errors);
        Assert.Equal(0.03 - 0.5, result.Tolerances[0].S, 1e-6);
        Assert.Equal(0.015 - 0.5, result.Tolerances[1].S, 1e-6);
    }

    [Theory]
    [InlineData("Q", 0, 1, 0, "is on Q, which is no surface")]
    [InlineData("T", 0, 1, 0, "is on T, which is no surface")]
    [InlineData("A", 2, 1, 0, "lies 2 off A")]
    [InlineData("A", 0, -1, 0, "needs the direction out of the material")]
    [InlineData("A", 0, 1, 1, "'moves' along the surface")]
    public void Refusals(string on, double height, double normal, double moves, string cause)
    {
        Feature target =
            Point("T", height * Z, normal * Z) with { Target = new(TargetShape.Point) { On = on, Moves = moves * X } };

        Assert.Contains(cause, Inspection.Problems(new Plan("part", [A, target], [Frame(Callout.Flatness, "A", 1)]))[0].Message);
    }

    /// <summary>A part whose targets have no hits of their own.</summary>
    private static TestPart Bare(Feature[] features, Tolerance tolerance) => features
        .Where(feature => feature.Target is not null)
        .Aggregate(Part(features, tolerance), (part, target) => part.Hits(target.Name));

    private static Feature Point(string name, Vec3 at, Vec3 normal) =>
        new(name, FeatureKind.Target, at, normal.Unit()) { Target = new(TargetShape.Point) };

    private static Feature Line(string name, Vec3 at, Vec3 normal, Vec3 along, double length) =>
        new(name, FeatureKind.Target, at, normal) { Reference = along, Length = length, Target = new(TargetShape.Line) };

    private static Feature On(string bearer, Feature target) => target with { Target = target.Target! with { On = bearer } };
}

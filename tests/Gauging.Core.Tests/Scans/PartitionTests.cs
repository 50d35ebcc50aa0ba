using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;
using static Gauging.Core.Tests.ScannedPart;

namespace Gauging.Core.Tests.Scans;

/// <summary>
/// Unnamed scans of whole solids, most of whose faces are no features, against the same points with their names.
/// </summary>
public class PartitionTests
{
    private const double R = 5.05;

    private static readonly Feature[] Faces =
        [A with { At = new(40, 25, 0) }, Face("B", new(40, 0, -5), -Vec3.UnitY), Face("C", new(0, 25, -5), -Vec3.UnitX)];

    private static readonly Plan Plate = new(
        "plate",
        [.. Faces, Hole("H1", 15, 20), Hole("H2", 55, 35)],
        [Frame(Callout.Position, "H1 H2", 0.1, M, "A B C"), Frame(Callout.Flatness, "A", 0.02)]);

    private static readonly Plan Pins = Plate with { Features = [.. Faces, Shaft("H1", 15, 20), Shaft("H2", 55, 35)] };

    public static IEnumerable<object[]> Widths =>
        from shape in (string[])["closed", "through", "thin floor", "tab"]
        from density in (double[])[2, 12]
        from lip in (double[])[0, 0.3, 1, 3]
        select new object[] { shape, density, lip };

    [Theory]
    [InlineData(Standard.Iso, 2, 0.002, 0)]
    [InlineData(Standard.Iso, 0.3, 0.002, 0)]
    [InlineData(Standard.Iso, 2, 0, 0)]
    [InlineData(Standard.Asme, 2, 0.002, 0)]
    [InlineData(Standard.Iso, 2, 0.002, 1.5)]
    public void Other_faces_spoil_neither_gauges_nor_zones_nor_sizes(Standard standard, double density, double noise, double tip)
    {
        Tolerance[] more = [Frame(Callout.Cylindricity, "H1", 0.02), Frame(Callout.Position, "H2", 0.1, default, "A B C")];
        Plan plan = Plate with { Standard = standard, Tolerances = [.. Plate.Tolerances, .. more] };
        var part = Drilled(new ScannedPart(density, noise));

        var result = part.AssertSameAsNamed(plan, tip: tip);

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.InRange(result.Partition!.Unassigned / (double)part.CountOf(Unplanned), 0.99, 1.01);
        Assert.Contains("lie on no feature", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void A_faces_points_do_not_join_a_pin(bool faceIsPlanned, double tip)
    {
        Plan plan = faceIsPlanned ? Pins : new("pins", [.. Pins.Features.Skip(3)], [Frame(Callout.Position, "H1 H2", 0.1, M)]);
        var part = new ScannedPart(3).Block(p => InHole(p, R + tip));
        foreach (Feature pin in Pins.Features.Skip(3))
        {
            part.Turned(pin.Name, pin.At.X, pin.At.Y, (R, tip), (R, 10)).Turned(Unplanned, pin.At.X, pin.At.Y, (R, 10), (0, 10));
        }

        var result = faceIsPlanned ? part.AssertSameAsNamed(plan, tip: tip) : Inspection.Evaluate(plan, part.Unnamed());

        // Sleeves of 10.3 round pins of 10.1. The noise of the pin and of two datums takes up to 0.005 of that.
        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.Equal(-0.1, result.Tolerances[0].S, 0.005);
    }

    [Theory]
    [InlineData(0.15, -5)]
    [InlineData(0.15, 0)]
    [InlineData(0.15, 0.2)]
    [InlineData(0.15, -10)]
    [InlineData(2, -5)]
    [InlineData(4.5, -0.5)]
    public void A_burr_belongs_to_its_hole_from_rim_to_rim_and_however_high(double height, double z)
    {
        var result = Inspection.Evaluate(Plate, Drilled(new()).Add("H1", new(15 + R - height, 20, z)).Unnamed());

        // The pin's radius is 4.95, and the datums leave it no play.
        Assert.Equal(Verdict.Fail, result.Verdict);
        Assert.Equal(height - 0.1, result.Tolerances[0].Element("H1").S, 0.005);
    }

    [Theory]
    [InlineData(-5, 0)]
    [InlineData(-9.9, 0)]
    [InlineData(-3, 3)]
    public void A_web_belongs_to_its_hole(double z, double opening)
    {
        var part = Drilled(new()).Turned("H1", 15, 20, (R, z), (opening, z));

        var result = Inspection.Evaluate(Plate, part.Unnamed());

        Assert.Equal(Verdict.Fail, result.Verdict);
        Assert.Equal(4.95 - opening, result.Tolerances[0].Element("H1").S, 0.1);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("H1: points far off", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0.3, 5)]
    [InlineData(2, 5)]
    [InlineData(0.3, 0.5)]
    [InlineData(0.3, 10)]
    public void A_burr_belongs_to_its_pin(double height, double z)
    {
        var part = new ScannedPart().Block(p => InHole(p, R)).Add("H1", new(15, 20 + R + height, z))
            .Turned("H1", 15, 20, (R, 0), (R, 10)).Turned("H2", 55, 35, (R, 0), (R, 10));

        Assert.Equal(height - 0.1, Inspection.Evaluate(Pins, part.Unnamed()).Tolerances[0].Element("H1").S, 0.005);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(-0.1)]
    [InlineData(1.2)]
    public void A_lone_peak_or_pit_belongs_to_its_face(double height) =>
        Assert.Equal(Verdict.Fail, Drilled(new()).Add("A", new(35, 20, height)).AssertSameAsNamed(Plate).Tolerances[1].Verdict);

    [Fact]
    public void A_dent_in_a_wall_breaks_the_upper_size_limit() =>
        Assert.Equal(Verdict.Fail, Drilled(new()).Add("H1", new(15 + R + 0.3, 20, -5)).AssertSameAsNamed(Plate).Sizes[0].Verdict);

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_blind_holes_floor_is_no_web(double drillPoint)
    {
        Plan plan =
            Plate with { Features = [.. Faces, Hole("H1", 15, 20) with { At = new(15, 20, -3), Length = 6 }, Plate.Features[4]] };
        var part =
            new ScannedPart().Block(p => InHole(p, R), p => InHole(p, R) && p.X > 40).Turned("H2", 55, 35, (R, 0), (R, -10))
            .Turned("H1", 15, 20, (R, 0), (R, -6)).Turned(Unplanned, 15, 20, (R, -6), (0, -6 - drillPoint));

        var result = part.AssertSameAsNamed(plan);

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.Empty(result.Doubts);
    }

    [Theory]
    [InlineData(true, Verdict.Fail)]
    [InlineData(false, Verdict.Undecided)]
    public void A_skin_over_a_holes_end_fails_or_is_doubted(bool isBackScanned, Verdict verdict)
    {
        var part = new ScannedPart().Block(p => InHole(p, R), p => !isBackScanned || InHole(p, R))
            .Turned("H1", 15, 20, (R, 0), (R, -10)).Turned("H2", 55, 35, (R, 0), (R, -10))
            .Turned("H1", 15, 20, (R, -10), (0, -10));

        var result = Inspection.Evaluate(Plate, part.Unnamed());

        Assert.Equal(verdict, result.Verdict);
        Assert.All(result.Doubts, doubt => Assert.InRange((doubt.At!.Value - new Vec3(15, 20, -10)).Length, 0, R));
    }

    [Fact]
    public void One_view_of_a_sheet_shows_no_wall()
    {
        var sheet = new ScannedPart(1).Face("A", default, new(80, 0, 0), new(0, 50, 0), p => InHole(p, R));

        var result = Inspection.Evaluate(Plate, sheet.Unnamed());

        Assert.StartsWith("No wall of H1", Assert.Single(result.Errors), StringComparison.Ordinal);
    }

    [Fact]
    public void The_order_of_the_points_changes_no_assignment()
    {
        Measurement scan = Drilled(new(1)).Add("A", new(35, 20, 0.2)).Unnamed(), reversed = new();
        scan.HitsOf(Measurement.Unnamed).Reverse().ToList().ForEach(hit => reversed.Add(Measurement.Unnamed, hit));

        Assert.Equal(
            Inspection.Evaluate(Plate, scan).Partition!.Assigned, Inspection.Evaluate(Plate, reversed).Partition!.Assigned);
    }

    [Theory]
    [InlineData(0, Verdict.Pass)]
    [InlineData(0.03, Verdict.Undecided)]
    public void A_table_is_no_skin_but_what_lies_on_it_may_be(double skin, Verdict verdict)
    {
        var part = new ScannedPart(1).Block(p => InHole(p, R), _ => true)
            .Turned("H1", 15, 20, (R, 0), (R, -10)).Turned("H2", 55, 35, (R, 0), (R, -10))
            .Turned(Unplanned, 15, 20, (R, skin - 10), (0, skin - 10)).Turned(Unplanned, 55, 35, (R, -10), (0, -10))
            .Face(Unplanned, new(-20, -20, -10), new(120, 0, 0), new(0, 90, 0), IsUnderPart);

        Assert.Equal(verdict, Inspection.Evaluate(Plate, part.Unnamed()).Verdict);

        static bool IsUnderPart(Vec3 p) => p is { X: > 0 and < 80, Y: > 0 and < 50 };
    }

    [Fact]
    public void A_pit_beside_an_edge_is_doubted()
    {
        Vec3 pit = new(78.8, 20, -0.4);

        var result = Inspection.Evaluate(Plate, Drilled(new(6)).Add("A", pit).Unnamed());

        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.InRange((Assert.Single(result.Doubts).At!.Value - pit).Length, 0, 0.1);
    }

    [Fact]
    public void A_burr_with_a_wide_foot_is_no_boss()
    {
        var part = new ScannedPart(8).Block(p => InHole(p, R) || double.Hypot(p.X - 35, p.Y - 20) < 2, p => InHole(p, R))
            .Turned("H1", 15, 20, (R, 0), (R, -10)).Turned("H2", 55, 35, (R, 0), (R, -10)).Turned("A", 35, 20, (2, 0), (0, 1.2));

        Assert.Equal(Verdict.Fail, Inspection.Evaluate(Plate, part.Unnamed()).Tolerances[1].Verdict);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.8)]
    [InlineData(1.5)]
    public void The_back_of_a_sheet_is_not_its_face(double thickness)
    {
        Vec3 x = new(40, 0, 0), y = new(0, 30, 0);
        var part = new ScannedPart().Face("A", default, x, y).Face(Unplanned, new(0, 0, -thickness), y, x);
        Plan plan = new("sheet", [A], [Frame(Callout.Flatness, "A", 0.02)]);

        var result = part.AssertSameAsNamed(plan, Pose.Shift(new(0, 0, 0.1)));

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.InRange(result.Partition!.Assigned[0].Count / (double)part.CountOf("A"), 0.99, 1);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    public void Chamfers_belong_to_neither_surface(double chamfer)
    {
        var part = new ScannedPart(4).Block(p => InHole(p, R + chamfer), p => InHole(p, R));
        foreach (Feature hole in Plate.Features.Skip(3))
        {
            part.Turned(hole.Name, hole.At.X, hole.At.Y, (R, -chamfer), (R, -10))
                .Turned(Unplanned, hole.At.X, hole.At.Y, (R + chamfer, 0), (R, -chamfer));
        }

        Assert.Equal(Verdict.Pass, part.AssertSameAsNamed(Plate).Verdict);
    }

    [Fact]
    public void A_hole_far_from_its_place_is_found_whole()
    {
        var part =
            new ScannedPart().Block(Open, Open).Turned("H1", 17, 20, (R, 0), (R, -10)).Turned("H2", 55, 35, (R, 0), (R, -10));

        Assert.Equal(1.9, part.AssertSameAsNamed(Plate).Tolerances[0].S, 0.005);

        static bool Open(Vec3 p) => InHole(p.X < 40 ? p - 2 * Vec3.UnitX : p, R);
    }

    [Theory]
    [InlineData(0, Verdict.Pass)]
    [InlineData(3, Verdict.Fail)]
    public void A_slot_gets_its_burr_and_not_its_floor(double burr, Verdict verdict)
    {
        Plan plan = new(
            "slot", [.. Faces, Slot("S", 40, 25) with { At = new(40, 25, -4) }], [Frame(Callout.Position, "S", 0.1, M, "A B C")]);
        Vec3 along = new(0, 30, 0), down = new(0, 0, -8), across = new(2 * R, 0, 0), corner = new(40 - R, 10, 0);
        var part = new ScannedPart().Block(p => Math.Abs(p.X - 40) < R && Math.Abs(p.Y - 25) < 15)
            .Face("S", corner, down, along).Face("S", corner + across, along, down).Add("S", new(40 - R + burr, 25, -4))
            .Face(Unplanned, corner + down, across, along).Face(Unplanned, corner, across, down)
                .Face(Unplanned, corner + along, down, across);

        Assert.Equal(verdict, part.AssertSameAsNamed(plan).Verdict);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_slot_or_tab_keeps_a_lip_on_its_rim_and_takes_nothing_from_its_ends(string shape, double density, double lip)
    {
        bool isTab = shape == "tab", isThrough = shape == "through";
        (double length, double depth) = (isThrough ? 50 : 30, shape == "thin floor" ? 9 : 8);
        Feature width = Slot("S", 40, 25, isTab ? FeatureKind.Tab : FeatureKind.Slot) with { At = new(40, 25, isTab ? 4 : -4) };
        Plan plan = new("width", [.. Faces, width], [Frame(Callout.Position, "S", 0.1, M, "A B C")]);
        Vec3 along = new(0, length, 0), up = new(0, 0, isTab ? depth : -depth), across = new(2 * R, 0, 0);
        Vec3 corner = new(40 - R, 25 - length / 2, 0);
        Vec3 x = new(80, 0, 0), y = new(0, 50, 0), z = new(0, 0, 10);
        var part = new ScannedPart(density).Face("A", default, x, y, IsCut).Face(Unplanned, -z, y, x).Face("C", -z, z, y)
            .Face("B", -z, x, z, IsOpenEnd).Face(Unplanned, y - z, z, x, IsOpenEnd)
            .Face("S", corner, up, along).Face("S", corner + across, along, up).Face(Unplanned, corner + up, across, along);
        if (!isThrough)
        {
            part.Face(Unplanned, corner, across, up).Face(Unplanned, corner + along, up, across);
        }

        for (int k = 1; k <= 10 * lip; k++)
        {
            part.Add("S", new(40 - R + (isTab ? -0.1 : 0.1) * k, 25, isTab ? depth : 0));
        }

        // The perfect wall leaves the gauge 0.1 of room. In its corners, points of the ends a few µm off it count as its own.
        Assert.Equal(lip - 0.1, Inspection.Evaluate(plan, part.Unnamed()).Tolerances[0].S, 0.01);

        bool IsOpenEnd(Vec3 p) => isThrough && Math.Abs(p.X - 40) < R && p.Z > -depth;

        bool IsCut(Vec3 p) => Math.Abs(p.X - 40) < R && Math.Abs(p.Y - 25) < length / 2;
    }

    [Fact]
    public void Cones_spheres_and_faces_in_one_plane_are_told_apart()
    {
        Feature[] features =
        [
            Face("A1", new(20, 25, 0), Vec3.UnitZ), Face("A2", new(60, 25, 0), Vec3.UnitZ), Faces[1], Faces[2],
            new("K", FeatureKind.Cone, new(15, 20, 4), Vec3.UnitZ) { Size = 12, Angle = 28.072487, Length = 8 },
            new("S", FeatureKind.Sphere, new(55, 35, 12), Vec3.UnitZ) { Limits = new(11.9, 12.1) },
        ];
        Plan plan = new("mixed", features,
            [Frame(Callout.Flatness, "A2", 0.02), Frame(Callout.SurfaceProfile, "K", 0.05, default, "A1 B C")]);
        Vec3 x = new(35, 0, 0), y = new(0, 50, 0), z = new(0, 0, 10);
        var part =
            new ScannedPart().Face("A1", default, x, y, p => InHole(p, 7)).Face("A2", new(45, 0, 0), x, y, p => InHole(p, 2))
            .Face("B", -z, new(80, 0, 0), z).Face("C", -z, z, y).Turned("K", 15, 20, (7, 0), (5, 8))
            .Turned(Unplanned, 15, 20, (5, 8), (0, 8)).Turned(Unplanned, 55, 35, (2, 0), (2, 6.34))
            .Ball("S", new(55, 35, 12), 6, p => p.Z < 6.34);

        var result = part.AssertSameAsNamed(plan);

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.All(result.Partition!.Assigned, got => Assert.InRange(got.Count / (double)part.CountOf(got.Feature), 0.99, 1.01));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_part_that_lies_anywhere_is_found(int seed)
    {
        var result = Drilled(new(1)).AssertSameAsNamed(Plate, TestPart.RandomPose(new Random(seed)));

        Assert.Contains(result.Warnings, warning => warning.Contains("looked for in the scan"));
    }

    [Theory]
    [InlineData("flange")]
    [InlineData("cube")]
    [InlineData("disc")]
    public void Single_hits_that_lie_anywhere_are_assigned_too(string name)
    {
        // A hit near an edge may stay unassigned. That would move the surface between the others, but not their overlap.
        Plan plan = new[] { Flange, Cube, ConicalDisc }.Single(each => each.Part == name) with { Surface = GaugedSurface.Hits };
        TestPart part = new(plan);
        foreach (Feature feature in plan.Features.Where(feature => feature.Length > 0))
        {
            part.Probe(feature.Name, 24, [-0.4, 0, 0.4]);
        }

        Measurement named = part.Spoil(new Random(5), 0.01, 0.002).Measure(), unnamed = new();
        named.Features.SelectMany(named.HitsOf).ToList().ForEach(hit => unnamed.Add(Measurement.Unnamed, hit));

        var result = Inspection.Evaluate(plan, unnamed);

        Assert.Empty(result.Errors);
        Assert.Equal(Inspection.Evaluate(plan, named).Tolerances[0].S, result.Tolerances[0].S, 1e-6);
    }

    [Fact]
    public void A_given_alignment_is_used_without_a_search()
    {
        Pose pose = TestPart.RandomPose(new Random(4)), rough = pose with { Translation = pose.Translation + new Vec3(2, -1, 1) };

        var result = Drilled(new(1)).AssertSameAsNamed(Plate with { Scan = new() { Alignment = rough } }, pose);

        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("looked for"));
    }

    [Fact]
    public void A_hole_that_was_never_drilled_fails_and_another_part_is_invalid()
    {
        var undrilled = new ScannedPart(1).Block(p => InHole(p, R) && p.X < 40, p => InHole(p, R) && p.X < 40)
            .Turned("H1", 15, 20, (R, 0), (R, -10));
        var ball = new ScannedPart(1).Ball("", default, 20, _ => false);

        var (missing, other) = (Inspection.Evaluate(Plate, undrilled.Unnamed()), Inspection.Evaluate(Plate, ball.Unnamed()));

        Assert.Equal(Verdict.Fail, missing.Verdict);
        Assert.True(missing.Tolerances[0].Element("H2").S > 4);
        Assert.Contains("mm or inch", Assert.Single(other.Errors));
    }

    private static bool InHole(Vec3 p, double radius) =>
        Math.Min(double.Hypot(p.X - 15, p.Y - 20), double.Hypot(p.X - 55, p.Y - 35)) < radius;

    private static ScannedPart Drilled(ScannedPart part) => part.Block(p => InHole(p, R), p => InHole(p, R))
        .Turned("H1", 15, 20, (R, 0), (R, -10)).Turned("H2", 55, 35, (R, 0), (R, -10));
}

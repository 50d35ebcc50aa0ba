using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Gauges;

/// <summary>
/// Perfect geometry, worked by hand. Every feature is 10 to 10.2 and made at 10.1 unless a test says otherwise.
/// </summary>
public class BorderTests
{
    private const double Exact = 1e-9;

    private static readonly Feature Side = Face("B", new(0, -30, -10), -Vec3.UnitY),
        End = Face("C", new(-30, 0, -10), -Vec3.UnitX);

    // With zone 0.1 the border leaves 0.1 of room on each side, whatever the kind and the modifier.
    [Theory]
    [InlineData(FeatureKind.Hole, M, 9.9, true)]
    [InlineData(FeatureKind.Hole, L, 10.3, false)]
    [InlineData(FeatureKind.Shaft, M, 10.3, true)]
    [InlineData(FeatureKind.Shaft, L, 9.9, false)]
    [InlineData(FeatureKind.Slot, M, 9.9, true)]
    [InlineData(FeatureKind.Slot, L, 10.3, false)]
    [InlineData(FeatureKind.Tab, M, 10.3, true)]
    [InlineData(FeatureKind.Tab, L, 9.9, false)]
    public void An_offset_uses_up_the_room_to_the_virtual_size(
        FeatureKind kind, Modifier modifier, double virtualSize, bool cuttingMends)
    {
        Feature feature = kind is FeatureKind.Slot or FeatureKind.Tab
            ? Slot("F", 0, 0, kind)
            : Hole("F", 0, 0) with
            {
                Kind = kind,
                IsInternal = false,
            };
        TestPart part = Part([A, Side, End, feature], Frame(Callout.Position, "F", 0.1, modifier, "A B C")).Move("F", 0.07);
        Assert.Equal((Verdict.Pass, null), (part.Gauge().Verdict, part.Gauge().Element("F").Rework));
        Assert.Equal(-0.03, part.Gauge().S, Exact);

        ToleranceResult failed = part.Move("F", 0.05).Gauge();
        Rework rework = failed.Element("F").Rework!;
        Assert.Equal(Verdict.Fail, failed.Verdict);
        Assert.Equal(virtualSize, failed.Element("F").GaugeSize, Exact);
        Assert.Equal(0.02, rework.Depth, Exact);
        Assert.Equal(-1, rework.Direction.X, Exact);
        Assert.Equal(cuttingMends, rework.RemovesMaterial);
    }

    [Fact]
    public void Two_sleeves_share_an_error_of_pitch()
    {
        TestPart part = Part([A, Shaft("P", 0, 0), Shaft("Q", 40, 0)], Frame(Callout.Position, "P Q", 0.1, M, "A"))
            .Move("Q", 0.16);
        ToleranceResult result = part.Gauge();
        Assert.All(result.Elements, element => Assert.Equal(0.08 - 0.1, element.S, Exact));
        Assert.Equal(-0.08 - 5.05, result.Element("P").Contacts.Min(contact => contact.X), 1e-6);
    }

    [Fact]
    public void Undersize_hole_leaves_the_other_holes_their_room()
    {
        // The gauge is centred in H1 and turns about it. The others lie 0.05 off along that turn, and get all of it back.
        TestPart part = Part(
                [A, Hole("H1", 0, 0), Hole("H2", 40, 0), Hole("H3", 0, 40)],
                Frame(Callout.Position, "H1 H2 H3", 0.1, M, "A"))
            .Resize("H1", 9.8)
            .Turn("H2", new(0, 0, 0.05 / 40))
            .Turn("H3", new(0, 0, 0.05 / 40));
        Assert.Equal([0.05, -0.1, -0.1], part.Gauge().Elements.Select(element => Math.Round(element.S, 9)));
    }

    [Fact]
    public void A_pin_in_solid_material_overlaps_by_its_radius_and_its_distance()
    {
        // The hole lies 20 away: its nearest wall is 14.95 from the axis of a pin of radius 4.95.
        ToleranceResult result = Part([A, Side, End, Hole("H", 0, 0)], Frame(Callout.Position, "H", 0.1, M, "A B C"))
            .Move("H", 20)
            .Gauge();
        Assert.Equal(19.9, result.S, Exact);
        Assert.Equal(-1, result.Element("H").Rework!.Direction.X, Exact);
    }

    [Fact]
    public void A_key_beside_its_slot_overlaps_all_the_way_back()
    {
        Assert.Equal(
            12 - 0.1,
            Part([A, Side, End, Slot("S", 0, 0)], Frame(Callout.Position, "S", 0.1, M, "A B C")).Move("S", 12).Gauge().S,
            Exact);
    }

    [Theory]
    [InlineData(0.1, -0.05)]
    [InlineData(0.3, 0.05)]
    public void An_orientation_gauge_slides_but_does_not_tilt(double lean, double s)
    {
        // The axis leans over its length of 10, and lies 3 from its place.
        TestPart part = Part([A, Side, End, Shaft("P", 0, 0)], Frame(Callout.Perpendicularity, "P", 0.1, M, "A B"))
            .Warp("P", p => p + new Vec3(3 + lean * p.Z / 10, 3, 0));
        Assert.Equal(s, part.Gauge().S, Exact);
    }

    [Fact]
    public void Features_of_an_orientation_tolerance_are_judged_alone_beside_a_datum_pin()
    {
        TestPart part = Part(
                [A, Hole("B", 0, 0), Slot("S", 30, 0), Slot("T", 60, 0)],
                Frame(Callout.Perpendicularity, "S T", 0.1, M, "A B(M)"))
            .Turn("S", new(0, 0, 0.02), new(30, 0, 0))
            .Move("T", 2);
        Assert.Equal(
            [("B", -0.05), ("S", -0.1), ("T", -0.1)],
            part.Gauge().Elements.Select(e => (e.Feature, Math.Round(e.S, 9))));
    }

    [Fact]
    public void One_high_point_among_many_jams_the_gauge()
    {
        TestPart part = new TestPart(
            new Plan("p", [A, Side, End, Hole("H", 0, 0)], [Frame(Callout.Position, "H", 0.1, M, "A B C")]),
            30_000);
        Assert.Equal(-0.1, part.Gauge().S, Exact);
        Assert.Equal(0.001, part.Add("H", new Vec3(0, 4.949, -3)).Gauge().SHits!.Value, Exact);
        Assert.Equal(Verdict.Fail, part.Gauge().Verdict);
        Assert.Equal(0.001, part.OnHitsAlone().Gauge().S, Exact);
    }

    [Fact]
    public void Holes_probed_at_one_depth_cannot_tilt_an_error_of_pitch_away()
    {
        // All three lie 0.15 outward. Tilted by 6°, a gauge would seem to enter rings that thin.
        Feature[] holes =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(k => Shaft($"P{k}", 30 * Math.Cos(k * Math.Tau / 3), 30 * Math.Sin(k * Math.Tau / 3))),
        ];
        TestPart part = Part(holes, Frame(Callout.Position, "P0 P1 P2", 0.1, M));
        foreach (Feature hole in holes)
        {
            // Hits that lie exactly in one plane would make it a flat part.
            part.Probe(hole.Name, 24, [-0.0005, 0.0005]).Move(hole.Name, hole.At.X / 200, hole.At.Y / 200);
        }

        PartResult result = part.Evaluate();
        Assert.Equal(0.05, result.Tolerances[0].S, 1e-6);
        Assert.Collection(
            result.Warnings, first => Assert.Contains("stand as drawn", first), second => Assert.Contains("two depths", second));
    }
}

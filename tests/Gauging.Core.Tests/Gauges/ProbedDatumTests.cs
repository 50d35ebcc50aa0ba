using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;
using static Gauging.Core.Tests.Gauges.DatumParts;

namespace Gauging.Core.Tests.Gauges;

/// <summary>Lines, points and circles, as datums and as toleranced features.</summary>
public class ProbedDatumTests
{
    private static readonly Feature Edge =
        new("L", FeatureKind.Line, new(50, 0, -4), Vec3.UnitX) { Reference = -Vec3.UnitY, Length = 100 };

    private static readonly Feature Stop = new("P", FeatureKind.Point, new(0, 30, -5), -Vec3.UnitX);

    /// <summary>The edges have 0.03 and 0.04 of stock, so the hole lies 0.05 from its place.</summary>
    [Fact]
    public void Plane_line_point() => Measures(0.1, Block()
        .Hits("L", new(10, -0.03, -4), new(90, -0.03, -4))
        .Hits("P", new Vec3(-0.04, 30, -5)));

    [Fact]
    public void A_line_rests_on_its_highest_hit() => Measures(0.1, Block()
        .Hits("L", new(10, 0, -4), new(50, -0.05, -4), new(90, 0, -4))
        .Hits("P", Stop.At));

    [Theory]
    [InlineData(50)]
    [InlineData(49)]
    public void A_line_needs_two_hits_that_lie_apart(double second) => Assert.Contains(
        "a line needs two hits", Block().Hits("L", new(50, 0, -4), new(second, 0, -4)).Hits("P", Stop.At).Evaluate().Errors[0]);

    /// <summary>The line's place does not count. It is turned by 0.001, which moves a hole 50 away by 0.05.</summary>
    [Fact]
    public void Plane_circle_line() => Measures(0.1,
        Part([A, Circle("B", 10, 30), Edge, Hole("H", 60, 30)], Frame(Callout.Position, "H", 1, datums: "A B L"))
            .Hits("L", new(10, 0.3, -4), new(90, 0.38, -4)));

    /// <summary>C lies 0.06 aside at 60, so the hole at 30 seems 0.03 off.</summary>
    [Fact]
    public void Plane_circle_circle() => Measures(0.06,
        Part([A, Circle("B", 0, 0), Circle("C", 60, 0), Circle("H", 30, 0), Hole("X", 0, 40)], Position("A B C"))
            .Move("C", 0, 0.06));

    /// <summary>The gauge turns about B until it meets the point, 0.06 off at 60.</summary>
    [Fact]
    public void Plane_circle_point() => Measures(0.06,
        Part([A, Circle("B", 0, 0), Stop with { At = new(60, 0, -5), Direction = Vec3.UnitY }, Hole("H", 30, 0)],
            Position("A B P")).Hits("P", new Vec3(60, 0.06, -5)));

    /// <summary>One journal lies 0.04 aside, so the common axis passes the middle circle at 0.02.</summary>
    [Theory]
    [InlineData(Callout.CircularRunout)]
    [InlineData(Callout.Position)]
    public void Two_circles_are_a_common_axis(Callout callout) => Measures(0.04,
        Part([Journal("B", -50, 20), Journal("C", 50, 30), Journal("H", 0, 40)], Frame(callout, "H", 1, datums: "B-C"))
            .Move("C", 0.04).Resize("B", 20.02));

    [Fact]
    public void A_circle_has_coaxiality() => Assert.Equal(-0.02,
        Part([A, Journal("B", -5, 20), Journal("H", -15, 40)], Frame(Callout.Coaxiality, "H", 0.1, datums: "A B"))
            .Move("H", 0.03).Gauge().S, 1e-6);

    /// <summary>An oval of ±0.01. A circle that could tilt would hide it.</summary>
    [Fact]
    public void A_circle_has_circularity() => Measures(0.02,
        Part([A, Circle("H", 0, 0), Hole("X", 30, 0)], Frame(Callout.Circularity, "H", 1))
            .Raise("H", p => 0.01 * Math.Cos(2 * Math.Atan2(p.Y, p.X))));

    /// <summary>Hits at uneven depths lie on an ellipse, but on the same wall.</summary>
    [Theory]
    [InlineData(10.15, Verdict.Pass)]
    [InlineData(10.21, Verdict.Fail)]
    public void A_circle_has_a_size(double size, Verdict verdict)
    {
        SizeResult found = Part([A, Circle("H", 0, 0), Hole("X", 30, 0)], Position("A X"))
            .Resize("H", size).Warp("H", p => p with { Z = p.Z + 0.1 * p.X }).Evaluate().Sizes[0];

        Assert.Equal(verdict, found.Verdict);
        Assert.Equal(size, found.Min, 2e-4);
        Assert.Equal(size, found.Max, 2e-4);
    }

    /// <summary>Both are 0.1 over their MMC, which gives each 0.05. With the zone's 0.05, H may lie 0.15 off.</summary>
    [Theory]
    [InlineData(0.14)]
    [InlineData(0.16)]
    public void Circles_take_modifiers(double off)
    {
        TestPart part = Part([A, Circle("B", 0, 0), Circle("H", 30, 0), Hole("X", 0, 40)],
            Frame(Callout.Position, "H", 0.1, M, "A B(M)")).Move("H", off);

        Assert.All(Variants(part), result => Assert.Equal((off - 0.15) / 2, result.Tolerances[0].S, 2e-4));
    }

    /// <summary>A gauge that tilted would see the pitch shorter.</summary>
    [Theory]
    [InlineData(Modifier.None, 0.3)]
    [InlineData(M, 0.3)]
    public void A_pattern_of_circles_without_datums_fails_if_its_pitch_is_long(Modifier modifier, double more)
    {
        TestPart part = Part([A, Circle("G", 0, 0), Circle("H", 60, 0), Hole("X", 0, 40)],
            Frame(Callout.Position, "G H", 0.1, modifier)).Move("H", more);

        Assert.All(Variants(part), result => Assert.Equal(modifier == M ? 0.05 : 0.1, result.Tolerances[0].S, 2e-4));
    }

    [Fact]
    public void A_point_has_a_position() => Measures(0.08,
        Part([A, Stop with { At = new(5, 5, -8), Direction = Vec3.UnitZ }], Frame(Callout.Position, "P", 1, datums: "A"))
            .Hits("P", new Vec3(5, 5, -7.96)));

    /// <summary>The opposite hand fits the plan upside down, with its circles on the wrong side of the face.</summary>
    [Fact]
    public void A_mirrored_part_does_not_pass()
    {
        Feature[] features = [A, Circle("B", 0, 0), Circle("C", 60, 0), Circle("H", 20, 40)];
        TestPart part = features.Aggregate(
            Part(features, Position("A B C")), (each, feature) => each.Warp(feature.Name, p => p with { Z = -p.Z }));

        Assert.NotEqual(Verdict.Pass, part.Evaluate().Verdict);
    }

    [Fact]
    public void Circles_may_be_probed_deeper_than_drawn() => Measures(0.1,
        Part([A, Circle("B", 0, 0), Circle("C", 60, 0), Circle("H", 20, 40)], Position("A B C"))
            .Move("B", 0, 0, -2).Move("C", 0, 0, 1).Move("H", 0.03, 0.04, -3));

    [Fact]
    public void One_circle_is_no_primary_datum() => Assert.Contains("one circle shows no direction",
        Part([Journal("B", -50, 20), Journal("H", 0, 40)], Frame(Callout.CircularRunout, "H", 1, datums: "B"))
            .Evaluate().Errors[0]);

    [Theory]
    [InlineData(Callout.Position, "H", "A", "free to follow H")]
    [InlineData(Callout.Perpendicularity, "H", "A", "shows no axis")]
    [InlineData(Callout.Cylindricity, "H", "", "shows no axis")]
    [InlineData(Callout.Flatness, "P", "", "only a position")]
    [InlineData(Callout.Position, "P", "A H", "free to follow P")]
    [InlineData(Callout.Position, "P", "A H-L", "mixes targets")]
    public void Refusals(Callout callout, string of, string datums, string cause) => Assert.Contains(cause, Inspection
        .Problems(new Plan("part", [A, Circle("H", 0, 0), Stop, Edge], [Frame(callout, of, 1, datums: datums)]))[0].Message);

    private static TestPart Block() => Part([A, Edge, Stop, Hole("H", 40, 30)], Position("A L P"));

    private static Feature Circle(string name, double x, double y) =>
        new(name, FeatureKind.Circle, new(x, y, -5), Vec3.UnitZ) { Limits = new(10, 10.2), IsInternal = true };

    private static Feature Journal(string name, double z, double size) =>
        new(name, FeatureKind.Circle, new(0, 0, z), Vec3.UnitZ) { Size = size };
}

using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests;

/// <summary>Hits and plans that prove nothing must say so, and name the cause.</summary>
public class InvalidPartTests
{
    [Fact]
    public void Every_feature_at_fault_is_named()
    {
        TestPart part = new TestPart(Flange).Keep("H1", _ => false).Probe("H2", 2, [0]).Probe("H4", 12, [-0.3, 0.3], arc: 120);
        Assert.Collection(
            part.Evaluate().Errors,
            error => Assert.StartsWith("H1 was not measured", error),
            error => Assert.StartsWith("H2 has too few points", error),
            error => Assert.StartsWith("H4: its points cover too short an arc, 110°", error));
    }

    [Fact]
    public void Exactly_half_a_circumference_holds_no_pin() =>
        AssertInvalid("H1: its points cover too short an arc", new TestPart(Flange).Probe("H1", 4, [-0.3, 0.3], arc: 240));

    [Fact]
    public void A_primary_plane_on_a_line_holds_nothing() =>
        AssertInvalid("Datum A", new TestPart(Flange).Keep("A", p => p.Y == 0));

    [Fact]
    public void A_primary_bore_at_one_depth_gives_no_axis() => AssertInvalid(
        "Datum B", Part([Hole("B", 0, 0), Hole("H", 30, 0)], Frame(Callout.Position, "H", 0.1, M, "B")).Probe("B", 24, [0]));

    [Fact]
    public void A_hole_at_one_depth_shows_no_orientation() =>
        AssertInvalid(
            "H is probed too thinly",
            Part([A, Hole("H", 0, 0)], Frame(Callout.Perpendicularity, "H", 0.1, M, "A")).Probe("H", 24, [0]));

    [Fact]
    public void A_slot_needs_both_walls() =>
        AssertInvalid("B: its hits lie on one wall", new TestPart(ConicalDisc).Keep("B", p => p.X > 0));

    [Fact]
    public void Two_points_askew_give_no_width_where_nothing_else_turns_the_slot() => AssertInvalid(
        "S is probed too thinly",
        Part([A, Slot("S", 0, 0)]).Keep("S", p => p.Z == -10 && p.Y == Math.Sign(p.X) * 10).Resize("S", 10.25));

    [Fact]
    public void Fewer_hits_than_the_plan_probes_may_be_a_cut_file() =>
        AssertInvalid("H5 has too few points: 72", new TestPart(Flange with { Probing = [new("H5", 73)] }));

    [Fact]
    public void A_datum_of_quite_another_size_is_another_feature() =>
        AssertInvalid("B measures 50", new TestPart(Flange).Resize("B", 50));

    [Fact]
    public void A_corrupt_number_is_refused() =>
        AssertInvalid("H2 has a coordinate", new TestPart(Flange).Add("H2", new Vec3(1e300, 0, 0)));

    [Theory]
    [InlineData(LengthUnit.Millimetre, 1 / 25.4)]
    [InlineData(LengthUnit.Inch, 25.4)]
    public void Points_in_the_other_unit_name_both(LengthUnit units, double factor)
    {
        TestPart part = new(Flange with { Units = units });
        Flange.Features.ToList().ForEach(feature => part.Warp(feature.Name, p => factor * p));
        Assert.Matches("units.*(mm.*inch|inch.*mm)", Assert.Single(part.Evaluate().Errors));
    }

    [Fact]
    public void A_mirrored_plate_does_not_pass_upside_down()
    {
        TestPart part = Part(
            [A, Hole("P", 0, 0), Hole("Q", 40, 0), Hole("R", 10, 30)],
            Frame(Callout.Position, "P Q R", 0.1, M, "A"));
        part.Plan.Features.ToList()
            .ForEach(feature => part.Probe(feature.Name, 12, [-0.4, 0.4]).Warp(feature.Name, p => p with { X = -p.X }));
        AssertInvalid("mirrored", part);
    }

    [Fact]
    public void A_stray_name_is_an_error_unless_the_plan_ignores_it()
    {
        Measurement measurement = new TestPart(Flange).Measure();
        measurement.Add("H33", new Hit(Vec3.Zero));
        Assert.StartsWith("H33", Assert.Single(Inspection.Evaluate(Flange, measurement).Errors));
        Assert.Equal(Verdict.Pass, Inspection.Evaluate(Flange with { Ignore = ["H33"] }, measurement).Verdict);
    }

    [Fact]
    public void Scattered_points_never_pass_and_never_throw()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Random random = new(seed);
            TestPart part = new(new[] { Flange, Cube, ConicalDisc }[seed % 3], 6);
            part.Warp("H2", p => p + Math.Pow(10, seed / 3) * TestPart.RandomVector(random));
            Assert.True(part.Evaluate().Verdict >= Verdict.Fail);
        }
    }

    [Theory]
    [InlineData("H", "A(M)", "no feature of size")]
    [InlineData("H", "A T", "removes no motion")]
    [InlineData("H", "A X", "X, which is no feature")]
    public void A_frame_that_cannot_be_gauged_is_refused(string of, string datums, string reason)
    {
        Plan plan = new(
            "p",
            [A, Face("T", new(0, 0, -10), -Vec3.UnitZ), Hole("H", 0, 0)],
            [Frame(Callout.Position, of, 0.1, M, datums)]);
        Assert.Contains(reason, Assert.Single(Inspection.Problems(plan)).Message);
    }

    [Fact]
    public void A_plan_that_asks_nothing_is_refused() => AssertInvalid("every part would pass", Part([A]));

    private static void AssertInvalid(string cause, TestPart part)
    {
        PartResult result = part.Evaluate();
        Assert.Equal(Verdict.Invalid, result.Verdict);
        Assert.Contains(result.Errors, error => error.Contains(cause, StringComparison.Ordinal));
    }
}

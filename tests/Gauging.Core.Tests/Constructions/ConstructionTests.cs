using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Constructions.Built;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Constructions;

/// <summary>Each deviation is worked out by hand. A zone just wider than twice that passes, and a narrower one fails.</summary>
public class ConstructionTests
{
    private const string Vee = "V Intersection L R";

    private static readonly double Root2 = Math.Sqrt(2);

    [Fact]
    public void A_midpoint_moves_half_as_far_as_one_centre() =>
        Deviates(0.05, "V Midpoint H1 H2", Position("A B C"), part => part.Move("H1", 0.06, 0.08));

    [Fact]
    public void The_midpoint_of_two_spheres_has_a_height() =>
        Deviates(0.03, "V Midpoint S1 S2", Position("A B C"), part => part.Move("S1", 0.02, 0.04, 0.04));

    [Fact]
    public void The_median_plane_of_opposite_faces_ignores_their_distance() => Deviates(
        0.02,
        "V MedianPlane C D",
        Frame(Callout.Symmetry, "V", 0, datums: "A B G"),
        part => part.Move("C", -0.1).Move("D", 0.14));

    [Fact]
    public void The_median_plane_of_a_step_lies_between_its_faces() =>
        Deviates(0.04, "V MedianPlane A E", Position("A"), part => part.Move("E", 0, 0, 0.08));

    [Fact]
    public void A_flank_that_stands_proud_moves_the_median_plane_of_a_vee() =>
        Deviates(0.1 / Root2, "V MedianPlane L R", Position("A B"), part => part.Raise("L", _ => 0.1));

    /// <summary>The plane turns by half of 0.004, over hits that span 20 / √2 in height.</summary>
    [Fact]
    public void The_median_plane_of_a_vee_is_judged_as_far_as_its_flanks_reach() => Deviates(
        0.002 * 10 / Root2,
        "V MedianPlane L R",
        Frame(Callout.Perpendicularity, "V", 0, datums: "A"),
        part => part.Turn("L", 0.004 * Vec3.UnitX, new(0, -10, -10)),
        within: 5e-5);

    /// <summary>Both axes lean by 0.003, over 5 to each end. Along the leaning plane they reach 20 · 0.003 farther.</summary>
    [Fact]
    public void The_median_plane_of_two_axes_is_judged_over_their_length() => Deviates(
        0.003 * (5 + 20 * 0.003),
        "V MedianPlane H1 H2",
        Position("A B C"),
        part => part.Turn("H1", 0.003 * Vec3.UnitY, new(-20, 0, -5)).Turn("H2", 0.003 * Vec3.UnitY, new(20, 0, -5)));

    [Fact]
    public void The_median_plane_of_two_centres_stands_across_their_join() =>
        Deviates(0.05, "V MedianPlane S1 S2", Position("A B C"), part => part.Move("S2", 0.1));

    [Fact]
    public void The_apex_of_a_vee_sinks_by_root_two_of_the_stock() =>
        Deviates(0.05 * Root2, Vee, Position("A B"), part => part.Raise("L", _ => -0.05).Raise("R", _ => -0.05));

    /// <summary>The hits reach 10 either way. Their heights differ by ±10 / √2, which adds a little on the slope.</summary>
    [Fact]
    public void An_edge_is_judged_as_far_as_its_faces_were_probed() =>
        Deviates(0.002 * (10 + 0.002 * 10 / Root2), Vee, Frame(Callout.Parallelism, "V", 0, datums: "A"), Sloped);

    [Fact]
    public void A_length_carries_an_edge_beyond_the_hits()
    {
        Plan plan = PlanOf(Vee, Position("A B C") with { Zone = 0.1 });
        plan = plan with { Constructions = [plan.Constructions[0] with { Length = 100 }] };

        Assert.Equal(50 * 0.002 - 0.05, Sloped(new TestPart(plan)).Gauge().S, 1e-6);
    }

    [Fact]
    public void An_edge_reaches_as_far_as_the_longer_face() => Deviates(
        0.002 * (40 + 0.002 * 10), Vee, Position("A B C"), part => Sloped(part.Add("L", new Vec3(40, -10, -10))));

    [Fact]
    public void Three_faces_meet_in_a_corner() =>
        Deviates(0.05, "V Intersection E D B", Position("A B C"), part => part.Move("E", 0, 0, 0.03).Move("D", 0.04));

    /// <summary>The axis turns by 0.01 about its middle, which lies 5 below the face.</summary>
    [Fact]
    public void A_leaning_axis_pierces_a_face_off_its_middle() => Deviates(
        5 * Math.Tan(0.01),
        "V Intersection H1 A",
        Position("A B C"),
        part => part.Turn("H1", 0.01 * Vec3.UnitX, new(-20, 0, -5)));

    [Fact]
    public void Axes_that_pass_each_other_meet_halfway() =>
        Deviates(0.05, "V Intersection G X", Position("A B C"), part => part.Move("X", 0, 0.06, 0.04));

    [Fact]
    public void The_edge_of_a_countersink_is_centred_on_its_hole() =>
        Deviates(0.05, "V Intersection K H1", Position("A B C"), part => part.Move("H1", 0.03, 0.04).Move("K", 0.03, 0.04, 0.2));

    [Fact]
    public void A_line_ends_at_its_outer_centres() =>
        Deviates(0.06, "V Line H1 H2", Position("A B C"), part => part.Move("H2", 0, 0.06));

    [Fact]
    public void A_line_through_three_centres_is_their_least_squares_line() =>
        Deviates(0.03, "V Line H1 G H2", Position("A B C"), part => part.Move("G", 0, 0.09));

    [Fact]
    public void A_line_through_centres_has_a_direction() => Deviates(
        0.03, "V Line H1 H2", Frame(Callout.Parallelism, "V", 0, datums: "B A"), part => part.Move("H2", 0, 0.06));

    /// <summary>One of four centres moves the circle by half of its own radial shift.</summary>
    [Fact]
    public void A_bolt_circle_is_coaxial_with_a_bore() => Deviates(
        0.02, "V Circle H1 H3 H2 H4", Frame(Callout.Coaxiality, "V", 0, datums: "A G"), part => part.Move("H2", 0.04), 3e-5);

    [Fact]
    public void Constructions_stand_on_others_in_any_order() => Deviates(
        0.05, "V Intersection W C; W Intersection U L; U MedianPlane L R", Position("A B C"), part => part.Raise("L", _ => 0.05));

    [Fact]
    public void A_chain_of_thousands_does_not_overflow_the_stack()
    {
        const int Depth = 20_000;
        IEnumerable<string> links = Enumerable.Range(0, Depth).Select(k => $"M{k} Midpoint M{k + 1} S2");
        string chain = string.Join("; ", ["V Midpoint M0 S2", .. links, $"M{Depth} Midpoint S1 S2"]);

        ToleranceResult result = new TestPart(PlanOf(chain, Position("A B C") with { Zone = 0.1 })).Move("S2", 0.07).Gauge();

        Assert.Equal(0.02, result.S, 1e-6);
    }

    /// <summary>The hole P stays, so it deviates by as much as its datums move.</summary>
    [Theory]
    [InlineData("V MedianPlane C D", "V A B", "D", 0.04)]
    [InlineData("V MedianPlane C D", "A V B", "D", 0.04)]
    [InlineData("V MedianPlane C D", "A B V", "D", 0.04)]
    [InlineData("V MedianPlane H1 H2", "A V B", "H2", 0.04)]
    [InlineData("V Midpoint H1 H2", "A V B", "H2", 0.04)]
    [InlineData("V Intersection H2 A", "A V B", "H2", 0.08)]
    [InlineData("V Intersection B D", "V A C", "D", 0.08)]
    [InlineData("V Circle H1 H3 H2 H4", "A V B", "H2", 0.04)]
    [InlineData("V Line H1 H2; W Midpoint H1 H2", "A V W", "H2", 0.04)]
    [InlineData("V Intersection H1 A; W Intersection H2 A", "A V-W", "H2", 0.04)]
    public void A_construction_is_a_datum(string constructions, string datums, string moved, double deviation) =>
        Deviates(deviation, constructions, Frame(Callout.Position, "P", 0, datums: datums), part => part.Move(moved, 0.08), 1e-4);

    /// <summary>The line turns by 0.002 about H1, from which P lies 50 along and 30 across.</summary>
    [Fact]
    public void A_line_through_centres_turns_the_frame() => Deviates(
        0.002 * double.Hypot(50, 30),
        "V Line H1 H2",
        Frame(Callout.Position, "P", 0, datums: "A V H1"),
        part => part.Move("H2", 0, 0.08));

    /// <summary>The axis passes through (0, 0, −5) and (0.08, 0, −45). It is 0.01 off at the ends of G.</summary>
    [Fact]
    public void A_line_through_two_rings_is_a_primary_axis() => Deviates(
        0.01,
        "V Line G G2",
        Frame(Callout.Coaxiality, "G", 0, datums: "V"),
        part => part.Probe("G2", 5, [0]).Move("G2", 0.08),
        within: 1e-4);

    /// <summary>C leans and so turns the whole part's alignment, but the ring stands on A.</summary>
    [Fact]
    public void A_parent_with_one_ring_stands_as_drawn_to_the_datums()
    {
        TestPart part = new TestPart(PlanOf("V Intersection H1 A", Frame(Callout.Position, "V", 0.1, datums: "A G B")))
            .Probe("H1", 5, [-0.4]).Move("H1", 0.03).Turn("C", 0.05 * Vec3.UnitY, new(-50, 0, -10));

        Assert.Equal(-0.02, part.Gauge().S, 1e-6);
        Assert.Contains(part.Evaluate().Warnings, warning => warning.StartsWith("H1: the hits do not show a direction"));
    }

    [Fact]
    public void Faces_with_two_hits_give_a_corner_and_a_warning()
    {
        TestPart part = new TestPart(PlanOf("V Intersection A B D", Frame(Callout.Position, "V", 0.1, datums: "A B C")))
            .Keep("D", point => point.Z == -10 && point.Y != 0).Move("D", 0.03);

        Assert.Equal(-0.02, part.Gauge().S, 1e-6);
        Assert.Contains(part.Evaluate().Warnings, warning => warning.StartsWith("D: the hits do not show a direction"));
    }

    [Theory]
    [InlineData(Callout.Perpendicularity, "V", "A", "H1 is probed too thinly for the tolerance")]
    [InlineData(Callout.Position, "P", "V A B", "H1 is probed too thinly for the datum V")]
    public void No_direction_is_taken_from_one_ring(Callout callout, string of, string datums, string error)
    {
        TestPart part = new(PlanOf("V MedianPlane H1 H2", Frame(callout, of, 0.1, datums: datums)));

        Assert.StartsWith(error, Assert.Single(part.Probe("H1", 6, [0]).Evaluate().Errors));
    }

    [Fact]
    public void The_line_between_two_mouths_of_one_ring_shows_no_direction()
    {
        const string Mouths = "V Line T U; T Intersection H2 A; U Intersection H2 E";
        TestPart part = new(PlanOf(Mouths, Frame(Callout.Perpendicularity, "V", 0.1, datums: "A")));

        Assert.StartsWith("H2 is probed too thinly", Assert.Single(part.Probe("H2", 6, [0]).Evaluate().Errors));
    }

    [Fact]
    public void Two_single_rings_can_turn_a_frame_on_its_face() => Deviates(
        0.04,
        "V MedianPlane H1 H2",
        Frame(Callout.Position, "P", 0, datums: "A V B"),
        part => part.Probe("H1", 4, [0.3]).Probe("H2", 5, [-0.2]).Move("H2", 0.08));

    [Fact]
    public void The_construction_that_is_out_is_the_culprit()
    {
        const string Mouths = "V Intersection H1 A; W Intersection H2 A; U Intersection H3 A; T Intersection H4 A";
        TestPart part = new(PlanOf(Mouths, Frame(Callout.Position, "V W U T", 0.1, datums: "A")));

        Assert.Equal(["W"], part.Move("H2", 0.5).Gauge().Culprits);
    }

    /// <summary>
    /// Nine hits fix each flank to σ / 3 at their middle, and the apex lies 14 from there, where a slope's σ / (10 √6) adds
    /// more: 0.67 σ in all, and across the apex just as much. U holds 95 % of that, with a margin.
    /// </summary>
    [Fact]
    public void Uncertainty_comes_through_the_parents()
    {
        const double Sigma = 0.002;
        Plan plan = PlanOf(Vee, Position("A B C") with { Zone = 0.1 }) with { Uncertainty = new(Sigma) };

        ToleranceResult result = new TestPart(plan).Move("L", 0, 0, -0.049).Move("R", 0, 0, -0.049).Gauge();

        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.InRange(result.U!.Value, 2 * 0.67 * Sigma, 6 * Sigma);
    }

    [Fact]
    public void A_parent_that_nothing_else_needs_must_be_measured()
    {
        TestPart part = new TestPart(PlanOf(Vee, Position("A B") with { Zone = 0.1 })).Keep("R", _ => false);

        Assert.StartsWith("R was not measured", Assert.Single(part.Evaluate().Errors));
    }

    [Fact]
    public void Points_that_carry_its_name_are_an_error()
    {
        TestPart part = new(PlanOf(Vee, Position("A B") with { Zone = 0.1 }));
        Measurement hits = part.Measure();
        hits.Add("V", new Hit(Vec3.Zero));

        Assert.Contains("it is constructed, and has no points", Assert.Single(Inspection.Evaluate(part.Plan, hits).Errors));
    }

    private static Tolerance Position(string datums) => Frame(Callout.Position, "V", 0, datums: datums);

    private static TestPart Sloped(TestPart part) => part
        .Warp("L", point => point + 0.002 * point.X * Vec3.UnitZ)
        .Warp("R", point => point + 0.002 * point.X * Vec3.UnitZ);

    private static void Deviates(
        double deviation, string constructions, Tolerance frame, Func<TestPart, TestPart> spoil, double within = 2e-6)
    {
        foreach (Standard standard in Enum.GetValues<Standard>())
        {
            // ASME writes these as position.
            Callout callout = standard == Standard.Asme && frame.Callout.IsLocation ? Callout.Position : frame.Callout;
            foreach (double s in new[] { -0.001, 0.001 })
            {
                Tolerance drawn = frame with { Zone = 2 * (deviation - s), Callout = callout };
                TestPart part = spoil(new TestPart(PlanOf(constructions, drawn, standard), round: 8));
                ToleranceResult result = (s > 0 ? part : part.OnHitsAlone()).Gauge();

                Assert.Equal(s, result.S, within);
                Assert.Equal(s < 0 ? Verdict.Pass : Verdict.Fail, result.Verdict);
            }
        }
    }
}

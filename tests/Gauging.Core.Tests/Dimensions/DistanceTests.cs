using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Dimensions.DimensionParts;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Dimensions;

public class DistanceTests
{
    private static readonly Feature Floor = Face("F", new(40, 0, -5), Vec3.UnitZ);

    private static TestPart TwoHoles => Distance("H1 H2", 60).With(A, Bore("H1", 0, 0), Bore("H2", 60, 0));

    [Theory]
    [InlineData(0.07, Verdict.Pass)]
    [InlineData(-0.12, Verdict.Fail)]
    public void Two_holes_lie_as_far_apart_as_they_were_made(double shift, Verdict verdict) =>
        TwoHoles.Move("H2", shift).Expect(verdict, 60 + shift);

    /// <summary>The rings lie 2.5 from the middle and are 0.075 off. The ends lie twice as far.</summary>
    [Fact]
    public void A_lean_counts_over_the_whole_length_and_on_the_hits_alone_between_them()
    {
        TestPart part = TwoHoles.Probe("H2", 8, [-0.25, 0.25]).Turn("H2", 0.03 * Vec3.UnitY, new(60, 0, -5));

        part.Expect(Verdict.Fail, 60, 59.85, 60.15, within: 1e-3);
        part.OnHitsAlone().Expect(Verdict.Pass, 60, 59.925, 60.075, within: 1e-3);
    }

    [Fact]
    public void Single_rings_at_different_depths_stand_square_to_the_face() =>
        TwoHoles.Probe("H1", 4, [-0.45]).Probe("H2", 5, [0.45]).Move("H2", 0.12).Expect(Verdict.Fail, 60.12);

    [Fact]
    public void A_single_ring_does_not_follow_the_lean_of_the_other_hole() => TwoHoles
        .Probe("H1", 4, [0]).Turn("H2", 0.03 * Vec3.UnitY, new(60, 0, -5)).Expect(Verdict.Fail, 60, 59.85, 60.15, within: 1e-3);

    [Fact]
    public void Without_a_face_single_rings_serve_only_at_one_depth()
    {
        TestPart part = Distance("H1 H2", 60).With(Bore("H1", 0, 0), Bore("H2", 60, 0)).Probe("H1", 6, [0.4]);

        part.Probe("H2", 6, [0.4]).Move("H2", 0.12).Expect(Verdict.Fail, 60.12);
        Assert.Contains("Probe a face too", Assert.Single(part.Probe("H2", 6, [-0.4]).Evaluate().Errors));
    }

    [Theory]
    [InlineData(0.005, Verdict.Pass)]
    [InlineData(0.012, Verdict.Fail)]
    public void A_tilted_step_is_judged_at_its_edges(double slope, Verdict verdict) =>
        Distance("A F", 5).With(A, Floor).Raise("F", p => slope * p.Y).Expect(verdict, 5, 5 - 10 * slope, 5 + 10 * slope);

    [Fact]
    public void A_step_on_the_wrong_side_is_negative() => new Dimension("d", DimensionKind.Distance, ["A", "F"], new(0.05, 0.15))
        .With(A, Side, Bore("H", 0, 0), Floor with { At = new(40, 0, -0.1) })
        .Move("F", 0, 0, 0.2).Expect(Verdict.Fail, -0.1);

    /// <summary>One hit of nine stands 0.18 high, which lifts the least-squares plane by 0.02 only.</summary>
    [Fact]
    public void A_bump_on_the_first_face_counts_where_the_second_lies_opposite() => Distance("A F", 5)
        .With(A, Face("F", new(0, 0, -5), -Vec3.UnitZ)).Raise("A", p => p.Length < 1 ? 0.18 : 0)
        .Expect(Verdict.Fail, 5.02, 5, 5.18, within: 0.01);

    /// <summary>A pad 2 wide is tilted by 1 µm at its edges. That would be 0.2 at the other face.</summary>
    [Fact]
    public void Noise_on_a_small_first_face_is_not_carried_far()
    {
        TestPart part = Distance("A F", 5).With(A, Floor with { At = new(200, 0, -5) }).Warp("A", p => 0.1 * p);

        part.Raise("A", p => 0.001 * p.X).Expect(Verdict.Pass, 5);
        Assert.Contains(part.Evaluate().Warnings, warning => warning.Contains("taken to stand as drawn"));
        Assert.Equal(Verdict.Fail, part.Raise("A", p => 0.02 * p.X).Evaluate().Verdict);
    }

    [Theory]
    [InlineData("B H", 0.05, Verdict.Pass)]
    [InlineData("H B", 0.15, Verdict.Fail)]
    public void An_axis_is_measured_from_a_face_in_either_order(string of, double shift, Verdict verdict) =>
        Distance(of, 20).With(A, Side, Bore("H", 30, 0)).Move("H", 1, shift).Expect(verdict, 20 + shift);

    [Theory]
    [InlineData(0.08, Verdict.Pass)]
    [InlineData(-0.11, Verdict.Fail)]
    public void Along_counts_one_direction_of_the_datums(double shift, Verdict verdict) =>
        (Distance("H1 H2", 60) with { Along = -Vec3.UnitX, Datums = [new(["A"]), new(["B"])] })
            .With(A, Side, Bore("H1", 0, 0), Bore("H2", 60, 30)).Move("H2", shift, 0.5).Expect(verdict, 60 + shift);

    [Fact]
    public void A_slot_counts_by_its_median_plane() => Distance("S H", 30)
        .With(A, Slot("S", 0, 0), Bore("H", 30, 0)).Resize("S", 10.18).Move("S", 0.04).Expect(Verdict.Pass, 29.96);

    [Fact]
    public void Crossed_holes_count_along_their_common_normal() => Distance("H1 H2", 20)
        .With(A, Bore("H1", 0, 0), Bore("H2", 20, 7) with { Direction = Vec3.UnitY })
        .Move("H2", 0.13, 0, 0.4).Expect(Verdict.Fail, 20.13);

    [Fact]
    public void Spheres_count_by_their_centres()
    {
        Feature ball = new("S1", FeatureKind.Sphere, new(0, 0, 10), Vec3.UnitZ) { Size = 10 };

        Distance("S1 S2", 50).With(A, ball, ball with { Name = "S2", At = new(30, 0, 50) })
            .Move("S2", 0.03, 0, 0.04).Expect(Verdict.Pass, 50.05);
    }

    /// <summary>The edge has the radius 5, so a slope of 0.03 lifts one side by 0.15.</summary>
    [Fact]
    public void A_round_edge_counts_all_round_along_its_axis()
    {
        Feature edge = new("E", FeatureKind.Circle, new(0, 0, -4), Vec3.UnitZ) { Size = 10, IsInternal = true };

        Distance("A E", 4).With(A, edge).Probe("E", 12, [0]).Turn("E", Math.Asin(0.03) * Vec3.UnitY, edge.At)
            .Expect(Verdict.Fail, 4, 3.85, 4.15, within: 1e-3);
    }

    [Fact]
    public void One_depth_may_stand_for_several_floors()
    {
        TestPart part = Distance("A F G", 5).With(A, Floor, Floor with { Name = "G", At = new(-40, 0, -5) })
            .Move("G", 0, 0, -0.12);

        part.Expect(Verdict.Fail, 5.06, 5, 5.12);
        Assert.Contains("Dimension 'd': it is outside its limits at G.", part.Evaluate().Warnings);
    }

    /// <summary>Three rings of 24 fix the end of an axis to 0.26 σ, and the distance to 0.37 σ. U is near 1 σ.</summary>
    [Fact]
    public void A_distance_within_U_of_its_limit_is_undecided()
    {
        TestPart part = TwoHoles.Move("H2", 0.0995);

        PartResult result = Inspection.Evaluate(part.Plan with { Uncertainty = new(0.002) }, part.Measure());

        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.InRange(result.Dimensions[0].U!.Value, 0.001, 0.004);
    }

    private static Dimension Distance(string of, double value) => Drawn(DimensionKind.Distance, of, value, 0.1);
}

using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Constructions.Built;

namespace Gauging.Core.Tests.Constructions;

public class ConstructedDimensionTests
{
    private const string Countersink = "V Intersection H1 K";

    [Fact]
    public void The_depth_of_a_vee_varies_along_its_apex() => Measures(
        "V Intersection L R",
        Of(DimensionKind.Distance, "A V"),
        part => part.Warp("L", Slope).Warp("R", Slope),
        value: 20,
        min: 19.98,
        max: 20.02,
        within: 1e-4);

    /// <summary>The cone's radius falls by 1 for each 1 of depth, so a hole 0.2 wider meets it 0.1 higher.</summary>
    [Fact]
    public void A_wider_hole_makes_its_countersink_shallower() =>
        Measures(Countersink, Of(DimensionKind.Distance, "A V"), part => part.Resize("H1", 10.2), 2.9, 2.9, 2.9);

    [Fact]
    public void A_countersink_off_the_axis_has_a_tilted_edge() => Measures(
        Countersink, Of(DimensionKind.Distance, "A V"), part => part.Move("K", 0.02), 3, 2.98, 3.02, within: 1e-4);

    [Fact]
    public void An_edge_has_a_diameter() =>
        Measures(Countersink, Of(DimensionKind.Diameter, "V"), part => part.Resize("H1", 10.2), 10.2, 10.2, 10.2);

    /// <summary>Two opposite centres lie at 20.04, and two at 20.</summary>
    [Fact]
    public void The_radius_of_a_circle_through_centres_has_local_values() => Measures(
        "V Circle H1 H3 H2 H4", Of(DimensionKind.Radius, "V"), part => part.Move("H1", -0.04).Move("H2", 0.04), 20.02, 20, 20.04);

    [Fact]
    public void A_midpoint_of_single_rings_has_a_distance() => Measures(
        "V Midpoint H1 H2",
        Of(DimensionKind.Distance, "C V"),
        part => part.Probe("H1", 4, [0.3]).Probe("H2", 5, [-0.3]).Move("H2", 0.1),
        50.05,
        50.05,
        50.05);

    [Fact]
    public void A_distance_runs_from_a_median_plane() =>
        Measures("V MedianPlane C D", Of(DimensionKind.Distance, "V P"), part => part.Move("D", 0.1), 29.95, 29.95, 29.95);

    [Fact]
    public void A_line_through_centres_has_an_angle()
    {
        double degrees = double.RadiansToDegrees(Math.Atan2(20.1, 20));
        Dimension angle = Of(DimensionKind.Angle, "B V");

        Measures("V Line H1 H3", angle, part => part.Move("H3", 0, 0.1), degrees, degrees, degrees, 1e-3);
    }

    [Fact]
    public void An_edge_needs_its_cone_at_two_depths()
    {
        TestPart part = new TestPart(PlanOf(Countersink, Of(DimensionKind.Distance, "A V"))).Probe("K", 8, [0]);

        Assert.StartsWith("K is probed too thinly for the edge V", Assert.Single(part.Evaluate().Errors));
    }

    [Theory]
    [InlineData(DimensionKind.Distance, "A V", "the depth of V is not measured")]
    [InlineData(DimensionKind.Angle, "A V", "the depth of V is not measured")]
    [InlineData(DimensionKind.Radius, "V", "names V, which has no radius")]
    public void What_no_hit_shows_is_refused(DimensionKind kind, string of, string cause) =>
        Assert.Contains(cause, Assert.Single(Inspection.Problems(PlanOf("V Line H1 H2", Of(kind, of)))).Message);

    private static Dimension Of(DimensionKind kind, string of) => new("d", kind, of.Split(' '), new(1, 9));

    private static Vec3 Slope(Vec3 point) => point + 0.002 * point.X * Vec3.UnitZ;

    /// <summary>It passes limits just outside its local values, and fails an upper limit just below the largest.</summary>
    private static void Measures(
        string constructions,
        Dimension dimension,
        Func<TestPart, TestPart> spoil,
        double value,
        double min,
        double max,
        double within = 1e-6)
    {
        foreach (double room in new[] { 0.002, -0.002 })
        {
            Plan plan = PlanOf(constructions, dimension with { Limits = new(min - 0.3, max + room) });
            PartResult result = spoil(new TestPart(plan, round: 8)).Evaluate();

            Assert.Empty(result.Errors);
            Assert.Equal(value, result.Dimensions[0].Value, within);
            Assert.Equal(min, result.Dimensions[0].Min, within);
            Assert.Equal(max, result.Dimensions[0].Max, within);
            Assert.Equal(room > 0 ? Verdict.Pass : Verdict.Fail, result.Verdict);
        }
    }
}

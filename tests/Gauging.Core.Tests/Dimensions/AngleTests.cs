using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Dimensions.DimensionParts;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Dimensions;

public class AngleTests
{
    private static readonly Feature Bevel = Face("F", new(30, 0, -10), new(1, 0, 1));

    private static readonly Feature Sink =
        new("T", FeatureKind.Cone, new(0, 0, -3), -Vec3.UnitZ) { Size = 20, Angle = 90, Length = 4, IsInternal = true };

    [Theory]
    [InlineData(45, 0.3, 45.3, Verdict.Pass)]
    [InlineData(135, 0.3, 134.7, Verdict.Pass)]
    [InlineData(45, -0.6, 44.4, Verdict.Fail)]
    public void The_limits_choose_between_an_angle_and_its_supplement(double drawn, double turn, double value, Verdict verdict) =>
        Angle("A F", drawn).With(A, Bevel).Turn("F", Degrees(turn) * Vec3.UnitY, Bevel.At).Expect(verdict, value);

    /// <summary>The side's normal tips upward, so the corner of the material opens.</summary>
    [Fact]
    public void Square_faces_have_the_angle_that_they_include() =>
        Angle("A B", 90).With(A, Side).Turn("B", Degrees(-0.7) * Vec3.UnitX, Side.At).Expect(Verdict.Fail, 90.7);

    /// <summary>The slope across the edge is ±0.01 at its ends, or 0.573°.</summary>
    [Fact]
    public void A_twisted_face_is_judged_in_its_end_sections() => Angle("A B", 90)
        .With(A, Side).Raise("B", p => 0.001 * (p.X - 30) * (p.Z + 5)).Expect(Verdict.Fail, 90, 89.427, 90.573, within: 1e-3);

    [Theory]
    [InlineData(0.2, Verdict.Pass)]
    [InlineData(0.8, Verdict.Fail)]
    public void An_axis_rises_from_a_face(double turn, Verdict verdict)
    {
        Feature hole = Bore("H", 0, 0) with { Direction = new(Math.Sqrt(3), 0, 1) };

        Angle("A H", 30).With(A, hole).Turn("H", Degrees(-turn) * Vec3.UnitY, hole.At).Expect(verdict, 30 + turn);
    }

    [Fact]
    public void A_lean_from_square_counts_on_both_sides() => new Dimension("d", DimensionKind.Angle, ["A", "H"], new(89.5, 90.1))
        .With(A, Bore("H", 0, 0)).Turn("H", Degrees(0.3) * Vec3.UnitY).Expect(Verdict.Fail, 89.7, 89.7, 90.3);

    /// <summary>The second hole lies toward +x of the crossing, and the first below it. It is turned downward.</summary>
    [Fact]
    public void Axes_include_the_angle_on_the_side_where_they_lie()
    {
        Feature cross = Bore("H2", 20, 0) with { At = new(20, 0, 10), Direction = Vec3.UnitX };

        Angle("H1 H2", 90).With(A, Bore("H1", 0, 0), cross).Turn("H2", Degrees(0.4) * Vec3.UnitY).Expect(Verdict.Pass, 89.6);
    }

    [Fact]
    public void One_ring_has_no_angle() => Assert.Contains(
        "H is probed too thinly for the dimension 'd'",
        Assert.Single(Angle("A H", 90).With(A, Bore("H", 0, 0)).Probe("H", 8, [0]).Evaluate().Errors));

    [Theory]
    [InlineData(90, 0.3, 90.3, Verdict.Pass)]
    [InlineData(270, 0.3, 269.7, Verdict.Pass)]
    [InlineData(90, -0.6, 89.4, Verdict.Fail)]
    public void A_polar_angle_turns_about_an_axis(double drawn, double turn, double value, Verdict verdict) =>
        (Angle("H1 H2", drawn) with { About = "C" }).With(A, Bore("C", 0, 0), Bore("H1", 30, 0), Bore("H2", 0, 40))
            .Probe("H1", 4, [0.2]).Turn("H2", Degrees(turn) * Vec3.UnitZ).Expect(verdict, value);

    [Fact]
    public void A_polar_angle_goes_on_beyond_half_a_turn() => (Angle("H1 H2", 180) with { About = "C" })
        .With(A, Bore("C", 0, 0), Bore("H1", 30, 0), Bore("H2", -30, 0))
        .Turn("H2", Degrees(0.7) * Vec3.UnitZ).Expect(Verdict.Fail, 180.7);

    /// <summary>Stretching the radii by a share makes the tangent of the half angle that much larger.</summary>
    [Theory]
    [InlineData(1.005, 90.2858, Verdict.Pass)]
    [InlineData(1.01, 90.5701, Verdict.Fail)]
    public void A_cone_alone_has_its_own_angle(double stretch, double value, Verdict verdict) => Angle("T", 90)
        .With(A, Sink).Warp("T", p => new(stretch * p.X, stretch * p.Y, p.Z)).Expect(verdict, value, value, value, within: 1e-4);

    private static Dimension Angle(string of, double value) => Drawn(DimensionKind.Angle, of, value, 0.5);

    private static double Degrees(double degrees) => double.DegreesToRadians(degrees);
}

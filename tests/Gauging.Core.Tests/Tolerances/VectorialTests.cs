using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Plans.Component;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

/// <summary>Perfect surfaces, moved by known amounts against three faces.</summary>
public class VectorialTests
{
    private const double Exact = 1e-8;

    private static readonly Vec3 At = new(20, 10, -5);

    private static readonly Feature[] Frames =
        [A, Face("B", new(0, -30, -10), -Vec3.UnitY), Face("C", new(-30, 0, -10), -Vec3.UnitX)];

    private static readonly Feature Bore = Hole("F", At.X, At.Y) with { Limits = null, Size = 10 };

    [Fact]
    public void A_cylinder_has_two_components_of_each_vector_and_a_diameter()
    {
        TestPart part =
            With(Bore, Limit(PositionX, 0.05)).Resize("F", 10.03).Turn("F", new Vec3(0, 0.002, 0), At).Move("F", 0.02, -0.07);

        Expect(part, -0.03, (PositionX, 0.02), (PositionY, -0.07), (OrientationX, Math.Sin(0.002)), (OrientationY, 0),
            (Diameter, 0.03));
    }

    // The face's corners lie 10√2 from its middle, and there an excess tilt of 0.0005 moves it.
    [Fact]
    public void A_plane_moves_only_along_its_normal_and_its_tilt_counts_at_its_rim()
    {
        TestPart part = With(Face("F", At, Vec3.UnitZ), Limit(PositionZ, 0.05), Limit(OrientationY, 0.001))
            .Turn("F", new Vec3(Math.Asin(0.0015), 0, 0), At).Move("F", 3, 0, -0.01);

        Expect(part, 0.0005 * 10 * Math.Sqrt(2), (PositionZ, -0.01), (OrientationX, 0), (OrientationY, -0.0015));
        Assert.Equal(
            [Verdict.Pass, Verdict.Pass, Verdict.Fail], part.Gauge().Elements[0].Deviations.Select(each => each.Verdict));
    }

    [Fact]
    public void A_sphere_has_no_orientation_and_its_limits_may_lie_to_one_side()
    {
        TestPart part =
            With(Bore with { Kind = FeatureKind.Sphere }, new ComponentLimits(Diameter, 0.01, 0.05)).Move("F", 0.01, 0.02, 0.03);

        Expect(part, 0.005, (PositionX, 0.01), (PositionY, 0.02), (PositionZ, 0.03), (Diameter, 0));
    }

    // The cone is made at 40.2°, and so that it has its nominal diameter 0.04 farther along its axis.
    [Fact]
    public void A_cone_lies_where_it_has_its_nominal_diameter()
    {
        Feature drawn = Bore with { Kind = FeatureKind.Cone, Angle = 40 };
        Plan plan = With(drawn, Limit(PositionZ, 0.05), Limit(Angle, 0.5)).Plan;
        TestPart made = With(drawn with { Angle = 40.2 }).Move("F", 0.01, 0, 0.04);

        ElementResult cone = Inspection.Evaluate(plan, made.Measure()).Tolerances[0].Elements[0];

        Assert.Equal([0.01, 0, 0.04, 0, 0, 0.2], cone.Deviations.Select(each => Math.Round(each.Value, 7) + 0.0));
        Assert.Equal(-0.01, cone.S, Exact);
    }

    [Fact]
    public void A_torus_has_two_sizes()
    {
        Feature drawn = new("F", FeatureKind.Torus, At, Vec3.UnitZ) { Size = 30, TubeDiameter = 6 };
        Vec3[] made =
        [
            .. from u in Enumerable.Range(0, 12).Select(i => Math.SinCos(Math.Tau * i / 12))
               from v in Enumerable.Range(0, 5).Select(i => Math.SinCos(Math.PI * i / 4))
               let radius = 15.02 + 2.99 * v.Cos
               select At + new Vec3(radius * u.Cos, radius * u.Sin, 2.99 * v.Sin),
        ];
        TestPart part = With(drawn, Limit(TubeDiameter, 0.05), Limit(OrientationX, 0.0005)).Keep("F", _ => false).Add("F", made)
            .Turn("F", new Vec3(0, Math.Asin(0.001), 0), At).Move("F", 0.01, -0.02, 0.03);

        Expect(
            part, 0.0005 * 15, (PositionX, 0.01), (PositionY, -0.02), (PositionZ, 0.03), (OrientationX, 0.001), (OrientationY, 0),
            (Diameter, 0.04), (TubeDiameter, -0.02));
    }

    [Fact]
    public void A_slot_has_a_width() => Expect(
        With(Slot("F", 20, 10), Limit(Width, 0.1)).Resize("F", 10.04).Move("F", -0.2),
        -0.02, (PositionX, -0.2), (OrientationY, 0), (OrientationZ, 0), (Width, -0.06));

    [Fact]
    public void The_deviations_are_those_in_the_datum_frame_and_only_those_that_it_defines()
    {
        TestPart part =
            Part([A, Bore with { Kind = FeatureKind.Sphere }], Vectorial("A", Limit(PositionZ, 0.05))).Move("A", 0, 0, 0.02);

        Expect(part, -0.03, (PositionZ, -0.02), (Diameter, 0));
    }

    // One point's 0.001 leaves the diameter of 72 points sure to 0.0005, and the position, with its datums, to about 0.003.
    [Fact]
    public void The_least_certain_component_can_leave_the_verdict_undecided()
    {
        TestPart part =
            new TestPart(With(Bore, Limit(PositionX, 0.05), Limit(Diameter, 0.02)).Plan with { Uncertainty = new(0.001) })
            .Move("F", 0.049).Resize("F", 10.0186);

        ToleranceResult result = part.Gauge();

        Assert.Equal(-0.0007, result.S, Exact);
        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.Equal(
            [Verdict.Undecided, Verdict.Pass], result.Elements[0].Deviations.Where(each => each.Limits is not null)
                .Select(each => each.Verdict));
    }

    [Fact]
    public void A_hole_probed_at_one_depth_shows_no_orientation()
    {
        PartResult tilt = With(Bore, Limit(OrientationX, 0.01)).Probe("F", 8, [0]).Evaluate();
        Assert.Contains("two depths", tilt.Errors[0], StringComparison.Ordinal);
        Expect(With(Bore, Limit(PositionX, 0.05)).Probe("F", 8, [0]), -0.05, (PositionX, 0), (PositionY, 0), (Diameter, 0));
    }

    [Theory]
    [InlineData("A B C", PositionZ, "limits position.z, which F does not have")]
    [InlineData("A B C", OrientationZ, "does not have")]
    [InlineData("A B C", Angle, "does not have")]
    [InlineData("A B", PositionX, "changes position.x")]
    [InlineData("A", OrientationX, "changes orientation.x")]
    [InlineData("A H", PositionX, "changes position.x")]
    [InlineData("A H(M) B", PositionX, "datums without a modifier")]
    public void A_limit_that_would_check_nothing_is_refused(string datums, Component component, string cause)
    {
        Plan plan = new("part", [.. Frames, Bore, Hole("H", At.X, At.Y)], [Vectorial(datums, Limit(component, 0.1))]);

        Assert.Contains(cause, Assert.Single(Inspection.Problems(plan)).Message, StringComparison.Ordinal);
    }

    // Drawn at 45° to A and made at 45.3°. However far it is turned about z, its z component is cos 45.3°.
    [Theory]
    [InlineData(FeatureKind.Plane, 0.006, Verdict.Pass)]
    [InlineData(FeatureKind.Plane, 0.003, Verdict.Fail)]
    [InlineData(FeatureKind.Hole, 0.006, Verdict.Pass)]
    [InlineData(FeatureKind.Hole, 0.003, Verdict.Fail)]
    public void One_face_is_enough_for_the_angle_to_it(FeatureKind kind, double limit, Verdict verdict)
    {
        Feature inclined = Bore with { Kind = kind, Direction = new Vec3(1, 0, 1).Unit() };
        ToleranceResult result = Part([.. Frames, inclined], Vectorial("A", Limit(OrientationZ, limit)))
            .Turn("F", double.DegreesToRadians(0.3) * Vec3.UnitY, At).Turn("F", 0.01 * Vec3.UnitZ, At).Gauge();

        ComponentDeviation angle = Assert.Single(result.Elements[0].Deviations, each => each.Component.IsOrientation);
        Assert.Equal(double.CosPi(45.3 / 180) - double.CosPi(0.25), angle.Value, Exact);
        Assert.Equal(verdict, result.Verdict);
    }

    // Sliding on A moves the inclined face up and down at its point, and turning on A swings its normal from x to y.
    [Theory]
    [InlineData(PositionZ)]
    [InlineData(OrientationX)]
    public void One_face_is_not_enough_for_the_other_components_of_an_inclined_one(Component component)
    {
        Plan plan = new("part", [A, Face("F", At, new(1, 0, 1))], [Vectorial("A", Limit(component, 0.1))]);

        Assert.Contains("is meaningless", Assert.Single(Inspection.Problems(plan)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void One_row_of_hits_shows_the_slope_along_it_and_not_across()
    {
        TestPart Row(Component component) => With(Face("F", At, Vec3.UnitZ), Limit(component, 0.001))
            .Keep("F", p => p.Y == At.Y).Turn("F", new Vec3(0, Math.Asin(0.0015), 0), At);

        Expect(Row(OrientationX), 0.0005 * 10, (PositionZ, 0), (OrientationX, 0.0015));
        Assert.Contains("too thinly", Row(OrientationY).Evaluate().Errors[0], StringComparison.Ordinal);
    }

    private static ComponentLimits Limit(Component component, double either) => new(component, -either, either);

    private static Tolerance Vectorial(string datums, params ComponentLimits[] limits) =>
        Frame(Callout.Vectorial, "F", 0, datums: datums) with { Limits = limits };

    private static TestPart With(Feature feature, params ComponentLimits[] limits) =>
        Part([.. Frames, feature], Vectorial("A B C", limits));

    private static void Expect(TestPart part, double s, params (Component Component, double Value)[] deviations)
    {
        ToleranceResult result = part.Gauge();
        Assert.Equal(deviations.Select(each => each.Component), result.Elements[0].Deviations.Select(each => each.Component));
        Assert.All(
            deviations.Zip(result.Elements[0].Deviations), pair => Assert.Equal(pair.First.Value, pair.Second.Value, Exact));
        Assert.Equal(s, result.S, Exact);
        Assert.Equal(s > 0 ? Verdict.Fail : Verdict.Pass, result.Verdict);
    }
}

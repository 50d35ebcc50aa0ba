using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Dimensions.DimensionParts;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Dimensions;

public class RoundDimensionTests
{
    /// <summary>At the top face, 3 above its middle, it measures 26.</summary>
    private static readonly Feature Sink =
        new("T", FeatureKind.Cone, new(0, 0, -3), -Vec3.UnitZ) { Size = 20, Angle = 90, Length = 4, IsInternal = true };

    private static TestPart Corner => Drawn(DimensionKind.Radius, "R", 5, 0.1).With(A, Side, Bore("R", 0, 0));

    private static TestPart Flange => Drawn(DimensionKind.Diameter, "H1 H2 H3 H4", 60, 0.1)
        .With(A, Bore("H1", 30, 0), Bore("H2", 0, 30), Bore("H3", -30, 0), Bore("H4", 0, -30));

    private static TestPart Countersink => (Drawn(DimensionKind.Diameter, "T", 26, 0.1) with { At = "A" }).With(A, Sink);

    [Theory]
    [InlineData(5.05, Verdict.Pass)]
    [InlineData(4.8, Verdict.Fail)]
    [InlineData(3, Verdict.Fail)]
    public void A_short_arc_has_a_radius(double radius, Verdict verdict) =>
        Corner.Probe("R", 9, [-0.3, 0.3], arc: 90).Resize("R", 2 * radius).Expect(verdict, radius);

    [Fact]
    public void Lobes_count_in_a_radius_although_its_mean_is_right() =>
        Corner.Raise("R", p => 0.12 * Math.Cos(3 * Math.Atan2(p.Y, p.X))).Expect(Verdict.Fail, 5, 4.88, 5.12, within: 1e-4);

    [Fact]
    public void A_maximum_alone_allows_any_smaller_radius() =>
        new Dimension("d", DimensionKind.Radius, ["R"], new(double.NegativeInfinity, 5))
            .With(A, Bore("R", 0, 0)).Resize("R", 6).Expect(Verdict.Pass, 3);

    /// <summary>The second is a fifth too large, which the feature's own fit does not believe.</summary>
    [Theory]
    [InlineData(2.05, Verdict.Pass)]
    [InlineData(2.4, Verdict.Fail)]
    public void A_torus_has_the_radius_of_its_tube(double radius, Verdict verdict)
    {
        Feature torus = new("O", FeatureKind.Torus, Vec3.Zero, Vec3.UnitZ) { Size = 40, TubeDiameter = 4 };
        Plan plan = new("ring", [torus], []) { Dimensions = [Drawn(DimensionKind.Radius, "O", 2, 0.1)] };
        Measurement hits = new();
        for (int i = 0; i < 24; i++)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * (i / 4) / 6);
            (double up, double outward) = Math.SinCos(0.1 + 0.6 * (i % 4));
            hits.Add("O", new Hit((20 + radius * outward) * new Vec3(cos, sin, 0) + radius * up * Vec3.UnitZ));
        }

        DimensionResult found = Assert.Single(Inspection.Evaluate(plan, hits).Dimensions);

        Assert.Equal(radius, found.Value, 1e-6);
        Assert.Equal(verdict, found.Verdict);
    }

    /// <summary>Over 20° of a tube, a ripple of 0.002 bends the fit by more than the tolerance.</summary>
    [Theory]
    [InlineData(2.0, Verdict.Undecided)]
    [InlineData(2.12, Verdict.Fail)]
    public void A_narrow_band_of_a_torus_is_undecided_and_excuses_no_other_fillet(double other, Verdict verdict)
    {
        Feature narrow = new("N", FeatureKind.Torus, Vec3.Zero, Vec3.UnitZ) { Size = 40, TubeDiameter = 4 };
        Feature wide = narrow with { Name = "W", At = 10 * Vec3.UnitZ };
        Plan plan = new("ring", [narrow, wide], []) { Dimensions = [Drawn(DimensionKind.Radius, "N W", 2, 0.1)] };
        Measurement hits = new();
        for (int i = 0; i < 30; i++)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * (i / 5) / 6);
            Vec3 OnTube(double radius, double angle) =>
                (20 + radius * Math.Cos(angle)) * new Vec3(cos, sin, 0) + radius * Math.Sin(angle) * Vec3.UnitZ;
            hits.Add("N", new Hit(OnTube(2 + 0.002 * Math.Cos(2.0 * i), 0.6 + 0.087 * (i % 5))));
            hits.Add("W", new Hit(wide.At + OnTube(other, 0.1 + 0.6 * (i % 5))));
        }

        Assert.Equal(verdict, Inspection.Evaluate(plan, hits).Verdict);
    }

    [Fact]
    public void A_bolt_circle_may_lie_anywhere() =>
        Flange.Move("H1", 1.04).Move("H2", 1, 0.04).Move("H3", 0.96).Move("H4", 1, -0.04).Expect(Verdict.Pass, 60.08);

    [Fact]
    public void A_bolt_circle_fails_where_its_mean_is_right_and_its_holes_are_not() => Flange
        .Move("H1", 0.06).Move("H2", 0, -0.06).Move("H3", -0.06).Move("H4", 0, 0.06).Expect(Verdict.Fail, 60, 59.88, 60.12);

    /// <summary>At 90°, the mouth grows by twice the depth.</summary>
    [Theory]
    [InlineData(0.04, Verdict.Pass)]
    [InlineData(0.06, Verdict.Fail)]
    public void A_countersink_widens_as_it_goes_deeper(double deeper, Verdict verdict) =>
        Countersink.Move("T", 0, 0, -deeper).Expect(verdict, 26 + 2 * deeper);

    /// <summary>0.05 along the normal is 0.0707 in the radius.</summary>
    [Fact]
    public void An_oval_countersink_shows_both_of_its_diameters() => Countersink
        .Raise("T", p => 0.05 * Math.Cos(2 * Math.Atan2(p.Y, p.X))).Expect(Verdict.Fail, 26, 25.8586, 26.1414, within: 1e-3);

    [Fact]
    public void One_ring_far_from_the_face_gives_no_diameter_there() =>
        Assert.Contains("one ring does not show its angle", Assert.Single(Countersink.Probe("T", 8, [0]).Evaluate().Errors));
}

using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Dimensions.DimensionParts;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Dimensions;

/// <summary>The oblong K is 8 by 20, and runs along the side face B.</summary>
public class OblongDimensionTests
{
    private static readonly Feature K =
        new("K", FeatureKind.Oblong, new(30, 0, -3), Vec3.UnitZ) { Size = 8, Span = 20, Length = 6, Reference = Vec3.UnitX };

    [Theory]
    [InlineData(0.4, Verdict.Pass)]
    [InlineData(2, Verdict.Fail)]
    [InlineData(-2, Verdict.Fail)]
    public void Its_angle_to_a_side_face_is_its_turn(double degrees, Verdict verdict) =>
        (Drawn(DimensionKind.Angle, "B K", 0, 0.5) with { Limits = new(double.NegativeInfinity, 0.5) }).With(A, Side, K)
            .Turn("K", double.DegreesToRadians(degrees) * Vec3.UnitZ, K.At)
            .Expect(verdict, Math.Abs(degrees));

    [Fact]
    public void Its_angle_to_the_top_face_is_its_lean() =>
        Drawn(DimensionKind.Angle, "A K", 90, 0.5).With(A, Side, K).Turn("K", 0.03 * Vec3.UnitZ, K.At).Expect(Verdict.Pass, 90);

    [Fact]
    public void Ends_that_suit_the_width_have_half_of_it() =>
        Drawn(DimensionKind.Radius, "K", 4, 0.05).With(A, Side, K).Resize("K", 8.06).Expect(Verdict.Pass, 4.03);

    [Fact]
    public void Flat_ends_fail_although_the_width_is_right()
    {
        // Arcs of R4.3 through the apexes, whose centres lie 5.7 from the middle.
        PartResult result = Drawn(DimensionKind.Radius, "K", 4, 0.2).With(A, Side, K).Warp("K", Flattened).Evaluate();

        Assert.Equal(4.3, Assert.Single(result.Dimensions).Value, 1e-4);
        Assert.Equal(Verdict.Fail, result.Verdict);

        static Vec3 Flattened(Vec3 point) => Math.Abs(point.X - 30) < 6.001
            ? point with { X = 30 + 0.8 * (point.X - 30) }
            : point with { X = 30 + Math.CopySign(5.7 + Math.Sqrt(4.3 * 4.3 - point.Y * point.Y), point.X - 30) };
    }

    [Fact]
    public void One_row_of_hits_is_no_oblong_without_a_width()
    {
        TestPart part = Part([A, Side, K with { Limits = new(7.9, 8.1) }]).Warp("K", point => point with { Y = 4 });

        Assert.Contains("K: its hits", Assert.Single(part.Evaluate().Errors));
    }

    [Theory]
    [InlineData(1, double.NegativeInfinity, 0.5, 1)]
    [InlineData(-1, double.NegativeInfinity, 0.5, 1)]
    [InlineData(1, 179.5, double.PositiveInfinity, 179)]
    [InlineData(-1, 179.5, double.PositiveInfinity, 179)]
    public void An_axis_leans_from_a_face_either_way_under_one_limit(double degrees, double lower, double upper, double value) =>
        new Dimension("d", DimensionKind.Angle, ["B", "H"], new(lower, upper)).With(A, Side, Bore("H", 0, 0))
            .Turn("H", double.DegreesToRadians(degrees) * Vec3.UnitX, new(0, 0, -5))
            .Expect(Verdict.Fail, value);
}

using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Tests.Faces;

/// <summary>The ways in which files bound a face: seams, poles, apexes, loops that wrap, and none.</summary>
public class TrimmingTests
{
    private static readonly Vec3 X = Vec3.UnitX, Y = Vec3.UnitY, Z = Vec3.UnitZ;

    private static readonly double[] CircleKnots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];

    private static readonly double[] CircleWeights = [.. Enumerable.Range(0, 9).Select(i => i % 2 == 0 ? 1 : Math.Sqrt(0.5))];

    private static readonly Vec3[] CirclePoints = [X, X + Y, Y, Y - X, -X, -X - Y, -Y, X - Y, X];

    [Fact]
    public void AFaceWithoutLoopsIsItsWholeSurface()
    {
        AssertArea(100 * Math.PI, FaceOf(new Sphere(10)));
        AssertArea(80 * Math.PI * Math.PI, FaceOf(new Torus(20, 4)));

        // A profile of radius 5 whose centre lies 3 from the axis.
        AssertArea(20 * Math.PI * (4 + 3 * Math.Acos(-0.6)), FaceOf(new Torus(6, 10)));
        Face lemon = FaceOf(new Torus(-6, 10));
        AssertArea(20 * Math.PI * (4 - 3 * Math.Acos(0.6)), lemon);
        Assert.Equal(6, lemon.Distance(10 * Z), 1e-12);
    }

    [Theory]
    [InlineData(false, 20)]
    [InlineData(true, 80)]
    public void OnASphereTheLoopsDirectionChoosesTheCap(bool isReversed, double area)
    {
        AssertArea(area * Math.PI, FaceOf(new Sphere(10), [Use(Ring(4, 3), isReversed)]));
        AssertArea(area * Math.PI, FaceOf(new Sphere(10), [Use(new Arc(3 * X, 4 * Y, 4 * Z, 0, Math.Tau), isReversed)]));
    }

    [Fact]
    public void ASeamOverrulesTheLoopsDirection()
    {
        Coedge seam = Use(Arc.Between(default, 5 * X, 5 * Z, 4 * X + 3 * Z, 5 * Z));
        Face cap = FaceOf(new Sphere(10), [Use(Ring(4, 3), isReversed: true), seam, seam with { IsReversed = true }]);
        AssertArea(20 * Math.PI, cap);
        Assert.Single(cap.Edges);
    }

    [Fact]
    public void AnEdgeMayRunThroughThePoles()
    {
        Face half = FaceOf(new Sphere(10), [Use(new Arc(default, 5 * Y, 5 * Z, 0.3, Math.Tau))]);
        AssertArea(50 * Math.PI, half);
        Assert.Equal(2.5, half.Centroid.X, 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AConeWithOneLoopReachesItsApex(bool isReversed)
    {
        Face cone = FaceOf(new Cone(6, 2 * Math.Atan(0.75)), [Use(Ring(3, 0), isReversed)]);
        AssertArea(15 * Math.PI, cone);
        Assert.Equal(4, cone.Axial.Max, 1e-12);
        Assert.Equal(3, cone.Distance(7 * Z), 1e-12);
    }

    [Fact]
    public void AnElbowsLoopsWrapRoundTheTube()
    {
        Arc first = new(10 * X, 2 * Z, 2 * X, 0, Math.Tau);
        Arc second = new(10 * Y, 2 * Y, 2 * Z, 0, Math.Tau);
        AssertArea(20 * Math.PI * Math.PI, FaceOf(new Torus(20, 4), [Use(first)], [Use(second)]));
        AssertArea(60 * Math.PI * Math.PI, FaceOf(new Torus(20, 4), [Use(first, true)], [Use(second, true)]));
    }

    [Fact]
    public void AnObliqueEllipseBoundsACylinder()
    {
        Face cut = FaceOf(new Cylinder(10), [Use(Ring(5, 0))], [Use(new Arc(8 * Z, 5 * X + 5 * Z, 5 * Y, 1, Math.Tau))]);
        AssertArea(80 * Math.PI, cut);
        Assert.Equal(2, cut.Distance(5 * X + 15 * Z), 1e-9);
        Assert.Equal(1, cut.NearestEdge(6 * Y + 8 * Z).Distance, 1e-9);
    }

    [Fact]
    public void EdgesMayMissTheirSurfaceAndEachOtherALittle()
    {
        Coedge[] loop = [Line(default, 10 * X + 0.01 * Z), Line(10 * Y, 10.01 * X), Line(9.99 * Y, 0.01 * Y)];
        Face triangle = FaceOf(Plane.Instance, loop);
        Assert.Equal(50, triangle.Area, 0.1);
        Assert.False(triangle.FootOf(10.005 * X + 5 * Y).IsWithin);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASplineSurfaceMayCloseEitherWay(bool closesV)
    {
        BSpline tube = closesV
            ? new(1, 2, [[.. CirclePoints.Select(point => 5 * point + 10 * Z)], [.. CirclePoints.Select(point => 5 * point)]])
            {
                KnotsV = CircleKnots,
                Weights = [CircleWeights, CircleWeights],
            }
            : new(2, 1, [.. CirclePoints.Select(point => new[] { 5 * point, 5 * point + 10 * Z })])
            {
                KnotsU = CircleKnots,
                Weights = [.. CircleWeights.Select(weight => new[] { weight, weight })],
            };
        Face band = FaceOf(tube.ToSurface(), [Use(Ring(5, 0))], [Use(Ring(5, 7))]);
        AssertArea(70 * Math.PI, band);
        for (double angle = -0.2; angle < 6.4; angle += 0.01)
        {
            FaceFoot foot = band.FootOf(Cylinder.Round(angle, 12, 3));
            Assert.True(foot.IsWithin);
            Assert.Equal(1, foot.Height, 1e-9);
        }

        Assert.Equal(5, band.Distance(8 * Y - 4 * Z), 1e-9);
    }

    [Fact]
    public void AClosedSplineEdgeIsTrimmedOverItsSeam()
    {
        SplineCurve circle = new(2, CirclePoints, CircleKnots, CircleWeights);
        Vec3 start = new(0.6, -0.8, 0);
        Vec3 end = new(0.6, 0.8, 0);
        Assert.Equal(1, circle.Between(start, end).At(0.5).X, 1e-9);
        Assert.Equal(-1, circle.Between(start, end, sameSense: false).At(0.5).X, 1e-9);
        AssertArea(Math.Acos(0.6) - 0.48, FaceOf(Plane.Instance, [Use(circle.Between(start, end)), Line(end, start)]));
    }

    [Fact]
    public void AFaceThatIsNotBoundedSaysWhy()
    {
        Assert.Contains("no edge", FaceOf(Plane.Instance).Fault);
        Assert.Contains("one end open", FaceOf(new Cylinder(10), [Use(Ring(5, 0))]).Fault);
        Assert.Contains("off its surface", FaceOf(Plane.Instance, [Use(Ring(5, 3))]).Fault);
        Face open = FaceOf(Plane.Instance, [Line(default, X), Line(X, Y)]);
        Assert.Equal(
            "Face 7 of the model cannot be used: one of its loops has a gap of 1.",
            Assert.Throws<CannotJudgeException>(() => open.FootOf(default)).Message);
    }

    private static void AssertArea(double area, Face face) => Assert.Equal(1, face.Area / area, 1e-4);

    private static Face FaceOf(Surface surface, params Coedge[][] loops) => new(7, surface, Pose.Identity, 1, loops);

    private static Arc Ring(double radius, double z) => new(z * Z, radius * X, radius * Y, 0, Math.Tau);

    private static Coedge Use(Curve curve, bool isReversed = false) => new(new Edge(1, curve), isReversed);

    private static Coedge Line(Vec3 start, Vec3 end) => Use(new LineSegment(start, end));
}

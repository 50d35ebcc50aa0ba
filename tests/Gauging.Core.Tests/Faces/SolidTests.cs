using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Core.Tests.Faces;

public class SolidTests
{
    private const int Hole = SolidBuilder.FirstAdded, Chamfer = Hole + 1, Boss = Hole + 2, BossEnd = Hole + 3, Fillet = Hole + 4;

    private static readonly Solid Part =
        new SolidBuilder(100, 60, 20, cornerRadius: 5).Hole(25, 30, 10, chamfer: 1).Boss(70, 30, 20, 15, fillet: 2).Build();

    [Theory]
    [InlineData(SolidBuilder.Top, 6000 - 100 + (25 - 36 - 144) * Math.PI)]
    [InlineData(SolidBuilder.Front, 1800)]
    [InlineData(Hole, 190 * Math.PI)]
    [InlineData(Chamfer, 11 * Math.PI * 1.4142135623730951)]
    [InlineData(Fillet, 2 * Math.PI * (12 * Math.PI - 4))]
    public void AreasAreThoseOfTheFormulas(int id, double area) => Assert.Equal(1, Part.Find(id)!.Area / area, 1e-5);

    [Theory]
    [InlineData(50, 10, 20.5, SolidBuilder.Top, 0.5)]
    [InlineData(50, 10, 0.25, SolidBuilder.Bottom, 0.25)]
    [InlineData(25, 34, 10, Hole, 1)]
    [InlineData(25, 32, -4, SolidBuilder.Bottom, 5)]
    [InlineData(70, 30, 535, BossEnd, 500)]
    [InlineData(84, 30, 38, Boss, 5)]
    [InlineData(81.4, 30, 21.2, Fillet, 1)]
    [InlineData(-1, -3, 10, 10, 5)]
    public void TheNearestFaceIsFoundAtItsExactDistance(double x, double y, double z, int id, double distance)
    {
        NearestFace nearest = Part.Nearest(new Vec3(x, y, z));
        Assert.Equal(id, nearest.Face!.Id);
        Assert.Equal(distance, nearest.Distance, 1e-12);
        Assert.Null(Part.Nearest(new Vec3(x, y, z), 0.99 * distance).Face);
    }

    [Fact]
    public void TheIndexAgreesWithTryingEveryFaceAndAllocatesNothing()
    {
        Random random = new(1);
        Span<int> found = stackalloc int[Part.Faces.Count];
        for (int i = 0; i < 2000; i++)
        {
            Vec3 astray = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            Vec3 point = Part.RandomPoint(random).Foot.Point + Math.Pow(10, 2 - 4 * random.NextDouble()) * astray;
            double[] distances = [.. Part.Faces.Select(face => face.Distance(point))];
            double reach = i % 2 == 0 ? 0.3 : 8;
            Assert.Equal(distances.Min(), Part.Nearest(point).Distance, 1e-7);
            Assert.Equal(distances.Count(distance => distance <= reach), Part.Index.Within(point, reach, found));

            long before = GC.GetAllocatedBytesForCurrentThread();
            Part.Nearest(point);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    [Fact]
    public void AFootIsWithinTheTrueEdgeAndNotItsPolygon()
    {
        Face top = Part.Find(SolidBuilder.Top)!;
        for (double angle = 0; angle < 7; angle += 0.01)
        {
            Vec3 outward = new(Math.Cos(angle), Math.Sin(angle), 0);
            Assert.True(top.FootOf(new Vec3(70, 30, 21) + 12.0001 * outward).IsWithin);
            Assert.False(top.FootOf(new Vec3(70, 30, 21) + 11.9999 * outward).IsWithin);
            Assert.Equal(0.5, top.NearestEdge(new Vec3(70, 30, 20) + 12.5 * outward).Distance, 1e-12);
        }
    }

    [Theory]
    [InlineData(25, 30, 100, 0, 0, -1, 0, double.PositiveInfinity)]
    [InlineData(25, 30, 10, 0.6, 0.8, 0, Hole, 5)]
    [InlineData(0, 36, 30, 1, 0, 0, Boss, 62)]
    [InlineData(80.4, 30, 50, 0, 0, -1, Fillet, 29.2)]
    public void ARayStopsAtTheFirstFace(double x, double y, double z, double i, double j, double k, int id, double distance)
    {
        NearestFace hit = Part.Index.Cast(new Vec3(x, y, z), new Vec3(i, j, k));
        Assert.Equal(id, hit.Face?.Id ?? 0);
        Assert.Equal(distance, hit.Distance, 1e-8);
    }

    [Fact]
    public void EdgesAreConvexConcaveOrSmooth()
    {
        Solid blind = new SolidBuilder(30, 30, 20).Hole(15, 15, 10, depth: 8).Build();
        Assert.Equal([EdgeKind.Convex, EdgeKind.Concave], blind.Neighbours(blind.Find(Hole)!).Select(each => each.Kind));
        Assert.Equal([EdgeKind.Smooth, EdgeKind.Convex], Part.Neighbours(Part.Find(Boss)!).Select(each => each.Kind));
        Assert.All(Part.Neighbours(Part.Find(Chamfer)!), each => Assert.Equal(Math.PI / 4, each.Angle, 1e-6));
    }

    [Fact]
    public void ARoundFaceKnowsItsExtent()
    {
        Face corner = Part.Find(8)!;
        Assert.Equal(Math.PI / 2, corner.Arc.Span, 1e-9);
        Assert.Equal(Math.PI / 4, corner.Arc.Middle, 1e-9);
        Assert.Equal(95 + 10 / Math.PI, corner.Centroid.X, 1e-6);
        Assert.Equal(Math.Tau, Part.Find(Hole)!.Arc.Span);
        Assert.Equal(new Interval(-20, -1), Part.Find(Hole)!.Axial);
    }

    [Fact]
    public void TheMeshEnclosesTheVolume()
    {
        double volume = 0;
        foreach (FaceMesh mesh in Part.Faces.Select(face => face.Mesh(0.002)))
        {
            volume += mesh.Triangles.Chunk(3).Sum(at => mesh.Points[at[0]].Dot(mesh.Points[at[1]].Cross(mesh.Points[at[2]])) / 6);
        }

        // Pappus gives the chamfer's ring and the fillet's.
        double fillet = Math.Tau * (4 * 11 - Math.PI * (12 - 8 / (3 * Math.PI)));
        Assert.Equal(20 * (5900 + 25 * Math.PI) + (1500 - 500 - 16.0 / 3) * Math.PI + fillet, volume, 3.0);
    }

    [Fact]
    public void RandomPointsAreEvenByArea()
    {
        Random random = new(2);
        Face chamfer = Part.Find(Chamfer)!;
        Vec3[] points = [.. Enumerable.Range(0, 40_000).Select(_ => chamfer.RandomPoint(random).Point)];
        Assert.Equal(5.75 / 11, points.Count(point => point.Z > 19.5) / 40_000.0, 0.008);
        Assert.True(points.Max(point => chamfer.Distance(point)) < 1e-12);
    }

    [Fact]
    public void AMovedAndScaledSolidKeepsItsShapeAndNeighbours()
    {
        Pose pose = new(Matrix3.Rotation(new Vec3(1, 2, 0.5)), new Vec3(300, -40, 7));
        Solid other = Part.Scaled(1 / 25.4).Moved(pose);
        Assert.Equal(Part.Area, other.Area * 25.4 * 25.4, 0.01);
        Assert.Equal(1 / 25.4, other.Nearest(pose * (new Vec3(81.4, 30, 21.2) / 25.4)).Foot.Height, 1e-12);
        Assert.Equal(2, other.Neighbours(other.Find(Fillet)!).Count);
    }
}

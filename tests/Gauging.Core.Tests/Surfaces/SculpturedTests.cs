using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Tests.Surfaces;

public class SculpturedTests
{
    /// <summary>z = −|x| for x from −10 to 10: two planes that meet in a ridge.</summary>
    private static readonly SculpturedSurface Roof =
        new BSpline(1, 1, [.. new[] { -10, 0, 10 }.Select(x => new Vec3[] { new(x, 0, -Math.Abs(x)), new(x, 10, -Math.Abs(x)) })])
            .ToSurface();

    [Fact]
    public void Foot_crosses_as_many_borders_as_lie_in_its_way()
    {
        // Ten patches of the parabola z = x² / 200, each ten wide.
        SculpturedSurface trough = new(10, Enumerable.Range(0, 10).Select(i =>
            new Patch(3, [new(10 * i, 0, i * i / 2.0), new(10, 0, i), new(0, 0, 0.5), new(0, 10, 0), default, default])));

        FootPoint foot = trough.FootFrom(new Vec3(75, 3, 28.125) + 2 * new Vec3(-0.6, 0, 0.8), 0.1, 0.9);

        Assert.Equal(7.5, foot.U, 1e-10);
        Assert.Equal(0.3, foot.V, 1e-10);
        Assert.Equal(2, foot.Projection.Distance, 1e-12);
    }

    [Fact]
    public void Above_a_ridge_the_distance_is_from_the_ridge_and_below_it_from_the_nearer_face()
    {
        Projection above = Roof.Project(new(3, 5, 4));

        Assert.Equal(5, above.Distance, 1e-12);
        SurfaceTests.Near(new(0.6, 0, 0.8), above.Normal, 1e-12);
        Assert.Equal(-3.9 / Math.Sqrt(2), Roof.Project(new(0.1, 5, -4)).Distance, 1e-12);
        Assert.Equal(-3.9 / Math.Sqrt(2), Roof.Project(new(-0.1, 5, -4)).Distance, 1e-12);
    }

    [Fact]
    public void Beyond_an_edge_the_surface_goes_on_flat_and_the_overhang_is_known()
    {
        Vec3 point = new(6, 13, -4);

        Assert.Equal(Math.Sqrt(2), Roof.Project(point).Distance, 1e-12);
        Assert.Equal(3, Roof.FootOf(point).Overhang(point), 1e-12);
    }

    [Fact]
    public void Thin_blade_is_met_on_its_nearer_face()
    {
        // The faces z = 0 and z = 0.1 are far nearer each other than the search's cells are wide, and their cells are staggered.
        Vec3[] section = [new(0, 0, 0), new(100, 0, 0), new(100, 0, 0.1), new(-13, 0, 0.1)];
        Surface blade = new BSpline(1, 1, [.. section.Select(p => new[] { p, p + 50 * Vec3.UnitY })]).ToSurface();

        Assert.All(Enumerable.Range(0, 200), i =>
        {
            (double x, double y) = new Domain(1, 99, 1, 49).Spread(i, 200);
            Assert.Equal(-1, blade.Project(new(x, y, -1)).Distance, 1e-12);
            Assert.Equal(-1, blade.Project(new(x, y, 1.1)).Distance, 1e-12);
        });
    }

    [Theory]
    [InlineData(0.002)]
    [InlineData(-1.5)]
    [InlineData(4)]
    public void Point_on_a_normal_of_gentle_hills_finds_the_foot_of_that_normal(double height)
    {
        Surface hills = new BSpline(3, 3, [.. Enumerable.Range(0, 11).Select(Row)]).ToSurface();

        Assert.All(Enumerable.Range(0, 2000), i =>
        {
            (double u, double v) = hills.Domain.Spread(i, 2000);
            Jet jet = hills.Derivatives(u, v);
            Projection found = hills.Project(jet.Point + height * jet.Normal);
            Assert.Equal(height, found.Distance, 1e-12);
            SurfaceTests.Near(jet.Normal, found.Normal, 1e-10);
        });

        static Vec3[] Row(int i) =>
            [.. Enumerable.Range(0, 11).Select(j => new Vec3(20 * i, 15 * j, 12 * Math.Sin(0.7 * i) * Math.Cos(0.5 * j)))];
    }

    [Fact]
    public void Sheet_that_overlaps_itself_is_met_on_its_nearer_layer()
    {
        // A ribbon that goes right, back underneath, and right again 0.1 above its first run. Both runs face the same way.
        (double X, double Z)[] section = [(0, 0), (100, 0), (110, -60), (-20, -60), (-7, 0.1), (95, 0.1)];
        Surface ribbon = new BSpline(1, 1, [.. section.Select(p => new Vec3[] { new(p.X, 0, p.Z), new(p.X, 50, p.Z) })])
            .ToSurface();

        Assert.All(Enumerable.Range(0, 200), i =>
        {
            (double x, double y) = new Domain(5, 90, 1, 49).Spread(i, 200);
            Assert.Equal(0.04, ribbon.Project(new(x, y, 0.04)).Distance, 1e-12);
            Assert.Equal(-0.04, ribbon.Project(new(x, y, 0.06)).Distance, 1e-12);
        });
    }

    [Fact]
    public void Fit_to_a_scan_gives_its_highest_and_lowest_point()
    {
        Surface dish = new BSpline(2, 2, [.. Enumerable.Range(-1, 3).Select(Row)]).ToSurface();
        Hit[] hits = [.. Enumerable.Range(0, 20_001).Select(i =>
        {
            (double u, double v) = dish.Domain.Shrunk(0.9).Spread(i, 20_001);
            Jet jet = dish.Derivatives(u, v);
            return new Hit(jet.Point + i switch { 300 => 0.05, 20_000 => -0.02, _ => 0 } * jet.Normal);
        })];

        var fit = BestFit.OfSurface(dish, hits, near: Pose.Identity);

        Assert.Equal(0.05, fit.Highest, 1e-4);
        Assert.Equal(-0.02, fit.Lowest, 1e-4);

        static Vec3[] Row(int i) => [.. Enumerable.Range(-1, 3).Select(j => new Vec3(40 * i, 30 * j, 30 * i * i - 20 * j * j))];
    }

    [Fact]
    public void Rational_spline_of_a_closed_circle_is_a_cylinder_also_across_its_seam()
    {
        Vec3[] ring =
            [.. Enumerable.Range(0, 9).Select(i => Cylinder.Round(i * Math.PI / 4, i % 2 == 0 ? 20 : 20 * Math.Sqrt(2), 0))];
        Surface tube = new BSpline(2, 1, [.. ring.Select(p => new[] { p, p + 30 * Vec3.UnitZ })])
        {
            KnotsU = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
            Weights = [.. ring.Select((_, i) => Enumerable.Repeat(i % 2 == 0 ? 1 : Math.Sqrt(0.5), 2).ToArray())],
        }.ToSurface();

        Assert.All(Enumerable.Range(-100, 200).SelectMany(i => new[] { i * 0.0317, i * 0.001 }), angle =>
        {
            Assert.Equal(1.5, tube.Project(Cylinder.Round(angle, 23, 7)).Distance, 1e-12);
            Assert.Equal(-3, tube.Project(Cylinder.Round(angle, 14, 22)).Distance, 1e-12);
        });
    }

    [Fact]
    public void Uniform_cubic_spline_weighs_its_points_one_four_one()
    {
        Surface wave = new BSpline(3, 1, [.. new[] { 0, 6, 0, 12 }.Select((z, x) => new Vec3[] { new(x, 0, z), new(x, 1, z) })])
        {
            KnotsU = [0, 1, 2, 3, 4, 5, 6, 7],
        }.ToSurface();

        SurfaceTests.Near(new(1, 0, 4), wave.At(0, 0), 1e-14);
        SurfaceTests.Near(new(2, 1, 3), wave.At(1, 1), 1e-14);
        SurfaceTests.Near(new(1.5, 0, (23 * 6 + 12) / 48.0), wave.At(0.5, 0), 1e-14);
    }
}

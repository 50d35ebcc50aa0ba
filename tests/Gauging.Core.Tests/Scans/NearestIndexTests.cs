using Gauging.Core.Geometry;

namespace Gauging.Core.Tests.Scans;

public class NearestIndexTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2000, 1000, 1000)]
    [InlineData(2000, 1000, 3)]
    [InlineData(2000, 3, 1000)]
    public void It_finds_what_comparing_all_points_finds_in_a_scatter_in_rings_and_in_lines(int count, int columns, int rows)
    {
        Random random = new(count + rows);
        Vec3[] points = [.. Enumerable.Range(0, count).Select(_ =>
            new Vec3(30.0 * random.Next(columns) / columns, 10.0 * random.Next(rows) / rows, 0)
                + 1e-3 * TestPart.RandomVector(random))];
        using NearestIndex index = new(points, maxDistance: 2);
        for (int i = 0; i < 300; i++)
        {
            Vec3 to = new(36 * random.NextDouble() - 3, 16 * random.NextDouble() - 3, 0);
            Vec3 nearest = points.MinBy(point => (point - to).Across(Vec3.UnitZ).Length);

            Assert.Equal((nearest - to).Across(Vec3.UnitZ).Length < 2 ? nearest : null, index.Nearest(to));
        }
    }

    [Theory]
    [InlineData(1000, 1000)]
    [InlineData(1000, 7)]
    public void Tiles_bound_the_height_of_the_nearest_point_and_do_so_closely(int columns, int rows)
    {
        Random random = new(rows);
        Vec3[] points = [.. Enumerable.Range(0, 5000)
            .Select(_ => new Vec3(30.0 * random.Next(columns) / columns, 10.0 * random.Next(rows) / rows, 0))
            .Select(place => place with { Z = place.X + 2 * place.Y })];
        using NearestIndex index = new(points, maxDistance: 2);
        HeightTiles tiles = HeightTiles.Of(index)!;
        int bounded = 0;
        for (int i = 0; i < 2000; i++)
        {
            Vec3 to = new(32 * random.NextDouble() - 1, 12 * random.NextDouble() - 1, 0);
            if (tiles.TryBound(to, out Interval heights))
            {
                Assert.InRange(points.MinBy(point => (point - to).Across(Vec3.UnitZ).Length).Z, heights.Min, heights.Max);

                // Three tiles of under 0.5 each way, on slopes of 1 and 2.
                Assert.InRange(heights.Width, 0, 4.5);
                bounded++;
            }
        }

        Assert.InRange(bounded, 300, 2000);
    }

    [Fact]
    public void Angles_in_lanes_are_those_of_the_runtime()
    {
        IEnumerable<(double X, double Y)> round = Enumerable.Range(-500, 1001)
            .Select(i => (7 * Math.Cos(i * Math.PI / 500), 7 * Math.Sin(i * Math.PI / 500)));
        Assert.All([.. round, (0.0, 0.0), (0.0, -2.0), (-3.0, 0.0), (-1e6, -1e-9)], ((double X, double Y) at) =>
            Assert.Equal(Math.Atan2(at.Y, at.X), LaneAngle.Of(new(at.X), new(at.Y))[0], 2e-15));
    }
}

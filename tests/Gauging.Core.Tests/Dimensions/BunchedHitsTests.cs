using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Dimensions.DimensionParts;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Dimensions;

/// <summary>
/// The hole P lies exactly 30 from D, and has three lobes of 0.012. Each ring has twelve even hits, and one has eight more by the
/// crest that points to D. Those draw a circle through the hits about 0.005 toward D.
/// </summary>
public class BunchedHitsTests
{
    private const double Lobes = 0.012;

    /// <summary>A hundredth of the lobes.</summary>
    private const double Within = 1e-4;

    [Theory]
    [InlineData("D P", 0.0)]
    [InlineData("P D", 0.0)]
    [InlineData("D P", -0.4, 0.4)]
    [InlineData("P D", -0.4, 0.4)]
    public void They_do_not_shorten_a_distance(string of, params double[] depths) =>
        Lobed(Drawn(DimensionKind.Distance, of, 29.95, 0.048), depths).Expect(Verdict.Fail, 30, 30, 30, Within);

    [Fact]
    public void They_do_not_move_a_constructed_point()
    {
        Plan plan = new("part", [A, Bore("D", 0, 0), Bore("P", 30, 0)], [])
        {
            Constructions = [new("X", ConstructionKind.Intersection, ["P", "A"])],
            Dimensions = [Drawn(DimensionKind.Distance, "D X", 29.95, 0.048)],
        };

        Lobed(plan, [-0.4, 0.4]).Expect(Verdict.Fail, 30, 30, 30, Within);
    }

    [Fact]
    public void They_do_not_move_the_centre_of_a_radius()
    {
        DimensionResult found = Lobed(Drawn(DimensionKind.Radius, "P", 5, 0.1), [0]).Evaluate().Dimensions.Single();

        Assert.Equal(5 - Lobes, found.Min, Within);
        Assert.Equal(5 + Lobes, found.Max, Within);
    }

    [Fact]
    public void They_do_not_change_vectorial_deviations()
    {
        Tolerance vectorial = Frame(Callout.Vectorial, "P", 0, datums: "A B D") with
        {
            Limits = [new ComponentLimits(Component.PositionX, -0.01, 0.01)],
        };
        Plan plan = new("part", [A, Side, Bore("D", 0, 0), Bore("P", 30, 0)], [vectorial]);

        IReadOnlyList<ComponentDeviation> found = Lobed(plan, [-0.4, 0.4]).Gauge().Element("P").Deviations;

        Assert.Equal(5, found.Count);
        Assert.All(found, deviation => Assert.Equal(0, deviation.Value, Within));
    }

    private static TestPart Lobed(Dimension dimension, double[] depths) =>
        Lobed(dimension.With(A, Bore("D", 0, 0), Bore("P", 30, 0)).Plan, depths);

    private static TestPart Lobed(Plan plan, double[] depths)
    {
        IEnumerable<Vec3> even = depths.SelectMany(depth => Enumerable.Range(0, 12).Select(i => OnWall(30 * i, depth)));
        IEnumerable<Vec3> bunched = Enumerable.Range(0, 8).Select(i => OnWall(166 + 4 * i, depths[^1]));
        return new TestPart(plan).Keep("P", _ => false).Add("P", [.. even, .. bunched]);
    }

    private static Vec3 OnWall(double degrees, double depth)
    {
        double angle = double.DegreesToRadians(degrees);
        double radius = 5 - Lobes * Math.Cos(3 * angle);
        return new Vec3(30 + radius * Math.Cos(angle), radius * Math.Sin(angle), -5 + 10 * depth);
    }
}

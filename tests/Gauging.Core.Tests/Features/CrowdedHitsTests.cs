using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Features;

/// <summary>Where the hits crowd must not decide a least-squares size, nor give a point a direction.</summary>
public class CrowdedHitsTests
{
    [Fact]
    public void A_wedge_has_the_width_of_its_middle()
    {
        // From 10.1 at y = −20 to 10.3 at y = 20. The mean at the hits is 10.155.
        double[] stations = [-20, -19, -18, -17, 20];
        IEnumerable<Vec3> hits =
            from y in stations
            from z in new double[] { -25, -10, 5 }
            from wall in new[] { 1, -1 }
            select new Vec3(wall * (5.1 + y / 400), y, z);

        Expect(Slot("P", 0, 0) with { Limits = new(10, 10.18) }, hits, 10.2);
    }

    [Fact]
    public void An_oval_ball_has_its_mean_size()
    {
        // 0.02 · P2(cos θ) has the mean 0 over a sphere, and −0.01 at the equator, where most hits lie.
        double[] latitudes = [-80, -50, -10, -5, 0, 5, 10, 50, 80];
        IEnumerable<Vec3> hits =
            from latitude in latitudes
            from k in Enumerable.Range(0, 8)
            let z = double.SinPi(latitude / 180)
            select (10 + 0.01 * (3 * z * z - 1)) * (double.CosPi(latitude / 180) * Round(k * 45) + z * Vec3.UnitZ);
        Feature ball = new("P", FeatureKind.Sphere, Vec3.Zero, Vec3.UnitZ) { Limits = new(20.002, 20.02) };

        Expect(ball, hits, 20);
    }

    [Fact]
    public void A_tapered_arc_has_the_size_of_its_middle()
    {
        double[] depths = [-10, -9, -8, 0];
        IEnumerable<Vec3> hits =
            from z in depths
            from k in Enumerable.Range(-3, 7)
            select (5.1 + (z + 5) / 200) * Round(k * 20) + z * Vec3.UnitZ;

        // The hits' own fit is 10.183. The taper counts as scatter, which so short an arc magnifies.
        Expect(Hole("P", 0, 0, 10, 10.19) with { Arc = 120, Reference = Vec3.UnitX }, hits, 10.2, Verdict.Undecided);
    }

    [Fact]
    public void A_point_that_is_hit_again_and_again_has_no_tilt()
    {
        Feature point = new("P", FeatureKind.Point, new(0, 0, -20), -Vec3.UnitZ);
        Plan plan = new("part", [A, point], []) { Dimensions = [new("d", DimensionKind.Distance, ["P", "A"], new(19.9, 20.1))] };
        Measurement hits = new TestPart(plan with { Features = [A] }).Measure(Pose.Identity);
        Random random = new(2);
        for (int i = 0; i < 30; i++)
        {
            Vec3 noise = 0.001 * TestPart.RandomVector(random);
            hits.Add("P", new Hit(point.At + noise with { Z = 0.05 * noise.X }));
        }

        DimensionResult found = Assert.Single(Inspection.Evaluate(plan, hits).Dimensions);

        Assert.Equal(20, found.Min, 1e-3);
        Assert.Equal(20, found.Max, 1e-3);
    }

    private static Vec3 Round(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180), 0);

    private static void Expect(Feature drawn, IEnumerable<Vec3> points, double size, Verdict verdict = Verdict.Fail)
    {
        Measurement hits = new();
        Array.ForEach([.. points], point => hits.Add("P", new Hit(point)));

        PartResult result = Inspection.Evaluate(new("part", [drawn with { SizeModifier = SizeModifier.LeastSquares }], []), hits);

        Assert.Empty(result.Errors);
        Assert.Equal(size, result.Sizes[0].Min, 1e-3);
        Assert.Equal(verdict, result.Verdict);
    }
}

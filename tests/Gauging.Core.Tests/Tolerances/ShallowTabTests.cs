using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

/// <summary>A tab that is 20 wide and probed over a depth of 4, as the primary datum of a slot that lies 0.03 aside.</summary>
public class ShallowTabTests
{
    [Theory]
    [InlineData(GaugedSurface.Whole)]
    [InlineData(GaugedSurface.Hits)]
    public void The_jaws_stay_on_its_walls(GaugedSurface surface)
    {
        Feature[] features = [A, Slot("T", 0, 0, FeatureKind.Tab) with { Limits = new(19.9, 20.1) }, Slot("S", 0, 0)];
        Plan plan = new("sheet", features, [Frame(Callout.Symmetry, "S", 0.07, datums: "T")]) { Surface = surface };
        foreach (int seed in Enumerable.Range(0, 6))
        {
            Random random = new(seed);
            TestPart part = new TestPart(plan).Warp("T", Shallow).Warp("S", Shallow).Move("S", 0.03)
                .Raise("T", _ => 0.0004 * random.NextDouble());

            Assert.Equal(0.06, part.Gauge().Reading!.Measured, 0.002);
        }

        static Vec3 Shallow(Vec3 point) => point with { Z = -10 + (point.Z + 10) / 5 };
    }
}

using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Scans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Scans;

public class OblongScanTests
{
    [Fact]
    public void An_oblong_is_looked_for_out_to_its_ends()
    {
        Feature slot = new("K", FeatureKind.Oblong, new(0, 0, -3), Vec3.UnitZ)
        {
            Reference = new(1, 1, 0),
            Size = 8,
            Span = 60,
            Length = 6,
            IsInternal = true,
        };
        FeatureGrid grid = new(PlacedFeature.Of(new Plan("part", [A, slot], [])), site => site.Reach);
        Vec3 toApex = 30 * slot.Reference.Unit();

        Assert.Contains(1, grid.Near(slot.At + toApex));
        Assert.Contains(1, grid.Near(slot.At - toApex));
        Assert.DoesNotContain(1, grid.Near(slot.At + 3 * toApex));
    }
}

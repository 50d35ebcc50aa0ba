using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Dimensions.DimensionParts;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Dimensions;

/// <summary>Holes that are probed with one ring, and so show no direction.</summary>
public class OneRingTests
{
    [Fact]
    public void A_pattern_gets_one_warning()
    {
        TestPart part = Drawn(DimensionKind.Diameter, "E F H", 40, 0.1)
            .With(A, Bore("E", 20, 0), Bore("F", -20, 0), Bore("H", 0, 20));
        Array.ForEach(["E", "F", "H"], name => part.Probe(name, 8, [0]));

        string warning = Assert.Single(part.Evaluate().Warnings, each => each.Contains("stand as drawn"));

        Assert.All("EFH", name => Assert.Contains(name, warning.Split(':')[0]));
    }

    [Fact]
    public void The_two_mouths_of_one_make_no_datum_axis()
    {
        Feature[] features = [A, Face("U", new(0, 0, -10), -Vec3.UnitZ), Bore("H", 0, 0)];
        Plan plan = new("part", features, [Frame(Callout.Perpendicularity, "A", 0.01, datums: "X-Y")])
        {
            Constructions =
                [new("X", ConstructionKind.Intersection, ["H", "A"]), new("Y", ConstructionKind.Intersection, ["H", "U"])],
        };

        Assert.Equal(Verdict.Pass, new TestPart(plan).Evaluate().Verdict);
        Assert.StartsWith("H is probed too thinly", Assert.Single(new TestPart(plan).Probe("H", 8, [0]).Evaluate().Errors));
    }
}

using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tests.Dimensions;

/// <summary>Parts with one dimension. Faces are probed ±10 about their middle, and holes at both ends and between.</summary>
internal static class DimensionParts
{
    public static Feature Side { get; } = Drawings.Face("B", new(30, -20, -5), -Vec3.UnitY);

    public static Feature Bore(string name, double x, double y) => Drawings.Hole(name, x, y) with { Limits = null, Size = 10 };

    public static Dimension Drawn(DimensionKind kind, string of, double value, double plusOrMinus) =>
        new("d", kind, of.Split(' '), new(value - plusOrMinus, value + plusOrMinus));

    public static TestPart With(this Dimension dimension, params Feature[] features) =>
        new(new Plan("part", features, []) { Dimensions = [dimension] });

    public static void Expect(this TestPart part, Verdict verdict, double value, double min, double max, double within = 1e-5)
    {
        PartResult result = part.Evaluate();
        Assert.Empty(result.Errors);
        DimensionResult found = Assert.Single(result.Dimensions);
        Assert.Equal(value, found.Value, within);
        Assert.Equal(min, found.Min, within);
        Assert.Equal(max, found.Max, within);
        Assert.Equal(verdict, result.Verdict);
    }

    public static void Expect(this TestPart part, Verdict verdict, double value) => part.Expect(verdict, value, value, value);
}

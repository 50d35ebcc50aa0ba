using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Constructions;

/// <summary>A block with all that constructions are made of. A plan takes only the features that it names.</summary>
internal static class Built
{
    private static readonly Feature[] Features =
    [
        A,
        Face("B", new(0, -40, -10), -Vec3.UnitY),
        Face("C", new(-50, 0, -10), -Vec3.UnitX),

        // Opposite C, and a step that faces as A does.
        Face("D", new(50, 0, -10), Vec3.UnitX),
        Face("E", new(30, 0, -6), Vec3.UnitZ),

        // A 90° vee along x, with its apex 20 below A.
        Face("L", new(0, -10, -10), new Vec3(0, 1, 1).Unit()),
        Face("R", new(0, 10, -10), new Vec3(0, -1, 1).Unit()),
        Bore("H1", -20, 0), Bore("H2", 20, 0), Bore("H3", 0, 20), Bore("H4", 0, -20), Bore("P", 30, 30), Bore("G", 0, 0),
        Bore("G2", 0, 0) with { At = new(0, 0, -45) },
        Bore("X", 0, 0) with { At = new(0, 0, -8), Direction = Vec3.UnitX },

        // A 90° countersink on H1, whose edge lies 3 below A.
        new("K", FeatureKind.Cone, new(-20, 0, -1.5), -Vec3.UnitZ) { Size = 13, Angle = 90, Length = 3, IsInternal = true },
        new("S1", FeatureKind.Sphere, new(-30, 0, 10), Vec3.UnitZ) { Size = 8 },
        new("S2", FeatureKind.Sphere, new(30, 0, 10), Vec3.UnitZ) { Size = 8 },
    ];

    /// <param name="constructions">Such as <c>"V Intersection L R; W Midpoint H1 H2"</c>.</param>
    /// <param name="tolerance">The plan's only one.</param>
    /// <param name="standard">The plan's.</param>
    public static Plan PlanOf(string constructions, Tolerance tolerance, Standard standard = Standard.Iso) =>
        PlanOf(constructions, [.. tolerance.Of, .. tolerance.Datums.SelectMany(datum => datum.Features)]) with
        {
            Tolerances = [tolerance],
            Standard = standard,
        };

    public static Plan PlanOf(string constructions, Dimension dimension) =>
        PlanOf(constructions, [.. dimension.Features]) with { Dimensions = [dimension] };

    private static Plan PlanOf(string constructions, string[] used)
    {
        Construction[] made = [.. constructions.Split("; ").Select(each => each.Split(' '))
            .Select(words => new Construction(words[0], Enum.Parse<ConstructionKind>(words[1]), words[2..]))];
        HashSet<string> named = ["A", "B", "C", .. used, .. made.SelectMany(each => each.Of)];
        return new Plan("block", Array.FindAll(Features, feature => named.Contains(feature.Name)), []) { Constructions = made };
    }

    private static Feature Bore(string name, double x, double y) => Hole(name, x, y) with { Limits = null, Size = 10 };
}

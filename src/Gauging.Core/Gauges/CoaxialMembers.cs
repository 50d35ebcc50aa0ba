using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>Finds the members of a common datum that take their own sizes under ISO 5459.</summary>
internal static class CoaxialMembers
{
    /// <summary>The members in sets that share an axis or, for slots and tabs, a median plane. One may be alone.</summary>
    public static int[][] Of(NominalFeature[] members) =>
    [
        .. Enumerable.Range(0, members.Length)
            .GroupBy(k => Array.FindIndex(members, first => first == members[k] || AreCoaxial(first, members[k])))
            .Select(set => set.ToArray()),
    ];

    private static bool AreCoaxial(NominalFeature a, NominalFeature b)
    {
        Vec3 apart = a.Placement.ToInner(b.Feature.At);
        double aside = (a.Surface, b.Surface) switch
        {
            (Cylinder, Cylinder) => apart.Across(Vec3.UnitZ).Length,
            (PlanePair, PlanePair) => Math.Abs(apart.Z),
            _ => double.PositiveInfinity,
        };
        return aside <= Motions.AsDrawn * (apart.Length + a.Feature.Size)
            && a.Placement.Rotation.Column2.IsParallelTo(b.Placement.Rotation.Column2);
    }
}

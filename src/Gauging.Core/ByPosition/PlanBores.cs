using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>The judged holes, slots and sockets of a plan. A gauge must enter them, so a probe can touch nothing there.</summary>
internal sealed class PlanBores(PlanFaces part)
{
    private readonly NominalFeature[] bores =
    [
        .. part.Faces.Where(part.Needs.IsJudged).Select(face => face.Nominal!).Distinct()
            .Where(feature => feature.Side < 0 && feature.Feature.Arc is not < 360)
            .Where(feature => feature.HasAxis || feature.Feature is { HasExtent: true, Span: > 0, Length: > 0 }),
    ];

    /// <summary>The bore that a hit shows to be blocked; null if there is none.</summary>
    /// <param name="hit">A stray, or a hit on a face that may not reach so far.</param>
    /// <param name="normal">That face's; zero for a stray.</param>
    public NominalFeature? BlockedBy(LooseHit hit, Vec3 normal)
    {
        foreach (NominalFeature bore in bores)
        {
            Vec3 contact = bore.Placement.ToInner(hit.Centre - hit.Radius * normal);
            if (Holds(bore, contact, normal == default ? hit.Radius : 0) && !IsFloor(bore, contact, normal))
            {
                return bore;
            }
        }

        return null;
    }

    /// <summary>Whether a point lies in line with a round bore, as its floor or the table under it does.</summary>
    public bool LeadTo(Vec3 point) =>
        Array.Exists(bores, bore => bore.HasAxis && bore.Surface.Project(bore.Placement.ToInner(point)).Distance < 0);

    private bool Holds(NominalFeature bore, Vec3 local, double radius)
    {
        Feature drawn = bore.Feature;
        double margin = radius + part.Slack;
        bool isAlongside = bore.Surface is PlanePair
            ? Math.Abs(local.X) < drawn.Span / 2 - margin && Math.Abs(local.Y) < drawn.Length / 2 - margin
            : Math.Abs(local.Z) <= drawn.Length / 2 + margin;
        return isAlongside
            && bore.Surface.Project(local).Distance < -Math.Min(part.Slack, drawn.Size / 4) - Math.Abs(drawn.Pitch);
    }

    /// <summary>A face at one end of a bore that looks into it.</summary>
    private bool IsFloor(NominalFeature bore, Vec3 local, Vec3 normal) =>
        local.Z * normal.Dot(bore.Placement.Rotation.Column2) < 0 && Math.Abs(local.Z) >= bore.Feature.Length / 2 - part.MaxReach;
}

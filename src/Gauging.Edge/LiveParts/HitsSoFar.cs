using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.LiveParts;

/// <summary>The hits of an open part at one moment. It never changes, and costs nothing until somebody looks at it.</summary>
/// <param name="plan">The part's plan, as it was when the part began.</param>
/// <param name="place">Works out <see cref="InPlan"/>.</param>
internal sealed class HitsSoFar(TextFile plan, Func<IReadOnlyList<DrawnHit>> place)
{
    private readonly Lazy<IReadOnlyList<DrawnHit>> placed = new(place);

    public TextFile Plan => plan;

    /// <summary>Empty until the part is placed. It is worked out on the caller's thread, which must not be the cycle's.</summary>
    public IReadOnlyList<DrawnHit> InPlan => placed.Value;
}

/// <summary>A hit in the plan's coordinates.</summary>
/// <param name="Point">Where the tip touched. For a stray whose direction is unknown, the tip's centre.</param>
/// <param name="Feature">Null for a stray, and for a hit on a face that nothing judges.</param>
internal readonly record struct DrawnHit(Vec3 Point, string? Feature)
{
    public bool IsStray { get; init; }

    /// <summary>By position: all features that it lies on, since several may share a face.</summary>
    public IReadOnlyList<string>? Sharers { get; init; }

    public bool LiesOn(string feature) => Feature == feature || Sharers?.Contains(feature) == true;

    /// <summary>A hit on a feature of a part at this pose.</summary>
    public static DrawnHit On(NominalFeature feature, Hit hit, Pose pose)
    {
        Pose frame = pose * feature.Placement;
        Vec3 normal = feature.Side * (frame.Rotation * feature.Surface.Project(frame.ToInner(hit.Position)).Normal);
        return new DrawnHit(pose.ToInner(hit.Tip?.Contact(hit.Position, normal) ?? hit.Position), feature.Name);
    }

    /// <summary>A hit on no feature, where only its own direction says where the tip touched.</summary>
    public static DrawnHit Loose(Hit hit, Pose pose)
    {
        bool hasContact = hit.Tip is not null && hit.NormalHint != default;
        Vec3 point = hasContact ? hit.Tip!.Contact(hit.Position, hit.NormalHint.Unit()) : hit.Position;
        return new DrawnHit(pose.ToInner(point), null);
    }
}

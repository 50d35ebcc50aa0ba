using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.ByPosition;

/// <summary>A hit as placing sees it.</summary>
/// <param name="Centre">Of its tip.</param>
/// <param name="Radius">The tip's mean radius; 0 for a point on the surface.</param>
/// <param name="Direction">The unit vector against its approach; zero where that is unknown.</param>
internal readonly record struct LooseHit(Vec3 Centre, double Radius, Vec3 Direction)
{
    /// <summary>No probe triggers on a face that it meets more than about 75° off its normal: it skids.</summary>
    public const double SkidCosine = 0.25;

    public bool HasDirection => Direction != default;

    public static LooseHit Of(Hit hit) => new(
        hit.Position, hit.Tip?.MeanRadius ?? 0, hit.NormalHint.Length > 0 ? hit.NormalHint.Unit() : default);

    public LooseHit ToInner(Pose pose) => new(pose.ToInner(Centre), Radius, pose.Rotation.TransposeTimes(Direction));

    /// <summary>Its image in the plane x = 0.</summary>
    public LooseHit Mirrored() => new(Centre with { X = -Centre.X }, Radius, Direction with { X = -Direction.X });

    /// <summary>The cosine between its direction and a face's normal; 1 where it has no direction.</summary>
    public double Agreement(Vec3 normal) => HasDirection ? Direction.Dot(normal) : 1;

    public bool CanTouch(Vec3 normal) => Agreement(normal) > SkidCosine;
}

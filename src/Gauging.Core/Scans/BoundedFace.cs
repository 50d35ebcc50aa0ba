using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>
/// A face of the part where it really lies in a scan, with its edges. It comes from a model, or has grown from a feature of the
/// plan. Points are in the scan's coordinates. It never changes, and several threads may use it at once.
/// </summary>
internal abstract class BoundedFace
{
    /// <summary>The features that get its points: none, one or several.</summary>
    public IReadOnlyList<string> Features { get; init; } = [];

    /// <summary>The height within which a point lies on it, given its noise and form.</summary>
    public required double Band { get; init; }

    /// <summary>The height that 99 in 100 of its points stay within. At an edge, a deeper point is on the edge's break.</summary>
    public required double Core { get; init; }

    /// <summary>See <see cref="Plans.ScanOptions.Reach"/>. A flaw may stand this far beyond the end of a bore.</summary>
    public required double Reach { get; init; }

    /// <summary>How far its real edges may lie beyond those of <see cref="Beyond"/>, apart from noise.</summary>
    public double EdgeShift { get; init; }

    /// <summary>For the wall of a hole, slot or socket: how far it is to the middle, up to which a gauge fills the air.</summary>
    public double Bore { get; init; }

    /// <summary>The radius of the largest tip that can touch it, if it is hollow.</summary>
    public double MaxTip { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it is a piece of another face, whose points it shares: a target, a line, a restricted area.</summary>
    public bool IsPatch { get; init; }

    /// <summary>How far it lies from where a model draws it, at most.</summary>
    public virtual double Shift => 0;

    /// <summary>How much of that it has receded into the material all round, as a hole does that is larger than drawn.</summary>
    public virtual double Recess => 0;

    /// <summary>A ball that holds it. Only the index needs it, so it may be much too large.</summary>
    public abstract BoundingBall Bounds { get; }

    /// <summary>Its surface, where that is a plane, cylinder or cone.</summary>
    protected RuledSurface? Ruled { get; set; }

    /// <summary>The distance that <see cref="Project"/> gives, for less work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HeightOf(Vec3 point) => Ruled is { } ruled ? ruled.HeightOf(point) : Project(point).Distance;

    /// <summary>A point's distance from its surface, which goes on beyond the edges. The normal points into the air.</summary>
    public abstract Projection Project(Vec3 point);

    /// <summary>How far a point's foot on the surface lies outside the edges: 0 or less within them.</summary>
    public abstract double Beyond(Vec3 point);

    /// <summary>Whether a point lies within a distance of the face. The index relies on its never wrongly saying no.</summary>
    public virtual bool IsWithin(Vec3 point, double distance) => Of(point, 0).Distance <= distance;

    /// <summary>Whether it surely has no edge within a ball, and the foot of the ball's centre lies within its edges.</summary>
    public virtual bool RunsThrough(BoundingBall ball) => false;

    /// <summary>The <see cref="EdgeShift"/> at the edge that a point is near.</summary>
    public virtual double EdgeShiftAt(Vec3 point) => EdgeShift;

    /// <summary>
    /// Whether it meets another face in a convex edge, so that it has no points in that face's air. Only a face whose
    /// <see cref="EdgeShift"/> is more than 0 needs to say.
    /// </summary>
    public virtual bool EndsAt(BoundedFace other) => false;

    /// <summary>Where a tip's centre, or without a radius a surface point, lies against it.</summary>
    public FaceOffset Of(Vec3 centre, double tipRadius)
    {
        (double distance, Vec3 normal) = Project(centre);
        return new FaceOffset(distance - tipRadius, Beyond(centre), normal);
    }
}

/// <summary>Where a point lies against a face.</summary>
/// <param name="Height">Of the contact above the surface: positive in the air, negative in the material.</param>
/// <param name="Beyond">See <see cref="BoundedFace.Beyond"/>.</param>
/// <param name="Normal">Out of the material, at the foot.</param>
internal readonly record struct FaceOffset(double Height, double Beyond, Vec3 Normal)
{
    /// <summary>The distance from the face, taken with its edges.</summary>
    public double Distance => Beyond > 0 ? Math.Sqrt(Height * Height + Beyond * Beyond) : Math.Abs(Height);
}

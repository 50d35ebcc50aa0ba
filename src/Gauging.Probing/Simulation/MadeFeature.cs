using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>
/// A feature as it was made, laid over its faces in a model: its motion, and its form deviation anywhere on them.
/// </summary>
internal sealed class MadeFeature
{
    /// <summary>A burr's radius as a share of its feature's diameter or, if that is less, of the root of its area.</summary>
    private const double BurrShare = 0.2;

    private readonly NominalFeature drawn;
    private readonly double burrRadius;

    /// <summary>The direction in which its faces reach farthest, and their range along it.</summary>
    private readonly Vec3 longest;

    private readonly Interval stretch;

    public MadeFeature(NominalFeature drawn, SimulatedSurface surface, Face[] faces)
    {
        this.drawn = drawn.Gauged;
        Surface = surface;
        Faces = faces;
        Motion = surface.Made.Placement * drawn.Placement.Inverse();
        Shape = drawn.IsFreeForm || TargetOutline.Exists(drawn.Feature) ? null : surface.Made.Gauged;
        longest = this.drawn.HasAxis ? drawn.Placement.Rotation.Column2 : LongestOf(drawn, faces);
        stretch = StretchOf(faces, longest);
        double across = Math.Sqrt(faces.Sum(face => face.Area));
        burrRadius = BurrShare * (drawn.Feature.Size > 0 ? Math.Min(drawn.Feature.Size, across) : across);
    }

    public SimulatedSurface Surface { get; }

    public Face[] Faces { get; }

    public Pose Motion { get; }

    /// <summary>Null for a free form, a set of faces, and a spot on a face of any shape.</summary>
    public NominalFeature? Shape { get; }

    /// <summary>The middle of its burr, on the model. Until that is set, it has none.</summary>
    public Vec3? BurrAt { get; set; }

    /// <summary>Half the longest extent of a feature's faces.</summary>
    public static double ReachOf(NominalFeature feature, Face[] faces) => StretchOf(faces, LongestOf(feature, faces)).Width / 2;

    public static Interval StretchOf(Face[] faces, Vec3 direction) =>
        faces.Aggregate(Interval.Empty, (range, face) => range.With(face.Stretch(direction)));

    public bool IsOnBurr(Vec3 point) => BurrAt is { } middle && (point - middle).Length < burrRadius;

    /// <summary>
    /// The deviation along the normal at a point of the model: three lobes round an axis, or else along the faces.
    /// </summary>
    /// <param name="point">The point.</param>
    /// <param name="number">Its place in the order of probing.</param>
    public double Deviation(Vec3 point, int number)
    {
        double depth = 2 * (point.Dot(longest) - stretch.Middle) / stretch.Width;
        double burr = IsOnBurr(point) ? Surface.Burr : 0;
        if (drawn.HasAxis)
        {
            Vec3 own = drawn.Placement.ToInner(point);
            double turn = Math.Atan2(own.Y, own.X);
            double bow = Surface.Bow * (1 - depth * depth) * Math.Cos(turn);
            return burr + Surface.Waviness * Math.Cos(3 * turn + Surface.Phase) + bow;
        }

        double wave = Surface.Waviness * Math.Cos(1.5 * Math.PI * depth + Surface.Phase);
        return burr + wave + Surface.Bow * (number % 2) + Surface.Slope * depth * stretch.Width / 2;
    }

    private static Vec3 LongestOf(NominalFeature feature, Face[] faces)
    {
        Matrix3 axes = feature.Placement.Rotation;
        Vec3[] tried = feature.Surface is PlanePair ? [axes.Column0, axes.Column1] : [axes.Column0, axes.Column1, axes.Column2];
        return tried.MaxBy(axis => StretchOf(faces, axis).Width);
    }
}

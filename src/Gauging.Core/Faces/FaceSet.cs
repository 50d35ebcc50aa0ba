using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>Any faces of a model as one surface, with its origin at the centre of their area.</summary>
/// <remarks>
/// A point's distance is its height over the nearest of them, so a zone runs on to a sharp corner, as ASME Y14.5 has it. Its
/// normal points out of the material. Its coordinates only spread points over it: v picks a face by area, and u a place on that.
/// </remarks>
internal sealed class FaceSet : Surface
{
    private readonly FaceIndex index;
    private readonly double[] runningAreas;

    public FaceSet(IReadOnlyList<Face> faces)
    {
        index = new FaceIndex(faces);
        runningAreas = new double[faces.Count];
        Vec3 moment = Vec3.Zero;
        for (int i = 0; i < faces.Count; i++)
        {
            Area += faces[i].Area;
            runningAreas[i] = Area;
            moment += faces[i].Area * faces[i].Centroid;
        }

        Origin = moment / Area;
    }

    public IReadOnlyList<Face> Faces => index.Faces;

    public double Area { get; }

    /// <summary>In the model's coordinates. Its axes are the model's.</summary>
    public Vec3 Origin { get; }

    public override Domain Domain => new(0, 1, 0, 1);

    /// <summary>Those that all its faces share, such as the slide along an outline's walls.</summary>
    public override IReadOnlyList<Twist> Symmetries => field ??= [.. Faces.Aggregate(
        Motions.All(new BoundingBall(Vec3.Zero, index.Bounds.Diagonal / 2)),
        (kept, face) => kept.Count == 0 ? kept : kept.Within(face.Surface.Symmetries.Select(twist => PlacementOf(face) * twist)))
        .Twists];

    /// <summary>From a face's own frame to this surface's.</summary>
    public Pose PlacementOf(Face face) => Pose.Shift(-Origin) * face.Placement;

    /// <summary>The place in <see cref="Faces"/> of the face that is nearest to a point.</summary>
    public int FaceUnder(Vec3 point) => Faces.Count == 1 ? 0 : Nearest(point).Index;

    public override Vec3 At(double u, double v) => Derivatives(u, v).Point;

    public override Surface With(ReadOnlySpan<double> parameters) => this;

    public override Jet Derivatives(double u, double v)
    {
        int found = Array.BinarySearch(runningAreas, v * Area);
        Face face = Faces[Math.Min(found < 0 ? ~found : found, Faces.Count - 1)];
        FaceFoot foot = face.RandomPoint(new Random((int)(Math.Clamp(u, 0, 1) * int.MaxValue)));
        return TangentPlaneAt(foot.Point, foot.Normal);
    }

    public override Projection Project(Vec3 point)
    {
        FaceFoot foot = Nearest(point).Foot;
        return new Projection(foot.Height, foot.Normal);
    }

    public override Matrix3 Curvature(Vec3 point)
    {
        Face face = Faces[FaceUnder(point)];
        Pose placement = PlacementOf(face);
        Matrix3 own = face.Surface.Curvature(placement.ToInner(point));
        return face.Side * (placement.Rotation * own * placement.Rotation.Transpose());
    }

    internal override FootPoint FootOf(Vec3 point)
    {
        NearestFace nearest = Nearest(point);
        Projection projection = new(nearest.Foot.Height, nearest.Foot.Normal);
        return new FootPoint(0, 0, TangentPlaneAt(nearest.Point, projection.Normal), projection, 0, 0);
    }

    private NearestFace Nearest(Vec3 point) => index.Nearest(point + Origin);

    private Jet TangentPlaneAt(Vec3 inModel, Vec3 normal)
    {
        Matrix3 axes = Matrix3.TurningZTo(normal);
        return new Jet(inModel - Origin, axes.Column0, axes.Column1, default, default, default);
    }
}

using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Puts a datum target on the feature that it lies on, so that a scan of that feature gives it.</summary>
internal static class TargetTranslation
{
    /// <summary>How far, in millimetres, a target may lie from the part. Its coordinates are often typed from a drawing.</summary>
    private const double MaxGap = 0.5;

    /// <exception cref="UntranslatableException">It has no place on the part, or an outline that a plan lacks.</exception>
    public static FeatureDraft Add(ModelTarget target, ModelDatum datum, PlanDraft draft)
    {
        Feature drawn = (target.Placement is { } placement && target.Shape != ModelTargetShape.Other
            ? Placed(target, placement)
            : TargetGeometry.Of(target, draft.Model))
            ?? throw new UntranslatableException($"The datum target {target.Label} has no place, or an outline that is not supported.");
        Vec3 spot = drawn.Target!.Shape == TargetShape.Circle
            ? Pose.Frame(drawn.At, drawn.Direction) * (drawn.Size / 2 * Vec3.UnitX)
            : drawn.At;
        Face face = FaceUnder(spot, target, datum, draft.Model.Solid);
        FeatureDraft bearer = draft.Features.Of([face.Id])[0];
        FeatureDraft feature = draft.Features.Add(OnFace(drawn, face) with
        {
            Name = target.Label,
            Target = drawn.Target with { Moves = target.Moves ?? default },
        });
        feature.Label = target.Label;
        feature.Keys.Set("on", () => YamlText.Scalar(bearer.Name));
        return feature;
    }

    public static Feature Of(TargetShape shape, Vec3 at, Vec3 direction, double width = 0) =>
        new("", FeatureKind.Target, at, direction) { Target = new DatumTarget(shape) { Width = width } };

    private static Feature Placed(ModelTarget target, Pose placement)
    {
        Feature Shaped(TargetShape shape, double width = 0) => Of(shape, placement.Translation, placement.Rotation.Column2, width);
        Vec3 along = placement.Rotation.Column0;
        return target.Shape switch
        {
            ModelTargetShape.Line => Shaped(TargetShape.Line) with { Reference = along, Length = target.Length },
            ModelTargetShape.Rectangle => Shaped(TargetShape.Rectangle, target.Width) with { Reference = along, Length = target.Length },
            ModelTargetShape.RoundArea => Shaped(TargetShape.Round) with { Size = target.Length },
            ModelTargetShape.CircularLine => Shaped(TargetShape.Circle) with { Size = target.Length },
            _ => Shaped(TargetShape.Point),
        };
    }

    /// <summary>The nearest face. On an edge, the one that the model names goes first.</summary>
    private static Face FaceUnder(Vec3 spot, ModelTarget target, ModelDatum datum, Solid solid)
    {
        (Face Face, double Distance)[] near = [.. solid.Faces
            .Select(face => (Face: face, Distance: face.Distance(spot, MaxGap)))
            .Where(each => each.Distance <= MaxGap).OrderBy(each => each.Distance)];
        Face[] nearest = [.. near.Where(each => each.Distance <= near[0].Distance + CurveMatch.OnFace).Select(each => each.Face)];
        Face? named = nearest.FirstOrDefault(face => target.On.Faces.Contains(face.Id) || datum.Feature.Faces.Contains(face.Id));
        return named ?? nearest switch
        {
            [] => throw new UntranslatableException($"The datum target {target.Label} does not lie on the part."),
            [Face first, ..] when nearest.All(face => NormalAt(face, spot).Dot(NormalAt(first, spot)) > 1 - Motions.AsDrawn) => first,
            _ => throw new UntranslatableException($"The datum target {target.Label} lies on an edge, and names neither face."),
        };
    }

    /// <summary>A file's own axis for a target is often arbitrary, so the normal is the face's.</summary>
    private static Feature OnFace(Feature drawn, Face face)
    {
        if (drawn.Target!.Shape == TargetShape.Circle)
        {
            return face.Surface is Plane ? drawn with { Direction = SurfaceShapes.NormalOf(face) } : drawn;
        }

        (double height, Vec3 normal) = face.Project(drawn.At);
        if (drawn.Reference != default && Math.Abs(drawn.Reference.Dot(normal)) > Math.Sqrt(0.5))
        {
            throw new UntranslatableException("The length of one of its datum targets does not lie along the face.");
        }

        return drawn with { At = drawn.At - height * normal, Direction = normal, Reference = drawn.Reference.Across(normal) };
    }

    private static Vec3 NormalAt(Face face, Vec3 point) => face.Project(point).Normal;
}

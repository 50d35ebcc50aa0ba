using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Puts a datum target on the feature that it lies on, so that a scan of that feature gives it.</summary>
internal static class TargetTranslation
{
    /// <summary>
    /// How far, in millimetres, a target may lie from the part. Its coordinates are often typed from a drawing.
    /// </summary>
    private const double MaxGap = 0.5;

    /// <summary>The share of its length by which a line may run off its face.</summary>
    private const double Overhang = 0.05;

    /// <summary>A direction lies along a face while its cosine to the normal is below this: within 8°, for a draft.</summary>
    private const double AlongFace = 0.14;

    /// <exception cref="UntranslatableException">It has no place on the part, or an outline that a plan lacks.</exception>
    public static FeatureDraft[] Add(ModelTarget target, ModelDatum datum, PlanDraft draft)
    {
        Solid solid = draft.Model.Solid;
        Pose? placement = target.Shape == ModelTargetShape.Other ? null : target.Placement;
        if ((placement is { } pose ? Placed(target, pose) : TargetGeometry.Of(target, draft.Model)) is not { } drawn)
        {
            return WholeFaces(target, draft);
        }

        drawn = drawn.Target!.Shape == TargetShape.Circle ? AroundWall(drawn, solid) ?? drawn : drawn;
        Face face = FaceUnder(drawn, target, datum, solid);
        drawn = OnFace(drawn, face);
        if (drawn.Target!.Shape is TargetShape.Line or TargetShape.Rectangle)
        {
            drawn = Aligned(drawn, face, placement)
                ?? throw new UntranslatableException($"The datum target {target.Label} does not run along its face.");
        }

        FeatureDraft bearer = draft.Features.Of([face.Id])[0];
        FeatureDraft feature = draft.Features.Add(drawn with
        {
            Name = target.Label,
            Target = drawn.Target! with { Moves = target.Moves ?? default },
        });
        feature.Label = target.Label;
        feature.Keys.Set("on", () => YamlText.Scalar(bearer.Name));
        return [feature];
    }

    public static Feature Of(TargetShape shape, Vec3 at, Vec3 direction, double width = 0) =>
        new("", FeatureKind.Target, at, direction) { Target = new DatumTarget(shape) { Width = width } };

    private static Feature Placed(ModelTarget target, Pose placement)
    {
        Feature Shaped(TargetShape shape, double width = 0) =>
            Of(shape, placement.Translation, placement.Rotation.Column2, width);
        Vec3 along = placement.Rotation.Column0;
        return target.Shape switch
        {
            ModelTargetShape.Line => Shaped(TargetShape.Line) with { Reference = along, Length = target.Length },
            ModelTargetShape.Rectangle =>
                Shaped(TargetShape.Rectangle, target.Width) with { Reference = along, Length = target.Length },
            ModelTargetShape.RoundArea => Shaped(TargetShape.Round) with { Size = target.Length },
            ModelTargetShape.CircularLine => Shaped(TargetShape.Circle) with { Size = target.Length },
            _ => Shaped(TargetShape.Point),
        };
    }

    /// <summary>An area of any other outline is a face of its own.</summary>
    private static FeatureDraft[] WholeFaces(ModelTarget target, PlanDraft draft)
    {
        if (target is not { Shape: ModelTargetShape.Other, On.Faces.Count: > 0, Moves: null })
        {
            throw new UntranslatableException(
                $"The datum target {target.Label} has no place, or an outline that is not supported.");
        }

        draft.Warnings.Add(
            $"The model gives the datum target {target.Label} no outline but its faces, so the plan takes all of those.");
        FeatureDraft[] features = draft.Features.Of(target.On.Faces);
        Array.ForEach(features, feature => feature.Label ??= target.Label);
        return features;
    }

    /// <summary>
    /// Some systems place a circular line by one of its points. It then runs round the wall that has its diameter there.
    /// </summary>
    private static Feature? AroundWall(Feature circle, Solid solid)
    {
        if (solid.Nearest(circle.At, MaxGap).Face is not { Surface: Cylinder or Cone } wall)
        {
            return null;
        }

        Vec3 axis = SurfaceShapes.AxisOf(wall);
        Vec3 spoke = (circle.At - wall.Placement.Translation).Across(axis);
        return Math.Abs(2 * spoke.Length - circle.Size) <= MaxGap
            ? circle with { At = circle.At - spoke, Direction = Outline.Positive(axis), Size = 2 * spoke.Length }
            : null;
    }

    /// <summary>
    /// The nearest face. On an edge, the one that the model names goes first. An area's middle may lie over a hole.
    /// </summary>
    private static Face FaceUnder(Feature drawn, ModelTarget target, ModelDatum datum, Solid solid)
    {
        TargetShape shape = drawn.Target!.Shape;
        Vec3 spot = shape == TargetShape.Circle
            ? Pose.Frame(drawn.At, drawn.Direction) * (drawn.Size / 2 * Vec3.UnitX)
            : drawn.At;
        double reach = MaxGap + (shape == TargetShape.Round ? drawn.Size : drawn.Target.Width) / 2;
        (Face Face, double Distance)[] near = [.. solid.Faces
            .Select(face => (Face: face, Distance: face.Distance(spot, reach)))
            .Where(each => each.Distance <= reach && Math.Abs(each.Face.Project(spot).Distance) <= MaxGap)
            .OrderBy(each => each.Distance)];
        Face[] nearest = [.. near.Where(each => each.Distance <= near[0].Distance + CurveMatch.OnFace).Select(each => each.Face)];
        Face? named = nearest.FirstOrDefault(face => target.On.Faces.Contains(face.Id) || datum.Feature.Faces.Contains(face.Id));
        return named ?? nearest switch
        {
            [] => throw new UntranslatableException($"The datum target {target.Label} does not lie on the part."),
            [Face first, ..] when nearest.All(face => NormalAt(face).Dot(NormalAt(first)) > 1 - Motions.AsDrawn) => first,
            _ => throw new UntranslatableException($"The datum target {target.Label} lies on an edge, and names neither face."),
        };

        Vec3 NormalAt(Face face) => face.Project(spot).Normal;
    }

    /// <summary>A file's own axis for a target is often arbitrary, so the normal is the face's.</summary>
    private static Feature OnFace(Feature drawn, Face face)
    {
        if (drawn.Target!.Shape == TargetShape.Circle)
        {
            return face.Surface is Plane ? drawn with { Direction = SurfaceShapes.NormalOf(face) } : drawn;
        }

        (double height, Vec3 normal) = face.Project(drawn.At);
        return drawn with { At = drawn.At - height * normal, Direction = normal };
    }

    /// <summary>
    /// A length runs along its placement's x or, where that leaves the face, along the one other axis that does not. A line is
    /// centred on its placement, unless it fits its face only if it starts there.
    /// </summary>
    private static Feature? Aligned(Feature drawn, Face face, Pose? placement)
    {
        bool LiesAlong(Vec3 direction) => Math.Abs(direction.Dot(drawn.Direction)) <= AlongFace;
        Vec3[] axes = LiesAlong(drawn.Reference) || placement is not { Rotation: var turn }
            ? [drawn.Reference]
            : [turn.Column1, turn.Column2];
        if (Array.FindAll(axes, LiesAlong) is not [Vec3 axis])
        {
            return null;
        }

        Vec3 along = axis.Across(drawn.Direction).Unit();
        Feature centred = drawn with { Reference = along };
        if (drawn.Target!.Shape != TargetShape.Line || placement is null)
        {
            return centred;
        }

        bool IsOnFace(double share) => face.Distance(drawn.At + share * drawn.Length * along) <= Overhang * drawn.Length;
        return IsOnFace(-0.5) && IsOnFace(0.5) ? centred
            : IsOnFace(1) ? centred with { At = drawn.At + drawn.Length / 2 * along }
            : null;
    }
}

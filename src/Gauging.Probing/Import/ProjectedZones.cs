using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Finds the end of each hole from which a zone is projected, and points the hole's axis out of it.</summary>
internal sealed class ProjectedZones(PlanDraft draft)
{
    /// <summary>An earlier frame relies on where these point.</summary>
    private readonly HashSet<FeatureDraft> pointed = [];

    private ShapeRecognition Shapes => draft.Features.Shapes;

    /// <summary>The value of the key <c>projected</c>.</summary>
    /// <exception cref="UntranslatableException">Nothing shows which end is meant.</exception>
    public string Point(ModelFrame frame, FeatureDraft[] of, DatumDraft[] datums)
    {
        Vec3[] ways = [.. of.Select(feature => WayOut(frame, feature.Shape, datums))];
        int[] signs = [.. of.Zip(ways).Where(each => pointed.Contains(each.First))
            .Select(each => Math.Sign(each.Second.Dot(each.First.Shape.Direction))).Distinct()];
        int sign = signs switch
        {
            [] => 1,
            [int only] => only,
            _ => throw new UntranslatableException("Another frame projects some of its holes from their other end."),
        };
        foreach ((FeatureDraft feature, Vec3 way) in of.Zip(ways))
        {
            feature.Shape = feature.Shape with { Direction = sign * way };
            pointed.Add(feature);
        }

        // The zone begins at the face, which a countersink sets back from the end of the hole.
        double setBack = of.Zip(ways).Max(each => SetBack(frame, each.First.Shape, each.Second));
        return draft.Units.Length(sign * (frame.Projected * frame.Units.InMillimetres() + setBack));
    }

    private Vec3 WayOut(ModelFrame frame, Feature hole, DatumDraft[] datums)
    {
        if (hole.Kind != FeatureKind.Hole)
        {
            throw new UntranslatableException("Only the zone of a hole is projected here.");
        }

        Vec3 axis = hole.Direction;
        if (StartOf(frame, hole) is { } start && Math.Abs(start) > Outline.Coincident)
        {
            return Math.Sign(start) * axis;
        }

        if (IsBlind(hole, axis) != IsBlind(hole, -axis))
        {
            return IsBlind(hole, axis) ? -axis : axis;
        }

        if (datums is [{ Features: [{ Shape: { Kind: FeatureKind.Plane } seat }] }, ..]
            && Outline.AreParallel(seat.Direction, axis))
        {
            draft.Warnings.Add(
                $"The model does not say at which end the {CharacteristicWording.Describe(frame)} is projected. "
                + "The plan takes the side that its primary datum faces.");
            return Math.Sign(seat.Direction.Dot(axis)) * axis;
        }

        throw new UntranslatableException("The model does not say at which end of the hole its zone is projected.");
    }

    /// <summary>How far along a hole's axis from its middle the model has the zone begin; null if it does not say.</summary>
    private double? StartOf(ModelFrame frame, Feature hole)
    {
        Face[] faces = [.. (frame.ProjectedFrom?.Faces ?? []).Select(draft.Model.Solid.Find).OfType<Face>()];
        double[] heights = [.. faces.Where(face => face.Surface is Plane)
            .Where(face => Math.Abs(SurfaceShapes.AxisOf(face).Dot(hole.Direction)) > Math.Sqrt(0.5))
            .Select(face => -face.Placement.ToInner(hole.At).Z / SurfaceShapes.AxisOf(face).Dot(hole.Direction))];
        return heights.Length == 0 ? null : heights.MinBy(Math.Abs);
    }

    /// <summary>Whether a floor or a drill point closes the end that a direction leads to.</summary>
    private bool IsBlind(Feature hole, Vec3 way) => FacesAtEnd(hole, way).ToArray() is { Length: > 0 } faces
        && new Outline(faces).Points.All(point => (point - hole.At).Across(way).Length <= hole.Size / 2 + CurveMatch.OnFace);

    private double SetBack(ModelFrame frame, Feature hole, Vec3 way)
    {
        Face[] sinks = [.. FacesAtEnd(hole, way).Where(face => face.Surface is Cone or Torus
            && (face.Placement.Translation - hole.At).Across(way).Length <= Outline.Coincident)];
        double mouth = StartOf(frame, hole with { Direction = way })
            ?? (sinks.Length > 0 ? new Outline(sinks).Along(way).Max - hole.At.Dot(way) : 0);
        return Math.Max(0, mouth - hole.Length / 2);
    }

    private IEnumerable<Face> FacesAtEnd(Feature hole, Vec3 way) => Shapes.Faces(hole.Faces).SelectMany(Outline.EdgesOf)
        .Where(edge => new Outline([edge.Curve]).Along(way).Min > hole.At.Dot(way))
        .SelectMany(Shapes.FacesAt).Where(face => !hole.Faces.Contains(face.Id)).Distinct();
}

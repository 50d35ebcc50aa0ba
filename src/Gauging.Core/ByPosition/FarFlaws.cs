using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>Finds the strays, beyond the capture, that lie where no fixture can. Hits are in the plan's coordinates.</summary>
/// <param name="part">The plan.</param>
/// <param name="onPart">A sample of the hits that lie on a face.</param>
/// <param name="strays">And of the others.</param>
internal sealed class FarFlaws(PlanFaces part, LooseHit[] onPart, LooseHit[] strays)
{
    /// <summary>Without a model, so many strays on one surface are a face that the plan leaves out.</summary>
    private const int FaceHits = 3;

    /// <summary>Directions on one surface are taken to be right within this angle, about 1°.</summary>
    private const double DirectionError = 0.02;

    /// <summary>A part reaches this share beyond its hits.</summary>
    private const double Overhang = 0.1;

    /// <summary>A clamp is taken to be thicker than so many captures, about 10 mm.</summary>
    private const double ClampCaptures = 2;

    /// <summary>The judged face that a stray shows to be sunk or raised, with its height; null if there is none.</summary>
    public (PlanFace Face, double Height)? At(LooseHit hit)
    {
        double outside = (hit.Centre - part.Ball.Centre).Length - RadiusOfPart - hit.Radius;
        if (outside > ClampCaptures * part.Capture)
        {
            return null;
        }

        bool mayBePit = outside <= 0 && (part.Plan.Model?.Solid is not { } solid || IsInMaterial(solid, hit));
        return part.Faces.Where(face => !face.IsPatch && part.Needs.IsJudged(face))
            .Select(face => (Face: face, Gap: face.GapOf(hit)))
            .Where(each => each.Gap.Beyond <= part.Slack && Math.Abs(each.Gap.Height) > each.Face.Reach)
            .Where(each => hit.CanTouch(each.Gap.Normal))
            .OrderBy(each => each.Gap.Distance)
            .Where(each => each.Gap.Height < 0
                ? mayBePit && IsPit(hit, each.Face, each.Gap)
                : IsLump(hit, each.Face, each.Gap) || (outside <= 0 && IsUncut(hit, each.Face, each.Gap)))
            .Select(each => ((PlanFace, double)?)(each.Face, each.Gap.Height)).FirstOrDefault();
    }

    /// <summary>A plan without a model may draw less of the part than was probed.</summary>
    private double RadiusOfPart { get; } =
        onPart.Select(hit => (hit.Centre - part.Ball.Centre).Length).Append(part.Ball.Radius).Max();

    private Vec3[] Corners => field ??= Grown(Array.ConvertAll(onPart, hit => hit.Centre));

    private static Vec3[] Grown(Vec3[] points)
    {
        Vec3 middle = points.Length > 0 ? Vec3.Mean(points) : default;
        return Array.ConvertAll(points, point => point + Overhang * (point - middle));
    }

    private static bool IsInMaterial(Solid solid, LooseHit hit) => solid.Nearest(hit.Centre).Foot.Height < hit.Radius;

    /// <summary>Without a model, the material is taken to fill the space among the part's hits.</summary>
    private bool IsPit(LooseHit hit, PlanFace face, TipGap gap)
    {
        if (part.HasModel)
        {
            return true;
        }

        Matrix3 axes = face.Placement.Rotation;
        Vec3[] views = hit.HasDirection ? [axes.Column2] : [axes.Column0, axes.Column1, axes.Column2];
        return FaceChooser.IsSquare(hit, gap.Normal)
            && !IsOnOmittedFace(hit, face)
            && Array.TrueForAll(views, view => HitHull.Holds(Corners, hit.Centre, view))
            && !part.Bores.LeadTo(hit.Centre);
    }

    private bool IsLump(LooseHit hit, PlanFace face, TipGap gap) =>
        gap.Height <= ClampCaptures * part.Capture && FaceChooser.IsSquare(hit, gap.Normal) && !IsOnOmittedFace(hit, face)
        && (!face.IsUnbounded || HitHull.Holds(Corners, hit.Centre, gap.Normal));

    /// <summary>Without directions, a ring in an omitted hole shows only by lying level with some other face.</summary>
    private bool IsOnOmittedFace(LooseHit hit, PlanFace face) => hit.HasDirection
        ? IsLevelWithOthers(hit, face) || strays.Count(other => ShareSurface(hit, other)) >= FaceHits
        : Array.Exists(part.Faces, other => IsLevelWithOthers(hit, other));

    private bool IsLevelWithOthers(LooseHit hit, PlanFace face)
    {
        double height = face.GapOf(hit).Height;
        return FaceHits <= strays.Count(other =>
            face.GapOf(other) is var gap && Math.Abs(gap.Height - height) <= part.Slack && other.CanTouch(gap.Normal));
    }

    /// <summary>On a plane, cylinder or sphere, the chord between two hits is square to the sum of their normals.</summary>
    private bool ShareSurface(LooseHit one, LooseHit other)
    {
        Vec3 chord = other.Centre - one.Centre;
        return Math.Abs(chord.Dot(one.Direction + other.Direction)) <= part.Slack + DirectionError * chord.Length;
    }

    /// <summary>Whether a hit over a face lies on the surface of another, as where a step or pocket was left standing.</summary>
    private bool IsUncut(LooseHit hit, PlanFace face, TipGap gap) =>
        part.HasModel && face.Surface is Plane
        && part.Faces.Where(other => other.Surface is Plane).Select(other => other.GapOf(hit))
            .Any(other => Math.Abs(other.Height) <= part.Slack / 2 && other.Normal.Dot(gap.Normal) > 1 - Motions.AsDrawn);
}

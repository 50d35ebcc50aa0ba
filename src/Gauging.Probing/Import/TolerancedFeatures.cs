using Gauging.Core.Faces;
using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>
/// What a frame applies to. The same faces are a slot to a position, two planes to a flatness, and one set to a profile.
/// </summary>
internal sealed class TolerancedFeatures(PlanDraft draft)
{
    private ShapeRecognition Shapes => draft.Features.Shapes;

    public static bool IsProfile(ModelFrame frame) => frame.Type is "surface-profile" or "line-profile";

    public static bool IsLocation(ModelFrame frame) => frame.Type is "position" or "concentricity" or "coaxiality" or "symmetry";

    public static bool IsOrientation(ModelFrame frame) => frame.Type is "parallelism" or "perpendicularity" or "angularity";

    /// <summary>The straight line that a frame is tied to, if it is tied to just one.</summary>
    public static LineSegment? LineOf(ModelFrame frame) =>
        frame.Of.SelectMany(each => each.Curves).ToArray() is [LineSegment line] ? line : null;

    /// <exception cref="UntranslatableException">It is tied to nothing that it can apply to.</exception>
    public Feature[] Of(ModelFrame frame)
    {
        if (frame.Of.Any(attachment => attachment.IsWholePart))
        {
            return IsProfile(frame)
                ? [Rest()]
                : throw new UntranslatableException("It is tied to the whole part, but is no profile.");
        }

        int[] faces = FacesOf(frame);
        Feature[] surfaces = Shapes.Surfaces(faces);
        if (frame.IsAllAround && surfaces is [{ Kind: FeatureKind.Plane } or { Arc: not null }])
        {
            throw new UntranslatableException("It applies all around, but is tied to only one face of the outline.");
        }

        if (IsProfile(frame))
        {
            return [Profiled(frame, faces, surfaces)];
        }

        if (IsMedian(frame, faces) && Shapes.Widths(faces) is { } widths)
        {
            return widths;
        }

        if (!IsLocation(frame) && !IsOrientation(frame))
        {
            return surfaces;
        }

        if (frame.IsAllAround && IsOrientation(frame) && surfaces.Length > 1)
        {
            throw new UntranslatableException("An orientation all around an outline is not supported.");
        }

        // One end alone is a partial cylinder.
        Feature[] ends = Array.FindAll(surfaces, surface => surface.Arc is not null);
        return ends.Length > 0 && Shapes.Oblongs(faces) is { } oblongs && ends.Length == 2 * oblongs.Length
            ? oblongs
            : Shapes.WithoutFloors(surfaces);
    }

    /// <summary>Its own faces, or those under the line or within the thread that it is tied to.</summary>
    private int[] FacesOf(ModelFrame frame)
    {
        int[] faces = [.. frame.Of.SelectMany(attachment => attachment.Faces).Distinct()];
        bool isOfAxis = IsLocation(frame) || IsOrientation(frame);
        if (faces.Length > 0)
        {
            return isOfAxis
                ? [.. faces.SelectMany(id => CurveMatch.Threaded(id, draft.Model, Shapes) ?? [id]).Distinct()]
                : faces;
        }

        if (frame.Type is "straightness" or "line-profile" && LineOf(frame) is { } line
            && CurveMatch.Under([line.At(0.25), line.At(0.5), line.At(0.75)], draft.Model.Solid.Faces) is [Face under])
        {
            return [under.Id];
        }

        return isOfAxis ? [.. frame.Of.SelectMany(attachment => CurveMatch.Cylinders(attachment, Shapes))] : [];
    }

    /// <summary>Half a hole stays a half under a profile. Several faces are a set, in which each must have its points.</summary>
    private Feature Profiled(ModelFrame frame, int[] faces, Feature[] surfaces)
    {
        Feature set = Shapes.Set(faces);
        Feature? single = surfaces is [{ } only] && only.Faces.SequenceEqual(set.Faces) ? only : Shapes.Coplanar(faces);
        bool isPlain = surfaces is [{ Kind: FeatureKind.Plane } or { Kind: FeatureKind.Hole or FeatureKind.Shaft, Arc: null }];
        return single is not null && (isPlain || frame.Type == "line-profile") ? single : set;
    }

    /// <summary>
    /// Whether opposite walls count by their median plane. Where nothing shows that, each wall is judged, which is stricter.
    /// </summary>
    private bool IsMedian(ModelFrame frame, int[] faces) => IsLocation(frame) || frame.Modifier != Modifier.None
        || (IsOrientation(frame) && draft.Model.Datums.Select(datum => datum.Feature)
            .Concat(draft.Model.Characteristics.OfType<ModelFrame>().Where(IsLocation).SelectMany(other => other.Of))
            .Any(attachment => attachment.Faces.ToHashSet().SetEquals(faces)));

    /// <summary>A general profile holds unless otherwise specified: on each face that no other frame locates.</summary>
    private Feature Rest()
    {
        HashSet<int> located = [.. draft.Model.Characteristics.OfType<ModelFrame>()
            .Where(frame => frame.Datums.Count > 0 && (frame.Type == "surface-profile" || IsLocation(frame)))
            .SelectMany(Located)];
        int[] rest = [.. draft.Model.Solid.Faces.Select(face => face.Id).Except(located)];
        return rest.Length > 0 ? Shapes.Set(rest) : throw new UntranslatableException("Every face has a tolerance of its own.");
    }

    private IEnumerable<int> Located(ModelFrame frame)
    {
        int[] faces = [.. FacesOf(frame).Where(id => draft.Model.Solid.Find(id) is not null)];
        return faces.Length == 0 || IsProfile(frame)
            ? faces
            : Shapes.WithoutFloors(Shapes.Surfaces(faces)).SelectMany(each => each.Faces);
    }
}

using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Features;

/// <summary>The face of a flat part, which its drawing names as the primary datum and no camera measures.</summary>
internal static class ImpliedFace
{
    /// <summary>Of the face that a plan gets where it needs one and has none.</summary>
    public const string Name = "FlatFace";

    /// <summary>
    /// The faces for which the plane of the hits stands in. Nothing may judge such a face, and nothing may suggest that its hits
    /// were lost: no probe touched the part, and none was to touch the face.
    /// </summary>
    public static Feature[] In(Plan plan, Measurement measurement, Vec3 normal)
    {
        HashSet<string> primary =
            [.. FramesOf(plan).Where(frame => frame is [{ Features.Count: 1 }, ..]).Select(frame => frame[0].Features[0])];
        HashSet<string> asked =
        [
            .. plan.Tolerances.SelectMany(tolerance => tolerance.Of),
            .. plan.Dimensions.SelectMany(dimension => (dimension with { Datums = [] }).Features),
            .. plan.Constructions.Where(each => each.Kind != ConstructionKind.Intersection).SelectMany(each => each.Of),
            .. plan.Fits.SelectMany(fit => fit.Of),
            .. plan.Probing.Select(step => step.Feature),
        ];
        bool isTouched = measurement.Features.Any(name => measurement.ListOf(name).HasTips);
        return
        [
            .. plan.Features.Where(face => !isTouched
                && face.Kind == FeatureKind.Plane
                && face.Direction.Unit().Cross(normal).Length <= Motions.AsDrawn
                && measurement.ListOf(face.Name).Count == 0
                && primary.Contains(face.Name)
                && !asked.Contains(face.Name)),
        ];
    }

    /// <summary>A square of points about the part, in the plane of its hits.</summary>
    public static HitList HitsAbout(BoundingBall part, Vec3 onPlane, Vec3 up)
    {
        Vec3 middle = part.Centre + (onPlane - part.Centre).Dot(up) * up;
        Vec3 u = part.Radius * (Math.Abs(up.X) < Math.Abs(up.Y) ? Vec3.UnitX : Vec3.UnitY).Across(up).Unit();
        Vec3 v = up.Cross(u);
        return HitList.Of(new[] { u, v, -u, -v, Vec3.Zero }.Select(arm => new Hit(middle + arm)));
    }

    /// <summary>The plan as it would be written without those faces in its frames.</summary>
    public static Plan Without(Plan plan, IReadOnlyList<string> faces) => faces.Count == 0 ? plan : plan with
    {
        Tolerances =
        [
            .. plan.Tolerances.Select(tolerance =>
                tolerance with { Datums = [.. tolerance.Datums.Where(datum => !datum.Features.All(faces.Contains))] }),
        ],
    };

    /// <summary>
    /// A construction as the first datum, and a direction from one edge, make sense on a flat part only after its face.
    /// </summary>
    /// <returns>The plan with a face before such frames; null if it has none of them, or is no flat part's.</returns>
    public static Plan? AddedTo(Plan plan)
    {
        HashSet<string> constructed = [.. plan.Constructions.Select(construction => construction.Name)];
        if (!(FramesOf(plan).Any(IsConstructed) || plan.Dimensions.Any(HasDirection))
            || FlatPart.NormalOf(plan.Features) is not { } normal)
        {
            return null;
        }

        Datum face = new([Name]);
        return plan with
        {
            Features = [.. plan.Features, new Feature(Name, FeatureKind.Plane, plan.Features[0].At, normal)],
            Tolerances =
                [.. plan.Tolerances.Select(each => each.Datums.Count > 0 ? each with { Datums = [face, .. each.Datums] } : each)],
            Dimensions =
                [.. plan.Dimensions.Select(each => each.Datums.Count > 0 ? each with { Datums = [face, .. each.Datums] } : each)],
        };

        bool IsConstructed(IReadOnlyList<Datum> frame) => frame.Any(datum => datum.Features.Any(constructed.Contains));

        static bool HasDirection(Dimension dimension) => dimension is { Along: not null, Datums.Count: > 0 };
    }

    private static IEnumerable<IReadOnlyList<Datum>> FramesOf(Plan plan) =>
        plan.Tolerances.Select(tolerance => tolerance.Datums).Concat(plan.Dimensions.Select(dimension => dimension.Datums));
}

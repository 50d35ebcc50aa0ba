using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>
/// The direction of a zone. A drawing shows it by its view and its leaders, and many models leave it out. It is inferred only
/// where the geometry leaves one choice.
/// </summary>
internal sealed class ZoneDirections(PlanDraft draft)
{
    /// <summary>The key <c>across</c> or <c>along</c>; or, for a BOUNDARY, <c>zone</c> and <c>span_zone</c>.</summary>
    /// <exception cref="UntranslatableException">The zone needs a direction that the model does not give.</exception>
    public PlanKeys Of(ModelFrame frame, Feature[] of, DatumDraft[] datums) => frame.Type switch
    {
        "straightness" => Direction("along", Lines(frame, of)),
        "line-profile" => Direction("across", Sections(frame, of, datums)),
        _ when !TolerancedFeatures.IsLocation(frame) && !TolerancedFeatures.IsOrientation(frame) => new PlanKeys(),
        _ when of.All(feature => feature.Kind == FeatureKind.Oblong) => OfOblongs(frame, of, datums),
        _ when of.Any(feature => HasAxis(feature) || feature.Kind == FeatureKind.Sphere) =>
            Direction("across", Planes(frame, of, datums)),
        _ => new PlanKeys(),
    };

    private static bool HasAxis(Feature feature) =>
        feature.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone or FeatureKind.Oblong;

    private static bool IsFlat(Feature feature) => feature.Kind is FeatureKind.Plane or FeatureKind.Slot or FeatureKind.Tab;

    private static PlanKeys Direction(string key, Vec3? direction) =>
        new PlanKeys().Set(key, direction is { } known ? YamlText.Direction(Outline.Positive(known.Unit())) : null);

    private static Vec3 Common(IEnumerable<Vec3> directions) =>
        directions.ToArray() is [Vec3 first, ..] all && all.All(direction => Outline.AreParallel(direction, first))
            ? first
            : throw new UntranslatableException("Its features need zones in different directions. Give each a frame of its own.");

    /// <summary>Without Ø or a modifier, a straightness holds the lines of the surface.</summary>
    private static Vec3? Lines(ModelFrame frame, Feature[] of)
    {
        if (of.All(HasAxis))
        {
            bool isOfAxis = frame.Form == ZoneForm.Cylindrical || frame.Modifier != Modifier.None;
            return isOfAxis ? null : Common(of.Select(feature => feature.Direction));
        }

        return TolerancedFeatures.LineOf(frame) is { } line
            ? line.End - line.Start
            : throw new UntranslatableException("The model does not say in which direction its lines run.");
    }

    /// <summary>Where the datums fix a plane's zone, that is the same pair of planes in every section.</summary>
    private static Vec3? Sections(ModelFrame frame, Feature[] of, DatumDraft[] datums) => frame.Across ?? of switch
    {
        [{ Kind: FeatureKind.Plane } plane] when TolerancedFeatures.LineOf(frame) is { } line =>
            (line.End - line.Start).Cross(plane.Direction),
        [{ Kind: FeatureKind.Hole or FeatureKind.Shaft }] when TolerancedFeatures.LineOf(frame) is null => null,
        [{ Kind: FeatureKind.Plane } plane] when datums.Length == 3 && frame.Upper is null =>
            Matrix3.TurningZTo(plane.Direction).Column0,
        _ => throw new UntranslatableException("The model does not say in which direction its sections lie."),
    };

    /// <summary>The normal of two planes that hold an axis or a centre; null for a cylinder or a sphere.</summary>
    private Vec3? Planes(ModelFrame frame, Feature[] of, DatumDraft[] datums)
    {
        if (frame.Form == ZoneForm.Cylindrical && Twins(frame).FirstOrDefault(IsWiderRound) is { } wider)
        {
            draft.Warnings.Add(
                $"The {CharacteristicWording.Describe(frame)} and the {CharacteristicWording.Describe(wider)} are tied to the "
                + "same faces. Both are judged over the whole length. If the drawing gives each one end, the plan is stricter.");
        }

        bool IsWiderRound(ModelFrame other) =>
            other.Form == frame.Form && other.Zone > frame.Zone && other.Projected == frame.Projected;

        if (frame.Form is ZoneForm.Cylindrical or ZoneForm.Spherical || frame.Type is "concentricity" or "coaxiality")
        {
            return null;
        }

        if (frame.Across is { } across
            && of.All(each => !HasAxis(each) || Math.Abs(across.Unit().Dot(each.Direction)) <= Motions.AsDrawn))
        {
            return across;
        }

        Feature[] shapes = [.. datums.SelectMany(datum => datum.Features).Select(feature => feature.Shape)];
        bool IsAlongAxes(Vec3 direction) => of.All(each => HasAxis(each) && Outline.AreParallel(each.Direction, direction));

        // The zone lies at the drawn angle to the one plane or axis that the frame relates it to.
        Feature[] tied =
            frame.Type == "symmetry" ? Array.FindAll(shapes, each => each.Kind is FeatureKind.Slot or FeatureKind.Tab) : shapes;
        if (tied is [Feature datum] && (IsFlat(datum) || (HasAxis(datum) && TolerancedFeatures.IsOrientation(frame)))
            && of.All(each => HasAxis(each) && !Outline.AreParallel(each.Direction, datum.Direction)))
        {
            return Common(of.Select(each => datum.Direction.Across(each.Direction)));
        }

        // Datums that leave the turn about the axis free define no direction, so the zone holds in all.
        bool isFreeToTurn = shapes.All(each => IsAlongAxes(each.Direction) && (IsFlat(each) || each.Kind == FeatureKind.Target
            || (HasAxis(each) && (TolerancedFeatures.IsOrientation(frame) || shapes.Count(HasAxis) == 1))));
        if (isFreeToTurn && !HasTwin(frame))
        {
            return null;
        }

        if (frame.Form == ZoneForm.Unstated && !HasTwin(frame) && !StatesDiameters)
        {
            draft.Warnings.Add(
                "The model gives the form of no zone. Those of axes and centres are taken as round, the stricter form.");
            return null;
        }

        throw new UntranslatableException(
            "Its zone has no diameter sign, and the model does not say in which direction it counts.");
    }

    private bool StatesDiameters => draft.Model.Characteristics.Any(each => each is ModelFrame { Form: ZoneForm.Cylindrical });

    private bool HasTwin(ModelFrame frame) => Twins(frame).Any();

    /// <summary>
    /// Other frames of its type on the same faces and datums, as for the second direction of a rectangular zone.
    /// </summary>
    private IEnumerable<ModelFrame> Twins(ModelFrame frame) =>
        Siblings(frame).Where(other => other.Modifier == frame.Modifier && FacesOf(other).Intersect(FacesOf(frame)).Any());

    private IEnumerable<ModelFrame> Siblings(ModelFrame frame) => draft.Model.Characteristics.OfType<ModelFrame>().Where(other =>
        !ReferenceEquals(other, frame) && other.Type == frame.Type && (other.Upper is null) == (frame.Upper is null)
        && other.Datums.SequenceEqual(frame.Datums));

    private static IEnumerable<int> FacesOf(ModelFrame frame) => frame.Of.SelectMany(attachment => attachment.Faces);

    /// <summary>A frame on the ends alone holds the span. With a modifier, and one on the walls, it is ASME's BOUNDARY.</summary>
    private PlanKeys OfOblongs(ModelFrame frame, Feature[] of, DatumDraft[] datums)
    {
        int[] walls = [.. of.SelectMany(oblong => oblong.Faces)
            .Where(id => draft.Model.Solid.Find(id)?.Surface is Plane)];
        if (walls.Intersect(FacesOf(frame)).Any())
        {
            bool isBoundary = frame.Modifier != Modifier.None && !HasTwin(frame);
            return isBoundary ? new PlanKeys() : Direction("across", Planes(frame, of, datums));
        }

        ModelFrame? onWalls = Siblings(frame).FirstOrDefault(other =>
            other.Modifier == frame.Modifier && FacesOf(other).ToHashSet().SetEquals(walls));
        return frame.Modifier != Modifier.None && onWalls is not null
            ? new PlanKeys().Set("zone", draft.Units.Value(onWalls.Zone, onWalls.Units))
                .Set("span_zone", draft.Units.Value(frame.Zone, frame.Units))
            : Direction("across", frame.Form == ZoneForm.Cylindrical ? null : Common(of.Select(oblong => oblong.Reference)));
    }
}

using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Gauges;

/// <summary>A datum that is made of targets, probed points or probed lines, as the plan alone describes it.</summary>
/// <remarks>
/// A target is one contact, so three fix three motions whichever way they face. But too few of them for their place in the
/// frame, such as one pad as the primary datum, must give a direction too. They then bear over their whole extent.
/// </remarks>
internal sealed class TargetSet
{
    /// <summary>The extent of targets holds a motion that opens its gaps by this share of it, and no fainter one.</summary>
    private const double Firm = 0.1;

    private readonly bool bearsAllOver;

    /// <param name="outlines">The datum's members.</param>
    /// <param name="before">The motions that the earlier datums leave.</param>
    /// <param name="yields">Whether a later datum of targets is meant to give the direction.</param>
    public TargetSet(TargetOutline[] outlines, Motions before, bool yields)
    {
        Outlines = outlines;
        double reach = before.Scale.Radius;
        Contacts = new DatumContacts(outlines.SelectMany(each => ContactsOf(each, IsAlwaysWhole(each), reach)), before);
        DatumContacts allOver = new(outlines.SelectMany(outline => ContactsOf(outline, whole: true, reach)), before);
        bool areOneSurface = allOver.AreParallel
            || outlines.All(outline => outline.Bearer == outlines[0].Bearer)
            || outlines.All(outline => outline.Shape == TargetShape.Line);
        Motions left = Contacts.Kept.On(BoundingBall.Around([.. outlines.SelectMany(outline => outline.Places())]));
        bearsAllOver = !yields && areOneSurface && allOver.Unseen(left, Firm).Count < left.Count;
        Contacts = bearsAllOver ? allOver : Contacts;
    }

    public TargetOutline[] Outlines { get; }

    public DatumContacts Contacts { get; }

    /// <summary>
    /// Whether the motions of later datums disturb it. They keep its contacts closed to first order only, unless they map its
    /// surfaces onto themselves; and they carry a target to another place of the feature that it is on.
    /// </summary>
    public bool IsDisturbedLater => Outlines.Any(outline => outline.Bearer != outline.Target)
        || NominalFeature.Keep(Contacts.Kept, Outlines.Select(outline => outline.Bearer)).Count < Contacts.Kept.Count;

    /// <summary>The direction in which a movable target backs off from the part; zero for a fixed one.</summary>
    public static Vec3 Retreat(TargetOutline outline) => outline.Moves == default
        ? default
        : Math.Sign(outline.Moves.Dot(outline.FootOf(outline.Anchor).Normal)) * outline.Moves.Unit();

    public static DatumContact ContactAt(TargetOutline outline, Vec3 place)
    {
        (Vec3 point, Vec3 normal) = outline.FootOf(place);
        return new DatumContact(point, normal, Retreat(outline));
    }

    /// <summary>Whether a member bears over its extent, and not on its highest point alone.</summary>
    public bool IsWhole(TargetOutline outline) => bearsAllOver || IsAlwaysWhole(outline);

    private static bool IsAlwaysWhole(TargetOutline outline) =>
        outline.Shape == TargetShape.Circle || outline.Target.Feature.Kind is FeatureKind.Line or FeatureKind.Plane;

    /// <summary>A face has no edges in a plan, so it is taken to have the <paramref name="reach"/> of the part.</summary>
    private static IEnumerable<DatumContact> ContactsOf(TargetOutline outline, bool whole, double reach)
    {
        IEnumerable<Vec3> places = whole ? outline.Places() : [outline.Anchor];
        if (outline.Target.Feature.Kind == FeatureKind.Plane)
        {
            places = new[] { Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX, -Vec3.UnitY }
                .Select(way => outline.Target.Placement * (reach * way));
        }

        return places.Select(place => ContactAt(outline, place));
    }
}

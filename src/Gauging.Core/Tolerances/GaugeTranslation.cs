using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Tolerances;

/// <summary>Turns the frames of a sound plan into gauges. This is all that one callout has apart from the others.</summary>
internal static class GaugeTranslation
{
    private static readonly PlanCache<Requirement[]> Translations = new(Translate);

    /// <summary>The plan's tolerances, in groups that are fitted together. A frozen plan is translated only once.</summary>
    public static Requirement[] Requirements(Plan plan) => [.. Translations.Of(plan)];

    private static Requirement[] Translate(Plan plan)
    {
        Dictionary<string, NominalFeature> features = DrawnConstructions.Nominals(plan);
        return [.. plan.Tolerances.GroupBy(t => GaugeOf(t, plan.Standard))
            .Select(group => Translate([.. group], plan, features))];
    }

    /// <summary>The same gauges with each datum held fast, as if it had no modifier.</summary>
    public static Requirement WithoutShift(Requirement requirement, Plan plan) => Translate(
        [.. requirement.Tolerances.Select(t => t with { Datums = [.. t.Datums.Select(datum => new Datum(datum.Features))] })],
        plan,
        DrawnConstructions.Nominals(plan));

    /// <summary>Under ASME, positions and profiles to the same datums are one gauge unless they are named apart.</summary>
    public static (string? Name, string? Datums, string? Id) GaugeOf(Tolerance tolerance, Standard standard) => tolerance switch
    {
        { Gauge: { } name } => (name, null, null),
        { Datums.Count: > 0, OrientationOnly: false, Per: null }
            when standard == Standard.Asme && (tolerance.Callout == Callout.Position || tolerance.Callout.IsProfile) =>
            (null, Datum.KeyOf(tolerance.Datums), null),
        _ => (null, null, tolerance.Id),
    };

    private static Requirement Translate(Tolerance[] together, Plan plan, Dictionary<string, NominalFeature> features)
    {
        DatumReferenceFrame datums = new(together[0].Datums, features, plan.Standard);
        if (together is [{ Callout: Callout.Vectorial }])
        {
            return new Requirement(together, [new GaugeDesign(datums, [])]);
        }

        ElementDesign[] borders = [.. datums.Stages.SelectMany((stage, place) => stage.Members
            .Where(_ => stage.Datum.Modifier != Modifier.None)
            .Select(member => new ElementDesign(
                member,
                ElementDesign.BorderFor(stage.Datum.Modifier),
                VirtualCondition.OfDatum(plan, datums, place, member.Feature))
            {
                SpanZone = VirtualCondition.SpanZoneOfDatum(plan, datums, place, member.Feature),
            }))];
        ElementDesign[] elements = [.. together
            .SelectMany(t => t.Of.Select((name, k) => ElementOf(t, features[name].Gauged, k, plan.Standard)))
            .SelectMany(element => WithCap(element, plan.Standard))];
        if (together is not [var only] || !JudgesEachAlone(only))
        {
            return new Requirement(together, [Assemble(datums, borders, elements)]);
        }

        // A cap shares its border's datums, and so its gauge. Without datums nothing ties the two.
        IEnumerable<ElementDesign[]> gauges = only.Callout.IsForm
            ? elements.Chunk(1)
            : elements.GroupBy(element => element.Feature.Name).Select(own => own.ToArray());
        return new Requirement(
            together, [.. gauges.Select(own => Assemble(datums, borders, own) with { Cut = CutOf(own[0], datums) })]);
    }

    /// <summary>Form, orientation, run-out, lines and windows do. The others move their features as one body.</summary>
    private static bool JudgesEachAlone(Tolerance tolerance) =>
        tolerance.Callout.IsForm || tolerance.Callout.IsOrientation || tolerance.Callout.IsRunout
        || tolerance.Per is not null
        || (tolerance.Callout == Callout.LineProfile && !(tolerance.AllAround && tolerance.Of.Count > 1));

    /// <summary>A border gives all the bonus that there is. So a cap is a zone beside it, as at RFS.</summary>
    private static ElementDesign[] WithCap(ElementDesign element, Standard standard)
    {
        if (element is not { IsBorder: true, Tolerance: { MaxZone: { } cap } tolerance })
        {
            return [element];
        }

        ElementRole role = RoleOf(tolerance, element.Feature, Modifier.None, standard);
        return [element, element with { Role = role, Size = cap, IsCap = true }];
    }

    private static bool IsOfOpposedPoints(Tolerance tolerance, Standard standard) =>
        standard == Standard.Asme && tolerance.Callout is Callout.Coaxiality or Callout.Symmetry;

    /// <summary>Where all of a gauge slides together, it is the gauge that slides, and its pose says so.</summary>
    private static GaugeDesign Assemble(DatumReferenceFrame datums, ElementDesign[] borders, ElementDesign[] elements) =>
        borders.Length == 0 && elements.All(element => element.SlidesAs is not null && element.SlidesAs == elements[0].SlidesAs)
            ? new GaugeDesign(datums, [.. elements.Select(element => element with { SlidesAs = null })]) { Slides = true }
            : new GaugeDesign(datums, [.. borders, .. elements]);

    private static ElementDesign ElementOf(Tolerance tolerance, NominalFeature feature, int place, Standard standard)
    {
        Callout callout = tolerance.Callout;
        DirectElement? direct = callout == Callout.Gauge ? tolerance.Elements[place] : null;
        Modifier modifier = direct?.Border ?? tolerance.Modifier;
        ElementRole role = RoleOf(tolerance, feature, modifier, standard);
        bool isBorder = role is ElementRole.Border or ElementRole.BorderInMaterial;
        double size = direct?.Size
            ?? (isBorder ? VirtualCondition.Of(feature.Feature, modifier, tolerance.Zone) : tolerance.Zone);
        bool slidesAlone = callout.IsOrientation || direct?.Translates == true;
        string? slidesWithFrame = tolerance.OrientationOnly ? tolerance.Id : null;
        return new ElementDesign(feature, role, size, tolerance)
        {
            SlidesAs = slidesAlone ? $"{tolerance.Id}\n{feature.Name}" : slidesWithFrame,
            Grows = callout is Callout.Circularity or Callout.Cylindricity || callout.IsRunout,
            IsOfOpposedPoints = IsOfOpposedPoints(tolerance, standard) && !feature.Feature.IsConstructed,
            InSections = callout == Callout.LineProfile || (callout == Callout.Circularity && feature.Surface is Cone)
                ? (tolerance.Across ?? feature.Feature.Direction).Unit()
                : null,
        };
    }

    private static ElementRole RoleOf(Tolerance tolerance, NominalFeature feature, Modifier modifier, Standard standard)
    {
        Callout callout = tolerance.Callout;
        bool hasMedianFeature = feature.HasSize || feature.HasAxis;
        bool holdsSurface = callout is Callout.Circularity or Callout.Cylindricity || callout.IsProfile || callout.IsRunout;
        if (!hasMedianFeature || holdsSurface || (callout == Callout.Straightness && tolerance.Along is not null))
        {
            return ElementRole.SurfaceZone;
        }

        // No border can be projected or reach one way only. There the modifier widens a zone for the envelope instead.
        if (tolerance.Projected != 0 || (tolerance.Across is not null && modifier != Modifier.None))
        {
            return ElementRole.EnvelopeZone;
        }

        if (modifier != Modifier.None)
        {
            return ElementDesign.BorderFor(modifier);
        }

        bool holdsEnvelope = standard == Standard.Asme && !callout.IsForm && !IsOfOpposedPoints(tolerance, standard);
        return holdsEnvelope ? ElementRole.EnvelopeZone : ElementRole.MedianZone;
    }

    private static SectionFamily? CutOf(ElementDesign element, DatumReferenceFrame datums)
    {
        NominalFeature feature = element.Feature;
        return (element.Tolerance!.Callout, element.Tolerance.Along) switch
        {
            (Callout.Straightness, _) when feature.Surface is Line => null,
            (Callout.Circularity, _) when feature.HasAxis => new(SectionKind.Rings, feature.Placement),
            (Callout.CircularRunout, _) when feature.Surface is Plane => new(SectionKind.Tracks, datums.Axis!.Value),
            (Callout.CircularRunout, _) => new(SectionKind.Rings, datums.Axis!.Value),
            (Callout.LineProfile, _) => PlanesAcross(element.InSections!.Value),
            (Callout.Straightness, not null) when feature.HasAxis => new(SectionKind.Meridians, feature.Placement),
            (Callout.Straightness, { } along) => PlanesAcross(feature.Feature.Direction.Cross(along).Unit()),
            _ => null,
        };

        SectionFamily PlanesAcross(Vec3 normal) => new(SectionKind.Planes, Pose.Frame(feature.Feature.At, normal));
    }
}

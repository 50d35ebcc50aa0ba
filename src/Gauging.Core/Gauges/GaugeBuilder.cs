using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Gauges.PerUnit;
using Gauging.Core.Gauges.Sectioning;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>Builds the gauges of a gauge design on one part: gives each border and zone the points that it must hold.</summary>
internal static class GaugeBuilder
{
    /// <returns>One gauge, or one a section. Per unit length or area, each holds its worst window.</returns>
    public static Gauge[] Make(GaugeDesign gaugeDesign, Workpiece workpiece)
    {
        Pose pose = workpiece.PoseOn(gaugeDesign.Datums);
        FeatureSurface[] surfaces = workpiece.SurfacesFor(gaugeDesign, pose);
        Dictionary<string, Adjustment[]> slides = [];
        Dictionary<string, int> growths = [];
        List<GaugeElement> elements = [];
        int unknowns = 0;
        foreach ((ElementDesign design, FeatureSurface surface) in gaugeDesign.Elements.Zip(surfaces))
        {
            if (workpiece.IsReal)
            {
                ProbingAdequacy.Check(design, gaugeDesign, surface, workpiece);
                ProbingAdequacy.CheckRim(design, surface, pose, workpiece.Findings);
            }

            if (design.SlidesAs is { } name && !slides.ContainsKey(name))
            {
                slides[name] = [.. Motions.Translations.Select(along => new Adjustment(unknowns++, along.Shift))];
            }

            Adjustment[] adjustments = design.SlidesAs is null ? [] : slides[design.SlidesAs];
            adjustments = design.Grows ? [.. adjustments, new Adjustment(unknowns++, Vec3.Zero, 1)] : adjustments;
            if (design.Tolerance is { Dynamic: true, Id: var id })
            {
                // All zones of a dynamic profile move out of the material by one amount.
                growths[id] = growths.TryGetValue(id, out int shared) ? shared : unknowns++;
                adjustments = [.. adjustments, new Adjustment(growths[id], Vec3.Zero, design.Feature.Side)];
            }

            Band[] bands = BandsOf(design, surface, gaugeDesign, pose, workpiece);
            bands = Array.ConvertAll(bands, band => band with { Adjustments = adjustments });
            elements.Add(new GaugeElement(design, surface.Feature, bands));
        }

        // The sections of a form are those of the feature itself, however it lies to the others.
        bool alone = gaugeDesign.Elements is [{ Tolerance.Callout.IsForm: true }];
        Motions free = gaugeDesign.Slides ? gaugeDesign.Free : gaugeDesign.Datums.FreeOn(workpiece.Part, pose);
        if (elements is [{ Feature: { Surface: Line } line }])
        {
            // A line's zone is flat: to slide or turn within its face changes nothing.
            free = ObservedMotions.Split(free, line.Observations).Seen;
        }

        Gauge whole = new(alone ? elements[0].Feature.BodyPose : pose, free, elements, workpiece.Search)
        {
            Seat = gaugeDesign.Slides ? null : HeldFace.Of(gaugeDesign.Datums, workpiece),
        };
        Gauge[] gauges = gaugeDesign.Cut is { } cut
            ? [.. FaceOutline.Turns(whole, cut, workpiece).SelectMany(turned => BySection(turned, cut, surfaces[^1]))]
            : [whole];
        if (workpiece.IsReal)
        {
            Array.ForEach(gauges, ProbingAdequacy.Check);
        }

        return gaugeDesign.Elements is [{ Tolerance.Per: not null }]
            ? [.. gauges.SelectMany(gauge => new PerUnitGauges(gauge, surfaces[0], workpiece).Make())]
            : gauges;
    }

    /// <summary>Each section's zone moves within that section's plane.</summary>
    private static IEnumerable<Gauge> BySection(Gauge whole, SectionFamily inPlan, FeatureSurface surface)
    {
        GaugeElement element = whole.Elements[^1];
        SectionFamily cut = inPlan with { Frame = whole.Start * inPlan.Frame };
        int fewest = element.Design.Tolerance?.Callout == Callout.Circularity ? 4 : 3;
        Pose? overLength = element.Design.IsOverWholeLength ? whole.Start : null;
        foreach (PointSet section in SurfaceSections.Of(surface, cut, fewest, overLength))
        {
            yield return whole with
            {
                Free = whole.Elements.Count > 1 ? whole.Free : whole.Free.Within(MotionsWithin(section, inPlan, whole)),
                Elements = [.. whole.Elements.SkipLast(1), element with { Bands = [element.Bands[0] with { Points = section }] }],
            };
        }
    }

    /// <summary>
    /// The motions within a section's plane. A generator's zone does not slide along itself: on a cone that changes nothing, and
    /// is yet no symmetry, so no fit could end.
    /// </summary>
    private static IEnumerable<Twist> MotionsWithin(PointSet section, SectionFamily inPlan, Gauge gauge)
    {
        if (inPlan.Kind != SectionKind.Meridians)
        {
            return Plane.Instance.Symmetries.Select(twist => inPlan.Frame * twist);
        }

        NominalFeature feature = gauge.Elements[^1].Design.Feature;
        Vec3 middle = (gauge.Start * feature.Placement).ToInner(Vec3.Mean(section.Sample(64)));
        Twist lift = Twist.Along(feature.Surface.Project(middle).Normal);
        Twist tilt = Twist.About(Vec3.UnitZ.Cross(middle).Unit(), middle);
        return [feature.Placement * lift, feature.Placement * tilt];
    }

    private static Band[] BandsOf(
        ElementDesign design, FeatureSurface surface, GaugeDesign gaugeDesign, Pose pose, Workpiece workpiece)
    {
        NominalFeature nominal = design.Feature;
        Pose? overLength = design.IsOverWholeLength ? pose : null;
        if (nominal.Surface is Oblong && design.Role != ElementRole.SurfaceZone)
        {
            return OblongGauge.BandsOf(design, surface, pose, workpiece);
        }

        if (design.IsBorder)
        {
            return Border.Of(surface, design.Size, design.Role == ElementRole.BorderInMaterial, overLength);
        }

        Tolerance tolerance = design.Tolerance!;
        if (design is { Feature.Surface: FaceSet set, InSections: null } && tolerance is { Dynamic: false, Per: null })
        {
            return FaceSetZones.Of(set, design, surface);
        }

        if (design.Role == ElementRole.SurfaceZone)
        {
            Surface shape = design.InSections is { } normal
                ? new SectionedSurface(nominal.Surface, nominal.Placement.Rotation.TransposeTimes(normal))
                : nominal.Surface;
            double middle = nominal.Side * tolerance.Offset;

            // A face that spins is round, so it is gauged all round.
            PointSet points = tolerance.Callout == Callout.TotalRunout && nominal.Surface is Plane
                ? surface.AllRound(pose * gaugeDesign.Datums.Axis!.Value)
                : surface.Over(overLength);
            points = tolerance.TangentPlane ? TangentPlane.Over(points, surface) : points;
            return [new Band(shape, nominal.Placement, points, middle - design.Size / 2, middle + design.Size / 2)];
        }

        if (design.Role == ElementRole.MedianZone)
        {
            return [MiddleZone(nominal, tolerance.Across, MediansOf(design, surface, pose), design.Size)];
        }

        // A cone has no envelope, so its least-squares axis stands in. A construction's stand-in is its own envelope, and may be
        // so short that a search would lay the envelope on its side.
        bool inMaterial = tolerance.Modifier == Modifier.LeastMaterial;
        bool hasEnvelope = nominal.HasSize && !nominal.Feature.IsConstructed;
        MatingEnvelope? envelope = hasEnvelope ? workpiece.EnvelopeOf(surface, inMaterial) : null;
        double bonus = tolerance.Modifier == Modifier.None
            ? 0
            : Border.Departure(nominal.Feature, tolerance.Modifier, envelope!.Size);
        Pose frame = envelope?.Seated.Frame ?? MeanAxes.FrameOf(surface);
        PointSet middles = MedianFeatures.Straight(surface, frame, pose, tolerance.Projected);
        return [MiddleZone(nominal, tolerance.Across, middles, design.SizeWith(bonus))];
    }

    private static PointSet MediansOf(ElementDesign design, FeatureSurface surface, Pose pose)
    {
        Tolerance tolerance = design.Tolerance!;
        if (design.IsOfOpposedPoints && design.Feature.Surface is not PlanePair)
        {
            // Between two planes, a feature may lie anywhere along them, and so the diameters are its own.
            Pose axis = tolerance.Across is null ? pose * design.Feature.Placement : surface.Feature.Frame;
            return OpposedPoints.Medians(surface, pose, axis);
        }

        return tolerance.Per is { Shape: UnitShape.Length } per
            ? MedianFeatures.Centres(surface, per.Length)
            : MedianFeatures.Median(surface, design.IsOverWholeLength ? pose : null);
    }

    private static Band MiddleZone(NominalFeature feature, Vec3? across, PointSet middles, double size)
    {
        if (across is { } normal)
        {
            return Band.Zone(Plane.Instance, Pose.Frame(feature.Feature.At, normal.Unit()), middles, size);
        }

        return feature.Surface is PlanePair
            ? Band.Zone(Plane.Instance, feature.Placement, middles, size)
            : Border.RoundMiddle(feature, middles, size / 2);
    }
}

using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges.Sectioning;

/// <summary>
/// The sections that a tolerance is applied to one at a time: those that were probed, filled in from the whole surface, and those
/// of the surface between and beyond them.
/// </summary>
/// <remarks>
/// A slice of a helix or scatter is thick, and would count a lean or taper as form. So its hits are carried along the surface
/// into one section, each with its own deviation. That holds for the hits alone too, which have no other sections.
/// </remarks>
internal static class SurfaceSections
{
    /// <summary>Hits within this cosine of their mean direction, 1°, lie on one generator.</summary>
    private const double OneGenerator = 0.99985;

    /// <summary>Hits that stray across by less than this share of their extent lie on one line of a face.</summary>
    private const double OneLine = 0.004;

    /// <param name="surface">The feature's.</param>
    /// <param name="cut">With its frame in machine coordinates.</param>
    /// <param name="fewest">The fewest hits that make a section.</param>
    /// <param name="gauge">Where the plan lies, for sections over the whole length; null for the probed stretch.</param>
    public static IEnumerable<PointSet> Of(FeatureSurface surface, SectionFamily cut, int fewest, Pose? gauge)
    {
        PointSet hits = surface.Feature.Points;
        if (cut.Kind == SectionKind.Tracks && surface.About(cut.Frame) is { } face)
        {
            return Circles(Sections.Of(hits, cut, fewest), face, face.Rings, surface.IsWhole);
        }

        if (surface.Feature.Nominal.HasAxis && surface.Revolved is { } whole)
        {
            if (cut.Kind == SectionKind.Meridians)
            {
                return Generators(Sections.Of(hits, cut, fewest), whole, surface);
            }

            if (cut.Kind == SectionKind.Rings || IsSquareToAxis(cut, surface.Feature))
            {
                SectionFamily rings = cut.Kind == SectionKind.Rings ? cut : new(SectionKind.Rings, surface.Feature.Frame);
                return Circles(Sections.Of(hits, rings, fewest), whole, surface.RingsOver(gauge), surface.IsWhole);
            }
        }

        if (surface.Feature.Surface is Oblong && surface.IsWhole && IsSquareToAxis(cut, surface.Feature))
        {
            return Outlines(Sections.Of(hits, cut, fewest), surface, gauge);
        }

        List<PointSet> lines = Sections.Of(hits, cut, fewest);
        return surface.Feature.Surface is Plane && cut.Kind == SectionKind.Planes
            ? lines.Select(slice => surface.Along(LineOnFace(slice, cut, surface)))
            : lines.Select(surface.Along);
    }

    /// <summary>Whether a slice is as good as one section.</summary>
    public static bool IsThin(PointSet slice, RevolvedSurface whole) =>
        whole.LevelsOf(slice).Width <= Sections.Thin * whole.Stretch.Width;

    private static IEnumerable<PointSet> Circles(
        List<PointSet> slices, RevolvedSurface whole, SurfaceRing[] between, bool isWhole)
    {
        bool probedInRings = whole.ProbedRings > 0;
        List<SurfaceRing> unprobed = [.. between];
        foreach (PointSet slice in slices)
        {
            double level = whole.LevelsOf(slice).Middle;
            SurfaceRing? same = unprobed.Find(ring => whole.IsSameSection(level, ring.Level));
            unprobed.Remove(same!);
            bool isSection = probedInRings || IsThin(slice, whole);
            PointSet hits = isSection ? slice : Carried(slice, whole, hit => hit with { Level = level });
            yield return isWhole ? hits.With(whole.PointsOf(same ?? whole.RingAt(level))) : hits;
        }

        if (isWhole || !probedInRings)
        {
            foreach (SurfaceRing ring in unprobed)
            {
                yield return PointSet.OfSamples(whole.PointsOf(ring));
            }
        }
    }

    private static IEnumerable<PointSet> Outlines(List<PointSet> slices, FeatureSurface surface, Pose? gauge)
    {
        OblongWall wall = surface.OblongWall;
        IEnumerable<PointSet> probed = slices.Select(slice =>
            slice.With(wall.RingAt(Plane.Instance.Distances(slice, 0, slice.Count, surface.Feature.Frame).Middle)));
        return probed.Concat(wall.RingsOver(surface.ExtentIn(gauge)).Select(PointSet.OfSamples));
    }

    private static IEnumerable<PointSet> Generators(List<PointSet> slices, RevolvedSurface whole, FeatureSurface surface)
    {
        bool probedInLines = true;
        foreach (PointSet slice in slices)
        {
            PolarHit[] hits = [.. slice.All().Select(whole.Locate)];
            Vec3 way = Vec3.Mean(hits.Select(hit => new Vec3(hit.Cos, hit.Sin, 0))).Unit();
            bool isLine = hits.All(hit => hit.Cos * way.X + hit.Sin * way.Y >= OneGenerator);
            probedInLines &= isLine;
            yield return isLine || !whole.ShowsBow || !way.IsFinite
                ? surface.Along(slice)
                : Carried(slice, whole, hit => hit with { Cos = way.X, Sin = way.Y });
        }

        if (whole.ShowsBow && (surface.IsWhole || !probedInLines))
        {
            foreach (PointSet generator in whole.Generators())
            {
                yield return PointSet.OfSamples(generator);
            }
        }
    }

    private static PointSet LineOnFace(PointSet slice, SectionFamily cut, FeatureSurface surface)
    {
        Interval keys = Plane.Instance.Distances(slice, 0, slice.Count, cut.Frame);
        if (keys.Width <= OneLine * slice.Bounds.Radius)
        {
            return slice;
        }

        // Along the face, so far that the key becomes the middle one.
        Vec3 normal = cut.Frame.Rotation.Column2;
        Vec3 across = normal.Across(surface.Feature.Frame.Rotation.Column2);
        across /= across.Dot(normal);
        ProbedPatch face = surface.Patch;
        return slice.Carried(hit => face.Carry(hit, (keys.Middle - cut.Frame.ToInner(hit).Z) * across));
    }

    private static PointSet Carried(PointSet slice, RevolvedSurface whole, Func<PolarHit, PolarHit> move) =>
        slice.Carried(point =>
        {
            PolarHit hit = whole.Locate(point);
            return whole.Carry(hit, move(hit));
        });

    /// <summary>
    /// A line profile is cut square to the axis unless its frame says otherwise. A real axis leans by less than 1°.
    /// </summary>
    private static bool IsSquareToAxis(SectionFamily cut, MeasuredFeature feature) =>
        Math.Abs(cut.Frame.Rotation.Column2.Dot(feature.Frame.Rotation.Column2)) >= OneGenerator;
}

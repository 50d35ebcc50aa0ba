using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Gauges;

/// <summary>
/// A gauge as the plan alone describes it: datums in order, then borders and zones. Every callout becomes this.
/// </summary>
internal sealed record GaugeDesign(DatumReferenceFrame Datums, IReadOnlyList<ElementDesign> Elements)
{
    /// <summary>Whether the datums only orient it.</summary>
    public bool Slides { get; init; }

    /// <summary>Where it is applied to one section of its last element at a time: how that is cut.</summary>
    public SectionFamily? Cut { get; init; }

    public Motions Free => Slides ? Datums.Free.Plus(Motions.Translations) : Datums.Free;
}

/// <summary>The border or zone of one feature.</summary>
/// <param name="Feature">What it gauges.</param>
/// <param name="Role">What of the feature it holds, and from which side.</param>
/// <param name="Size">Its diameter or width.</param>
/// <param name="Tolerance">The frame that it belongs to; null for a datum, which belongs to all frames of the gauge.</param>
internal sealed record ElementDesign(NominalFeature Feature, ElementRole Role, double Size, Tolerance? Tolerance = null)
{
    /// <summary>For an oblong's border: how far its span lies beyond its limit; null for as far as its width does.</summary>
    public double? SpanZone { get; init; } = Tolerance?.SpanZone;

    /// <summary>Elements with the same name here slide together against the rest of the gauge.</summary>
    public string? SlidesAs { get; init; }

    /// <summary>Whether the zone's own size is free: its radius, or its place along the normal.</summary>
    public bool Grows { get; init; }

    /// <summary>Whether its median points are those of opposed elements, as in ASME's concentricity and symmetry.</summary>
    public bool IsOfOpposedPoints { get; init; }

    /// <summary>Whether it is the zone that caps the bonus of a border on the same feature.</summary>
    public bool IsCap { get; init; }

    /// <summary>Where widths count within sections and not along the normal: the sections' normal, in the plan's frame.</summary>
    public Vec3? InSections { get; init; }

    /// <summary>Whether it holds an axis, median plane or centre, and not the surface.</summary>
    public bool IsOfMedianFeature => Role is ElementRole.MedianZone or ElementRole.EnvelopeZone;

    public bool IsBorder => Role is ElementRole.Border or ElementRole.BorderInMaterial;

    /// <summary>Whether it holds a hole or shaft from end to end. Form goes by the stretch that was probed.</summary>
    public bool IsOverWholeLength => Tolerance is not { Callout.IsForm: true };

    /// <summary>Whether it asks which way its feature points, so that the feature cannot simply stand as drawn.</summary>
    public bool JudgesDirection => Tolerance is { } tolerance
        && (tolerance.Callout.IsOrientation || tolerance.Callout.IsForm || tolerance.Callout == Callout.TotalRunout
            || tolerance.Projected != 0 || tolerance.TangentPlane
            || (tolerance.Callout == Callout.Gauge && SlidesAs is not null));

    /// <summary>The size of a zone for the envelope's middle, with as much of a bonus as the frame allows.</summary>
    public double SizeWith(double bonus) => IsCap ? Size : Math.Min(Size + bonus, Tolerance?.MaxZone ?? double.PositiveInfinity);

    public static ElementRole BorderFor(Modifier modifier) =>
        modifier == Modifier.LeastMaterial ? ElementRole.BorderInMaterial : ElementRole.Border;
}

internal enum ElementRole
{
    /// <summary>The mating part, which the surface must not cross.</summary>
    Border,

    /// <summary>A surface within the feature's material, which must not come out of it.</summary>
    BorderInMaterial,

    /// <summary>Holds the points of the surface.</summary>
    SurfaceZone,

    /// <summary>Holds the centres of the cross-sections, the median surface, or a sphere's centre.</summary>
    MedianZone,

    /// <summary>Holds the axis, median plane or centre of the mating envelope.</summary>
    EnvelopeZone,
}

/// <summary>A family of sections, about the z axis of a frame in the plan.</summary>
internal sealed record SectionFamily(SectionKind Kind, Pose Frame);

internal enum SectionKind
{
    /// <summary>Closed curves in planes across the axis.</summary>
    Rings,

    /// <summary>Circles about the axis, on a face.</summary>
    Tracks,

    /// <summary>Any curves in planes across the axis.</summary>
    Planes,

    /// <summary>Lines in half planes through the axis.</summary>
    Meridians,
}

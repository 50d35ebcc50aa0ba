using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>
/// Points that should lie between two distances from a surface of the gauge. A zone has both limits and a border one.
/// A point's overlap is max(distance − Upper, Lower − distance): negative inside the band.
/// </summary>
/// <param name="Surface">The shape that distances are taken from.</param>
/// <param name="Placement">Where it sits in the gauge.</param>
/// <param name="Points">In machine coordinates.</param>
/// <param name="Lower">The minimum distance allowed, or −∞.</param>
/// <param name="Upper">The maximum distance allowed, or +∞.</param>
internal sealed record Band(Surface Surface, Pose Placement, PointSet Points, double Lower, double Upper)
{
    /// <summary>Ways in which it moves apart from the rest of the gauge.</summary>
    public IReadOnlyList<Adjustment> Adjustments { get; init; } = [];

    /// <summary>The radius of a pin, which counts only while the points surround its axis; 0 for any other band.</summary>
    public double PinRadius { get; init; }

    /// <summary>Where the surface is an axis or a point: the directions across it, along which the distance has a kink.</summary>
    public IReadOnlyList<Vec3> Kinks { get; init; } = [];

    public static Band Zone(Surface surface, Pose placement, PointSet points, double width) =>
        new(surface, placement, points, -width / 2, width / 2);

    /// <summary>The points stay within a distance of the placement's z axis.</summary>
    public static Band RoundAxis(Pose placement, PointSet points, double radius) =>
        new(Cylinder.Axis, placement, points, double.NegativeInfinity, radius) { Kinks = [Vec3.UnitX, Vec3.UnitY] };

    /// <summary>The points stay outside a cylinder.</summary>
    public static Band Pin(Pose placement, PointSet points, double diameter) =>
        new(new Cylinder(diameter), placement, points, 0, double.PositiveInfinity) { PinRadius = diameter / 2 };

    /// <summary>The band's own pose, in the frame that the gauge's pose leads to.</summary>
    public Pose PoseAt(GaugeState state)
    {
        if (Adjustments.Count == 0)
        {
            return state.Pose;
        }

        Vec3 slide = Vec3.Zero;
        foreach (Adjustment adjustment in Adjustments)
        {
            slide += state.Amounts[adjustment.Index] * adjustment.Slide;
        }

        return state.Pose with { Translation = state.Pose * slide };
    }

    public PlacedBand At(GaugeState state)
    {
        if (Adjustments.Count == 0)
        {
            return new PlacedBand(Surface, state.Pose * Placement, Lower, Upper);
        }

        double growth = 0;
        Surface surface = Surface;
        foreach (Adjustment adjustment in Adjustments)
        {
            growth += state.Amounts[adjustment.Index] * adjustment.Growth;
            if (adjustment.Change != 0)
            {
                double[] parameters = [.. surface.Parameters];
                parameters[adjustment.Parameter] += state.Amounts[adjustment.Index] * adjustment.Change;
                surface = surface.With(parameters);
            }
        }

        return new PlacedBand(surface, PoseAt(state) * Placement, Lower + growth, Upper + growth);
    }

    /// <summary>
    /// Whether the points surround the pin; true for any other band. A pin in solid material is far from every point too, so its
    /// clearance proves nothing unless this holds.
    /// </summary>
    public bool IsHeldAt(GaugeState state)
    {
        if (PinRadius == 0)
        {
            return true;
        }

        Pose frame = At(state).Frame;
        return Surface is Sphere
            ? Circumference.Surround(Points, frame.Translation)
            : Circumference.GapsAreUnder(Math.PI, Points, frame);
    }
}

/// <summary>One unknown beside the gauge's pose. Bands that name the same index move together.</summary>
/// <param name="Index">Its place in <see cref="GaugeState.Amounts"/>.</param>
/// <param name="Slide">How far a unit of it shifts the band, in the gauge's frame.</param>
/// <param name="Growth">How far a unit of it raises both limits.</param>
/// <param name="Parameter">The parameter of the band's surface that it changes.</param>
/// <param name="Change">By how much a unit of it changes that.</param>
internal readonly record struct Adjustment(int Index, Vec3 Slide, double Growth = 0, int Parameter = 0, double Change = 0);

/// <summary>The unknowns of a minimax fit.</summary>
/// <param name="Pose">The gauge's.</param>
/// <param name="Amounts">Of each adjustment.</param>
internal sealed record GaugeState(Pose Pose, IReadOnlyList<double> Amounts)
{
    /// <summary>The state at a pose, with every adjustment of the bands at zero.</summary>
    public static GaugeState Start(Pose pose, IEnumerable<Band> bands)
    {
        int count = bands.SelectMany(band => band.Adjustments).Select(adjustment => adjustment.Index + 1).DefaultIfEmpty().Max();
        return new GaugeState(pose, new double[count]);
    }
}

/// <summary>A band with all its unknowns put in.</summary>
internal readonly record struct PlacedBand(Surface Surface, Pose Frame, double Lower, double Upper)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overlap(double distance) => Math.Max(distance - Upper, Lower - distance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overlap(Vec3 point) => Overlap(DistanceOf(Frame.ToInner(point)));

    /// <summary>Of a point in the surface's frame. Most bands are cylinders, whose normal is then never computed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceOf(Vec3 local) =>
        Surface is Cylinder cylinder ? cylinder.DistanceOf(local) : Surface.Project(local).Distance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overlap(PointSet points, int start, int end)
    {
        Interval distances = Surface.Distances(points, start, end, Frame);
        return Math.Max(distances.Max - Upper, Lower - distances.Min);
    }

    /// <summary>The direction in which a point must move to gain clearance.</summary>
    public Vec3 TowardRoom(Vec3 point)
    {
        (double distance, Vec3 normal) = Surface.Project(Frame.ToInner(point));
        return Frame.Rotation * (distance - Upper > Lower - distance ? -normal : normal).Unit();
    }
}

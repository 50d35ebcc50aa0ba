using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Core.Surfaces;
using Gauging.Edge.Parts;
using static Gauging.Edge.HtmlReports.Scene;

namespace Gauging.Edge.HtmlReports;

/// <summary>
/// Draws one feature in its gauge, with the gaps magnified. A result holds the contacts and not the whole surface, so a wall is
/// drawn as a circle or plane of the measured size that passes through each contact: the gap there is s_k exactly.
/// </summary>
/// <param name="scene">Where to draw.</param>
/// <param name="outline">The part.</param>
/// <param name="view">The feature, whose nominal must be known.</param>
/// <param name="unit">How much room the gaps may take. A smaller feature is drawn at this radius.</param>
/// <param name="magnification">Of the gaps.</param>
internal sealed class FeatureDiagram(Scene scene, PartOutline outline, FeatureView view, double unit, double magnification)
{
    /// <summary>Of the unit: the most that a gap is drawn, so that a gross error does not turn a hole inside out.</summary>
    private const double MaxGap = 0.9;

    private readonly Feature feature = view.Feature!;
    private readonly Vec3[] contacts = view.Element?.ContactPoints ?? [];

    /// <summary>Half the size at which the feature is drawn.</summary>
    public double Radius => HasSize ? Math.Max(feature.Size / 2, unit) : 0;

    /// <summary>Whether it draws the feature itself, or only marks on it.</summary>
    public bool HasSize => !view.IsVectorial && (PartOutline.IsRound(feature) || PartOutline.HasWalls(feature));

    private string Tone => view.Verdict switch { Verdict.Pass => "room", Verdict.Undecided => "doubt", _ => "overlap" };

    private double HalfGauge => view.Element!.GaugeSize / 2;

    /// <summary>A sphere is cut through its first contact.</summary>
    private Vec3 Axis
    {
        get
        {
            if (feature.Kind != FeatureKind.Sphere || contacts.Length == 0)
            {
                return feature.Direction;
            }

            Vec3 across = scene.View.Toward.Across(Toward(contacts[0] - feature.At));
            return across.Length > 0.1 ? across.Unit() : feature.Direction;
        }
    }

    /// <summary>The unit that a view's gaps need at a magnification of 1.</summary>
    public static double Need(FeatureView view) => view switch
    {
        { Element: null, Size: { } size } => 2.5 * ((BandOf(size).Max - BandOf(size).Min) / 4 + Math.Max(0, view.S / 2)),
        { Design.IsBorder: true } => Math.Max(2 * Math.Abs(view.S), (2 * Clearance(view) + view.S) / MaxGap),
        { Design.Role: ElementRole.SurfaceZone } => 2 * (view.Element!.GaugeSize / 2 + Math.Max(0, view.S)),
        _ => (view.Element!.GaugeSize / 2 + Math.Max(0, view.S)) / MaxGap,
    };

    public void Draw()
    {
        Vec3[] marks = view switch
        {
            { Design.IsBorder: true } when feature.Kind == FeatureKind.Oblong => DrawOblongKey(),
            _ when !HasSize && feature.Kind != FeatureKind.Plane => [.. contacts],
            { Element: null } => DrawLimits(view.Size!),
            { Design.IsBorder: true } => PartOutline.HasWalls(feature) ? DrawKey() : DrawPin(),
            { Design.Role: ElementRole.SurfaceZone } => DrawSurfaceZone(),
            { Design: not null } => DrawMiddleZone(),
            _ => [.. contacts],
        };
        scene.Dots("contact", marks);
        if (view.Element?.Rework is { } rework && marks.Length > 0)
        {
            int worst = contacts.Index().MinBy(contact => (contact.Item - rework.At.Value).Length).Index;
            scene.Arrow("rework", marks[worst] + 0.15 * unit * rework.Direction.Value, rework.Direction.Value,
                Math.Max(1.5 * unit, 2 * scene.Letter));
        }
    }

    /// <summary>+1 where the gauge lies within the feature's walls, as a pin does, and −1 where it lies round them.</summary>
    private static int Side(FeatureView view) =>
        view.Feature!.IsInternal == (view.Design!.Role == ElementRole.Border) ? 1 : -1;

    /// <summary>The gap that there would be all round, if feature and gauge shared their middle.</summary>
    private static double Clearance(FeatureView view)
    {
        double size = view.Size is { } measured ? (measured.Min + measured.Max) / 2 : view.Feature!.Size;
        return Math.Max(-view.S, Side(view) * (size - view.Element!.GaugeSize) / 2);
    }

    /// <summary>The limits as they are drawn. On an open side the band ends a little beyond the measured sizes.</summary>
    private static Interval BandOf(SizeEntry size)
    {
        double margin = Math.Max(Math.Abs(size.Excess), size.Largest - size.Smallest);
        return new Interval(
            double.IsFinite(size.Lower) ? size.Lower : Math.Min(size.Smallest, size.Upper) - margin,
            double.IsFinite(size.Upper) ? size.Upper : Math.Max(size.Largest, size.Lower) + margin);
    }

    private static Vec3 Toward(Vec3 v) => v.Length > 0 ? v.Unit() : Vec3.UnitX;

    private double Shown(double gap) => Math.Clamp(magnification * gap, -MaxGap * unit, MaxGap * unit);

    private double DepthOf(Vec3 point) => PartOutline.HasAxis(feature) ? (point - feature.At).Dot(Axis) : 0;

    private Vec3 CentreAt(Vec3 point) => feature.At + DepthOf(point) * Axis;

    private Vec3 SpokeTo(Vec3 point) => Toward(point - CentreAt(point));

    private double RadiusAt(double depth) => HasSize ? Radius * PartOutline.RadiusAt(feature, depth) / (feature.Size / 2) : 0;

    private IEnumerable<Vec3> Plate(double offset) =>
        outline.Patch(scene, feature).Select(corner => corner + offset * feature.Direction);

    private IEnumerable<Vec3> Tube(Func<double, double> radiusAt) => new[] { -feature.Length / 2, feature.Length / 2 }
        .SelectMany(depth => scene.Circle(feature.At + depth * Axis, Axis, radiusAt(depth)));

    /// <summary>What lies between two distances from the drawn surface, at one depth of a round feature.</summary>
    private void Shell(Layer layer, string style, double inner, double outer, double depth = 0)
    {
        inner += RadiusAt(depth);
        outer += RadiusAt(depth);
        if (PartOutline.IsRound(feature))
        {
            Vec3 centre = feature.At + depth * Axis;
            scene.Loops(layer, style, scene.Circle(centre, Axis, inner), scene.Circle(centre, Axis, outer));
            return;
        }

        foreach (int side in HasSize ? (int[])[-1, 1] : [1])
        {
            scene.Solid(layer, style, Plate(side * inner).Concat(Plate(side * outer)));
        }
    }

    private void DrawFeature()
    {
        if (feature.IsConstructed)
        {
            // It has no wall, so only its axis, plane or centre is shown.
            scene.Solid(Layer.Part, "feature", PartOutline.IsRound(feature) ? Tube(_ => 0) : Plate(0));
        }
        else if (HasSize)
        {
            scene.Solid(
                Layer.Part,
                feature.IsInternal ? "feature void" : "feature",
                PartOutline.IsRound(feature) ? Tube(RadiusAt) : Plate(-Radius).Concat(Plate(Radius)));
        }
    }

    private Vec3[] DrawPin()
    {
        int side = Side(view);
        double clearance = Clearance(view);

        // A pin in solid material touches the near wall of its hole from behind; the rework points the right way even then.
        Vec3[] touches = view.Element!.Rework is { } rework && contacts.Length == 1
            ? [side * rework.Direction.Value]
            : [.. contacts.Select(SpokeTo)];
        double near = Radius + side * Shown(-view.S);
        double far = Radius + side * Shown(2 * clearance + view.S);
        double GapAt(Vec3 spoke)
        {
            // Along a spoke to the circle that is near at the closest contact, and far opposite.
            double along = (near - far) / 2 * touches.Select(spoke.Dot).DefaultIfEmpty(1).Max();
            return side * (along + Math.Sqrt(near * far + along * along) - Radius);
        }

        Vec3 centre = CentreAt(contacts.Length > 0 ? contacts[0] : feature.At);
        Vec3[] Wall(Func<double, double> gap) =>
            Array.ConvertAll(scene.Spokes(Axis), spoke => centre + (Radius + side * gap(GapAt(spoke))) * spoke);

        Vec3[] border = scene.Circle(centre, Axis, Radius);
        scene.Solid(Layer.Gauge, side > 0 ? "gauge" : "sleeve", Tube(_ => Radius));
        scene.Loops(Layer.Gauge, "gauge", side > 0 ? [border] : [border, scene.Circle(centre, Axis, Radius + 0.4 * unit)]);
        scene.Loops(Layer.Gap, view.Verdict == Verdict.Undecided ? "doubt" : "room", border, Wall(gap => Math.Max(0, gap)));
        if (view.S > 0)
        {
            scene.Loops(Layer.Gap, "overlap", border, Wall(gap => Math.Min(0, gap)));
        }

        scene.Loops(Layer.Gap, $"wall {Tone}", Wall(gap => gap));
        return [.. contacts.Zip(touches, (contact, touch) => CentreAt(contact) + near * touch)];
    }

    private Vec3[] DrawKey()
    {
        int side = Side(view);
        double Across(Vec3 point) => (point - feature.At).Dot(Axis);
        scene.Solid(Layer.Gauge, side > 0 ? "gauge" : "sleeve", Plate(-Radius).Concat(Plate(Radius)));
        foreach (int wall in (int[])[-1, 1])
        {
            double gap = contacts.Any(contact => wall * Across(contact) > 0) ? -view.S : 2 * Clearance(view) + view.S;
            double place = wall * (Radius + side * Shown(gap));
            scene.Solid(Layer.Gap, gap < 0 ? "overlap" : "room", Plate(wall * Radius).Concat(Plate(place)));
            scene.Solid(Layer.Gap, $"wall {Tone}", Plate(place));
        }

        return [.. contacts.Select(
            c => c + (Math.CopySign(1, Across(c)) * (Radius + side * Shown(-view.S)) - Across(c)) * Axis)];
    }

    /// <summary>A key of the slot's own shape is drawn to scale, and the contacts show where it binds.</summary>
    private Vec3[] DrawOblongKey()
    {
        Oblong key = OblongGauge.KeyOf(view.Design!);
        Vec3[][] ends = PartOutline.Rings(scene, feature with { Size = key.Width, Span = key.Span });
        scene.Solid(Layer.Gauge, Side(view) > 0 ? "gauge" : "sleeve", ends.SelectMany(end => end));
        return contacts;
    }

    private Vec3[] DrawSurfaceZone()
    {
        DrawFeature();
        Shell(Layer.Gauge, "zone", -Shown(HalfGauge), Shown(HalfGauge), contacts.Length > 0 ? DepthOf(contacts[0]) : 0);
        (Vec3 Middle, Vec3 Normal, double Height)[] feet = [.. contacts.Select(FootOf)];

        // A zone may have found its own radius. Then it has contacts on both sides, and its middle lies between them.
        double low = feet.Select(f => f.Height).DefaultIfEmpty().Min();
        double high = feet.Select(f => f.Height).DefaultIfEmpty().Max();
        int outward = feature.IsInternal ? -1 : 1;
        double middle = high - low > HalfGauge + view.S ? (low + high) / 2 : outward * view.Design!.Tolerance!.Offset;
        return Array.ConvertAll(feet, foot => Stick(foot.Middle, foot.Height < middle ? -foot.Normal : foot.Normal));
    }

    /// <summary>Where a point's foot is drawn, and how far the point lies off the nominal surface.</summary>
    private (Vec3 Middle, Vec3 Normal, double Height) FootOf(Vec3 point)
    {
        double across = (point - feature.At).Dot(Axis);
        double depth = DepthOf(point);
        bool isRound = PartOutline.IsRound(feature);
        Vec3 wallNormal = HasSize && across < 0 ? -Axis : Axis;
        Vec3 origin = isRound ? CentreAt(point) : point - across * Axis;
        Vec3 normal = isRound ? SpokeTo(point) : wallNormal;
        return (origin + RadiusAt(depth) * normal, normal, (point - origin).Dot(normal) - PartOutline.RadiusAt(feature, depth));
    }

    private Vec3[] DrawMiddleZone()
    {
        DrawFeature();
        double half = Shown(HalfGauge);
        Vec3? across = view.Design!.Tolerance?.Across?.Unit();
        if (across is null && PartOutline.IsRound(feature))
        {
            scene.Solid(Layer.Gauge, "zone", Tube(_ => half));
            return [.. contacts.Select(contact => Stick(CentreAt(contact), SpokeTo(contact)))];
        }

        Vec3 normal = across ?? Axis;
        IEnumerable<Vec3> body = PartOutline.IsRound(feature) ? Tube(RadiusAt) : Plate(0);
        Vec3 OnMiddle(Vec3 point) => feature.At + (point - feature.At).Across(normal);
        scene.Solid(Layer.Gauge, "zone",
            body.SelectMany(corner => new[] { OnMiddle(corner) - half * normal, OnMiddle(corner) + half * normal }));
        return [.. contacts.Select(
            contact => Stick(OnMiddle(contact), normal.Toward(contact - feature.At)))];
    }

    /// <summary>Draws the gap between a zone's edge and a contact, and gives the place of the contact.</summary>
    private Vec3 Stick(Vec3 middle, Vec3 outward)
    {
        Vec3 contact = middle + Shown(HalfGauge + view.S) * outward;
        scene.Loops(Layer.Gap, $"stick {Tone}", [middle + Shown(HalfGauge) * outward, contact]);
        return contact;
    }

    private Vec3[] DrawLimits(SizeEntry size)
    {
        Interval band = BandOf(size);
        double Radial(double value) => Shown((value - (band.Min + band.Max) / 2) / 2);
        DrawFeature();
        Shell(Layer.Gauge, "zone", Radial(band.Min), Radial(band.Max));
        if (size.Smallest < size.Lower)
        {
            Shell(Layer.Gap, "overlap", Radial(size.Smallest), Radial(size.Lower));
        }

        if (size.Largest > size.Upper)
        {
            Shell(Layer.Gap, "overlap", Radial(size.Upper), Radial(size.Largest));
        }

        Shell(Layer.Gap, $"wall {Tone}", Radial(size.Smallest), Radial(size.Largest));
        return [];
    }
}

using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>
/// What a machinist aims at: the middle of all that the plan allows a feature. That is not the nominal feature where a profile
/// is one-sided, or where limits are unequal.
/// </summary>
/// <param name="Feature">The feature to make.</param>
internal sealed record ManufacturingTarget(Feature Feature)
{
    /// <summary>In millimetres: the tolerance of ordinary machining, which serves where a plan gives none.</summary>
    public const double Ordinary = 0.1;

    /// <summary>Material to add along the normals, on a free form, which has no size or place that could take it up.</summary>
    public double Stock { get; init; }

    /// <summary>The width of the narrowest tolerance band that is left around the target, as a length.</summary>
    public double Range { get; init; } = double.PositiveInfinity;

    /// <summary>For each feature of the plan, by its name.</summary>
    public static Dictionary<string, ManufacturingTarget> For(Plan plan)
    {
        ILookup<string, Tolerance> applied = plan.TolerancesByFeature();
        ILookup<string, Datum> bounded = plan.Tolerances.SelectMany(each => each.Datums)
            .Where(datum => datum.Boundary is not null)
            .SelectMany(datum => datum.Features.Select(name => (name, datum))).ToLookup(pair => pair.name, pair => pair.datum);
        Dictionary<string, Feature> drawn = new DimensionTargets(plan).Centred();
        double radius = SimulatedPart.RadiusOf(plan);
        Dictionary<string, ManufacturingTarget> targets = [];
        foreach (string name in drawn.Keys)
        {
            Find(name);
        }

        return targets;

        ManufacturingTarget Find(string name)
        {
            if (targets.TryGetValue(name, out ManufacturingTarget? known))
            {
                return known;
            }

            // Features may be each other's datums. The one that is met again then counts as drawn.
            Feature feature = drawn[name];
            targets[name] = new ManufacturingTarget(feature);
            Vec3 shift = Vec3.Zero;
            IEnumerable<string> datums = applied[name].SelectMany(each => each.Datums).SelectMany(each => each.Features);
            foreach (string datum in datums.Distinct().Where(drawn.ContainsKey))
            {
                shift += Located(drawn[datum], Find(datum).Feature.At - drawn[datum].At - shift);
            }

            ManufacturingTarget target = new ManufacturingTarget(feature with { At = feature.At + shift })
                .Within(StockLimits(feature, [.. applied[name]], bounded[name]), Ordinary / plan.Units.InMillimetres());
            foreach (ComponentLimits limits in applied[name].SelectMany(each => each.Limits))
            {
                target = target.Within(limits, radius);
            }

            targets[name] = target;
            return target;
        }
    }

    /// <summary>A unit vector, turned so that its component along an axis grows by a small amount.</summary>
    private static Vec3 Tilted(Vec3 direction, Vec3 axis, double amount)
    {
        Vec3 toward = axis.Across(direction);
        return direction + amount / toward.Dot(toward) * toward;
    }

    /// <summary>The part of a shift in which a datum locates other features, so that they must move with it.</summary>
    private static Vec3 Located(Feature datum, Vec3 shift) => new NominalFeature(datum).Symmetries
        .Where(symmetry => symmetry.Turn == Vec3.Zero).Aggregate(shift, (rest, slide) => rest.Across(slide.Shift.Unit()));

    /// <summary>The limits of material beyond the nominal surface. Empty if the nominal is already in their middle.</summary>
    private static Interval[] StockLimits(Feature feature, Tolerance[] tolerances, IEnumerable<Datum> bounded)
    {
        List<Interval> limits = [.. bounded.Select(datum => OfBorder(datum.Boundary!.Value, datum.Modifier))];
        limits.AddRange(tolerances.SelectMany(each => each.Of.Zip(each.Elements))
            .Where(pair => pair.First == feature.Name && pair.Second.Border != Modifier.None)
            .Select(pair => OfBorder(pair.Second.Size, pair.Second.Border)));

        // A vectorial tolerance of the size brings it to the middle by itself.
        bool isSizeCentred = feature.Limits is not { } stated || (!stated.IsOpen && stated.Middle == feature.Size)
            || tolerances.SelectMany(each => each.Limits).Any(each => each.Component is Component.Diameter or Component.Width);
        if (limits.Count == 0 && isSizeCentred && tolerances.All(each => each.Offset == 0))
        {
            return [];
        }

        limits.AddRange(tolerances
            .Where(each => each.Callout.IsProfile || (each.Callout == Callout.Position && feature.Kind == FeatureKind.Plane))
            .Select(each => new Interval(each.Offset - each.Zone / 2, each.Offset + each.Zone / 2)));
        if (feature.Limits is { } size)
        {
            limits.Add(Interval.Empty.With(StockAt(size.Lower)).With(StockAt(size.Upper)));
        }

        return [.. limits];

        double StockAt(double size) => (feature.IsInternal ? -1 : 1) * (size - feature.Size) / 2;

        Interval OfBorder(double size, Modifier modifier) => modifier == Modifier.LeastMaterial
            ? new Interval(StockAt(size), double.PositiveInfinity)
            : new Interval(double.NegativeInfinity, StockAt(size));
    }

    /// <param name="limits">Of the stock.</param>
    /// <param name="ordinary">The width of the band to keep beside a limit that has no other opposite.</param>
    private ManufacturingTarget Within(Interval[] limits, double ordinary)
    {
        if (limits.Length == 0)
        {
            return this;
        }

        double minStock = limits.Max(each => each.Min);
        double maxStock = limits.Min(each => each.Max);
        double stock = double.IsFinite(maxStock - minStock)
            ? (minStock + maxStock) / 2
            : Math.Clamp(0, minStock + ordinary / 2, maxStock - ordinary / 2);
        return WithStock(stock) with { Range = 2 * Math.Min(stock - minStock, maxStock - stock) };
    }

    private ManufacturingTarget WithStock(double stock)
    {
        NominalFeature nominal = new(Feature);
        double growth = 2 * nominal.Side * stock;
        Feature? grown = nominal.Surface switch
        {
            _ when Feature.Surface is not null => null,
            Plane => Feature with { At = Feature.At + stock * Feature.Direction.Unit() },
            Line => Feature with { At = Feature.At + stock * nominal.Placement.Rotation.Column0 },
            Cone => Feature with { Size = Feature.Size + growth / Math.Cos(double.DegreesToRadians(Feature.Angle / 2)) },
            Torus => Feature with { TubeDiameter = Feature.TubeDiameter + growth },
            Oblong => Feature with { Size = Feature.Size + growth, Span = Feature.Span + growth },
            _ => Feature with { Size = Feature.Size + growth },
        };
        return grown is null ? this with { Stock = stock } : this with { Feature = grown };
    }

    /// <param name="limits">Of one component of a vectorial tolerance.</param>
    /// <param name="radius">The part's: the longest lever that a tilt has.</param>
    private ManufacturingTarget Within(ComponentLimits limits, double radius)
    {
        Component component = limits.Component;
        double middle = (limits.Lower + limits.Upper) / 2;
        Feature moved = component switch
        {
            { IsPosition: true } => Feature with { At = Feature.At + middle * component.Axis },
            { IsOrientation: true } => Feature with { Direction = Tilted(Feature.Direction.Unit(), component.Axis, middle) },
            Component.Angle => Feature with { Angle = Feature.Angle + middle },
            Component.TubeDiameter => Feature with { TubeDiameter = Feature.TubeDiameter + middle },
            _ => Feature with { Size = Feature.Size + middle },
        };

        // How far a unit of the component moves the surface. A slim cone's place hardly does.
        double extent = Feature.Length > 0 ? Feature.Length : Feature.Size;
        double reach = extent > 0 ? Math.Min(extent, radius) : radius;
        double lever = component switch
        {
            { IsOrientation: true } => reach,
            { IsPosition: true } when Feature.Kind == FeatureKind.Cone => Math.Sin(double.DegreesToRadians(Feature.Angle / 2)),
            Component.Angle => double.DegreesToRadians(reach),
            _ => 1,
        };
        return this with { Feature = moved, Range = Math.Min(Range, lever * (limits.Upper - limits.Lower)) };
    }
}

using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Simulation;

/// <summary>What is wrong with a simulated part and with its probing (Sourlier 7.5 and 7.6), in the plan's unit.</summary>
internal sealed record Flaws
{
    /// <summary>The farthest that a feature lies from its place. Its tilt adds half as much at the part's rim.</summary>
    public double Place { get; init; }

    /// <summary>The most that a diameter or width is off. Any other parameter moves its surface as far as that would.</summary>
    public double Size { get; init; }

    /// <summary>The amplitude of a form deviation with three lobes.</summary>
    public double Form { get; init; }

    /// <summary>The standard deviation of a random form deviation along the normal.</summary>
    public double Roughness { get; init; }

    /// <summary>
    /// The standard deviation of the tip's path from the line that it should approach on, in each direction across.
    /// </summary>
    public double Path { get; init; }

    /// <summary>The standard deviation of each coordinate that the machine reads.</summary>
    public double Noise { get; init; }

    /// <summary>The part lies in the plan's coordinates, and not anywhere and any way up.</summary>
    public bool InPlace { get; init; }

    /// <summary>The deviations leave each feature's least-squares surface exactly the one that was made (Sourlier 7.4).</summary>
    public bool Exact { get; init; }

    /// <summary>Defects of single features, each enough to fail the part.</summary>
    public IReadOnlyList<NamedFlaw> Named { get; init; } = [];

    /// <summary>Those of a good part, which together use about a third of the plan's tightest tolerance.</summary>
    public static Flaws For(Plan plan)
    {
        double tightest = TightestTolerance(plan);
        return new Flaws
        {
            Place = 0.04 * tightest,
            Size = 0.1 * tightest,
            Form = 0.02 * tightest,
            Roughness = 0.003 * tightest,
            Path = 0.1 * tightest,
            Noise = 0.002 * tightest,
        };
    }

    /// <summary>The narrowest zone or range of the plan, as it bears on a surface.</summary>
    public static double TightestTolerance(Plan plan)
    {
        Dictionary<string, ManufacturingTarget> targets = ManufacturingTarget.For(plan);
        IEnumerable<double> widths =
        [
            .. plan.Tolerances.SelectMany(each =>
                each.Of.Select(name => each.Zone / (targets.TryGetValue(name, out ManufacturingTarget? target)
                    ? Magnification(each, target.Feature)
                    : ConstructionDefect.Magnification(plan, name)))),
            .. plan.Tolerances.SelectMany(tolerance => tolerance.Elements).Where(element => element.Border == Modifier.None)
                .Select(zone => zone.Size),
            .. plan.Tolerances.Select(tolerance => tolerance.MaxZone ?? 0),
            .. plan.Features.Select(SizeRange),
            .. plan.Features.Select(SpanRange),
            .. plan.Dimensions.Select(new DimensionTargets(plan).RangeOf),
            .. targets.Values.Select(target => target.Range),
        ];

        // A plan that only fits has no tolerance.
        return widths.Where(width => width > 0 && double.IsFinite(width))
            .DefaultIfEmpty(plan.Units.FromMillimetres(ManufacturingTarget.Ordinary)).Min();
    }

    public static double SizeRange(Feature feature) => feature.Limits?.StatedRange ?? 0;

    public static double SpanRange(Feature feature) => SizeRange(feature.SpanAsSize);

    /// <summary>How many times larger a flaw of the surface can show in a tolerance's zone.</summary>
    private static double Magnification(Tolerance tolerance, Feature feature)
    {
        // A line profile counts within its sections. One that grazes the surface counts as leaning by 3°.
        const double GrazingFactor = 20;
        if (tolerance is { Callout: Callout.LineProfile, Across: { } across })
        {
            bool isCutInRings = feature.Kind is FeatureKind.Hole or FeatureKind.Shaft
                && across.Unit().IsParallelTo(feature.Direction.Unit());
            return isCutInRings ? 1 : GrazingFactor;
        }

        return tolerance.Projected == 0 ? 1 : 1 + Math.Abs(tolerance.Projected) / feature.Length;
    }
}

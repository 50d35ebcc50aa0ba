using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;

namespace Gauging.Core.Deviations;

/// <summary>
/// The deviations in a result's tolerances. They are read from the fitted gauges, where those give what was published. With
/// culprits that is the gauge seated on the other features, as in all pictures, so that only the culprits are out.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="part">The part with its gauges; null where the hits are not at hand.</param>
/// <param name="planPose">Where the plan lies among the hits; null where that is unknown.</param>
internal sealed class ToleranceDeviations(Plan plan, GaugedPart? part, Pose? planPose)
{
    private readonly ElementDesigns designs = new(plan);

    private readonly Dictionary<(string Tolerance, string Feature), ElementResult> results = (part?.Result.Tolerances ?? [])
        .SelectMany(tolerance => tolerance.Elements, (tolerance, element) => ((tolerance.Id, element.Feature), element))
        .ToDictionary();

    private readonly ILookup<(string Tolerance, string Feature), FittedElement> fitted = (
        from gauges in part?.Gauges ?? []
        from fit in gauges.Fits
        from element in fit.Gauge.Elements.Zip(fit.Elements, (gauge, result) => new FittedElement(gauge, result))
        from tolerance in gauges.Requirement.TolerancesOf(element.Gauge.Design)
        select (Key: (tolerance.Id, element.Result.Feature), Element: element)).ToLookup(each => each.Key, each => each.Element);

    public JudgedCharacteristic Of(ToleranceEntry tolerance)
    {
        ElementEntry? toleranced = tolerance.Elements.LastOrDefault();
        DeviationScale scale = ScaleOf(toleranced is null ? null : designs.Of(tolerance.Id, toleranced));

        // One that fails only because of a simultaneous one's culprits has room when seated, and would look like a pass.
        bool isSeated = tolerance.Verdict.Value != Verdict.Fail || tolerance.Elements.Any(each => each.Seated?.S.Value > 0);
        IEnumerable<FeatureDeviations> features =
            from element in tolerance.Elements
            let deviations = Of(tolerance, isSeated ? element : element with { Seated = null })

            // A datum's border has no place on the scale of a zone, unless it is what fails.
            where !element.Datum || scale == DeviationScale.Border || deviations.Worst.IsOut
            select deviations;
        return new JudgedCharacteristic(CharacteristicKind.Tolerance, tolerance.Id, scale, [.. features]);
    }

    private static DeviationScale ScaleOf(ElementDesign? design) => design switch
    {
        null => DeviationScale.Components,
        { IsBorder: true } => DeviationScale.Border,
        { IsOfMedianFeature: true } => DeviationScale.Median,
        _ => DeviationScale.Surface,
    };

    /// <summary>Half of what is allowed. A datum's border takes the most room that its limits leave instead.</summary>
    private static double RoomOf(ElementEntry element, ElementDesign? design)
    {
        if (element.Allowed?.Finite is { } allowed)
        {
            return allowed / 2;
        }

        if (design is not { IsBorder: true, Feature.Feature: var drawn })
        {
            return element.GaugeSize / 2;
        }

        double[] sizes = [drawn.Size, drawn.Limits?.Lower ?? double.NaN, drawn.Limits?.Upper ?? double.NaN];
        return sizes.Where(double.IsFinite).Max(size => Math.Abs(size - element.GaugeSize)) / 2;
    }

    private static PointDeviation WorstOf(ElementEntry element, ElementDesign? design, double room)
    {
        double overlap = element.Seated?.S ?? element.S;
        double side = element.Rework is { RemovesMaterial: false } ? -1 : 1;
        return ScaleOf(design) switch
        {
            DeviationScale.Surface => PointDeviation.Of(design!.Tolerance!.Offset + side * (room + overlap), overlap, room, side),
            DeviationScale.Median => PointDeviation.Of(room + overlap, overlap, room),
            _ => PointDeviation.Of(overlap, overlap, room),
        };
    }

    private FeatureDeviations Of(ToleranceEntry tolerance, ElementEntry element)
    {
        ElementDesign? design = designs.Of(tolerance.Id, element);
        double room = RoomOf(element, design);
        PointDeviation worst = WorstOf(element, design, room);
        worst = tolerance.Verdict.Value == Verdict.Pass ? worst.AtMost(1) : worst;
        FittedElement[] gauges = design is null ? [] : AsPublished(tolerance.Id, element, design, room);
        Func<int, PointDeviation>? ofHit = (gauges, design) switch
        {
            ([_, ..], { IsOfMedianFeature: true }) => MedianDeviations.Of(gauges, room),
            ([_, ..], _) => SurfaceDeviations.Of(gauges, room),
            _ => null,
        };

        // A zone's worst value says nothing of the other points, not even their side.
        PointDeviation ofAll = design is { Role: ElementRole.SurfaceZone } ? PointDeviation.None : worst;
        return new FeatureDeviations(element.Feature, worst, ofHit ?? (_ => ofAll))
        {
            WorstAt = PlaceOfWorst(tolerance, element),
        };
    }

    /// <summary>A feature's borders or zones; none unless they give the published overlap. Another release may not.</summary>
    private FittedElement[] AsPublished(string tolerance, ElementEntry element, ElementDesign design, double room)
    {
        if (design.Feature.Feature.IsConstructed
            || !results.TryGetValue((tolerance, element.Feature), out ElementResult? result)
            || !LimitScale.Agree(result.S, element.S, room))
        {
            return [];
        }

        FittedElement[] own = [.. fitted[(tolerance, element.Feature)].Where(each => each.Gauge.Design.Role == design.Role)];
        if (element.Seated is not { } seated || own is not [var only])
        {
            return own;
        }

        return result.Seated is { } again && LimitScale.Agree(again.S, seated.S, room) ? [only with { Result = again }] : [];
    }

    /// <summary>A result gives it in its gauge's pose, which may have turned about a round part's axis.</summary>
    private Vec3? PlaceOfWorst(ToleranceEntry tolerance, ElementEntry element)
    {
        Vec3? inGauge = (element.Rework?.At ?? (element.Seated?.Contacts ?? element.Contacts).FirstOrDefault())?.Value;
        PoseEntry gauge = element.Seated?.Pose ?? element.Pose ?? tolerance.Pose;
        if (inGauge is not { } place || planPose is not { } pose || gauge.Rotation is not [var x, var y, var z])
        {
            return inGauge;
        }

        return pose.ToInner(new Pose(new Matrix3(x.Value, y.Value, z.Value), gauge.Translation.Value) * place);
    }
}

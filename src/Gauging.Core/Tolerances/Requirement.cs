using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tolerances;

/// <summary>One tolerance, or several that are simultaneous, with the gauges that they become.</summary>
internal sealed record Requirement(IReadOnlyList<Tolerance> Tolerances, IReadOnlyList<GaugeDesign> Designs)
{
    public ToleranceResult[] Judge(Workpiece workpiece) => Judge(workpiece, Fit(workpiece));

    /// <summary>Each tolerance's s is the largest s_k of its own features and datums, in any of the gauges.</summary>
    public ToleranceResult[] Judge(Workpiece workpiece, FittedGauge[] fits) =>
        Tolerances is [{ Callout: Callout.Vectorial } vectorial]
            ? [Vectorial.Judge(vectorial, Designs[0].Datums, workpiece)]
            : [.. Tolerances.Select(tolerance => Collect(tolerance, fits))];

    /// <summary>The tolerances that one of its elements counts in: its own or, for a datum, all.</summary>
    public IReadOnlyList<Tolerance> TolerancesOf(ElementDesign element) => element.Tolerance is { } own ? [own] : Tolerances;

    /// <summary>Its gauges on the part. A vectorial tolerance has none.</summary>
    public FittedGauge[] Fit(Workpiece workpiece)
    {
        if (Tolerances is [{ Callout: Callout.Vectorial }])
        {
            return [];
        }

        FittedGauge[] fits =
            [.. Designs.SelectMany(gaugeDesign => GaugeBuilder.Make(gaugeDesign, workpiece)).Select(gauge => gauge.Fit())];
        foreach (FittedGauge fit in fits.Where(fit => fit.WasHeld))
        {
            workpiece.Findings.Warn(
                $"{fit.Gauge.Names}: the points do not show how the gauge may tilt, so it was held as the part lies. "
                + "Probe at two depths.");
        }

        return fits;
    }

    public static ToleranceResult Collect(Tolerance tolerance, FittedGauge[] fits)
    {
        (Pose Pose, ElementResult Element)[] own = [.. fits.SelectMany(fit => fit.Elements
            .Where((_, k) => (fit.Gauge.Elements[k].Design.Tolerance ?? tolerance).Id == tolerance.Id)
            .Select(element => (fit.Pose, element)))];
        (Pose pose, ElementResult worst) = own.MaxBy(each => each.Element.S);
        ElementResult[] elements =
            [.. own.GroupBy(each => each.Element.Feature, each => each.Element).Select(Worst)];
        return new ToleranceResult(tolerance.Id, Verdicts.Of(worst.S), worst.S, pose, elements)
        {
            Callout = tolerance.Callout,
            Zone = tolerance.Zone,
        };
    }

    /// <summary>Of the sections of one feature. The worst section may lie between the hits.</summary>
    private static ElementResult Worst(IEnumerable<ElementResult> sections) =>
        sections.MaxBy(section => section.S)! with { SHits = sections.Max(section => section.SHits) };
}

using Gauging.Core.Deviations;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.Parts;

namespace Gauging.Edge.HtmlReports;

/// <summary>
/// How one feature sits in its gauge or, where there is no <see cref="Element"/>, a size or a dimension between its limits.
/// </summary>
/// <param name="Name">That of the feature, size or dimension.</param>
/// <param name="Verdict">Of this feature alone.</param>
/// <param name="S">Overlap or room: s_k, or how far the value lies outside its limits.</param>
internal sealed record FeatureView(string Name, Verdict Verdict, double S)
{
    /// <summary>Null for a dimension, and where the plan cannot be read.</summary>
    public Feature? Feature { get; init; }

    public ElementEntry? Element { get; init; }

    public ElementDesign? Design { get; init; }

    public SizeEntry? Size { get; init; }

    public DimensionEntry? Dimension { get; init; }

    /// <summary>The size or dimension that it is about; null for a feature in a gauge.</summary>
    public ILimitedEntry? Limited => Element is null ? Size ?? (ILimitedEntry?)Dimension : null;

    public bool IsAngle => Dimension is { IsAngle: true };

    /// <summary>Whether it has limits on its components, and no gauge to draw.</summary>
    public bool IsVectorial => Element?.Deviations is not null;
}

/// <summary>What one picture shows: a tolerance, or all the sizes, or all the dimensions of one unit.</summary>
internal sealed record PictureSubject(
    string Name, Verdict Verdict, IReadOnlyList<FeatureView> Views, ToleranceEntry? Tolerance = null)
{
    public FeatureView Worst => Views.MaxBy(view => (view.Verdict, view.S))!;

    public double? U => Tolerance?.U;

    /// <summary>Whether it shows the gauge seated on all but the culprits, and not in the pose of the published s_k.</summary>
    public bool IsSeated => Views.Any(view => view.Element?.Seated is not null);

    /// <summary>The worst first, and otherwise in the plan's order.</summary>
    public static PictureSubject[] Of(PartReport report)
    {
        Dictionary<string, Feature> features = report.Plan is { } plan ? Drawable(plan) : [];
        Dictionary<string, SizeEntry> sizes = report.Sizes.ToDictionary(size => size.Feature);
        ElementDesigns? designs = report.Plan is null ? null : new ElementDesigns(report.Plan);

        FeatureView ViewOf(string name, Verdict verdict, double s, ElementDesign? design = null)
        {
            string drawn = SideOf(design) ?? name;
            return new(name, verdict, s)
            {
                Feature = features.GetValueOrDefault(drawn),
                Size = sizes.GetValueOrDefault(drawn),
                Design = design,
            };
        }

        FeatureView InGauge(ToleranceEntry tolerance, ElementEntry element)
        {
            ElementDesign? design = designs?.Of(tolerance.Id, element);
            return ViewOf(element.Feature, tolerance.VerdictOf(element), element.S, design) with { Element = element };
        }

        FeatureView[] dimensions =
            [.. report.Dimensions.Select(each => new FeatureView(each.Id, each.Verdict.Value, each.Excess) { Dimension = each })];
        PictureSubject[] all =
        [
            .. report.Tolerances.Select(tolerance => new PictureSubject(
                tolerance.Id,
                tolerance.Verdict.Value,
                [.. tolerance.Elements.Select(element => InGauge(tolerance, element.AsSeated()))],
                tolerance)),
            OfLimits("Sizes", [.. report.Sizes.Select(size => ViewOf(size.Feature, size.Verdict.Value, size.Excess))]),
            OfLimits("Dimensions", Array.FindAll(dimensions, view => !view.IsAngle)),
            OfLimits("Angles", Array.FindAll(dimensions, view => view.IsAngle)),
        ];

        // Of simultaneous tolerances that fail, the one that has the culprits comes first.
        return [.. all.Where(subject => subject.Views.Count > 0).OrderByDescending(each => (each.Verdict, each.Worst.Verdict))];
    }

    /// <summary>By the names that a result uses: the probed and the constructed features, and the sides of oblongs.</summary>
    private static Dictionary<string, Feature> Drawable(Plan plan)
    {
        IEnumerable<Feature> sides = plan.Features.Where(feature => feature.Kind == FeatureKind.Oblong)
            .SelectMany(oblong => new[] { OblongSides.Width(oblong), OblongSides.Span(oblong) });
        return DrawnConstructions.WithStandIns(plan).UnionBy(sides, each => each.Name).ToDictionary(each => each.Name);
    }

    /// <summary>The side of an oblong that a zone is across; null for any other element.</summary>
    private static string? SideOf(ElementDesign? design) =>
        design is { Feature.Feature: { Kind: FeatureKind.Oblong } oblong, Tolerance: { } tolerance, IsOfMedianFeature: true }
        && OblongGauge.SizesOf(tolerance, design.Feature) is [OblongSize only]
            ? (only == OblongSize.Width ? oblong.WidthName : oblong.SpanName)
            : null;

    private static PictureSubject OfLimits(string name, FeatureView[] views) =>
        new(name, views.Select(view => view.Verdict).DefaultIfEmpty().Max(), views);
}

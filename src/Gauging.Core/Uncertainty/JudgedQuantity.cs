using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Uncertainty;

internal enum QuantityKind
{
    Tolerance,
    Size,
    Dimension,
}

/// <summary>A tolerance, size or dimension of a result, each in the same terms.</summary>
/// <param name="Kind">Which of them.</param>
/// <param name="Subject">Its id, or a size's feature.</param>
/// <param name="Verdict">Its verdict.</param>
/// <param name="Excess">How far it lies beyond its nearer limit; negative within. For a tolerance, s.</param>
/// <param name="U">Its expanded uncertainty, once that is known.</param>
internal sealed record JudgedQuantity(QuantityKind Kind, string Subject, Verdict Verdict, double Excess, double? U)
{
    /// <summary>The name of its excess among the values of a trial.</summary>
    public string Key => KeyOf("excess");

    /// <summary>The names of the values whose largest uncertainty is its U.</summary>
    public string[] UncertainKeys => Kind == QuantityKind.Tolerance ? [Key] : [KeyOf("min"), KeyOf("max"), KeyOf("other")];

    public static JudgedQuantity[] AllOf(PartResult result) =>
        [.. result.Tolerances.Select(Of), .. result.Sizes.Select(Of), .. result.Dimensions.Select(Of)];

    public static JudgedQuantity Of(ToleranceResult tolerance) =>
        new(QuantityKind.Tolerance, tolerance.Id, tolerance.Verdict, tolerance.S, tolerance.U);

    public static JudgedQuantity Of(SizeResult size)
    {
        Interval all = new Interval(size.Min, size.Max).With(size.Envelope ?? size.Min);
        return new(QuantityKind.Size, size.Feature, size.Verdict, DimensionCheck.Excess(all, size.Limits), size.U);
    }

    public static JudgedQuantity Of(DimensionResult dimension)
    {
        double excess = DimensionCheck.Excess(new Interval(dimension.Min, dimension.Max), dimension.Limits);
        return new(QuantityKind.Dimension, dimension.Id, dimension.Verdict, excess, dimension.U);
    }

    /// <summary>The features whose points a feature, a target or a construction rests on.</summary>
    public static IEnumerable<string> ProbedFor(string name, MeasuredPart part) => part.Has(name)
        ? [name]
        : part.Plan.Constructions.Where(each => each.Name == name).SelectMany(each => each.Of)
            .Concat(part.Plan.Features.Where(each => each.Name == name).Select(each => each.Target?.On).OfType<string>())
            .SelectMany(parent => ProbedFor(parent, part));

    /// <summary>The probed features that it rests on, its datum features first.</summary>
    public string[] FeaturesOn(MeasuredPart part) =>
        [.. NamedIn(part.Plan).SelectMany(name => ProbedFor(name, part)).Distinct()];

    /// <summary>Whether it is one of the sizes of a feature.</summary>
    public bool IsSizeOf(Feature feature) => Kind == QuantityKind.Size
        && (feature.WidthName == Subject || (feature.Kind == FeatureKind.Oblong && feature.SpanName == Subject));

    private IEnumerable<string> NamedIn(Plan plan) => Kind switch
    {
        QuantityKind.Tolerance => plan.Tolerances.Where(each => each.Id == Subject)
            .SelectMany(each => each.Datums.SelectMany(datum => datum.Features).Concat(each.Of)),
        QuantityKind.Dimension => plan.Dimensions.Where(each => each.Id == Subject).SelectMany(each => each.Features),
        _ => plan.Features.Where(IsSizeOf).Select(feature => feature.Name),
    };

    private string KeyOf(string value) => $"{(int)Kind} {value} {Subject}";
}

using Gauging.Core.Dimensions;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>One dimension of a model on its way into a plan: as sizes, or as entries under <c>dimensions</c>.</summary>
internal sealed class DimensionDraft(ModelDimension dimension, PlanDraft draft)
{
    /// <summary>In degrees. A wall of this arc or less has no opposite points, and so no envelope.</summary>
    private const double HalfCircle = 180.01;

    public ModelDimension Source => dimension;

    public PlanDraft Plan => draft;

    public ShapeRecognition Shapes => draft.Features.Shapes;

    /// <summary>In millimetres, as the geometry is, or in degrees.</summary>
    public SizeLimits Limits { get; } = InGeometry(dimension);

    /// <summary>Each surface and each edge that it is tied to, for each of its ends.</summary>
    public Site[][] Ends => field ??= [.. dimension.Of.Select(end => new SiteFinder(draft.Model, Shapes).Of(end))];

    public Site[] Sites => Ends.SelectMany(end => end).ToArray() is { Length: > 0 } sites
        ? sites
        : throw new UntranslatableException("It is tied to no face.");

    /// <summary>Whether the limits can be meant for a value of the model, which need not quite keep them.</summary>
    public bool Suits(double drawn) => !DrawnDimensions.IsFarOutside(drawn, Limits);

    /// <summary>How far a value of the model lies outside the limits; 0 within them.</summary>
    public double Miss(double drawn) => Math.Max(0, Math.Max(Limits.Lower - drawn, drawn - Limits.Upper) - Outline.Coincident);

    /// <summary>A length of the geometry as the drawing would state it.</summary>
    public string Stated(double millimetres) =>
        $"{YamlText.Number(millimetres / dimension.Units.InMillimetres(), decimals: 4)} {dimension.Units.Symbol()}";

    /// <param name="shape">A feature of size.</param>
    /// <param name="key"><c>size</c> or, for an oblong, <c>width</c> or <c>span</c>.</param>
    public void AddSize(Feature shape, string key = "size")
    {
        ModelDimension governing = Governing(shape);
        FeatureDraft feature = draft.Features.Add(shape);
        draft.AddSize(dimension, feature, key, draft.Units.Limits(governing.Limits, governing.Units));
        feature.Keys.Set("size_modifier", governing.IsAverage ? "AVG" : null)
            .Set("envelope", EnvelopeOf(governing, shape) switch { true => "true", false => "false", null => null })
            .Flag("free_state", governing.IsFreeState)
            .Flag("statistical", governing.IsStatistical);
    }

    /// <param name="type">As a plan writes it.</param>
    /// <param name="of">Its features.</param>
    /// <param name="more">Its other keys.</param>
    /// <param name="degrees">For an angle: its limits, which the plan may count in another way than the model does.</param>
    public void AddEntry(string type, IReadOnlyList<FeatureDraft> of, PlanKeys? more = null, SizeLimits? degrees = null)
    {
        if (dimension.IsAverage)
        {
            throw new UntranslatableException("Only the size of a feature can be judged as an average.");
        }

        // A value that is stated in the plan's own unit is written as it is, and so is an angle.
        string limits = draft.Units.Limits(degrees ?? dimension.Limits, degrees is null ? dimension.Units : draft.Units.Unit);
        PlanKeys keys = new PlanKeys().Set("type", type).Features("of", of).Append(more ?? new PlanKeys()).Set("limits", limits);
        keys.Flag("free_state", dimension.IsFreeState).Flag("statistical", dimension.IsStatistical);
        draft.AddDimension(dimension, keys);

        // But for the angles of cones, a distance or an angle runs from its first feature to each of the others.
        bool hasReference = type is "distance" or "angle" && of.Any(each => each.Shape.Kind != FeatureKind.Cone);
        draft.AddMembers(dimension, hasReference ? Math.Max(1, of.Skip(1).Sum(each => each.Places)) : of.Count);
    }

    private static SizeLimits InGeometry(ModelDimension dimension)
    {
        double scale = dimension.Type == "angle" ? 1 : dimension.Units.InMillimetres();
        return new SizeLimits(scale * dimension.Limits.Lower, scale * dimension.Limits.Upper);
    }

    private static bool Touches(ModelCharacteristic characteristic, Feature shape) =>
        characteristic.Of.Any(end => end.Faces.Any(shape.Faces.Contains));

    /// <summary>
    /// A drawing may give one size twice, as with statistical limits beside tighter arithmetic ones. A feature that keeps the
    /// tighter keeps both.
    /// </summary>
    private ModelDimension Governing(Feature shape) => draft.Model.Characteristics.OfType<ModelDimension>()
        .Where(other => other.Type == dimension.Type && other.Unread.Count == 0 && IsAsStrict(other) && IsOfAll(other, shape))
        .Prepend(dimension)
        .MinBy(each => InGeometry(each).Upper - InGeometry(each).Lower)!;

    private bool IsAsStrict(ModelDimension other) =>
        other.IsAverage == dimension.IsAverage && other.Envelope == dimension.Envelope && other.Limits.Lower < other.Limits.Upper
        && InGeometry(other).Lower >= Limits.Lower && InGeometry(other).Upper <= Limits.Upper;

    private static bool IsOfAll(ModelDimension other, Feature shape) =>
        shape.Faces.All(face => other.Of.Any(end => end.Faces.Contains(face)));

    /// <summary>ASME's Rule #1 holds neither for a short arc, nor for a part so flexible that it has a free state.</summary>
    private bool? EnvelopeOf(ModelDimension size, Feature shape)
    {
        bool isDefault = draft.Standard == Standard.Asme && !size.IsAverage;
        bool isFlexible = size.IsFreeState || draft.Model.Characteristics.Any(each => each.IsFreeState && Touches(each, shape));
        bool isRequired = size.Envelope ?? (isDefault && !isFlexible && !(shape.Arc <= HalfCircle));
        return isRequired == isDefault ? null : isRequired;
    }
}

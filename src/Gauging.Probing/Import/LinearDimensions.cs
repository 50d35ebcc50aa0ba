using Gauging.Core.Dimensions;
using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Translates widths, lengths, depths and distances. Files use these words loosely, so the geometry decides.</summary>
internal static class LinearDimensions
{
    /// <summary>
    /// Two faces have only one distance, so they may break its limits by up to this share of it. Beyond that they are the wrong
    /// faces.
    /// </summary>
    private const double MaxShareAmiss = 0.25;

    /// <summary>Walls are a feature of size where this share of the smaller, along and across, faces the other.</summary>
    private const double MinShareOpposed = 0.5;

    public static void Add(DimensionDraft dimension)
    {
        Site[] sites = dimension.Sites;
        bool isOfFaces = sites.All(site => !site.IsEdge);
        Func<double, bool> accepts = isOfFaces && sites.All(site => site.Surfaces[0].Kind == FeatureKind.Plane)
            ? drawn => dimension.Suits(drawn) || dimension.Miss(drawn) <= MaxShareAmiss * drawn
            : dimension.Suits;
        if (isOfFaces && TryAddSizes(dimension, sites.Select(site => site.Surfaces[0]), accepts))
        {
            return;
        }

        Vec3? along = dimension.Source.Along;
        SitePairing pairing = new(dimension, (from, to) => Between(from, to, along, dimension.Limits)) { Accepts = accepts };
        AnchorPair[] pairs = pairing.Find() ?? throw Unclear(dimension, pairing.Nearest);
        Anchor[] anchors = [.. pairs.SelectMany(pair => (Anchor[])[pair.From, pair.To])];
        if (!isOfFaces && anchors.All(anchor => anchor.Shapes is [{ Kind: FeatureKind.Plane }])
            && TryAddSizes(dimension, anchors.Select(anchor => anchor.Shapes[0]), accepts))
        {
            return;
        }

        bool needsDirection = pairs.Any(pair =>
            Between(pair.From.Drawn, pair.To.Drawn, null, dimension.Limits) is not { } shortest
            || Math.Abs(shortest - pair.Drawn) > Outline.Coincident);
        foreach (FeatureDraft[] of in SitePairing.Entries(pairs, dimension.Plan.Features))
        {
            dimension.AddEntry("distance", of, needsDirection ? DirectionKeys(along!.Value, dimension.Plan) : null);
        }
    }

    /// <summary>As a plan's distance would run; null where it would have no one value.</summary>
    private static double? Between(ReducedFeature first, ReducedFeature second, Vec3? along, SizeLimits limits)
    {
        Dimension distance = new("", DimensionKind.Distance, [], limits) { Along = along };
        DistanceLayout layout = DistanceLayout.Of(distance, first, second);
        Vec3? way = layout.Along ?? (layout.From.Shape == ReducedShape.Plane ? layout.From.Direction : null);
        bool hasValue = way is not { } known || (layout.From.LiesAcross(known) && layout.To.LiesAcross(known));
        return hasValue ? layout.Value(limits) : null;
    }

    private static UntranslatableException Unclear(DimensionDraft dimension, double? nearest) => new(nearest switch
    {
        null => "It is tied to no two faces, axes or edges that have one distance.",
        <= Outline.Coincident => "The faces that it is tied to lie in one plane, so it does not say from where it runs.",
        _ when dimension.Suits(nearest.Value) => "Only some of the faces that it is tied to lie about this far from another.",
        _ => $"What it is tied to lies {dimension.Stated(nearest.Value)} apart in the model, so it must run in another way.",
    });

    /// <summary>Where the faces are those of oblongs, slots or tabs, the dimension is a size of each.</summary>
    private static bool TryAddSizes(DimensionDraft dimension, IEnumerable<Feature> surfaces, Func<double, bool> accepts)
    {
        int[] faces = [.. surfaces.SelectMany(shape => shape.Faces).Distinct()];
        if (dimension.Shapes.Oblongs(faces) is { } oblongs
            && (TryAddTo(oblongs, "width", oblong => oblong.Size, oblong => oblong.Direction.Cross(oblong.Reference))
                || TryAddTo(oblongs, "span", oblong => oblong.Span, oblong => oblong.Reference)))
        {
            return true;
        }

        return dimension.Shapes.Widths(faces) is { } widths && widths.All(width => IsOpposed(width, dimension))
            && TryAddTo(widths, "size", width => width.Size, width => width.Direction);

        bool TryAddTo(Feature[] shapes, string key, Func<Feature, double> size, Func<Feature, Vec3> way)
        {
            bool isMeant = shapes.All(shape => accepts(size(shape)) && !IsOtherSize(shape, size(shape))
                && (dimension.Source.Along is not { } along || Outline.AreParallel(along, way(shape))));
            if (isMeant)
            {
                Array.ForEach(shapes, shape => dimension.AddSize(shape, key));
            }

            return isMeant;
        }

        // The ends of an oblong may also carry the distance of their centres.
        bool IsOtherSize(Feature shape, double size) => shape.Kind == FeatureKind.Oblong
            && new[] { shape.Size, shape.Span, shape.Span - shape.Size }
                .Any(other => dimension.Miss(other) < dimension.Miss(size));
    }

    /// <summary>Faces that overlap only at a corner, as those of a step do, hold no caliper.</summary>
    private static bool IsOpposed(Feature width, DimensionDraft dimension)
    {
        Vec3 deep = width.Direction.Cross(width.Reference);
        return dimension.Source.Type != "distance" || dimension.Shapes.Faces(width.Faces)
            .GroupBy(face => SurfaceShapes.NormalOf(face).Dot(width.Direction) > 0)
            .Select(wall => new Outline((IEnumerable<Face>)wall))
            .Any(wall => width.Span >= MinShareOpposed * wall.Along(width.Reference).Length
                && width.Length >= MinShareOpposed * wall.Along(deep).Length);
    }

    /// <summary>A direction needs datums to fix it: the drawing's own datum plane across it, or else two others.</summary>
    private static PlanKeys DirectionKeys(Vec3 along, PlanDraft draft)
    {
        Feature[] planes = [.. draft.Model.Datums.OrderBy(datum => datum.Label, StringComparer.Ordinal)
            .Select(datum => PlaneOf(datum, draft)).OfType<Feature>()];
        Feature? across = Array.Find(planes, plane => Outline.AreParallel(plane.Direction, along));
        Feature? second = Array.Find(planes, plane => !Outline.AreParallel(plane.Direction, planes[0].Direction));
        Feature[] datums = across is not null
            ? [across]
            : [planes.FirstOrDefault()!, second ?? throw new UntranslatableException(
                "It counts in one direction, and the model has no datum planes that fix that direction on a part.")];
        return new PlanKeys().Set("along", YamlText.Direction(along))
            .Datums([.. datums.Select(plane => new DatumDraft([draft.Features.Add(plane)]))]);
    }

    private static Feature? PlaneOf(ModelDatum datum, PlanDraft draft) =>
        datum is { Targets: [], Feature.Faces: [_, ..] faces } && faces.All(id => draft.Model.Solid.Find(id) is not null)
            ? draft.Features.Shapes.Coplanar(faces)
            : null;
}

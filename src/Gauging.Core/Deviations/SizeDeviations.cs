using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Deviations;

/// <summary>
/// The deviations in a result's sizes. A hit of a hole, shaft, slot or tab shows the two-point size through it, as
/// <see cref="TwoPointSizes"/> defines that. Any other size has its worst value on all of its hits.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="part">The part with its sizes; null where the hits are not at hand.</param>
internal sealed class SizeDeviations(Plan plan, GaugedPart? part)
{
    /// <summary>In radians: a round wall is parted into halves where no program puts a hit.</summary>
    private const double Parting = 0.1234567;

    /// <summary>A hit of an oblong belongs to a size where its normal lies within 45° of that size's direction.</summary>
    private static readonly double Facing = Math.Sqrt(0.5);

    private readonly Dictionary<string, Feature> features = FeaturesBySize(plan);
    private readonly Dictionary<string, SizeResult> results = (part?.Result.Sizes ?? []).ToDictionary(size => size.Feature);

    /// <summary>By the names that a result's sizes have.</summary>
    public static Dictionary<string, Feature> FeaturesBySize(Plan plan) => plan.Features
        .SelectMany(NamesOfSizes, (feature, name) => (name, feature))
        .DistinctBy(each => each.name)
        .ToDictionary();

    public JudgedCharacteristic Of(SizeEntry size)
    {
        LimitScale scale = new(size);
        FeatureDeviations[] own = features.TryGetValue(size.Feature, out Feature? drawn) ? [Of(size, drawn, scale)] : [];
        return new JudgedCharacteristic(CharacteristicKind.Size, size.Feature, scale.Kind, own);
    }

    private static string[] NamesOfSizes(Feature feature) =>
        feature.Kind == FeatureKind.Oblong ? [feature.WidthName, feature.SpanName] : [feature.Name];

    private static Func<int, double> LocalSizes(FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        if (feature.Arc is { IsShort: true })
        {
            return hit => 2 * Cylinder.Axis.Project(feature.Frame.ToInner(feature.Points[hit])).Distance;
        }

        // The two sides are laid flat upon each other, with the distance from the middle as z.
        bool isRound = feature.Surface is Cylinder;
        double half = feature.Surface.Parameters[0] / 2;
        (bool IsFront, Vec3 Place)[] hits = [.. feature.Points.All().Select(Fold)];
        using NearestIndex? front = IndexOf(isFront: true);
        using NearestIndex? back = IndexOf(isFront: false);
        double[] sizes = new double[hits.Length];
        ParallelChunks.ForEach(hits.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                Vec3? opposite = (hits[i].IsFront ? back : front)?.Nearest(hits[i].Place);
                sizes[i] = hits[i].Place.Z + (opposite?.Z ?? StandIn(feature.Points[i]));
            }
        });
        return hit => sizes[hit];

        (bool IsFront, Vec3 Place) Fold(Vec3 point)
        {
            Vec3 local = feature.Frame.ToInner(point);
            if (!isRound)
            {
                return (local.Z >= 0, local with { Z = Math.Abs(local.Z) });
            }

            double angle = Math.IEEERemainder(Math.Atan2(local.Y, local.X) - Parting, Math.Tau);
            double along = half * (angle >= 0 ? angle : angle + Math.PI);
            return (angle >= 0, new Vec3(along, local.Z, local.Across(Vec3.UnitZ).Length));
        }

        NearestIndex? IndexOf(bool isFront)
        {
            Vec3[] side = [.. hits.Where(hit => hit.IsFront == isFront).Select(hit => hit.Place)];
            return side.Length == 0 ? null : new NearestIndex(side, surface.Reach);
        }

        double StandIn(Vec3 point)
        {
            Vec3 local = feature.Frame.ToInner(point);
            Vec3 opposite = isRound ? new Vec3(-local.X, -local.Y, local.Z) : local with { Z = -local.Z };
            return surface.IsWhole ? Fold(surface.PointAt(feature.Frame * opposite)).Place.Z : half;
        }
    }

    private FeatureDeviations Of(SizeEntry size, Feature drawn, LimitScale scale)
    {
        FeatureDeviations even = FeatureDeviations.Even(drawn.Name, scale.Worst);
        if (!results.TryGetValue(size.Feature, out SizeResult? result) || !scale.AgreesWith(result.Min, result.Max))
        {
            return even;
        }

        FeatureSurface surface = part!.Workpiece.ForSize(drawn.Name);
        MeasuredFeature feature = surface.Feature;
        if (feature.Surface is Oblong)
        {
            Vec3 way = size.Feature == drawn.SpanName ? Vec3.UnitX : Vec3.UnitY;
            Vec3 NormalAt(int hit) => feature.Surface.Project(feature.Frame.ToInner(feature.Points[hit])).Normal;
            return even with { OfHit = hit => Math.Abs(NormalAt(hit).Dot(way)) >= Facing ? even.Worst : PointDeviation.None };
        }

        if (drawn.SizeModifier != SizeModifier.TwoPoint || feature.Surface is not (Cylinder or PlanePair))
        {
            return even;
        }

        Func<int, double> sizeAt = LocalSizes(surface);
        return even with { OfHit = hit => scale.Of(sizeAt(hit)) };
    }
}

using Gauging.Core.Hits;

namespace Gauging.Core.Scans;

/// <summary>
/// Fits a feature among points that may lie in several layers, such as both sides of a thin wall. The layer with the most
/// points need not be the feature: a scanner sees more of a hub's outside than of its bore.
/// </summary>
internal static class LayerFit
{
    /// <summary>With fewer points, layers cannot be told from form error.</summary>
    private const int MinPoints = 48;

    /// <summary>Points that are looked at.</summary>
    private const int Sample = 2048;

    /// <summary>A layer has at least this share of the points.</summary>
    private const double MinShare = 0.1;

    /// <summary>The outermost and innermost points, from which layers are grown, are this share of all.</summary>
    private const double SeedShare = 0.2;

    /// <summary>A fit whose band is so many times that of another has taken points of several surfaces.</summary>
    private const double MixedBands = 4;

    /// <summary>In reaches: a band below this is that of one surface.</summary>
    private const double CleanBand = 0.2;

    /// <summary>The front of a sheet has at least this share of the points that its back has.</summary>
    private const double FrontShare = 0.4;

    public static PlacedFeature Of(PlacedFeature site, HitList near)
    {
        HitList hits = OwnPoints.Facing(site, near, 2 * Sample);
        PlacedFeature whole = site.FittedTo(hits);
        if (whole.Band > CleanBand * site.Reach && ShortWall(site, hits) is { } wall)
        {
            return wall;
        }

        Hit[] few = [.. hits.Sample(Sample)];
        bool isOneLayer = whole.Band < site.Reach && On(whole, few).Count > (1 - MinShare) * few.Length;
        if (few.Length < MinPoints || site.IsPatch || isOneLayer)
        {
            return whole;
        }

        Hit[] byHeight = [.. few.OrderBy(hit => site.Of(hit).Height)];
        int seeds = (int)(SeedShare * few.Length);
        IEnumerable<Hit>[] starts =
            [byHeight[..seeds], byHeight[^seeds..], few.OrderBy(hit => site.Of(hit).Distance).Take(seeds)];
        (PlacedFeature Fit, int Count)[] layers =
        [
            .. starts.Select(start => Grown(site, HitList.Of(start), few)).Prepend(whole)
                .Select(fit => (Fit: fit, On(fit, few).Count)).Where(layer => layer.Count >= MinShare * few.Length),
        ];
        double clean = Math.Max(CleanBand * site.Reach, MixedBands * layers.Select(each => each.Fit.Band).DefaultIfEmpty().Min());
        layers = Array.FindAll(layers, layer => layer.Fit.Band <= clean);
        if (layers.Length == 0)
        {
            return whole;
        }

        // A rough surface has no layers, and the smoothest part of it is not the feature.
        (PlacedFeature largest, int count) = layers.MaxBy(layer => layer.Count);
        if (whole.Band > clean && layers.SelectMany(layer => On(layer.Fit, few)).Distinct().Count() < few.Length / 2)
        {
            return whole;
        }

        PlacedFeature chosen = layers.Where(layer => IsBetter(site, layer.Fit, largest, layer.Count >= FrontShare * count, few))
            .Select(layer => layer.Fit).FirstOrDefault(largest);
        bool isSame = On(chosen, few).Count(hit => Math.Abs(whole.Of(hit).Height) <= whole.Band) > On(chosen, few).Count / 2;
        return isSame && whole.Band <= clean ? whole.WithNoiseOf(On(whole, few)) : chosen;
    }

    /// <summary>
    /// Round a hole in a sheet, most points lie on the faces at its ends. Its wall is then fitted to those between the ends.
    /// </summary>
    private static PlacedFeature? ShortWall(PlacedFeature site, HitList hits)
    {
        const double EndShare = 0.15;
        const int MinBetween = 8;
        const double MaxBetweenShare = 0.4;
        if (!site.Nominal.HasAxis)
        {
            return null;
        }

        HitList between = HitList.Of(hits.Where(hit => site.Of(hit).Beyond < -EndShare * site.Nominal.Feature.Length));
        bool isShort = between.Count >= MinBetween && between.Count < MaxBetweenShare * hits.Count;
        PlacedFeature? fit = isShort ? site.FittedTo(between) : null;
        return fit?.Band <= CleanBand * site.Reach ? fit : null;
    }

    private static HitList On(PlacedFeature fit, IEnumerable<Hit> hits) =>
        HitList.Of(hits.Where(hit => Math.Abs(fit.Of(hit).Height) <= fit.Band));

    /// <summary>Fits some points, then all that lie on that fit, until the layer has spread.</summary>
    private static PlacedFeature Grown(PlacedFeature site, HitList start, Hit[] all)
    {
        const int Rounds = 3;
        PlacedFeature fit = site.FittedTo(start);
        for (int round = 0; round < Rounds; round++)
        {
            fit = fit.FittedTo(On(fit, all));
        }

        return fit;
    }

    /// <summary>Of two layers, the feature is the one with the drawn size. Without a size, it is the one in front.</summary>
    private static bool IsBetter(PlacedFeature site, PlacedFeature layer, PlacedFeature other, bool isLarge, Hit[] all)
    {
        double[] heights = [.. On(layer, all).Select(hit => other.Of(hit).Height).Order()];
        bool isInFront = heights[heights.Length / 10] > 2 * other.Band;
        if (!site.Nominal.HasSize)
        {
            return isInFront && isLarge;
        }

        double SizeError(PlacedFeature fit) => Math.Abs(fit.Surface.Parameters[0] - site.Nominal.Feature.Size);
        return SizeError(layer) < SizeError(other) - 4 * other.Band;
    }
}

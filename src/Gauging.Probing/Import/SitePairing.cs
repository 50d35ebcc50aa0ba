using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Import;

/// <summary>Two anchors between which a distance or an angle runs.</summary>
/// <param name="From">The reference: a plane before an axis, and otherwise the larger.</param>
/// <param name="To">The other.</param>
/// <param name="Drawn">Its value in the model.</param>
internal sealed record AnchorPair(Anchor From, Anchor To, double Drawn);

/// <summary>
/// Finds what goes with what, where one callout stands for several distances or angles. Each site takes the nearest partner
/// with which it meets the limits, as a counterbore's floor takes the face that it is sunk in.
/// </summary>
/// <param name="dimension">The callout.</param>
/// <param name="measure">The value between two anchors; null where they have no single one.</param>
internal sealed class SitePairing(DimensionDraft dimension, Func<ReducedFeature, ReducedFeature, double?> measure)
{
    /// <summary>Every site is tried with every other, and a hostile file must not take minutes for that.</summary>
    private const int MaxTrials = 250_000;

    /// <summary>Of a site's outline. A face with thousands of holes is as near to one of them as to the next.</summary>
    private const int MaxPointsTried = 4096;

    /// <summary>Which values in the model the limits can be meant for.</summary>
    public Func<double, bool> Accepts { get; init; } = dimension.Suits;

    /// <summary>Of all that were tried, the value that came nearest to the limits.</summary>
    public double? Nearest { get; private set; }

    /// <returns>Null unless each site has a partner.</returns>
    public AnchorPair[]? Find()
    {
        (Site[] Own, Site[] Others)[] sides = dimension.Ends switch
        {
            [{ Length: > 0 } first, { Length: > 0 } second] => [(first, second), (second, first)],
            [_] or [] => [(dimension.Sites, dimension.Sites)],
            [_, _] => throw new UntranslatableException("One of its ends is tied to no face."),
            _ => throw new UntranslatableException("It has more than two ends."),
        };
        if ((long)sides[0].Own.Length * sides[0].Others.Length > MaxTrials)
        {
            throw new UntranslatableException("It is tied to too many faces to tell which goes with which.");
        }

        List<AnchorPair> pairs = [];
        HashSet<Site> paired = [];
        foreach ((Site[] own, Site[] others) in sides.OrderByDescending(side => side.Own.Length))
        {
            foreach (Site site in own.OrderBy(site => site.Reach).Where(site => !paired.Contains(site)))
            {
                if (PartnerOf(site, others) is not var (partner, pair))
                {
                    return null;
                }

                pairs.Add(pair);
                paired.UnionWith([site, partner]);
            }
        }

        return [.. pairs];
    }

    /// <summary>One entry for each reference, with all that is measured from it.</summary>
    public static IEnumerable<FeatureDraft[]> Entries(AnchorPair[] pairs, DraftFeatures features) =>
    [
        .. pairs.OrderBy(pair => pair.To.Shapes[0].Faces[0])
            .GroupBy(pair => pair.From.AddTo(features), pair => pair.To.AddTo(features))
            .Select(group => group.Distinct().Prepend(group.Key).ToArray()),
    ];

    private (Site Partner, AnchorPair Pair)? PartnerOf(Site site, Site[] others)
    {
        (Site Partner, AnchorPair Pair)[] possible =
        [
            .. from other in others
            let pair = BestBetween(site, other)
            where pair is not null
            select (other, pair),
        ];
        return possible.Length switch
        {
            0 => null,
            1 => possible[0],
            _ => possible.MinBy(each => (dimension.Miss(each.Pair.Drawn), each.Partner == site ? 0 : Gap(site, each.Partner))),
        };
    }

    private static double Gap(Site site, Site other) => other.Points
        .Where((_, i) => i % (1 + other.Points.Length / MaxPointsTried) == 0)
        .Min(point => (point - site.Middle).Length);

    private AnchorPair? BestBetween(Site site, Site other)
    {
        AnchorPair? best = null;
        foreach (Anchor own in site.Anchors)
        {
            foreach (Anchor opposite in other.Anchors.Where(anchor => !AreOneFeature(anchor, own)))
            {
                bool isReference = (Rank(own), site.Reach).CompareTo((Rank(opposite), other.Reach)) > 0;
                AnchorPair? pair = isReference ? Try(own, opposite) : Try(opposite, own);
                bool isBetter = pair is not null && (best is null || dimension.Miss(pair.Drawn) < dimension.Miss(best.Drawn));
                best = isBetter ? pair : best;
            }
        }

        return best;
    }

    private AnchorPair? Try(Anchor from, Anchor to)
    {
        if (measure(from.Drawn, to.Drawn) is not { } drawn)
        {
            return null;
        }

        Nearest = Nearest is { } before && dimension.Miss(before) <= dimension.Miss(drawn) ? before : drawn;
        return Accepts(drawn) ? new AnchorPair(from, to, drawn) : null;
    }

    private static bool AreOneFeature(Anchor a, Anchor b) =>
        a.Shapes.SelectMany(shape => shape.Faces).SequenceEqual(b.Shapes.SelectMany(shape => shape.Faces));

    private static int Rank(Anchor anchor) => anchor.Drawn.Shape switch
    {
        ReducedShape.Plane => 2,
        ReducedShape.Line => 1,
        _ => 0,
    };
}

using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>A point of a survey.</summary>
/// <param name="At">Where it lies against the feature.</param>
/// <param name="Tip">Its tip's radius.</param>
/// <param name="IsOnOther">Whether it lies on another feature of the plan.</param>
internal readonly record struct SurveyPoint(HitOffset At, double Tip, bool IsOnOther);

/// <summary>
/// An even sample of the points on and round one feature, from which the edges of its face are found. A dense scan is sampled
/// more thinly, so the work has a bound. Every point of the scan is then judged against those edges.
/// </summary>
internal sealed class FaceSurvey
{
    /// <summary>In reaches: a finer spacing would not place an edge better than a flaw is high.</summary>
    private const double MinSpacing = 0.5;

    /// <summary>In reaches: a scan with a wider spacing shows no edges.</summary>
    private const double MaxSpacing = 10;

    /// <summary>
    /// In reaches: the spacing up to which a scan shows chamfers, and a point without neighbours is really alone.
    /// </summary>
    private const double DenseSpacing = 3;

    /// <summary>Points that suffice for a whole part, and for the wall of one hole or shaft.</summary>
    private const double PartPoints = 1 << 16;
    private const double WallPoints = 768;

    /// <summary>The survey extends so many reaches from the surface, and at least so many spacings.</summary>
    private const double DepthReaches = 10;
    private const double DepthSpacings = 4;

    /// <summary>The share of the scan's points that it takes.</summary>
    private readonly double share;

    public FaceSurvey(PlacedFeature site, Cloud cloud)
    {
        Site = site;
        double wanted = cloud.Spacing * Math.Sqrt(cloud.Count / PartPoints);
        if (site.Nominal.HasAxis)
        {
            wanted = Math.Min(wanted, Math.Sqrt(Math.PI * site.Nominal.Feature.Size * site.Nominal.Feature.Length / WallPoints));
        }

        double spacing = Math.Max(cloud.Spacing, Math.Max(wanted, MinSpacing * site.Reach));
        share = site.IsPatch ? 0 : Math.Pow(cloud.Spacing / spacing, 2);
        Spacing = Math.Min(spacing, MaxSpacing * site.Reach);
        ShowsEdges = spacing <= MaxSpacing * site.Reach;
        IsDense = cloud.Spacing <= DenseSpacing * site.Reach;
        Depth = Math.Max(DepthReaches * site.Reach, DepthSpacings * Spacing);
        Air = site.HasBore ? site.HalfWidth - cloud.LargestTip + site.Capture * (site.Nominal.HasAxis ? 1 : 0) : Depth;
        Margin = Math.Max(Depth, Air) + cloud.LargestTip;
    }

    public PlacedFeature Site { get; }

    /// <summary>That of its points.</summary>
    public double Spacing { get; }

    public bool ShowsEdges { get; }

    /// <summary>Whether the scan is fine enough to show chamfers, and to make a point without neighbours a lone one.</summary>
    public bool IsDense { get; }

    /// <summary>How far it extends into the material, and beyond the feature's ends.</summary>
    public double Depth { get; }

    /// <summary>How far it extends into the air: in a hole or slot, to the middle.</summary>
    public double Air { get; }

    /// <summary>How far from the feature one of its points may lie.</summary>
    public double Margin { get; }

    /// <summary>In an order that does not depend on the scan's.</summary>
    public SurveyPoint[] Points { get; private set; } = [];

    /// <summary>Surveys all features in one pass over the scan.</summary>
    public static FaceSurvey[] Of(PlacedFeature[] sites, Cloud cloud)
    {
        FaceSurvey[] surveys = Array.ConvertAll(sites, site => new FaceSurvey(site, cloud));
        Dictionary<string, double> margins = surveys.ToDictionary(each => each.Site.Nominal.Name, each => each.Margin);
        FeatureGrid grid = new(sites, site => margins[site.Nominal.Name]);
        List<(int Hit, bool IsOnOther)>[] lists = Array.ConvertAll(sites, _ => new List<(int, bool)>());
        List<(int, int, bool)>[] chunks = ParallelChunks.Map(cloud.Count, (from, to) => Draw(surveys, grid, cloud, from, to));
        foreach (List<(int, int, bool)> chunk in chunks)
        {
            foreach ((int site, int hit, bool isOnOther) in chunk)
            {
                lists[site].Add((hit, isOnOther));
            }
        }

        ParallelChunks.Run(sites.Length, k =>
        {
            SurveyPoint[] points = [.. lists[k].Select(each =>
                new SurveyPoint(sites[k].Of(cloud.Hits[each.Hit]), cloud.TipOf(each.Hit), each.IsOnOther))];
            Array.Sort(lists[k].Select(each => cloud.LotOf(each.Hit)).ToArray(), points);
            surveys[k].Points = points;
        });
        return surveys;
    }

    public bool Covers(in HitOffset at) => at.Height >= -Depth && at.Height <= Air + Site.Band && at.Beyond <= Depth;

    /// <summary>The contact's place in the surface's frame.</summary>
    public Vec3 PlaceOf(in HitOffset at) => at.Foot + Site.Nominal.Side * at.Height * at.Normal;

    /// <summary>Its foot, with both walls of a slot or tab in one plane.</summary>
    public Vec3 ShadowOf(in HitOffset at) => Site.Surface is PlanePair ? at.Foot with { Z = 0 } : at.Foot;

    /// <summary>Frees the points, once the edges are found.</summary>
    public void Close() => Points = [];

    private static List<(int, int, bool)> Draw(FaceSurvey[] surveys, FeatureGrid grid, Cloud cloud, int start, int end)
    {
        double maxShare = surveys.Max(survey => survey.share);
        List<(int, int, bool)> drawn = [];
        for (int i = start; i < end; i++)
        {
            double lot = cloud.LotOf(i);
            int[] near = lot < maxShare ? grid.Near(cloud.Points[i]) : [];
            foreach (int k in near)
            {
                if (lot < surveys[k].share && surveys[k].Covers(surveys[k].Site.Of(cloud.Points[i], cloud.TipOf(i))))
                {
                    drawn.Add((k, i, IsOnOther(i, k, near)));
                }
            }
        }

        return drawn;

        bool IsOnOther(int hit, int own, int[] near)
        {
            foreach (int k in near)
            {
                PlacedFeature site = surveys[k].Site;
                if (k != own && !site.IsPatch && site.Of(cloud.Points[hit], cloud.TipOf(hit)).Distance <= site.Band)
                {
                    return true;
                }
            }

            return false;
        }
    }
}

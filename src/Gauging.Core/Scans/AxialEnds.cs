using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Scans;

/// <summary>
/// The two ends of a hole, shaft or cone. At a mouth the material turns away, and whatever stands in the air there is a burr.
/// At a floor it turns into the air: the bottom of a blind hole, a shoulder, or the face that a pin stands on.
/// </summary>
internal sealed class AxialEnds
{
    /// <summary>A face at an end lies within 25° of square to the axis.</summary>
    private const double SquareCosine = 0.9;

    /// <summary>
    /// The slack at an end, in reaches, where another feature locates the plan along the axis, and where none does.
    /// </summary>
    private const double LocatedSlack = 0.5;
    private const double UnlocatedSlack = 2;

    /// <summary>The slack is at most this share of the feature's length.</summary>
    private const double MaxSlackShare = 0.25;

    /// <summary>
    /// A floor starts this many times the distance from the median to the tenth percentile below that percentile, which is 5 σ
    /// of a flat floor.
    /// </summary>
    private const double FloorSpreads = 3;

    /// <summary>In reaches: how far before the drawn end a floor may start, which limits what a drill's cone gets.</summary>
    private const double MaxFloorLead = 0.25;

    /// <summary>In reaches: the depth of the deepest chamfer or countersink over which a skin is looked for.</summary>
    private const double MaxLeadIn = 8;

    private readonly FaceSurvey survey;
    private readonly PlacedFeature site;

    /// <summary>For each end, how far beyond it the floor begins; +∞ where it has none.</summary>
    private readonly double[] floors = [double.PositiveInfinity, double.PositiveInfinity];

    private readonly bool[] isMouth = new bool[2];
    private readonly bool[] mayBeSkin = new bool[2];

    public AxialEnds(FaceSurvey survey, Cloud cloud, double slack)
    {
        this.survey = survey;
        site = survey.Site;
        Slack = slack;
        double rim = Math.Max(Relief.SmallReaches * site.Reach, 3 * survey.Spacing);
        for (int end = 0; end < 2; end++)
        {
            SurveyPoint[] near = Array.FindAll(survey.Points, point => EndOf(point.At) == end && LevelOf(point) >= -slack);
            SurveyPoint[] behind =
                Array.FindAll(near, p => -p.At.Height > site.Reach && -p.At.Height < rim && LevelOf(p) <= slack);
            SurveyPoint[] inFront = Array.FindAll(near, p => p.At.Height > (p.IsOnOther ? site.Band : site.Reach));
            isMouth[end] = IsAllRound(behind);
            if ((!isMouth[end] || site.HasBore) && IsAllRound(inFront))
            {
                Close(cloud, end, inFront, near);
            }
        }
    }

    /// <summary>How far beyond an end a point on the surface still belongs to the feature.</summary>
    public double Slack { get; }

    /// <summary>How far an end may lie from its place: little where another feature holds the plan along the axis.</summary>
    public static double SlackOf(PlacedFeature site, PlacedFeature[] all)
    {
        // Checking all features would take quadratic time in a large pattern. Missing one only leaves the slack wider.
        const int MaxChecked = 64;
        Vec3 axis = site.Nominal.Placement.Rotation.Column2;
        bool isLocated = all.Take(MaxChecked).Concat(all.TakeLast(MaxChecked)).Any(LocatesAlongAxis);
        double reaches = isLocated ? LocatedSlack : UnlocatedSlack;
        return Math.Min(reaches * site.Reach, MaxSlackShare * site.Nominal.Feature.Length);

        bool LocatesAlongAxis(PlacedFeature other)
        {
            double cosine = Math.Abs(other.Nominal.Placement.Rotation.Column2.Dot(axis));
            return other.Nominal.Feature.Kind switch
            {
                FeatureKind.Plane or FeatureKind.Slot or FeatureKind.Tab => cosine > 1 - SquareCosine,
                FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Oblong => cosine < SquareCosine,
                _ => !other.IsPatch,
            };
        }
    }

    /// <summary>Whether a point in the air lies on a floor, or on the fillet that leads to it.</summary>
    public bool IsFloor(in HitOffset at, double tip) => at.Beyond + tip >= floors[EndOf(at)];

    /// <summary>Whether nothing shows that the floor at a point's end has material behind it.</summary>
    public bool MayBeSkin(in HitOffset at) => mayBeSkin[EndOf(at)];

    /// <summary>Whether a plane of the plan is the floor at a point's end.</summary>
    public bool IsFloor(PlacedFeature face, in HitOffset at)
    {
        Vec3 normal = site.Frame.Rotation.TransposeTimes(face.Frame.Rotation.Column2);
        return face.Nominal.Feature.Kind == FeatureKind.Plane && -Math.Sign(at.Foot.Z) * normal.Z > SquareCosine
            && at.Beyond >= -2 * site.Reach - Slack - survey.Margin + Math.Max(survey.Depth, survey.Air) && !isMouth[EndOf(at)];
    }

    /// <summary>How far a point in the air may lie beyond an end. A burr may stand proud of a rim.</summary>
    public double MaxBeyond(in HitOffset at) =>
        at.Height <= site.Reach || site.HasBore || isMouth[EndOf(at)] ? Slack + site.Reach : Slack;

    private static int EndOf(in HitOffset at) => at.Foot.Z > 0 ? 1 : 0;

    /// <summary>How far beyond the end a face would lie that a point touched. A tip's centre stands off it.</summary>
    private static double LevelOf(SurveyPoint point) => point.At.Beyond + Math.Sign(point.At.Height) * point.Tip;

    private static bool IsAllRound(SurveyPoint[] points) => points.Length >= Relief.MinOfSurface
        && Circumference.WidestGap(Array.ConvertAll(points, point => point.At.Foot), Pose.Identity) < Math.PI;

    /// <summary>Whether a point lies where a chamfer would widen the hole. At a floor, that place is solid.</summary>
    private bool IsOnLeadIn(SurveyPoint point) =>
        -point.At.Height > 2 * site.Band && -point.At.Height <= site.Reach && LevelOf(point) <= Slack - point.At.Height;

    /// <summary>Decides what the points are that lie across an end: a floor, a table or a skin.</summary>
    private void Close(Cloud cloud, int end, SurveyPoint[] inFront, SurveyPoint[] near)
    {
        // What lies behind the floor, such as the back of the part, is no part of it.
        double[] levels = [.. inFront.Select(LevelOf).Order()];
        levels = Array.FindAll(levels, level => level <= levels[Relief.MinOfSurface - 1] + site.Reach + Slack);
        double level = levels[levels.Length / 10];
        double median = levels[levels.Length / 2];
        bool isPlanned = inFront.Count(point => point.IsOnOther) > inFront.Length / 2;
        Vec3[] layer =
            [.. inFront.Where(point => Math.Abs(LevelOf(point) - median) <= site.Reach / 2).Select(p => survey.PlaceOf(p.At))];
        TableAtEnd? table = site.HasBore && !isPlanned ? TableAtEnd.Near(site, cloud, Vec3.Mean(layer).Z) : null;
        bool isOverTable = table?.IsBelow(layer) == true;
        if (!isMouth[end])
        {
            floors[end] = FloorAt(levels, near);
            bool isFloor = isPlanned || level > Slack + site.Reach || IsBacked(cloud, end, inFront, level);
            bool isAtLeadIn = level <= MaxLeadIn * site.Reach && IsAllRound(Array.FindAll(near, IsOnLeadIn));
            mayBeSkin[end] = site.HasBore && (table is null ? isAtLeadIn || !isFloor : isOverTable);
        }
        else if (table is not null && !isOverTable)
        {
            floors[end] = median - site.Band;
        }
        else if (level > Slack + site.Reach && level <= MaxLeadIn * site.Reach)
        {
            // Nearer to the end than this, the points are gauged.
            floors[end] = level - site.Band;
            mayBeSkin[end] = isOverTable || !IsBacked(cloud, end, inFront, level);
        }
    }

    /// <summary>
    /// The level that all of a floor's points lie beyond. A fillet starts at the drawn end. It is +∞ if the wall goes on past
    /// the floor, as it does past a web.
    /// </summary>
    private double FloorAt(double[] levels, SurveyPoint[] near)
    {
        double tenthPercentile = levels[levels.Length / 10];
        double median = levels[levels.Length / 2];

        // Farther on, the back of the part may cross the wall's surface.
        int past = near.Count(point =>
            Math.Abs(point.At.Height) <= site.Core && Math.Abs(point.At.Beyond - median - site.Reach) < site.Reach / 2);
        double inRing = Math.Tau * site.HalfWidth * site.Reach / (survey.Spacing * survey.Spacing);
        if (median < 0 && past >= Math.Max(Relief.MinOfSurface, inRing / 3))
        {
            return double.PositiveInfinity;
        }

        double bySpread = tenthPercentile - FloorSpreads * (median - tenthPercentile);
        double earliest = Math.Min(tenthPercentile, 0) - MaxFloorLead * site.Reach;
        return Math.Min(0, Math.Max(bySpread, earliest) - site.Band);
    }

    /// <summary>Whether the scan has points behind a hole's floor, which show it to be no skin.</summary>
    private bool IsBacked(Cloud cloud, int end, SurveyPoint[] floor, double level)
    {
        double deeper = level + site.Reach + site.Band;

        // The sample is thin, so the back face is looked for a little round the hole too.
        double around = 2 * cloud.Spacing * Math.Sqrt((double)cloud.Count / cloud.Sample.Length);
        return floor.Count(point => LevelOf(point) > deeper) >= Relief.MinOfSurface
            || cloud.Sample.Select(hit => site.Of(cloud.Points[hit], 0))
                .Count(at => EndOf(at) == end && at.Beyond > deeper && at.Height > -around) >= Relief.MinOfSurface;
    }
}

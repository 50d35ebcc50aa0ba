using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>
/// Finds a part that lies anywhere in a scan. Cylinders of the plan's sizes suggest poses, as do the scan's principal axes;
/// the most promising are refined by <see cref="RoughAlignment"/>.
/// </summary>
internal static class PoseSearch
{
    /// <summary>Poses that are ranked.</summary>
    private const int MaxGuesses = 3000;

    /// <summary>Points that rank them.</summary>
    private const int RankingSample = 1024;

    /// <summary>Poses that are then refined.</summary>
    private const int MaxTried = 8;

    /// <summary>How often as many more are refined, while none convinces.</summary>
    private const int MaxBatches = 4;

    /// <summary>Axes are parallel within about 10°.</summary>
    private const double ParallelCosine = 0.985;

    /// <summary>The middle of a cylinder that was scanned in part may be out by this share of its length.</summary>
    private const double SlideShare = 0.25;

    /// <summary>In reaches: how far the distance between two found cylinders may differ from the drawn one.</summary>
    private const double SlackReaches = 4;

    /// <summary>Steps of a full turn about a lone cylinder.</summary>
    private const int Turns = 72;

    /// <summary>Poses whose support is within this ratio are equally good, and the least turned is taken.</summary>
    private const double Tie = 0.97;

    public static RoughPose Find(PlacedFeature[] sites, HitList hits, RoughAlignment alignment)
    {
        List<FoundCylinder> found = CylinderSearch.Find(sites, hits);
        Pose[] guesses =
        [
            .. found.SelectMany((a, i) => found.Skip(i + 1).Select(b => (A: a, B: b)))
                .OrderByDescending(pair => DistanceFromAxis(pair.A.Frame, pair.B.Frame))
                .SelectMany(pair => ByPair(sites, pair.A, pair.B)).Take(MaxGuesses / 2),
            .. found.Take(2).SelectMany(cylinder => ByTurning(sites, cylinder)).Take(MaxGuesses / 2),
            .. ByPrincipalAxes(sites, hits),
        ];
        HitList few = hits.Sample(RankingSample);
        double[] scores = new double[guesses.Length];
        ParallelChunks.Run(guesses.Length, i => scores[i] = alignment.QuickScore(guesses[i], few));
        IEnumerable<Pose> ranked = guesses.Index().OrderByDescending(guess => scores[guess.Index]).Select(guess => guess.Item);
        List<RoughPose> tried = [];
        foreach (Pose[] batch in Distinct(ranked, sites).Chunk(MaxTried).Take(MaxBatches))
        {
            RoughPose[] refined = new RoughPose[batch.Length];
            ParallelChunks.Run(batch.Length, i => refined[i] = alignment.From(batch[i]));
            tried.AddRange(refined);
            if (tried.Exists(pose => pose.IsConvincing))
            {
                break;
            }
        }

        tried.AddRange(HalfTurnsOf(tried.MaxBy(pose => pose.Support)!.Pose, sites).Select(alignment.From));
        double good = Tie * tried.Max(pose => pose.Support);
        return tried.Where(pose => pose.Support >= good).MaxBy(pose => pose.Pose.Rotation.Trace)!;
    }

    /// <summary>A nearly symmetric part fits nearly as well turned over, so those poses are always compared.</summary>
    private static IEnumerable<Pose> HalfTurnsOf(Pose pose, PlacedFeature[] sites) =>
        from site in sites.Where(site => site.Nominal.HasAxis).Take(1)
        from axis in new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }
        select pose * site.Frame * new Pose(Matrix3.Rotation(Math.PI * axis), Vec3.Zero) * site.Frame.Inverse();

    /// <summary>Leaves out each pose that would be refined to the same as one before it.</summary>
    private static IEnumerable<Pose> Distinct(IEnumerable<Pose> poses, PlacedFeature[] sites)
    {
        List<Pose> kept = [];
        foreach (Pose pose in poses.Where(pose => !kept.Exists(other => AreAlike(pose, other))))
        {
            kept.Add(pose);
            yield return pose;
        }

        bool AreAlike(Pose a, Pose b) => (a.Rotation.Transpose() * b.Rotation).Trace > 1 + 2 * ParallelCosine
            && Array.TrueForAll(sites, site => (a * site.Nominal.Middle - b * site.Nominal.Middle).Length < 2 * site.Reach);
    }

    /// <summary>How far the middle of one cylinder lies from the axis of another.</summary>
    private static double DistanceFromAxis(Pose a, Pose b) => a.ToInner(b.Translation).Across(Vec3.UnitZ).Length;

    private static IEnumerable<PlacedFeature> Matches(PlacedFeature[] sites, FoundCylinder found) => sites.Where(site =>
        site.Surface is Cylinder
        && site.Nominal.Feature.Size == found.Like.Nominal.Feature.Size
        && site.Nominal.Side == found.Like.Nominal.Side);

    /// <summary>The plan with one feature on a found cylinder, either way up and at any turn about it.</summary>
    private static IEnumerable<Func<double, Pose>> Placements(PlacedFeature site, FoundCylinder found)
    {
        return [turn => Place(turn, flip: 0), turn => Place(turn, flip: Math.PI)];

        Pose Place(double turn, double flip)
        {
            Matrix3 rotation = Matrix3.Rotation(turn * Vec3.UnitZ) * Matrix3.Rotation(flip * Vec3.UnitX);
            return found.Frame * new Pose(rotation, Vec3.Zero) * site.Frame.Inverse();
        }
    }

    /// <summary>One cylinder places the plan, and a second that lies at the right distance and angle turns it.</summary>
    private static IEnumerable<Pose> ByPair(PlacedFeature[] sites, FoundCylinder a, FoundCylinder b)
    {
        double slack = SlackReaches * a.Like.Reach;
        double apart = DistanceFromAxis(a.Frame, b.Frame);
        double slide =
            SlideShare * b.Like.Nominal.Feature.Length * a.Frame.Rotation.Column2.Cross(b.Frame.Rotation.Column2).Length;
        Vec3 there = a.Frame.ToInner(b.Frame.Translation);
        foreach (PlacedFeature first in apart > slack ? Matches(sites, a) : [])
        {
            bool IsAtRightDistance(PlacedFeature other) =>
                Math.Abs(DistanceFromAxis(first.Frame, other.Frame) - apart) < slack + slide;
            foreach (PlacedFeature second in Matches(sites, b).Where(IsAtRightDistance))
            {
                foreach (Func<double, Pose> placement in Placements(first, a))
                {
                    Vec3 here = a.Frame.ToInner(placement(0) * second.Frame.Translation);
                    Pose pose = placement(Math.Atan2(there.Y, there.X) - Math.Atan2(here.Y, here.X));
                    if (Math.Abs((pose * second.Frame).Rotation.Column2.Dot(b.Frame.Rotation.Column2)) > ParallelCosine)
                    {
                        yield return pose;
                    }
                }
            }
        }
    }

    private static IEnumerable<Pose> ByTurning(PlacedFeature[] sites, FoundCylinder found) => Matches(sites, found)
        .SelectMany(site => Placements(site, found))
        .SelectMany(placement => Enumerable.Range(0, Turns).Select(step => placement(step * Math.Tau / Turns)));

    /// <summary>For a plan without cylinders: the scan's axes along the plan's, and its middle in that of the features.</summary>
    private static IEnumerable<Pose> ByPrincipalAxes(PlacedFeature[] sites, HitList hits)
    {
        Pose axes = RigidRegistration.PrincipalAxes(hits.Positions.Sample(RankingSample)).Frame;
        Pose fromMiddle = Pose.Shift(-Vec3.Mean(sites.Select(site => site.Nominal.Middle)));
        return Alignment.QuarterTurns().Select(turn => axes * turn * fromMiddle);
    }
}

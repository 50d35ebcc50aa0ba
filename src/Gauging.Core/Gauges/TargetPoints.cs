using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>The points of the part that lie on a datum target, in machine coordinates.</summary>
internal static class TargetPoints
{
    /// <summary>
    /// In mm: how far a hit may lie from a point or line. A machine that was aligned by hand on a raw part comes this near.
    /// </summary>
    private const double Aim = 1;

    /// <summary>So many hits in an area are a scan of it, to which samples of the surface would add nothing.</summary>
    private const int Scanned = 25;

    /// <summary>
    /// A target lies outside a feature's hits if they leave a gap of more than half a turn round it, in radians.
    /// </summary>
    private const double HalfTurn = 181 * Math.PI / 180;

    /// <summary>The hits that are asked whether they surround a target.</summary>
    private const int CoverSample = 4096;

    /// <summary>The feature whose hits a target takes: itself where it has any, else the one that it is on.</summary>
    public static string SourceOf(TargetOutline outline, MeasuredPart part) =>
        part.HitsOf(outline.Target.Name).Count > 0 ? outline.Target.Name : outline.Bearer.Name;

    /// <param name="outline">The target.</param>
    /// <param name="source">The surface of its <see cref="SourceOf"/>.</param>
    /// <param name="pose">Where the plan lies.</param>
    public static PointSet Of(TargetOutline outline, FeatureSurface source, Pose pose)
    {
        if (outline.Target.Feature.Kind is FeatureKind.Line or FeatureKind.Plane)
        {
            return source.Probed;
        }

        if (source.Feature.Name == outline.Target.Name)
        {
            // A few hits on a small patch show its normal far worse than the plan does.
            NominalFeature bearer = outline.Bearer;
            return TipCompensation.Contacts(source.Feature.Hits, bearer.Surface, pose * bearer.Placement, bearer.Side);
        }

        Vec3[] hits = outline.IsArea ? [.. source.Feature.Points.All().Where(hit => outline.Holds(pose.ToInner(hit)))] : [];
        bool needsSamples = hits.Length == 0 || (source.IsWhole && hits.Length < Scanned);
        IEnumerable<Vec3> places = needsSamples ? outline.Places() : [];
        return PointSet.Of([.. hits, .. places.Select(place => source.PointAt(pose * outline.FootOf(place).Point))]);
    }

    /// <summary>Refuses hits that miss their target, and warns of a target that the hits of its feature do not reach.</summary>
    public static void Check(TargetOutline outline, FeatureSurface source, Workpiece workpiece)
    {
        Feature drawn = outline.Target.Feature;
        PartAlignment alignment = workpiece.Part.Alignment;
        if (source.Feature.Name != drawn.Name)
        {
            CheckCover(outline, source.Feature, alignment, workpiece.Findings);
            return;
        }

        if (drawn.Kind != FeatureKind.Target)
        {
            return;
        }

        if (outline.Shape == TargetShape.Circle && outline.Bearer.Surface is not (Plane or PlanePair))
        {
            throw new CannotJudgeException(
                $"{drawn.Name}: a circular target takes the points of the wall that it is on. "
                + $"Name its hits {outline.Bearer.Name}.");
        }

        double beyond = Of(outline, source, alignment.Pose).All().Max(hit => outline.Beyond(alignment.Pose.ToInner(hit)));
        double aim = workpiece.Part.Plan.Units.FromMillimetres(Aim);
        if (beyond > (outline.IsArea ? 0 : aim))
        {
            throw new CannotJudgeException(outline.Shape == TargetShape.Round
                ? $"{drawn.Name}: a hit lies {beyond + drawn.Size / 2:0.###} from the middle of this target, whose diameter is "
                    + $"{drawn.Size}."
                : $"{drawn.Name}: a hit lies {beyond:0.###} beside this target.");
        }
    }

    private static void CheckCover(TargetOutline outline, MeasuredFeature bearer, PartAlignment alignment, Findings findings)
    {
        string name = outline.Target.Name;
        (Vec3 place, Vec3 normal) = outline.FootOf(outline.Anchor);
        bool isCircle = outline.Shape == TargetShape.Circle;
        Vec3 middle = outline.Target.Feature.At;
        if (alignment.Unseen.Twists.Any(twist => twist.VelocityAt(middle).Length > Math.Sqrt(Motions.AsDrawn)))
        {
            findings.Warn(
                $"{name}: the features that were probed do not show where on {bearer.Name} this target lies, so its place was "
                + "taken from the middle of the hits. Probe a further feature.");
        }

        Pose onPart = alignment.Pose * Pose.Frame(place, normal);
        if (!isCircle && Circumference.WidestGap(bearer.Points.Sample(CoverSample), onPart) > HalfTurn)
        {
            findings.Warn(
                $"{name}: this target lies outside the hits of {bearer.Name}, whose surface was continued to it. Probe there.");
        }
    }
}

using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>Refuses a fitted feature whose hits are not its own, or show too little of it.</summary>
internal sealed class FeatureCheck(Plan plan, PartAlignment alignment, MirrorCheck mirroring, Findings findings)
{
    /// <summary>A feature that has no limits is still not the plan's if its size is off by more than this share.</summary>
    private const double StrangeSizeShare = 0.25;

    /// <summary>
    /// From a feature's middle to its end, as a share of its length, with a little more for points on the very edge.
    /// </summary>
    private const double Rim = 0.51;

    /// <summary>
    /// A sheet or flange that is bent a little carries its holes along their axes. So the hits of a feature that is shorter
    /// than it is wide may lie beyond its end by this many lengths, and by its radius at most.
    /// </summary>
    private const double SheetMarginLengths = 5;

    /// <summary>
    /// Hits may pass a free form's edge by this share of their extent. So near, its tangent planes stand in for it.
    /// </summary>
    private const double OverhangShare = 0.02;

    /// <summary>In mm. Hits within this radius differ by little more than a machine's repeatability.</summary>
    private const double SpotRadius = 0.02;

    /// <summary>A circle whose hits lie within this share of its size from its drawn depth is surely not mirrored.</summary>
    private const double SectionShare = 0.01;

    /// <summary>The hits that are asked whether they pass an edge.</summary>
    private const int EdgeSample = 4096;

    /// <summary>Whether the hits got their names from the faces that they lie on.</summary>
    public bool IsFromScan { get; init; }

    /// <exception cref="CannotJudgeException">The hits prove nothing about the feature.</exception>
    public void Check(MeasuredFeature feature)
    {
        Feature drawn = feature.Nominal.Feature;
        PartialArcs.Check(feature, plan, findings);
        ThreadHits.Check(feature, alignment.Pose, plan, findings);
        if (feature.Nominal.HasAxis)
        {
            CheckDepth(feature);
        }

        if (feature.Nominal.IsFreeForm)
        {
            CheckExtent(feature);
        }

        if (feature.Surface is FaceSet set)
        {
            FaceShares.CheckCover(feature, set, findings);
        }

        // The alignment would turn such a slot until it had its nominal width.
        if (feature.Surface is PlanePair && IsLoose(feature))
        {
            throw new CannotJudgeException(
                $"{drawn.Name} is probed too thinly to show its direction: one wall needs three points that are not on a line.");
        }

        if (feature.Nominal.HasSize
            && drawn.Limits is null
            && Math.Abs(feature.Surface.Parameters[0] / drawn.Size - 1) > StrangeSizeShare
            && !plan.Dimensions.Any(each => each.Kind == DimensionKind.Radius && each.Of.Contains(drawn.Name)))
        {
            throw new CannotJudgeException(
                $"{drawn.Name} measures {feature.Surface.Parameters[0]:0.###}, where the plan has {drawn.Size}. These "
                + "are not its points.");
        }
    }

    /// <summary>A free form's hits must be spread over it, and lie within its edges.</summary>
    private void CheckExtent(MeasuredFeature feature)
    {
        double extent = feature.Points.Bounds.Radius;
        if (extent < plan.Units.FromMillimetres(SpotRadius))
        {
            throw new CannotJudgeException(
                $"{feature.Name} is probed at one spot only, which shows nothing of its shape. Spread points over all of it.");
        }

        double overhang = feature.Points.Sample(EdgeSample).Select(feature.Frame.ToInner)
            .Max(point => feature.Surface.FootOf(point).Overhang(point));
        if (overhang <= OverhangShare * extent)
        {
            return;
        }

        string message = $"{feature.Name}: its points lie up to {overhang:0.#####} {plan.Units.Symbol()} beyond the edge of its "
            + "surface, where the plan says nothing.";
        if (!IsFromScan || feature.Surface is not FaceSet)
        {
            throw new CannotJudgeException(message);
        }

        // A scan's points were found on these faces, so one of them has moved. The gauge may well show that.
        findings.Doubt(new Doubt(message) { Subject = feature.Name });
    }

    /// <summary>A mirrored part fits its plan upside down, with every hole on the wrong side of the face.</summary>
    private void CheckDepth(MeasuredFeature feature)
    {
        Feature drawn = feature.Nominal.Feature;
        Interval depths =
            Plane.Instance.Distances(feature.Points, 0, feature.Points.Count, alignment.Pose * feature.Nominal.Placement);
        double nearest = Math.Max(depths.Min, -depths.Max);

        // A circle may be probed at any depth of its wall, which the plan does not give.
        bool isOnItsWall = drawn.Kind == FeatureKind.Circle
            && (nearest <= SectionShare * drawn.Size || !mirroring.ImageFitsBetter(feature.Nominal));
        if (nearest <= Rim * drawn.Length || isOnItsWall)
        {
            return;
        }

        double beyond = nearest - drawn.Length / 2;
        double margin = drawn.Length < drawn.Size ? Math.Min(SheetMarginLengths * drawn.Length, drawn.Size / 2) : 0;
        if (beyond > margin || mirroring.ImageFitsBetter(feature.Nominal))
        {
            throw new CannotJudgeException(
                $"{drawn.Name}: all of its points lie beyond its length. The part is mirrored, a pattern is "
                + "numbered the wrong way round, or 'at' and 'length' are wrong.");
        }

        findings.Warn(
            $"{drawn.Name}: its points lie {beyond:0.###} beyond its length. It is thin, so it was taken to lie that much "
            + "high or low.");
    }

    /// <summary>Whether the part's hits leave a motion open that would move a feature, and its own hits do so too.</summary>
    private bool IsLoose(MeasuredFeature feature)
    {
        Motions open = alignment.Unseen.Without(NominalFeature.Keep(alignment.Unseen, [feature.Nominal]));
        return open.Count > 0 && !DatumObservability.Sees([feature], open.Twists);
    }
}

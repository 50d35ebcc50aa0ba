using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>Tells a partial cylinder or cone from a full one that was badly probed.</summary>
/// <remarks>
/// The hits cannot tell, so the plan must. Its <c>arc</c> says so outright. Without one, a short arc serves for what drawings ask
/// of a radius: size, dimensions, form, profile and run-out. Location and orientation are asked of full holes, and are refused.
/// </remarks>
internal static class PartialArcs
{
    public const double FullCircle = 360;

    /// <summary>A gap is an opening from this angle on, in radians. Four even hits leave 90°.</summary>
    private const double MinOpening = 100 * Math.PI / 180;

    /// <summary>An opening is also this many times the next gap. One hit that is left out of a ring makes it twice.</summary>
    private const double OpeningRatio = 2.5;

    /// <summary>Hits may span this many degrees more than the drawn arc, since its ends move with its radius.</summary>
    private const double Overrun = 5;

    /// <summary>The hits that are searched for gaps.</summary>
    private const int GapSample = 1024;

    /// <summary>The sector that a round feature's hits cover; null where they go all round, or it is not round.</summary>
    public static Sector? ProbedOn(MeasuredFeature feature)
    {
        Feature drawn = feature.Nominal.Feature;
        bool isRound = feature.Surface is Cylinder or Cone or Circle;
        if (!isRound || (!IsDrawnPartial(drawn) && Circumference.GapsAreUnder(MinOpening, feature.Points, feature.Frame)))
        {
            return null;
        }

        Sector[] gaps = Sector.GapsBetween(feature.Points.Sample(GapSample), feature.Frame);
        Sector probed = Sector.Beside(gaps[0], feature.Points, feature.Frame);
        if (probed.IsShort)
        {
            return probed;
        }

        if (IsDrawnPartial(drawn))
        {
            // Few hits may leave a wider gap than the opening, which lies behind the feature's x axis.
            double opening = FullCircle - drawn.Arc!.Value - Overrun;
            Sector behind = gaps.FirstOrDefault(gap => gap.Holds(Math.PI) && gap.Degrees >= opening, gaps[0]);
            return Sector.Beside(behind, feature.Points, feature.Frame);
        }

        bool isOpen = Math.Tau - probed.Span >= Math.Max(MinOpening, OpeningRatio * gaps[1].Span);
        return drawn.Arc is null && isOpen ? probed : null;
    }

    public static bool IsDrawnPartial(Feature drawn) => drawn.Arc < FullCircle;

    /// <summary>A profile needs neither centre nor size, so any arc will do for it.</summary>
    public static bool IsOnlyProfiled(Feature drawn, Plan plan) => drawn.Limits is null
        && !IsDatumOrConstructs(drawn, plan)
        && TolerancesOf(drawn, plan).All(tolerance => tolerance.Callout.IsProfile)
        && !plan.Dimensions.Any(dimension => dimension.Features.Contains(drawn.Name));

    /// <summary>Refuses an arc that cannot show what the plan asks, and says where a feature was taken to be partial.</summary>
    public static void Check(MeasuredFeature feature, Plan plan, Findings findings)
    {
        Feature drawn = feature.Nominal.Feature;
        if (feature.Arc is not { } arc)
        {
            return;
        }

        string tooShort = $"{drawn.Name}: its points cover too short an arc, {arc.Degrees:0}°";
        if (arc.Degrees > drawn.Arc + Overrun)
        {
            throw new CannotJudgeException(
                $"{drawn.Name}: its points cover {arc.Degrees:0}°, but its 'arc' is {drawn.Arc}°. "
                + "Some lie on the faces beside it.");
        }

        if (arc.IsShort && arc.Degrees <= drawn.Arc / 2 + 1)
        {
            string whole = drawn.Arc < 360 ? $"'arc' of {drawn.Arc}°" : "circumference";
            throw new CannotJudgeException($"{tooShort}. Probe more than half of its {whole}.");
        }

        if (!arc.IsShort || !feature.Nominal.HasAxis || IsOnlyProfiled(drawn, plan))
        {
            return;
        }

        if (drawn.Envelope == true || IsDatumOrConstructs(drawn, plan) || TolerancesOf(drawn, plan).Any(NeedsOppositeWalls))
        {
            throw new CannotJudgeException(
                $"{tooShort}. Probe more than half of its circumference: a modifier, an envelope, a datum, a construction "
                + "or the straightness of an axis needs that.");
        }

        if (drawn.Arc is not null)
        {
            return;
        }

        if (TolerancesOf(drawn, plan).Any(AsksForAxis))
        {
            throw new CannotJudgeException(
                $"{tooShort}. Probe more than half of its circumference or, if it has no more, give it its 'arc' in the plan.");
        }

        findings.Warn(
            $"{drawn.Name}: its points cover {arc.Degrees:0}°, so it was taken to be partial, and only that arc was judged. "
            + "Give it its 'arc' in the plan: 360 if it is full.");
    }

    /// <summary>Whether a tolerance holds a round feature's axis, and not its surface.</summary>
    public static bool AsksForAxis(Tolerance tolerance) => tolerance.Along is null
        && !(tolerance.Callout is Callout.Circularity or Callout.Cylindricity)
        && !tolerance.Callout.IsProfile
        && !tolerance.Callout.IsRunout;

    private static bool NeedsOppositeWalls(Tolerance tolerance) => tolerance.Modifier != Modifier.None
        || tolerance.Callout == Callout.Gauge
        || tolerance is { Callout: Callout.Straightness, Along: null };

    private static IEnumerable<Tolerance> TolerancesOf(Feature drawn, Plan plan) =>
        plan.Tolerances.Where(tolerance => tolerance.Of.Contains(drawn.Name));

    public static bool IsDatumOrConstructs(Feature drawn, Plan plan) => plan.Tolerances.SelectMany(tolerance => tolerance.Datums)
        .Concat(plan.Dimensions.SelectMany(dimension => dimension.Datums))
        .Select(datum => datum.Features)
        .Concat(plan.Constructions.Select(construction => construction.Of))
        .Any(names => names.Contains(drawn.Name));
}

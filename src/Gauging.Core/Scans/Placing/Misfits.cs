using System.Globalization;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Says whether a scan is one of the model at all. If not, it tries the usual mistakes and names the one that fits.
/// </summary>
internal sealed class Misfits(Plan plan, SampledModel model, SampledScan scan, HitList hits)
{
    public const string TooLittle =
        "The scan shows too little of the part to place it on the model. Scan more of it, or give 'scan: {alignment: ...}' in "
        + "the plan. Check also that the points are in the plan's unit.";

    /// <summary>The part has at least this share of the scanned area that is no table.</summary>
    private const double MinPartShare = 0.15;

    /// <summary>
    /// Of the points near the model, this share lies on it. The others may be a touching fixture, or a few bad faces.
    /// </summary>
    private const double MinOnShare = 0.75;

    /// <summary>
    /// Where many faces are badly made, this share is close to it all the same. Another part has about 0.85 at best.
    /// </summary>
    private const double MinCloseShare = 0.93;

    /// <summary>Of those close points, at least this share still lies on it.</summary>
    private const double MinSoundShare = 0.25;

    /// <summary>A mistake is named where undoing it puts this share of the near points on the model.</summary>
    private const double ExplainedShare = 0.8;

    /// <summary>One face that is out of place holds at most this share of the points near the model.</summary>
    private const double MaxFaceShare = 0.5;

    /// <summary>Shifts that are tried for such a face.</summary>
    private const int MaxFaceShifts = 3;

    /// <summary>A scan narrower than this share of the model would fit on many of its faces.</summary>
    private const double MinExtent = 0.08;

    /// <summary>With its table, a scan is at most this many times as wide as the model.</summary>
    private const double MaxExtent = 8;

    /// <summary>Points with which another unit is tried.</summary>
    private const int TrialPoints = 40_000;

    private static readonly double[] UnitFactors =
        [Millimetres.PerInch, 1 / Millimetres.PerInch, 1000, 1000 / Millimetres.PerInch];

    public bool IsSpeck => ExtentOf(scan.Cloud) < MinExtent * model.Size;

    public static bool Fits(ScoredPose fit) =>
        fit.Close >= MinPartShare
        && (fit.On >= MinOnShare * (fit.Near + fit.Buried)
            || (fit.Close >= MinCloseShare * (fit.Near + fit.Buried) && fit.On >= MinSoundShare * fit.Close));

    /// <summary>Whether all that keeps a pose from fitting is one large face out of place, as on a washer too thick.</summary>
    public bool FitsButForOneFace(ScoredPose fit, PoseFitter fitter)
    {
        double near = fit.Near + fit.Buried;
        return fit.Close >= MinPartShare
            && fit.On >= (1 - MaxFaceShare) * near
            && fitter.WantedShifts(fit).Take(MaxFaceShifts).Any(shift => fit.On + GainOfOneFace(shift) >= MinCloseShare * near);

        double GainOfOneFace(Pose shift) => scan.Even
            .Where(hit => Math.Abs(model.StandoffOf(fit.Pose, hit, fitter.GoodGap).Gap) > fitter.GoodGap)
            .Select(hit => model.StandoffOf(fit.Pose * shift, hit, fitter.GoodGap))
            .Where(standoff => Math.Abs(standoff.Gap) <= fitter.GoodGap)
            .CountBy(standoff => standoff.Face!).Select(face => (double)face.Value / scan.Even.Length).DefaultIfEmpty().Max();
    }

    /// <param name="best">The best pose, which does not fit.</param>
    public string CauseOf(ScoredPose best)
    {
        if ((OtherUnit() ?? OtherTip(best)) is { } cause)
        {
            return cause;
        }

        return IsExplained(Search(scan, isMirrored: true)) ? MirrorImage : string.Create(
            CultureInfo.InvariantCulture,
            $"The scan does not fit the model {plan.Model!.File} in any pose: at best {100 * best.On:0} % of the scanned area "
            + $"lies on it. Check that this is the right part and plan, and that tip centres state their radius. If the scan "
            + $"shows mostly a fixture, give 'scan: {{alignment: ...}}' in the plan.");
    }

    public string? OtherUnit()
    {
        Hit[] sample = ScanSample.Take(hits, (double)TrialPoints / hits.Count);
        double extent = ExtentOf(sample) / model.Size;
        foreach (double factor in UnitFactors.Where(factor => factor * extent is > 2 * MinExtent and < MaxExtent))
        {
            SampledScan scaled = new(HitList.Of(sample, hit => hit with { Position = factor * hit.Position }), model);
            if (scaled.Even.Length > 0 && IsExplained(Search(scaled, isMirrored: false)))
            {
                string unit = factor > Millimetres.PerInch ? "metres" : factor > 1 ? "inches" : "millimetres";
                return string.Create(
                    CultureInfo.InvariantCulture,
                    $"The scan fits the model only when it is {(factor > 1 ? "enlarged" : "reduced")} "
                    + $"{Math.Max(factor, 1 / factor):G4} times, so its points seem to be in {unit}. State their unit in the "
                    + $"file, or export them in the plan's.");
            }
        }

        return null;
    }

    /// <summary>Whether all faces stand off the model by one distance, as the centres of a tip do.</summary>
    public string? OtherTip(ScoredPose fit)
    {
        double millimetre = plan.Units.FromMillimetres(1);
        if (new CommonOffset(model, scan, millimetre).Find(fit.Pose) is not { } offset)
        {
            return null;
        }

        string lie = string.Create(
            CultureInfo.InvariantCulture,
            $"On every face, the points lie {Math.Abs(offset):G2} {(offset > 0 ? "outside" : "inside")} the model. ");
        if (scan.TipRadius > 0)
        {
            return lie + "Check the radius of their tip, and that they are its centres and not points on the surface.";
        }

        return lie + (offset > 0
            ? "If they are the centres of a tip, give its radius as 'scan: {tip_radius: ...}' in the plan."
            : "They may have been corrected twice for the radius of a tip.");
    }

    /// <summary>
    /// Whether the mirror image of a nearly symmetric model beats a pose that fits. Even a perfect score does not rule that out:
    /// a flat part's mirror image is the part upside down, but for a countersink that none of the scoring points may lie on.
    /// </summary>
    public string? OtherHand(ScoredPose fit, Contenders contenders) =>
        contenders.Reflected(fit).Where(IsExplained).Any(reflected =>
            new PoseComparison(model, scan).Compare(contenders.Fitter.Registered(reflected, fit), fit) > 0)
            ? MirrorImage
            : null;

    private static string MirrorImage =>
        "The scan fits the mirror image of the model. Either this is the part of the other hand, or one axis of the points is "
        + "reversed, or two are exchanged.";

    private static bool IsExplained(ScoredPose fit) => Fits(fit) && fit.On >= ExplainedShare * fit.Near;

    /// <summary>The length of an evenly filled strip with the points' widest spread.</summary>
    private static double ExtentOf(Hit[] sample) =>
        Math.Sqrt(12) * LocalPlane.Through(Array.ConvertAll(sample, hit => hit.Position)).Length;

    private ScoredPose Search(SampledScan changed, bool isMirrored)
    {
        Contenders contenders = new(model, changed);
        contenders.Add(new RoughPoses(model, changed).Find(isMirrored));
        contenders.AddRivals();
        return contenders.Leader;
    }
}

using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>Says whether a hit that no feature takes may be a flaw of one. Hits are in the plan's coordinates.</summary>
/// <param name="part">The plan.</param>
/// <param name="spots">A sample of the hits.</param>
/// <param name="choices">For each of them, its face.</param>
internal sealed class StrayHits(PlanFaces part, LooseHit[] spots, FaceChoice[] choices)
{
    /// <summary>A face without edges ends within so many radii of the plan, or of its own hits.</summary>
    private const double MaxRadii = 3;

    /// <summary>So many hits show that a program probes a face on purpose.</summary>
    private const int PurposeHits = 3;

    /// <summary>Normals within 25° of opposite.</summary>
    private const double BackCosine = -0.9;

    /// <summary>A chamfer's normal lies within 16° of midway between its faces', and those are over 60° apart.</summary>
    private const double ChamferCosine = 0.96, EdgeCosine = 0.5;

    private readonly Dictionary<PlanFace, double> extents = [];
    private readonly Dictionary<PlanFace, FittedWall?> nearFits = [];

    private FarFlaws Far => field ??= new FarFlaws(
        part, [.. spots.Where((_, i) => choices[i].Face >= 0)], [.. spots.Where((_, i) => choices[i].Face < 0)]);

    /// <summary>Whether a hit lies where a face without edges would, but far from the part.</summary>
    public bool IsFarOut(LooseHit hit, PlanFace face)
    {
        double distance = (hit.Centre - part.Ball.Centre).Length;
        return face.IsUnbounded && distance > MaxRadii * part.Ball.Radius && distance > MaxRadii * ExtentOf(face);
    }

    /// <summary>Whether it also lies off the plane of the nearer hits. So far out, it tilts any fit toward itself.</summary>
    public bool IsOnFixture(LooseHit hit, PlanFace face) =>
        IsFarOut(hit, face) && OffNearerHits(hit, face) > face.Negligible + part.Slack / 4;

    /// <summary>Whether a hit lies a little under both faces of an edge, and came from midway between them.</summary>
    public bool IsOnChamfer(LooseHit hit)
    {
        Vec3[] normals = hit.HasDirection
            ? [.. part.Over(hit, face => !face.IsPatch).Select(each => each.Gap)
                .Where(gap => gap.Height < -part.Slack / 4 && gap.Height > -part.Capture / 2).Select(gap => gap.Normal)]
            : [];
        return normals.Any(one => normals.Any(other =>
            Math.Abs(one.Dot(other)) < EdgeCosine && hit.Agreement((one + other).Unit()) > ChamferCosine));
    }

    /// <summary>The judged face that it may be a burr or dent of, with its height; null if there is none.</summary>
    public (PlanFace Face, double Height)? FlawAt(LooseHit hit) => part.JudgedOver(hit)
        .Where(each => Math.Abs(each.Gap.Height) > each.Face.Negligible && MayBeFlaw(hit, each.Face, each.Gap))
        .OrderBy(each => each.Gap.Distance).Select(each => ((PlanFace, double)?)(each.Face, each.Gap.Height)).FirstOrDefault();

    /// <summary>The same for a stray, which may show a flaw at any distance.</summary>
    public (PlanFace Face, double Height)? FlawShownBy(LooseHit stray) => FlawAt(stray) ?? Far.At(stray);

    /// <summary>
    /// The judged face that a hit may be a flaw of, though it fits another: a dent as deep as the wall is thick, or a burr beside
    /// a face that nothing judges. Only the hit's direction, or the other face's further hits, would speak against that.
    /// </summary>
    public PlanFace? FlawHiddenBy(LooseHit hit, FaceChoice choice)
    {
        PlanFace own = part.Faces[choice.Face];
        bool isFromBehind = own.Surface is Plane && FaceChooser.IsReversed(hit, choice.Gap.Normal);
        bool isUnvouched = !hit.HasDirection && !part.Needs.IsJudged(own)
            && choices.Where(other => other.Face == choice.Face).Take(PurposeHits).Count() < PurposeHits;
        return choice.IsOnEdge || !(isFromBehind || isUnvouched)
            ? null
            : part.JudgedOver(hit)
                .Where(each => !each.Face.IsPatch && each.Gap.Beyond == 0 && Math.Abs(each.Gap.Height) > part.Slack / 2)
                .Where(each => isUnvouched || (each.Gap.Height < 0 && each.Gap.Normal.Dot(choice.Gap.Normal) < BackCosine))
                .OrderBy(each => each.Gap.Distance).Select(each => each.Face).FirstOrDefault();
    }

    private bool MayBeFlaw(LooseHit hit, PlanFace face, TipGap gap)
    {
        bool isClose = (IsFarOut(hit, face) ? OffNearerHits(hit, face) : Math.Abs(gap.Height)) <= face.Reach;
        if (FaceChooser.IsReversed(hit, gap.Normal))
        {
            // The table on which the face lies, touched from above.
            return Math.Abs(gap.Height + 2 * hit.Radius) > part.Slack / 2 && (isClose || face.Nominal!.HasSize);
        }

        // The walls of a hole that has moved far face any way.
        bool couldTouch = hit.CanTouch(gap.Normal) || face.Nominal is { HasAxis: true, Side: < 0 };
        return isClose || (couldTouch && !IsFarOut(hit, face));
    }

    private double OffNearerHits(LooseHit hit, PlanFace face)
    {
        if (!nearFits.TryGetValue(face, out FittedWall? fit))
        {
            fit = FittedWall.Of(face.Nominal, SpotsOn(face).Where(spot => !IsFarOut(spot, face)));
            nearFits.Add(face, fit);
        }

        return Math.Abs((fit?.GapOf(hit) ?? face.GapOf(hit)).Height);
    }

    private IEnumerable<LooseHit> SpotsOn(PlanFace face) =>
        spots.Where((_, i) => choices[i].Face >= 0 && part.Faces[choices[i].Face] == face);

    private double ExtentOf(PlanFace face)
    {
        if (!extents.TryGetValue(face, out double extent))
        {
            IEnumerable<double> distances = SpotsOn(face).Select(spot => (spot.Centre - part.Ball.Centre).Length);
            extent = Numbers.UpperMedian(distances.DefaultIfEmpty(double.PositiveInfinity));
            extents.Add(face, extent);
        }

        return extent;
    }
}

using Gauging.Core.Algebra;

namespace Gauging.Core.ByPosition;

/// <summary>Says whether a hit that no feature takes may be a flaw of one. Hits are in the plan's coordinates.</summary>
/// <param name="part">The plan.</param>
/// <param name="spots">A sample of the hits.</param>
/// <param name="choices">For each of them, its face.</param>
internal sealed class StrayHits(PlanFaces part, LooseHit[] spots, FaceChoice[] choices)
{
    /// <summary>A face without edges ends within so many radii of the plan, or of its own hits.</summary>
    private const double MaxRadii = 3;

    private readonly Dictionary<PlanFace, double> extents = [];

    /// <summary>Whether a hit lies where a face without edges would, but far from the part.</summary>
    public bool IsFarOut(LooseHit hit, PlanFace face)
    {
        double distance = (hit.Centre - part.Ball.Centre).Length;
        return face.IsUnbounded && distance > MaxRadii * part.Ball.Radius && distance > MaxRadii * ExtentOf(face);
    }

    /// <summary>The judged face that it may be a burr or dent of, with its height; null if there is none.</summary>
    public (PlanFace Face, double Height)? FlawAt(LooseHit hit) => part.JudgedOver(hit)
        .Where(each => Math.Abs(each.Gap.Height) > each.Face.Negligible && MayBeFlaw(hit, each.Face, each.Gap))
        .OrderBy(each => each.Gap.Distance).Select(each => ((PlanFace, double)?)(each.Face, each.Gap.Height)).FirstOrDefault();

    private bool MayBeFlaw(LooseHit hit, PlanFace face, TipGap gap)
    {
        bool isClose = Math.Abs(gap.Height) <= face.Reach;
        if (FaceChooser.IsReversed(hit, gap.Normal))
        {
            // The table on which the face lies, touched from above.
            return Math.Abs(gap.Height + 2 * hit.Radius) > part.Slack / 2 && (isClose || face.Nominal!.HasSize);
        }

        // The walls of a hole that has moved far face any way.
        bool couldTouch = hit.CanTouch(gap.Normal) || face.Nominal is { HasAxis: true, Side: < 0 };
        return isClose || (couldTouch && !IsFarOut(hit, face));
    }

    private double ExtentOf(PlanFace face)
    {
        if (!extents.TryGetValue(face, out double extent))
        {
            IEnumerable<double> distances = spots.Where((_, i) => choices[i].Face >= 0 && part.Faces[choices[i].Face] == face)
                .Select(spot => (spot.Centre - part.Ball.Centre).Length);
            extent = Numbers.UpperMedian(distances.DefaultIfEmpty(double.PositiveInfinity));
            extents.Add(face, extent);
        }

        return extent;
    }
}

using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Finds a distance by which all of a scan stands off the model. A part that is merely too thick has none: an offset that brings
/// its top and bottom onto the model takes its walls off it.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="scan">The scan.</param>
/// <param name="millimetre">One millimetre in the plan's unit.</param>
internal sealed class CommonOffset(SampledModel model, SampledScan scan, double millimetre)
{
    /// <summary>
    /// In millimetres: the radius of the smallest common tip, less a margin. A smaller offset is the part's own.
    /// </summary>
    private const double MinOffset = 0.2;

    /// <summary>A point is on the model within this share of the offset.</summary>
    private const double OnShare = 0.3;

    /// <summary>The offset must bring this share of the points onto the model.</summary>
    private const double MinGained = 0.08;

    /// <summary>For each point that it brings onto the model, at most so many close ones may be left off it.</summary>
    private const double MaxLeft = 0.1;

    private const int EvenPoints = 300;

    private const int Rounds = 3;

    /// <summary>Narrow walls weigh much among the surfels, and they are what tells a tip from a thick plate.</summary>
    private readonly Vec3[] points =
        [.. scan.Surfels.Select(surfel => surfel.Point), .. scan.Even.Take(EvenPoints).Select(hit => hit.Position)];

    /// <returns>The offset, positive outward; null if there is none.</returns>
    public double? Find(Pose pose)
    {
        double[] before = GapsOf(pose, 0);
        double least = Math.Max(MinOffset * millimetre, 3 * scan.Noise);
        double[] off = Array.FindAll(before, gap => double.IsFinite(gap) && Math.Abs(gap) > least);
        if (off.Length < MinGained * points.Length)
        {
            return null;
        }

        // Where the pose has settled on one side of the part, the other side shows the offset twice.
        double median = Numbers.UpperMedian(off);
        return Try(pose, median, before) ?? Try(pose, median / 2, before);
    }

    private double? Try(Pose pose, double offset, double[] before)
    {
        double[] gaps = before;
        for (int round = 0; round < Rounds; round++)
        {
            offset += round == 0 ? 0 : Numbers.UpperMedian(Array.FindAll(gaps, gap => Math.Abs(gap) < Math.Abs(offset)));
            pose = new PoseFitter(model, scan.WithTip(scan.TipRadius + offset)).Refine(pose, 2 * Math.Abs(offset)).Pose;
            gaps = GapsOf(pose, offset);
        }

        double on = OnShare * Math.Abs(offset);
        int gained = gaps.Where((gap, i) => Math.Abs(gap) <= on && Math.Abs(before[i]) > on).Count();
        int left = gaps.Count(gap => Math.Abs(gap) > on && Math.Abs(gap) < 2 * Math.Abs(offset));
        bool isCommon = gained >= MinGained * points.Length && left <= MaxLeft * gained;
        return isCommon && Math.Abs(offset) >= MinOffset * millimetre ? offset : null;
    }

    private double[] GapsOf(Pose pose, double offset)
    {
        Tip tip = Tip.Ball("scan", scan.TipRadius + offset);
        return Array.ConvertAll(points, point => model.StandoffOf(pose, new Hit(point, tip), 2 * model.Reach).Gap);
    }
}

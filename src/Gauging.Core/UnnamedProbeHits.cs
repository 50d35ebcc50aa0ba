using Gauging.Core.ByPosition;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core;

/// <summary>Tells a file of a probe's hits, none of which names its feature, from a scan.</summary>
/// <remarks>A scan's points find their faces by their neighbours, which a few hits do not have.</remarks>
internal static class UnnamedProbeHits
{
    /// <summary>Up to so many points are a probe's: on any part, for each of its features, and at the most.</summary>
    private const int AlwaysSparse = 300, SparsePerFeature = 32, NeverSparse = 5000;

    public static bool AreAllOf(Measurement measurement, Plan plan)
    {
        int planned = plan.Probing.Sum(step => step.Hits);
        int most = Math.Clamp(Math.Max(SparsePerFeature * plan.Features.Count, 2 * planned), AlwaysSparse, NeverSparse);
        return measurement is { Features: [Measurement.Unnamed], LacksZ: false } && measurement.Count <= most;
    }

    /// <summary>The hits that no feature got, for a picture.</summary>
    public static PointSample[] Ungauged(Measurement measurement, HitAssignment assignment)
    {
        return [Those(HitUse.OnOtherFace, PointFate.Elsewhere), Those(HitUse.Stray, PointFate.Stray)];

        PointSample Those(HitUse use, PointFate fate)
        {
            Hit[] hits = [.. measurement.HitsOf(Measurement.Unnamed).Where((_, i) => assignment.Hits[i].Use == use)];
            return new PointSample(fate, hits.Length, hits);
        }
    }

    /// <summary>Null where the part was not placed.</summary>
    public static PartitionResult? Count(HitAssignment assignment)
    {
        Measurement named = assignment.Named;
        PointCount[] counts = [.. named.Features.Select(name => new PointCount(name, named.ListOf(name).Count))];
        return assignment.Pose is null
            ? null
            : new PartitionResult(assignment.Hits.Count, assignment.Hits.Count(hit => hit.Features.Count == 0), counts)
            {
                OnOtherFaces = assignment.Hits.Count(hit => hit.Use == HitUse.OnOtherFace),
            };
    }
}

using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.ByPosition;

/// <summary>Places a part by its loose probe hits, and gives each to the feature that it lies on.</summary>
internal static class HitAssigner
{
    private const double ReachInMillimetres = 1;

    /// <summary>For a finished part. Bad hits do not throw.</summary>
    /// <param name="plan">A sound plan.</param>
    /// <param name="hits">Finite, in the plan's unit, and all in one coordinate system.</param>
    /// <param name="clues">What is known of the part's place.</param>
    public static HitAssignment Assign(Plan plan, IReadOnlyList<Hit> hits, PoseClues clues)
    {
        (Pose? Pose, PoseSource Source)[] starts =
        [
            (clues.Stated ?? plan.Scan.Alignment, PoseSource.Stated), (clues.Program, PoseSource.Program),
            (clues.LastPart, PoseSource.LastPart), (Pose.Identity, PoseSource.Hits),
        ];
        return starts.Where(start => start.Pose is not null).Select(start => At(plan, hits, start.Pose!.Value, start.Source))
            .MaxBy(each => each.Named.Count)!;
    }

    /// <summary>For a part that is still being probed: quicker, and never the ground for a verdict.</summary>
    public static HitAssignment Preview(Plan plan, IReadOnlyList<Hit> hits, PoseClues clues) => Assign(plan, hits, clues);

    private static HitAssignment At(Plan plan, IReadOnlyList<Hit> hits, Pose pose, PoseSource source)
    {
        NominalFeature[] features = [.. plan.Features.Select(feature => new NominalFeature(feature))];
        Measurement named = new();
        List<AssignedHit> assigned = [];
        List<string> errors = [];
        foreach (Hit hit in hits)
        {
            NominalFeature nearest = features.MinBy(feature => Distance(feature, hit))!;
            bool isOn = Distance(nearest, hit) < plan.Units.FromMillimetres(ReachInMillimetres);
            assigned.Add(isOn ? new AssignedHit(HitUse.OnFeature, [nearest.Name]) : new AssignedHit(HitUse.Stray, []));
            if (isOn)
            {
                named.Add(nearest.Name, hit);
            }
            else
            {
                errors.Add($"Hit {assigned.Count} at {hit.Position} lies on no feature.");
            }
        }

        HitShortfall[] shortfalls = [.. plan.Features
            .Select(feature => new HitShortfall(feature.Name, named.HitsOf(feature.Name).Count, Needs(feature)))
            .Where(each => each.Has < each.Needs)];
        return new HitAssignment(assigned, named, shortfalls, new AssignmentNotes([], [], errors))
        {
            Pose = pose,
            Source = source,
        };

        int Needs(Feature feature) => Math.Max(3, plan.Probing.Where(step => step.Feature == feature.Name).Sum(step => step.Hits));

        double Distance(NominalFeature feature, Hit hit)
        {
            Vec3 local = (pose * feature.Placement).ToInner(hit.Position);
            double height = feature.Side * feature.Surface.Project(local).Distance - (hit.Tip?.MeanRadius ?? 0);
            return double.Hypot(height, feature.HasAxis ? Math.Max(0, Math.Abs(local.Z) - feature.Feature.Length / 2) : 0);
        }
    }
}

using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Results;

namespace Gauging.Core.Scans;

/// <summary>Tells the user of the points that were not gauged.</summary>
internal static class AssignmentReport
{
    public static void Write(
        PartitionResult result, Suspect[] suspects, ScannedFaces part, FaceSetting setting, Findings findings)
    {
        if (!setting.IsWhole && result.Unassigned > 0)
        {
            findings.Warn(
                $"{result.Unassigned} of the {result.Points} unnamed points lie on no feature of the plan, and were not gauged.");
        }
        else if (result.OnFixtures > 0)
        {
            findings.Warn(
                $"{result.OnFixtures} of the {result.Points} unnamed points lie on a table or fixture, and were not gauged.");
        }

        IEnumerable<IGrouping<(string Feature, Suspicion Cause), Suspect>> groups = suspects
            .SelectMany(suspect => part.Faces[suspect.Face].Features.Take(IsBounded(suspect.Cause) ? int.MaxValue : 1)
                .Select(feature => (Feature: feature, Suspect: suspect)))
            .GroupBy(each => (each.Feature, each.Suspect.Cause), each => each.Suspect)
            .OrderBy(group => group.Key.Feature, StringComparer.Ordinal).ThenBy(group => group.Key.Cause);
        foreach (IGrouping<(string Feature, Suspicion Cause), Suspect> group in groups)
        {
            Suspect worst = group.MaxBy(suspect => (Math.Abs(suspect.Height), part.Cloud.LotOf(suspect.Hit)));
            Vec3 at = setting.Pose.ToInner(part.Cloud.Points[worst.Hit]);
            int count = group.DistinctBy(suspect => suspect.Hit).Count();
            string points = $"{count} {(count == 1 ? "point" : "points")} near [{at.X:0.###}, {at.Y:0.###}, {at.Z:0.###}]";
            findings.Doubt(new Doubt($"{group.Key.Feature}: {ReasonFor(group.Key.Cause, points)}")
            {
                Subject = group.Key.Feature,
                At = at,
                Height = IsBounded(group.Key.Cause) ? Math.Abs(worst.Height) : null,
            });
        }
    }

    /// <summary>Whether the points show the flaw's whole height, so that each feature may or may not have room for it.</summary>
    private static bool IsBounded(Suspicion cause) => cause is Suspicion.Overhang or Suspicion.Chip;

    private static string ReasonFor(Suspicion cause, string points) => cause switch
    {
        Suspicion.Large => $"something large stands off it, with {points}. It may be a clamp, or a fault of the part, and was "
            + "not gauged. Look at the part there, and take a clamp's points out of the scan.",
        Suspicion.InBore => $"something lies in it or before its mouth, with {points}. It may be a fixture, or block the "
            + "gauge, and was not gauged. Look at the part there, and take a fixture's points out of the scan.",
        Suspicion.Chip => $"one of its edges is broken in one place only, with {points}. That may be a chip, and was not "
            + "gauged. Look at that edge.",
        Suspicion.OnTable => $"something closes its end in the plane of the table, with {points}. It may be the table or a "
            + "skin, and was not gauged. Look at the part there.",
        Suspicion.Rise => $"something stands off it or is sunk into it, with {points}. It may be a burr or pit, or meant to be "
            + "there, and was not gauged. Look at the part there. If it is as drawn, give the plan its model.",
        Suspicion.Skin => $"something closes one end, with {points}. It may be a floor or a skin, and was not gauged. If "
            + "the hole is blind, add its floor to the plan as a plane, or scan the back of the part too.",
        _ => $"a neighbouring face overhangs it, with {points}. That may be a lip, and was not gauged. Look at that edge.",
    };
}

using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core;

/// <summary>
/// A face without edges that is found some millimetres from its place may be another, which the plan leaves out. Where a
/// program's nominal points lie on it as drawn, it is the face that was meant, and the doubt is only a warning.
/// </summary>
internal static class AimedFaces
{
    /// <param name="plan">The part's.</param>
    /// <param name="hits">As they were assigned.</param>
    /// <param name="aims">For some of them, by index: where the machine was sent, in the same coordinates.</param>
    /// <param name="found">What became of them.</param>
    public static HitAssignment Confirm(
        Plan plan, IReadOnlyList<Hit> hits, IReadOnlyDictionary<int, Vec3> aims, HitAssignment found)
    {
        if (found.Displaced.Count == 0 || aims.Count == 0)
        {
            return found;
        }

        // Some programs aim the tip's centre, and some its contact.
        int[] aimed = [.. aims.Keys];
        foreach (bool isCentre in new[] { true, false })
        {
            Hit[] nominal = Array.ConvertAll(aimed, i => new Hit(aims[i], isCentre ? hits[i].Tip : null, hits[i].NormalHint));
            HitAssignment meant = HitAssigner.Assign(plan, nominal, new PoseClues { LastPart = found.Pose });
            string[] confirmed = [.. found.Displaced.Select(doubt => doubt.Subject!).Where(name => Agree(name, meant))];
            if (confirmed.Length > 0 && meant.Displaced.Count == 0)
            {
                return Cleared(found, confirmed);
            }
        }

        return found;

        bool Agree(string feature, HitAssignment meant) => aimed.Where((_, k) => meant.Hits[k].Features.Contains(feature)).Order()
            .SequenceEqual(Enumerable.Range(0, hits.Count).Where(i => found.Hits[i].Features.Contains(feature)));
    }

    private static HitAssignment Cleared(HitAssignment found, string[] features)
    {
        Doubt[] cleared = [.. found.Displaced.Where(doubt => features.Contains(doubt.Subject))];
        string warning = $"{NameList.Of(features)}: found away from the drawn place, at which the program aimed, and gauged.";
        AssignmentNotes notes = found.Notes with { Doubts = [.. found.Notes.Doubts.Except(cleared)] };
        return (found with { Notes = notes }).Warned(warning);
    }
}

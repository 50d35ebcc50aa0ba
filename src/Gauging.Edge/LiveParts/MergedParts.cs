using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Hits;

namespace Gauging.Edge.LiveParts;

/// <summary>Looks for a second part among a part's hits, as software gives that keeps one session open over several.</summary>
internal static class MergedParts
{
    /// <summary>More than the six hits that locate a fixture, which fit the corner of many a part.</summary>
    private const int MinHits = 9;

    /// <summary>Of the hits on the first part's features. Fewer strays are not worth a second search.</summary>
    private const double MinShare = 0.25;

    private const int MinFeatures = 2;

    /// <summary>Of the strays, and of the first part's features: so many must be the second part's.</summary>
    private const double ExplainedShare = 0.5;

    public const string Remedy = "End each part with EndSession or `finish`.";

    public static AssignmentNotes Check(AssignedPart assigned, AssignmentNotes notes)
    {
        int onFeatures = assigned.Count(HitUse.OnFeature);
        Hit[] strays = [.. assigned.Strays];
        if (notes.Errors.Count == 0 && strays.Length >= Math.Max(MinHits, MinShare * onFeatures) && AreOnPart(assigned, strays))
        {
            string error = $"The {strays.Length} hits that miss the part lie on a second one, or the part is of another type. "
                + Remedy;
            return notes with { Errors = [error] };
        }

        // A second part in the same fixture has the same spots.
        string warning = $"Most spots were probed more than once. If that was on several parts, this result is of all. {Remedy}";
        return 2 * assigned.Count(HitUse.Repeat) > onFeatures ? notes with { Warnings = [.. notes.Warnings, warning] } : notes;
    }

    /// <summary>The hits on a face that the plan leaves out fit some one feature of it, so it takes several.</summary>
    private static bool AreOnPart(AssignedPart assigned, Hit[] strays)
    {
        HitAssignment second = HitAssigner.Assign(assigned.Plan with { Probing = [] }, strays, PoseClues.None);
        return second.Named.Features.Count >= Math.Max(MinFeatures, ExplainedShare * assigned.Found.Named.Features.Count)
            && second.Hits.Count(hit => hit.Use is HitUse.OnFeature or HitUse.OnOtherFace) >= MinHits
            && second.Hits.Count(hit => hit.Use is not (HitUse.Stray or HitUse.Unplaced)) >= ExplainedShare * strays.Length;
    }
}

using Gauging.Core.Diagnostics;
using Gauging.Core.Features;

namespace Gauging.Core.ByPosition;

/// <summary>Finds the features that a part has some millimetres from their places, or of another size.</summary>
/// <remarks>
/// Each feature is fitted to its own hits together with those near it that lie on nothing. A fit that holds nearly all of them
/// is the feature. Its hits are then gauged, and fail the part as named points would.
/// </remarks>
internal static class MovedFeatures
{
    /// <summary>The share of the hits on the drawn surface that the fit must hold too.</summary>
    private const double KeptShare = 0.75;

    /// <summary>The worst hit is left out and the rest fitted again, at most so often.</summary>
    private const int MaxLeftOut = 6;

    /// <summary>A size that is off by more than this share is another feature's.</summary>
    private const double MaxSizeShare = 0.75;

    /// <param name="part">The plan.</param>
    /// <param name="spots">In the plan's coordinates.</param>
    /// <param name="choices">For each, its face among the drawn ones.</param>
    /// <param name="findings">Is told of the features that lie beyond their reach.</param>
    public static Dictionary<NominalFeature, FittedWall> Find(
        PlanFaces part, LooseHit[] spots, FaceChoice[] choices, Findings findings)
    {
        Dictionary<NominalFeature, FittedWall> moved = [];
        HashSet<int> loose = [.. Enumerable.Range(0, spots.Length).Where(IsLoose)];
        StrayHits strays = new(part, spots, choices);
        IEnumerable<IGrouping<NominalFeature, (PlanFace Face, int Spot)>> claims = loose
            .SelectMany(i => ClaimantsOf(spots[i], part).Select(each => (each.Face, Spot: i)))
            .Where(claim => !strays.IsFarOut(spots[claim.Spot], claim.Face))
            .GroupBy(claim => claim.Face.Nominal!).OrderBy(group => group.First().Face.IsUnbounded)
            .ThenByDescending(group => group.Key.HasAxis).ThenByDescending(group => group.Count());
        foreach (IGrouping<NominalFeature, (PlanFace Face, int Spot)> claim in claims)
        {
            NominalFeature feature = claim.Key;
            int[] own = [.. Enumerable.Range(0, spots.Length)
                .Where(i => !IsLoose(i) && part.Faces[choices[i].Face].Nominal == feature)];
            List<int> hits = [.. own, .. claim.Select(each => each.Spot).Distinct().Where(loose.Contains)];
            if (hits.Count > own.Length && Fit(feature, spots, hits, part) is { } wall && IsPlausible(feature, wall, hits, own))
            {
                moved[feature] = wall;
                loose.ExceptWith(hits);
                PlanFace face = claim.First().Face;
                Report(face, part.Needs.IsJudged(face), hits.Max(i => Math.Abs(face.GapOf(spots[i]).Height)), findings);
            }
        }

        return moved;

        bool IsLoose(int i) => choices[i] is not { Face: >= 0 } choice
            || (!choice.IsOnEdge && Math.Abs(choice.Gap.Height) > part.Faces[choice.Face].Play + part.Slack / 2);

        bool IsPlausible(NominalFeature feature, FittedWall wall, List<int> hits, int[] own)
        {
            double growth = feature.HasSize ? Math.Abs(wall.Surface.Parameters[0] - feature.Feature.Size) : 0;
            bool isShown = hits.Count > wall.Unknowns || own.Length == 0 || (feature.HasSize && growth < part.Slack);
            int kept = own.Count(hits.Contains);
            return isShown && kept >= KeptShare * own.Length && hits.Count > kept && growth <= MaxSizeShare * feature.Feature.Size
                && hits.Count(i => spots[i].CanTouch(wall.GapOf(spots[i]).Normal)) >= KeptShare * hits.Count;
        }
    }

    /// <summary>A feature that nothing judges may claim only a hit that can be no flaw of a judged one.</summary>
    private static IEnumerable<(PlanFace Face, TipGap Gap)> ClaimantsOf(LooseHit hit, PlanFaces part)
    {
        (PlanFace Face, TipGap Gap)[] judged = [.. part.JudgedOver(hit)];
        return judged.Length > 0 ? judged : part.Over(hit, face => face is { Nominal: not null, IsPatch: false });
    }

    /// <summary>Takes out of the hits those that the fit does not hold.</summary>
    private static FittedWall? Fit(NominalFeature feature, LooseHit[] spots, List<int> hits, PlanFaces part)
    {
        int fewest = hits.Count - Math.Min(MaxLeftOut, hits.Count / 3);
        while (hits.Count >= fewest && FittedWall.Of(feature, hits.Select(i => spots[i])) is { } wall)
        {
            int worst = hits.MaxBy(i => Math.Abs(wall.GapOf(spots[i]).Height));
            if (Math.Abs(wall.GapOf(spots[worst]).Height) <= part.Slack / 2)
            {
                return wall;
            }

            hits.Remove(worst);
        }

        return null;
    }

    /// <summary>A face without edges cannot be told from another that is parallel to it, and that the plan leaves out.</summary>
    private static void Report(PlanFace face, bool isJudged, double distance, Findings findings)
    {
        if (distance <= face.Reach)
        {
            return;
        }

        string message = $"{face.Nominal!.Name}: its hits lie up to {distance:0.###} from its drawn surface.";
        if (face.IsUnbounded && isJudged)
        {
            findings.Doubt(new Doubt($"{message} They were gauged, but may be those of a face that the plan does not have.")
            {
                Subject = face.Nominal.Name,
            });
        }
        else
        {
            findings.Warn(message);
        }
    }
}

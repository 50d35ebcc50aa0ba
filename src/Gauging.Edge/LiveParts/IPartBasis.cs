using Gauging.Core.ByPosition;
using Gauging.Core.Features;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Journal;

namespace Gauging.Edge.LiveParts;

/// <summary>What hits by position build on: earlier parts of their type, or an earlier result of the same part.</summary>
internal interface IPartBasis
{
    /// <summary>The id of the part's earlier result; null for a new part.</summary>
    string? Replaces { get; }

    PoseClues Clues { get; }

    /// <summary>The hits that the part has already.</summary>
    IReadOnlyList<Hit> Hits { get; }

    IReadOnlyList<AdvisedPlace> Advice { get; }

    /// <summary>Adds what only the basis can tell.</summary>
    /// <param name="record">With the hits as they were assigned, and with its <see cref="PartRecord.Assignment"/>.</param>
    /// <param name="assigned">That assignment.</param>
    /// <param name="end">Null where the operator finished the part.</param>
    PartRecord Complete(PartRecord record, AssignedPart assigned, PartEnd? end);
}

/// <summary>All hits of a part, and what they lie on.</summary>
/// <param name="Plan">The part's.</param>
/// <param name="Hits">Those of the basis, and then those of the touches.</param>
/// <param name="Touches">The new ones, in their order.</param>
/// <param name="Found">With an entry for each of the hits.</param>
internal sealed record AssignedPart(Plan Plan, Hit[] Hits, IReadOnlyList<LiveTouch> Touches, HitAssignment Found)
{
    /// <summary>The index of the first hit of the touches.</summary>
    public int FirstNew => Hits.Length - Touches.Sum(touch => touch.Hits.Length);

    public int Count(HitUse use) => Found.Hits.Count(hit => hit.Use == use);

    public IEnumerable<Hit> Strays => Hits.Where((_, i) => Found.Hits[i].Use == HitUse.Stray);

    /// <summary>The hits in the plan's coordinates; none while the part is not placed.</summary>
    public DrawnHit[] Draw()
    {
        if (Found.Pose is not { } pose)
        {
            return [];
        }

        Dictionary<string, NominalFeature> nominals =
            Plan.Features.ToDictionary(feature => feature.Name, feature => new NominalFeature(feature));
        return
        [
            .. Hits.Zip(Found.Hits, (hit, found) => found.Features is [var feature, ..]
                ? DrawnHit.On(nominals[feature], hit, pose) with { Sharers = found.Features }
                : DrawnHit.Loose(hit, pose) with { IsStray = found.Use == HitUse.Stray }),
        ];
    }
}

using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Scans.Locating;
using Gauging.Core.Scans.Placing;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>Hits that all name their feature, ready to be gauged.</summary>
/// <param name="Named">All of them, before the outlier filter.</param>
/// <param name="Partition">How the unnamed points were assigned; null if there were none.</param>
internal sealed record PreparedHits(Measurement Named, PartitionResult? Partition)
{
    /// <summary>What the outlier filter left.</summary>
    public Measurement Kept { get; init; } = Named;

    /// <summary>How many points the outlier filter removed from each feature; null if it did not run.</summary>
    public PointCount[]? Removed { get; init; }
}

/// <summary>What happens to hits before they are gauged (PTB 2.4): naming, partitioning and filtering. Never thinning.</summary>
internal static class ScanPreparation
{
    /// <param name="plan">A sound plan.</param>
    /// <param name="measurement">Any hits. They are not changed.</param>
    /// <param name="findings">Receives the warnings and errors.</param>
    /// <param name="remainder">Receives the points that no feature gets, where a picture is to show them.</param>
    /// <returns>Null where the unnamed points cannot be assigned; <paramref name="findings"/> then says why.</returns>
    public static PreparedHits? Prepare(Plan plan, Measurement measurement, Findings findings, ScanRemainder? remainder = null)
    {
        measurement.Notes.ForEach(findings.Warn);
        (Measurement named, HitList unnamed) = SplitByName(plan, measurement);
        named.Remainder = remainder;
        Feature[] probed = [.. plan.Features.Where(feature => unnamed.Count + named.ListOf(feature.Name).Count > 0)];
        if (measurement.LacksZ && probed.Length > 0 && FlatPart.NormalOf(probed) is null)
        {
            findings.Error(
                "The points have no z, but the plan is not that of a flat part, which has only walls that run one way. Export z "
                + "too, or take the faces and other features out of the plan.");
            return null;
        }

        PartitionResult? partition = null;
        if (unnamed.Count > 0 && !findings.Try(() => partition = Assign(plan, unnamed, named, findings)))
        {
            return null;
        }

        PreparedHits prepared = new(named, partition);
        if (plan.Scan.Outliers is not { } minHeight)
        {
            return prepared;
        }

        (Measurement kept, PointCount[] removed) = OutlierFilter.Apply(plan, named, minHeight);
        return prepared with { Kept = kept, Removed = removed };
    }

    /// <summary>Prepares the hits and measures the features, for work that does not judge the plan's tolerances.</summary>
    /// <returns>Null where the hits allow no judgement; <paramref name="findings"/> then says why.</returns>
    public static MeasuredPart? Measure(Plan plan, Measurement measurement, Findings findings)
    {
        if (Prepare(plan, measurement, findings) is not { } hits)
        {
            return null;
        }

        if (hits.Removed is { Length: > 0 } removed)
        {
            findings.Warn(
                $"The outlier filter removed {removed.Sum(each => each.Count)} of the points of "
                + $"{NameList.Of(removed.Select(each => each.Feature))}. They were not gauged.");
        }

        return MeasuredPart.From(plan, hits.Kept, findings);
    }

    /// <summary>
    /// Makes what the search for a plan's model needs, so that it can be done while the points are read. The model keeps it.
    /// </summary>
    public static void Anticipate(Plan plan, PlanModel model) => new Findings().Try(() =>
    {
        SampledModel.Of(model.Solid).VotingFor(plan.Scan.TipRadius ?? 0);
        model.Solid.Nearest(model.Solid.Bounds.Centre);
        ParallelChunks.Run(model.Solid.Faces.Count, k => model.Solid.Neighbours(model.Solid.Faces[k]));
    });

    /// <summary>Adds the unnamed hits to the features that they lie on.</summary>
    private static PartitionResult Assign(Plan plan, HitList unnamed, Measurement named, Findings findings)
    {
        if (plan.Model is not { } model)
        {
            return Partition.Assign(plan, unnamed, named, findings);
        }

        Pose pose = default;
        Cloud cloud = null!;
        ParallelChunks.Run(() => pose = ModelPlacement.Find(plan, unnamed, named, findings), () => cloud = new Cloud(unnamed));
        named.IsFromScan = true;
        string[] sought = [.. plan.Features.Where(feature => feature.Target?.On is null).Select(feature => feature.Name)];
        IEnumerable<string> sets = plan.Features.Where(feature => feature.Surface is FaceSet).Select(feature => feature.Name);
        return ModelAssignment.Of(plan, model, cloud, pose).HandOver(sought, named, findings, sets);
    }

    /// <summary>Gives names the plan's letter case, where that leaves no doubt, and bare centres the plan's tip.</summary>
    private static (Measurement Named, HitList Unnamed) SplitByName(Plan plan, Measurement measurement)
    {
        ILookup<string, string> known = plan.Features.Select(feature => feature.Name).Concat(plan.Ignore).Distinct()
            .ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        Tip? tip = plan.Scan.TipRadius is > 0 and double radius && !measurement.Features.Any(f => measurement.ListOf(f).HasTips)
            ? Tip.Ball("scan", radius)
            : null;
        HitList HitsOf(string name) => tip is null ? measurement.ListOf(name) : measurement.ListOf(name).With(tip);

        Measurement named = new();
        foreach (string name in measurement.Features.Where(name => name != Measurement.Unnamed))
        {
            named.Adopt(known[name].Count() == 1 ? known[name].First() : name, HitsOf(name));
        }

        return (named, HitsOf(Measurement.Unnamed));
    }
}

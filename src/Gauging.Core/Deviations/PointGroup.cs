using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Scans;
using Gauging.Core.Solvers.LeastSquares;

namespace Gauging.Core.Deviations;

/// <summary>The points of one feature, or those that had one fate, in machine coordinates.</summary>
/// <param name="Feature">Null for points of none.</param>
/// <param name="Count">How many can be drawn.</param>
/// <param name="ContactOf">Gives one of them on the surface, with the normal out of the material where that is known.</param>
/// <param name="FateOf">Gives what became of one.</param>
internal sealed record PointGroup(string? Feature, int Count, Func<int, Hit> ContactOf, Func<int, PointFate> FateOf)
{
    /// <summary>How many were measured: more, where the group is a sample.</summary>
    public int Measured { get; init; } = Count;

    /// <summary>A measured feature's hits, by the indices that its <see cref="FeatureDeviations"/> take; else null.</summary>
    public HitList? Gauged { get; init; }

    /// <summary>Where the plan lies among the hits; null where that is unknown. An invalid part may still have a pose.</summary>
    public static Pose? PoseOf(Plan plan, InspectionTrace trace)
    {
        Pose? pose = trace.Gauged?.Workpiece.Part.Alignment.Pose;
        ProbedFeature[] probed =
        [
            .. from feature in pose is null && trace.Hits is not null ? plan.Features : []
               let hits = trace.Hits!.Kept.ListOf(feature.Name)
               where hits.Count > 0
               select new ProbedFeature(new NominalFeature(feature), hits),
        ];
        if (probed.Length > 0)
        {
            new Findings().Try(() => pose = Alignment.Find(probed).Pose);
        }

        return pose;
    }

    /// <summary>All points of a traced inspection.</summary>
    /// <remarks>Only the features <paramref name="atStake"/> show flaws. The others have room for theirs.</remarks>
    public static IEnumerable<PointGroup> Of(
        Plan plan, InspectionTrace trace, PreparedHits hits, Pose pose, IReadOnlySet<string> atStake)
    {
        Dictionary<string, MeasuredFeature> measured = (trace.Gauged?.Workpiece.Part.All ?? []).ToDictionary(each => each.Name);
        Dictionary<string, Feature> drawn = plan.Features.ToDictionary(feature => feature.Name);
        foreach (string name in hits.Named.Features)
        {
            HitList all = hits.Named.ListOf(name);
            HitList kept = hits.Kept.ListOf(name);
            NominalFeature? nominal = drawn.TryGetValue(name, out Feature? feature) ? new NominalFeature(feature) : null;
            yield return measured.TryGetValue(name, out MeasuredFeature? gauged)
                ? OfMeasured(gauged, kept, atStake.Contains(name) ? trace.Remainder.Flaws : [])
                : OnNominal(nominal, kept, pose, nominal is null ? PointFate.Elsewhere : PointFate.Gauged);
            if (kept.Count < all.Count)
            {
                yield return OnNominal(nominal, Removed(all, kept), pose, PointFate.Outlier);
            }
        }

        foreach (PointSample rest in trace.Remainder.Ungauged)
        {
            PointFate fate = rest.Fate == PointFate.Flaw && !atStake.Overlaps(rest.Features) ? PointFate.Elsewhere : rest.Fate;
            yield return new PointGroup(null, rest.Sample.Length, i => ByHint(rest.Sample[i]), _ => fate)
            {
                Measured = rest.Count,
            };
        }
    }

    private static PointGroup OfMeasured(MeasuredFeature feature, HitList hits, HashSet<Vec3> flaws)
    {
        // A flat part's hits were drawn out to one below its plane and, after all those, one above.
        int above = feature.Points.Count - hits.Count;
        return new PointGroup(feature.Name, hits.Count, ContactOf, FateOf) { Gauged = hits };

        Hit ContactOf(int i)
        {
            Vec3 point = (feature.Points[i] + feature.Points[above + i]) / 2;
            Vec3 normal = feature.Frame.Rotation * feature.Surface.Project(feature.Frame.ToInner(point)).Normal;
            return new Hit(point, null, feature.Nominal.Side * normal);
        }

        PointFate FateOf(int i) => flaws.Count > 0 && flaws.Contains(hits[i].Position) ? PointFate.Flaw : PointFate.Gauged;
    }

    /// <summary>Hits that no surface was fitted to. They are compensated on the drawn one, or else by their hints.</summary>
    private static PointGroup OnNominal(NominalFeature? nominal, HitList hits, Pose pose, PointFate fate)
    {
        return new PointGroup(nominal?.Name, hits.Count, i => nominal is null ? ByHint(hits[i]) : Touch(hits[i]), _ => fate);

        Hit Touch(Hit hit)
        {
            Pose frame = pose * nominal.Placement;
            var touch = new TipCompensation(nominal.Surface, frame, nominal.Side).Touch(hit.Position, hit.Tip);
            return new Hit(frame * touch.Contact, null, nominal.Side * (frame.Rotation * touch.Projection.Normal));
        }
    }

    private static Hit ByHint(Hit hit)
    {
        Vec3 normal = hit.NormalHint == Vec3.Zero ? Vec3.Zero : hit.NormalHint.Unit();
        return new Hit(normal == Vec3.Zero ? hit.Position : hit.Tip?.Contact(hit.Position, normal) ?? hit.Position, null, normal);
    }

    /// <summary>The filter keeps the order of the hits.</summary>
    private static HitList Removed(HitList all, HitList kept)
    {
        HitList removed = [];
        for (int i = 0; i < all.Count; i++)
        {
            int next = i - removed.Count;
            if (next == kept.Count || kept[next].Position != all[i].Position)
            {
                removed.Add(all[i]);
            }
        }

        return removed;
    }
}

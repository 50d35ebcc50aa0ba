using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.ByPosition;

/// <summary>Gives each hit its features, with the part in one pose.</summary>
internal sealed class HitNaming
{
    /// <summary>A patch lies on a face whose normal is within 25° of its own.</summary>
    private const double PatchCosine = 0.9;

    /// <summary>Hits on one spot that differ by this share of the tolerance, or of the slack, are remarked.</summary>
    private const double DisagreeingShare = 0.5;

    private readonly PlanFaces part;
    private readonly IReadOnlyList<Hit> hits;
    private readonly Pose pose;
    private readonly FaceChoice[] choices;
    private readonly AssignedHit[] assigned;
    private readonly Findings findings = new();
    private readonly HitReport report = new();

    private HitNaming(PlanFaces part, IReadOnlyList<Hit> hits, Pose pose)
    {
        this.part = part;
        this.hits = hits;
        this.pose = pose;
        choices = new FaceChoice[hits.Count];
        assigned = new AssignedHit[hits.Count];
    }

    /// <param name="part">The plan.</param>
    /// <param name="hits">As measured.</param>
    /// <param name="sample">The places of those that stand for all.</param>
    /// <param name="pose">Measured = pose · plan.</param>
    public static HitAssignment At(PlanFaces part, IReadOnlyList<Hit> hits, int[] sample, Pose pose) =>
        new HitNaming(part, hits, pose).Assign(sample);

    private LooseHit InPlan(int hit) => LooseHit.Of(hits[hit]).ToInner(pose);

    private HitAssignment Assign(int[] sample)
    {
        LooseHit[] spots = Array.ConvertAll(sample, InPlan);
        FaceChooser drawn = new(part, new Dictionary<NominalFeature, FittedWall>());
        FaceChoice[] first = Array.ConvertAll(spots, spot => drawn.Choose(spot));
        FaceChooser chooser = new(part, MovedFeatures.Find(part, spots, first, findings));
        Doubt[] displaced = [.. findings.Doubts];
        ParallelChunks.ForEach(hits.Count, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                choices[i] = chooser.Choose(InPlan(i));
            }
        });

        FaceChoice[] ofSpots = Array.ConvertAll(sample, i => choices[i]);
        ContestedHits contested = new(part, spots, ofSpots);
        StrayHits strays = new(part, spots, ofSpots);
        for (int i = 0; i < hits.Count; i++)
        {
            assigned[i] = choices[i].Face < 0 ? Stray(i, strays) : OnFace(i, contested, strays);
        }

        report.WriteTo(findings);
        Measurement named = Named();
        AssignmentNotes notes = new(findings.Warnings, findings.Doubts, []);
        return new HitAssignment(assigned, named, part.Needs.Shortfalls(named), notes) { Pose = pose, Displaced = displaced };
    }

    private AssignedHit Stray(int i, StrayHits strays)
    {
        LooseHit hit = InPlan(i);
        if (strays.IsOnChamfer(hit))
        {
            return Chamfer(i);
        }

        report.Stray(i, hit.Centre);
        if (part.Bores.BlockedBy(hit, default) is { } bore)
        {
            report.InBore(i, hit.Centre, bore.Name);
        }
        else if (strays.FlawShownBy(hit) is var (face, height))
        {
            report.OffSurface(i, hit.Centre, face, height);
        }

        return new AssignedHit(HitUse.Stray, []);
    }

    private AssignedHit Chamfer(int i)
    {
        report.Chamfer(i);
        return new AssignedHit(HitUse.OnOtherFace, []);
    }

    private AssignedHit OnFace(int i, ContestedHits contested, StrayHits strays)
    {
        LooseHit hit = InPlan(i);
        (choices[i], PlanFace? doubted) = contested.Settle(hit, choices[i]);
        FaceChoice choice = choices[i];
        PlanFace face = part.Faces[choice.Face];
        bool isSunkAskew = choice.Gap.Height < -face.Play - part.Slack / 4 && !FaceChooser.IsSquare(hit, choice.Gap.Normal);
        if (isSunkAskew && strays.IsOnChamfer(hit))
        {
            return Chamfer(i);
        }

        if (strays.IsOnFixture(hit, face))
        {
            return Stray(i, strays);
        }

        doubted ??= strays.FlawHiddenBy(hit, choice);
        if (doubted is not null)
        {
            report.Contested(i, hit.Centre, doubted, face);
        }

        // A hit that fits an unjudged face only loosely is not explained by it.
        bool isLoose = !choice.IsOnEdge && choice.Gap.Distance > face.Play + part.Slack / 2 && !part.Needs.IsJudged(face);
        if (isLoose && strays.FlawAt(hit) is var (flawed, height) && !flawed.IsPatch)
        {
            report.OffSurface(i, hit.Centre, flawed, height);
        }

        bool mayNotReach = face.IsUnbounded || (choice.Gap.Beyond > 0 && face.Surface is Plane);
        if (mayNotReach && !choice.IsOnEdge && part.Bores.BlockedBy(hit, choice.Gap.Normal) is { } bore
            && bore != face.Nominal)
        {
            report.InBore(i, hit.Centre, bore.Name);
        }

        string[] features = choice.IsOnEdge ? [] : WithPatches(face, hit, choice.Gap);
        return new AssignedHit(features.Length > 0 ? HitUse.OnFeature : HitUse.OnOtherFace, features);
    }

    private string[] WithPatches(PlanFace face, LooseHit hit, TipGap gap)
    {
        string[] features = face.Features;
        foreach (PlanFace patch in part.Patches)
        {
            TipGap own = patch.GapOf(hit);
            if (patch != face && own.Beyond <= (patch.IsArea ? 0 : part.Slack) && own.Normal.Dot(gap.Normal) > PatchCosine
                && Math.Abs(own.Height - face.GapOf(hit).Height) <= part.Slack + patch.Play)
            {
                features = [.. features.Union(patch.Features)];
            }
        }

        return features;
    }

    private Measurement Named()
    {
        Dictionary<string, List<int>> byFeature = [];
        for (int i = 0; i < assigned.Length; i++)
        {
            foreach (string name in (string[])assigned[i].Features)
            {
                byFeature.TryAdd(name, []);
                byFeature[name].Add(i);
            }
        }

        Measurement named = new();
        foreach (Feature feature in part.Plan.Features.Where(feature => byFeature.ContainsKey(feature.Name)))
        {
            List<int> own = byFeature[feature.Name];
            double radius = RepeatedHits.SpotRadius(feature, part.Plan);
            List<int>[] repeated = RepeatedHits.Find(own, FootOf, HeightOf, radius);
            HashSet<int> dropped = [.. repeated.SelectMany(spot => Thin(feature, spot))];
            if (Array.Exists(repeated, spot => spot.Count > 2))
            {
                dropped.ExceptWith(ExtremesAsMade(own, repeated));
            }

            named.Adopt(feature.Name, HitList.Of(own.Where(i => !dropped.Contains(i)).Select(i => hits[i])));
        }

        return named;
    }

    /// <summary>Marks the repeats on one spot, and gives those of its hits that are not gauged.</summary>
    private IEnumerable<int> Thin(Feature feature, List<int> highestFirst)
    {
        foreach (int repeat in highestFirst.Order().Skip(1))
        {
            assigned[repeat] = assigned[repeat] with { Use = HitUse.Repeat };
        }

        PlanFace face = part.Patches.FirstOrDefault(patch => patch.Features.Contains(feature.Name))
            ?? part.Faces[choices[highestFirst[0]].Face];
        double spread = HeightOf(highestFirst[0]) - HeightOf(highestFirst[^1]);
        if (spread > DisagreeingShare * Math.Min(face.Tolerance, part.Slack))
        {
            findings.Warn(
                $"{feature.Name}: {HitReport.Numbers([highestFirst[0], highestFirst[^1]])} touch one spot, but differ by "
                + $"{spread:0.####}. Both were gauged. The part may have moved, or a chip may have lain there.");
        }

        return highestFirst.Skip(1).SkipLast(spread > 0 ? 1 : 0);
    }

    /// <summary>A surface that lies askew to the drawn one may have other hits of a spot as its highest and lowest.</summary>
    private IEnumerable<int> ExtremesAsMade(List<int> own, List<int>[] repeated) =>
        FittedWall.Of(part.Faces[choices[own[0]].Face].Nominal, own.Select(InPlan)) is { } wall
            ? repeated.Select(spot => spot.DistinctBy(i => hits[i]).OrderBy(i => wall.GapOf(InPlan(i)).Height).ToArray())
                .SelectMany(spot => new[] { spot[0], spot[^1] })
            : [];

    private Vec3 FootOf(int hit) => InPlan(hit).Centre - (InPlan(hit).Radius + choices[hit].Gap.Height) * choices[hit].Gap.Normal;

    /// <summary>With the radius that a bending tip has in that direction.</summary>
    private double HeightOf(int hit)
    {
        Vec3 normal = pose.Rotation * choices[hit].Gap.Normal;
        return choices[hit].Gap.Height + (hits[hit].Tip is { } tip ? tip.MeanRadius - normal.Dot(tip.Shape * normal) : 0);
    }
}

using Gauging.Core.ByPosition;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tests.Campaign;

/// <summary>One part's hits gauged under their true names, and again shuffled, partly repeated and without names.</summary>
/// <param name="Named">The verdict on the named hits.</param>
/// <param name="Loose">The result by position.</param>
/// <param name="Misnamed">The hits that did not get their feature, or the one that a symmetry puts in its place.</param>
internal sealed record PositionTrial(Verdict Named, PartResult Loose, int Misnamed)
{
    private const double RepeatedShare = 0.15;

    /// <summary>Where named hits are too thin to be valid, those by position on a model leave the part undecided.</summary>
    public bool IsRight => Loose.Verdict == Named || (Named == Verdict.Invalid && Loose.Verdict == Verdict.Undecided);

    public bool IsFalsePass => !IsRight && Loose.Verdict == Verdict.Pass;

    public bool IsFalseFail => Named is Verdict.Pass or Verdict.Undecided && Loose.Verdict == Verdict.Fail;

    public bool IsRefused => !IsRight && !IsFalsePass && !IsFalseFail;

    public static PositionTrial Of(Plan plan, Measurement named, Random random, PoseClues? clues = null)
    {
        (string Feature, Hit Hit)[] all = [.. named.Features.SelectMany(name => named.HitsOf(name).Select(hit => (name, hit)))];
        all = [.. all, .. all.Where(_ => random.NextDouble() < RepeatedShare)];
        random.Shuffle(all);
        HitAssignment assignment = HitAssigner.Assign(plan, Array.ConvertAll(all, each => each.Hit), clues ?? PoseClues.None);
        int misnamed = all.Zip(assignment.Hits).GroupBy(each => each.First.Feature, each => each.Second.Features)
            .Sum(hits => hits.Count() - hits.SelectMany(names => names).CountBy(name => name)
            .Select(each => each.Value).Append(0).Max());
        PartResult loose = Inspection.EvaluateAssigned(plan, assignment.Named, assignment.Notes);

        // With a model, hits by position that are too thin for one callout still judge the others, and may fail the part.
        Verdict verdict = Inspection.Evaluate(plan, named).Verdict;
        if (verdict == Verdict.Invalid && loose.Verdict == Verdict.Fail && plan.Model is not null)
        {
            verdict = Inspection.EvaluateAssigned(plan, named, AssignmentNotes.None).Verdict;
        }

        return new PositionTrial(verdict, loose, misnamed);
    }

    /// <summary>A part of the campaign, with directions that are off by up to an angle in radians, or with none.</summary>
    public static PositionTrial Of(CampaignPart part, double? roughness)
    {
        Random random = new(part.Seed);
        return Of(part.Plan, roughness is { } angle ? WithDirections(part.Plan, part.Hits, angle, random) : part.Hits, random);
    }

    /// <summary>A unit normal tilted by up to an angle, and one time in thirty reversed too.</summary>
    public static Vec3 Rough(Vec3 normal, double angle, Random random)
    {
        Vec3 tilt = angle * random.NextDouble() * TestPart.RandomVector(random).Across(normal).Unit();
        return (random.Next(30) == 0 ? -1 : 1) * (Matrix3.Rotation(tilt) * normal);
    }

    /// <summary>Gives each hit its feature's drawn normal as its direction.</summary>
    private static Measurement WithDirections(Plan plan, Measurement named, double angle, Random random)
    {
        ProbedFeature[] probed = [.. plan.Features
            .Select(each => new ProbedFeature(new NominalFeature(each), named.ListOf(each.Name)))
            .Where(each => each.Hits.Count > 0)];
        Pose pose = Alignment.Find(probed).Pose;
        Measurement directed = new();
        foreach ((NominalFeature feature, HitList hits) in probed)
        {
            Pose frame = pose * feature.Placement;
            foreach (Hit hit in hits)
            {
                Vec3 normal = feature.Side * (frame.Rotation * feature.Surface.Project(frame.ToInner(hit.Position)).Normal);
                directed.Add(feature.Name, hit with { NormalHint = angle > 0 ? Rough(normal, angle, random) : normal });
            }
        }

        return directed;
    }

    public override string ToString() => $"named {Named}, by position {Loose.Verdict}, {Misnamed} misnamed. "
        + string.Join(" ", Loose.Errors.Concat(Loose.Doubts.Select(doubt => doubt.Sentence)).Take(2));
}

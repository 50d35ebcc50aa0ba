using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Probing.Simulation;

namespace Gauging.Probing.Tests.Models;

/// <summary>Shuffled and repeated tip centres on NIST's test parts, in a random pose and with no clue to it.</summary>
public class NistByPositionTests
{
    [Theory]
    [InlineData("nist_ctc_01_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_03_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_09_asme1_ap242.qif")]
    public void Each_hit_gets_its_feature_and_the_part_its_verdict(string file)
    {
        string text = File.ReadAllText(Needs.Shared($"reference/models/{file}"));
        Plan plan = PlanImport.From(ModelReader.Read(file, text), file).Plan with { Unjudged = [] };
        Plan program = plan with
        {
            Probing = [.. plan.Features.Where(feature => feature.Target?.On is null)
                .Select(feature => new ProbingStep(feature.Name, Math.Max(12, 4 * feature.Faces.Count)))],
        };
        string hole = plan.Tolerances.Where(each => each is { Callout: Callout.Position, Datums.Count: > 2 })
            .SelectMany(each => each.Of)
            .Last(name => plan.Features.Any(each => each.Name == name && each.Size > 0));
        foreach (bool isMoved in new[] { false, true })
        {
            Random random = new(1);
            Flaws flaws = Flaws.For(program) with { Named = isMoved ? [new NamedFlaw(hole)] : [] };
            (string Feature, Hit Hit)[] hits =
                [.. new SimulatedPart(program, random, bad: false, flaws).Probe([SimulatedPart.BallFor(plan)], hints: true)];
            Measurement named = new();
            Array.ForEach(hits, each => named.Add(each.Feature, each.Hit));
            hits = [.. hits, .. hits.Where(_ => random.Next(4) == 0).Select(each =>
                (each.Feature, each.Hit with { Position = each.Hit.Position + random.Scatter(flaws.Noise) }))];
            random.Shuffle(hits);

            HitAssignment assignment = HitAssigner.Assign(plan, Array.ConvertAll(hits, each => each.Hit), PoseClues.None);
            PartResult result = Inspection.EvaluateAssigned(plan, assignment.Named, assignment.Notes);

            Assert.Empty(result.Errors);
            Assert.Empty(
                hits.Where((each, i) => !assignment.Hits[i].Features.Contains(each.Feature)).Select(each => each.Feature));
            Assert.Empty(assignment.Notes.Doubts);
            Assert.Equal(isMoved ? Verdict.Fail : Verdict.Pass, Inspection.Evaluate(plan, named).Verdict);
            Assert.Equal(isMoved ? Verdict.Fail : Verdict.Pass, result.Verdict);
        }
    }
}

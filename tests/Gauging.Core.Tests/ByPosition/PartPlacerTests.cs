using Gauging.Core.ByPosition;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tests.Campaign;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.ByPosition;

public class PartPlacerTests
{
    private static readonly Pose Lying = TestPart.RandomPose(new Random(5));

    private static readonly Pose Rough = new(Matrix3.Rotation(new(0.02, -0.03, 0.03)), new(2, -2.5, 1.5));

    private static readonly Feature Keyway = new("K", FeatureKind.Slot, new(-33, 0, -4), Vec3.UnitY)
    {
        Limits = new(3, 3.1),
        Span = 3,
        Length = 8,
        Reference = Vec3.UnitX,
    };

    private static Plan KeyedFlange => Flange with { Features = [.. Flange.Features, Keyway] };

    [Fact]
    public void Each_clue_is_checked_and_named_as_the_source()
    {
        ProbedPlate plate = new(hasModel: true);

        Assert.Equal(PoseSource.Stated, plate.Assign(new() { Stated = plate.Pose * Rough }).Source);
        Assert.Equal(PoseSource.Program, plate.Assign(new() { Program = plate.Pose }).Source);
        Assert.Equal(PoseSource.LastPart, plate.Assign(new() { Program = Lying, LastPart = plate.Pose * Rough }).Source);
        Assert.Equal(PoseSource.Hits, plate.Assign(new() { Stated = Lying }).Source);
        Assert.Contains("does not lie where", plate.Assign(new() { Stated = Lying }).Notes.Warnings[0]);
        Assert.Equal(["A"], HitAssigner.Preview(plate.Plan, plate.Hits[..1], new() { Program = plate.Pose }).Hits[0].Features);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_symmetric_part_keeps_the_numbering_of_the_last_one(int fifths)
    {
        // The last part lay elsewhere on the table, and turned 20° farther.
        Pose last = Pose.Shift(new(300, 0, 0)) * Lying * Turn(72 * fifths + 20);
        Measurement named = ProbedFlange(Flange).Measure(Lying);

        HitAssignment assignment = Assign(Flange, named, new() { LastPart = last });

        Assert.Equal(named.HitsOf($"H{fifths + 1}").ToHashSet(), assignment.Named.HitsOf("H1").ToHashSet());
    }

    [Fact]
    public void With_no_clue_its_numbering_depends_on_neither_order_nor_noise()
    {
        // Half way between two numberings.
        Pose lying = Turn(36);
        Vec3[] first = [.. Enumerable.Range(0, 6).Select(seed =>
        {
            Measurement named =
                ProbedFlange(Flange).Spoil(new Random(seed), 0.03, 0.005).Measure(lying, shuffle: new Random(seed));
            return Vec3.Mean(Assign(Flange, named, PoseClues.None).Named.HitsOf("H1").Select(hit => hit.Position));
        })];

        Assert.All(first, centre => Assert.InRange((centre - first[0]).Length, 0, 0.2));
    }

    [Fact]
    public void A_small_keyway_decides_against_the_stated_pose()
    {
        Plan plan = KeyedFlange;
        Measurement named = ProbedFlange(plan).Keep("K", _ => false)
            .Add("K", new(-33.5, 1.525, -2), new(-32.5, 1.525, -6), new(-33.5, 1.525, -6), new(-33, -1.525, -4)).Measure(Lying);

        HitAssignment assignment = Assign(plan, named, new() { Stated = Lying * Turn(144) });

        Assert.Empty(assignment.Notes.Errors);
        Assert.Equal(named.HitsOf("H1").ToHashSet(), assignment.Named.HitsOf("H1").ToHashSet());
        Assert.Equal(4, assignment.Named.HitsOf("K").Count);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 2)]
    [InlineData(4, 5)]
    public void One_hit_in_a_keyway_decides_against_the_last_part_also_among_strays(int fifths, int strays)
    {
        Measurement named = ProbedFlange(KeyedFlange).Keep("K", _ => false).Add("K", new Vec3(-33, 1.525, -4)).Measure(Lying);
        for (int k = 0; k < strays; k++)
        {
            named.Add("air", new Hit(Lying * new Vec3(90 + 7 * k * k, 31 * k, 20 + 9 * k)));
        }

        HitAssignment assignment = Assign(KeyedFlange, named, new() { LastPart = Lying * Turn(72 * fifths) });

        Assert.Equal(named.HitsOf("H1").ToHashSet(), assignment.Named.HitsOf("H1").ToHashSet());
        Assert.Equal(named.HitsOf("K"), assignment.Named.HitsOf("K"));
        Assert.Equal(strays, assignment.Hits.Count(hit => hit.Use == HitUse.Stray));
    }

    [Fact]
    public void Placements_with_different_verdicts_are_refused_until_one_is_stated()
    {
        // Only H1 must be near its place, and it is not. Any other hole would pass for it.
        Plan plan = Flange with { Tolerances = [Frame(Callout.Position, "H1", 0.1, datums: "A B")] };
        Measurement named = ProbedFlange(plan).Move("H1", 0.15, 0).Measure(Lying);

        HitAssignment stated = Assign(plan, named, new() { Stated = Lying * Rough });

        Assert.Contains("State the fixture's alignment", Assert.Single(Assign(plan, named, PoseClues.None).Notes.Errors));
        Assert.NotEmpty(Assign(plan, named, new() { LastPart = Lying * Turn(72) }).Notes.Errors);
        Assert.NotEmpty(Assign(plan, named, new() { Program = Lying * Turn(72) }).Notes.Errors);
        Assert.Equal(Verdict.Fail, Inspection.EvaluateAssigned(plan, stated.Named, stated.Notes).Verdict);
    }

    [Fact]
    public void The_table_is_not_taken_for_a_warped_face()
    {
        Plan plan = new("part", [A], [Frame(Callout.Flatness, "A", 0.02)]);
        TestPart part = new TestPart(plan).Raise("A", at => at.X == 0 ? 0.05 : 0);
        part.Add("A", [.. Enumerable.Range(0, 12).Select(i => new Vec3(60 * Math.Cos(i), 50 * Math.Sin(i), -20))]);

        HitAssignment assignment = Assign(plan, part.Measure(Lying), PoseClues.None);

        Assert.NotEqual(Verdict.Pass, Inspection.EvaluateAssigned(plan, assignment.Named, assignment.Notes).Verdict);
    }

    [Theory]
    [InlineData(0.5, 0.9)]
    [InlineData(null, 0.8)]
    public void The_campaigns_parts_get_the_verdicts_of_their_named_hits(double? roughness, double minShare)
    {
        const int Parts = 20;
        PositionTrial[] trials =
            [.. Enumerable.Range(0, Parts).Select(seed => PositionTrial.Of(CampaignPart.Of(seed), roughness))];

        Assert.DoesNotContain(trials, trial => trial.IsFalsePass || trial.IsFalseFail);
        Assert.InRange(trials.Count(trial => trial.IsRight), minShare * Parts, Parts);
    }

    /// <summary>
    /// The first has a slot that is scanned in lines parallel to the datum B, and the second a ring of hits 2 above the datum A.
    /// </summary>
    [Theory]
    [InlineData(33164)]
    [InlineData(72347)]
    public void A_row_of_hits_without_directions_does_not_outvote_a_face_with_few(int seed)
    {
        PositionTrial trial = PositionTrial.Of(CampaignPart.Of(seed), roughness: null);

        Assert.Equal((Verdict.Pass, Verdict.Pass, 0), (trial.Named, trial.Loose.Verdict, trial.Misnamed));
    }

    /// <summary>
    /// Blocks of four plain faces fit in several ways. The first fails in only some of them, and in the true one of the second
    /// a face has three hits for its flatness. The others have walls that were probed out to their edges.
    /// </summary>
    [Theory]
    [InlineData(33212, Verdict.Fail, "more than one place")]
    [InlineData(76141, Verdict.Invalid, "more than one place")]
    [InlineData(33396, Verdict.Pass, "on its edge went to another face")]
    [InlineData(74200, Verdict.Fail, "on its edge went to another face")]
    public void Hits_without_directions_are_refused_where_their_faces_are_open(int seed, Verdict named, string cause)
    {
        PositionTrial trial = PositionTrial.Of(CampaignPart.Of(seed), roughness: null);

        Assert.Equal(named, trial.Named);
        Assert.Contains(cause, trial.Loose.Errors[0]);
    }

    private static Pose Turn(double degrees) => new(Matrix3.Rotation(double.DegreesToRadians(degrees) * Vec3.UnitZ), default);

    private static TestPart ProbedFlange(Plan plan) => plan.Features.Where(feature => feature.Length > 0)
        .Aggregate(new TestPart(plan), (part, feature) => part.Probe(feature.Name, feature.Name == "B" ? 7 : 5, [-0.2, 0.2]));

    private static HitAssignment Assign(Plan plan, Measurement named, PoseClues clues) =>
        HitAssigner.Assign(plan, [.. named.Features.SelectMany(named.HitsOf)], clues);
}

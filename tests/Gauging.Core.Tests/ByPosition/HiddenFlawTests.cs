using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.ByPosition;

/// <summary>Flaws whose hits look like strays, repeats or another face's, and harmless hits that look like flaws.</summary>
public class HiddenFlawTests
{
    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void A_pit_or_lump_beyond_the_capture_cannot_pass(bool hasModel, bool hasDirections)
    {
        foreach (double height in new[] { -7, 9 })
        {
            ProbedPlate plate = new(hasModel, hasDirections);
            plate.Move("A", (i, normal) => (i == 4 ? height : 0) * normal);

            Assert.Equal("A", Assert.Single(plate.Evaluate().Doubts).Subject);
        }
    }

    [Fact]
    public void A_pocket_that_the_plan_leaves_out_and_the_table_do_no_harm()
    {
        ProbedPlate plate = new(hasModel: false);
        plate.Add("", Vec3.UnitZ, new(60, 45, 3), new(70, 45, 3), new(65, 55, 3), new(50, -12, 0), new(400, 35, 12));

        Assert.Equal(Verdict.Pass, plate.Evaluate().Verdict);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_ring_in_a_hole_that_the_plan_leaves_out_is_no_pit(bool hasDirections)
    {
        ProbedPlate plate = new(hasModel: false, hasDirections);
        foreach (Vec3 outward in new[] { Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX, -Vec3.UnitY })
        {
            plate.Add("", -outward, new Vec3(65, 48, 4) + 8 * outward);
        }

        Assert.Equal(Verdict.Pass, plate.Evaluate().Verdict);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_hit_on_a_chamfer_that_the_plan_lacks_is_no_dent(bool hasModel)
    {
        ProbedPlate plate = new(hasModel);
        plate.Add("", new Vec3(0, -1, 1).Unit(), new Vec3(50, 0.25, 9.75));
        plate.Add("", new Vec3(-1, 0, 1).Unit(), new Vec3(25.55, 20, 9.5));

        PartResult result = plate.Evaluate();

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.EndsWith("does not have: hits 43, 44.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_lone_hit_without_direction_on_an_unjudged_face_may_be_a_dent_of_the_one_above()
    {
        ProbedPlate plate = new(hasModel: true, hasDirections: false);
        Hit[] contacts = [.. plate.Touches.Select(touch => new Hit(touch.Point)), new Hit(new Vec3(99.95, 35, 8))];

        Assert.Equal("A", Assert.Single(HitAssigner.Assign(plate.Plan, contacts, PoseClues.None).Notes.Doubts).Subject);
    }

    [Theory]
    [InlineData(6, Verdict.Pass)]
    [InlineData(10, Verdict.Undecided)]
    public void A_step_that_was_left_standing_at_one_hit_cannot_pass(double level, Verdict expected)
    {
        ProbedPlate plate = new(hasModel: false);
        plate.Plan = plate.Plan with
        {
            Features = [.. plate.Plan.Features, Face("Step", new(120, 35, 6), Vec3.UnitZ)],
            Tolerances = [.. plate.Plan.Tolerances, Frame(Callout.Flatness, "Step", 0.1)],
        };
        plate.Add("Step", Vec3.UnitZ, new(106, 6, 6), new(134, 6, 6), new(106, 64, 6), new(120, 35, 6), new(134, 64, level));

        Assert.Equal(expected, plate.Evaluate().Verdict);
    }

    [Theory]
    [InlineData(0, Verdict.Pass)]
    [InlineData(0.4, Verdict.Invalid)]
    [InlineData(1.5, Verdict.Invalid)]
    public void A_part_is_not_turned_to_put_an_omitted_face_in_place_of_a_faulty_datum(double skew, Verdict expected)
    {
        ProbedPlate plate = new(hasModel: false);
        plate.Plan = plate.Plan with
        {
            Features =
            [
                .. plate.Plan.Features.Where(feature => feature.Name is "A" or "B"),
                Hole("H1", 0, 0) with { At = new Vec3(20, 35, 5) },
                Hole("H2", 0, 0) with { At = new Vec3(75, 35, 5) },
            ],
            Tolerances = [Frame(Callout.Position, "H1 H2", 0.2, M, "A B")],
        };
        plate.Touches.RemoveAll(touch => touch.Feature is "B" or "C" or "H3");
        plate.Move("H1", (_, _) => 15 * Vec3.UnitY);
        plate.Move("H2", (_, _) => 15 * Vec3.UnitY);
        plate.Add("B", -Vec3.UnitY, new(10, -skew, 5), new(88, skew, 5));
        plate.Add("", Vec3.UnitY, new(10, 70, 5), new(88, 70, 5));

        Assert.Equal(expected, plate.Evaluate().Verdict);
    }

    [Fact]
    public void A_repeat_that_is_barely_lower_still_decides_at_the_limit()
    {
        // The spot lies among four level corners, so the flatness is its depth: 0.0495 is within 0.05, and 0.0505 is not.
        ProbedPlate plate = new(hasModel: false);
        plate.Move("A", (i, normal) => (i == 4 ? -0.0495 : 0) * normal);
        plate.Plan = plate.Plan with { Surface = GaugedSurface.Hits };
        Verdict once = plate.Evaluate().Verdict;
        plate.Add("A", Vec3.UnitZ, new Vec3(52.002, 33, 10 - 0.0505));

        Assert.Equal((Verdict.Pass, Verdict.Fail), (once, plate.Evaluate().Verdict));
    }

    [Theory]
    [InlineData(0, 0, Verdict.Pass)]
    [InlineData(-0.2, 0, Verdict.Pass)]
    [InlineData(0, 0.15, Verdict.Undecided)]
    [InlineData(-0.1, 0.15, Verdict.Undecided)]
    public void A_flaw_is_not_hidden_under_the_tolerance_of_a_face_in_the_same_plane(double pad, double flaw, Verdict expected)
    {
        ProbedPlate plate = new(hasModel: false);
        plate.Plan = plate.Plan with
        {
            Features = [.. plate.Plan.Features, Face("Pad", new(112, 35, 10), Vec3.UnitZ)],
            Tolerances = [.. plate.Plan.Tolerances, Frame(Callout.Flatness, "Pad", 0.6)],
        };
        plate.Touches.RemoveAll(touch => touch is { Feature: "A", Point.X: > 80 });
        plate.Add("A", Vec3.UnitZ, new(62, 6, 10), new(60, 63, 10), new(97, 36, 10 + flaw));
        plate.Add("Pad", Vec3.UnitZ, new(108, 30, 10), new(116, 30, 10), new(116, 40, 10), new(108, 40, 10));
        plate.Move("Pad", (_, normal) => pad * normal);

        Assert.Equal(expected, plate.Evaluate().Verdict);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_hit_that_was_aimed_at_a_face_and_met_a_high_lump_is_a_doubt_until_it_is_taken_again(bool hasModel)
    {
        ProbedPlate plate = new(hasModel);
        Dictionary<int, Vec3> aims = plate.Hits.Index().ToDictionary(each => each.Index, each => each.Item.Position);
        (string Feature, Vec3 Point, Vec3 Normal) meant = plate.Touches[4];
        plate.Move("A", (i, normal) => (i == 4 ? 15 : 0) * normal);
        IReadOnlyList<Doubt> Doubts() => MissedAims.Doubts(plate.Plan, plate.Hits, aims, plate.Assign());

        Assert.Equal("A", Assert.Single(Doubts()).Subject);

        aims.Add(plate.Touches.Count, aims[4]);
        plate.Touches.Add(meant);

        Assert.Empty(Doubts());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_face_away_from_its_place_is_no_doubt_where_the_program_aimed_at_that_place(bool aimsAsDrawn)
    {
        ProbedPlate plate = new(hasModel: false);
        Hit[] drawn = plate.Hits;
        plate.Move("C", (_, normal) => 2 * normal);
        Dictionary<int, Vec3> aims =
            (aimsAsDrawn ? drawn : plate.Hits).Index().ToDictionary(each => each.Index, each => each.Item.Position);

        HitAssignment assignment = AimedFaces.Confirm(plate.Plan, plate.Hits, aims, plate.Assign());

        Assert.Equal(3, assignment.Named.HitsOf("C").Count);
        Assert.Equal(aimsAsDrawn ? [] : ["C"], assignment.Notes.Doubts.Select(doubt => doubt.Subject));
    }
}

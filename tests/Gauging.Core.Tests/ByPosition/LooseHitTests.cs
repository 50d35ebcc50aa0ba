using Gauging.Core.ByPosition;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tests.ByPosition;

/// <summary>Strays, flaws and repeats on a plate in an unknown pose: with and without its model, and its directions.</summary>
public class LooseHitTests
{
    public static TheoryData<bool, bool> Settings => new() { { true, true }, { true, false }, { false, true }, { false, false } };

    [Theory]
    [MemberData(nameof(Settings))]
    public void Each_hit_gets_its_feature_and_strays_do_no_harm(bool hasModel, bool hasDirections)
    {
        ProbedPlate plate = new(hasModel, hasDirections);
        plate.Add("", Vec3.UnitZ, new(130, 20, 0), new(45, 45, 32));
        foreach (Vec3 normal in new[] { Vec3.UnitX, -Vec3.UnitX, Vec3.UnitY, -Vec3.UnitY, Vec3.UnitZ })
        {
            plate.Add("", normal, new Vec3(250, 200, 80) + 12.5 * normal);
        }

        PartResult result = plate.Evaluate();

        Assert.Equal(
            plate.Touches.Select(touch => touch.Feature), plate.Assign().Hits.Select(hit => string.Concat(hit.Features)));
        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.Contains(
            result.Warnings, warning => warning.StartsWith("Hit 43 at [130, 20, 1] is a stray", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_hole_that_is_far_out_of_place_or_size_fails(bool hasModel, bool hasDirections)
    {
        foreach (double error in new[] { 0.4, 1, 2, 3 })
        {
            ProbedPlate moved = new(hasModel, hasDirections);
            ProbedPlate wide = new(hasModel, hasDirections);
            moved.Move("H2", (_, _) => error * new Vec3(0.6, 0.8, 0));
            wide.Move("H1", (_, normal) => -error / 2 * normal);

            Assert.Equal(Verdict.Fail, moved.Evaluate().Verdict);
            Assert.Equal(10, moved.Assign().Named.HitsOf("H2").Count);
            Assert.Equal(Verdict.Fail, wide.Evaluate().Verdict);
        }
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void One_hit_on_a_burr_or_dent_keeps_the_part_from_passing(bool hasModel, bool hasDirections)
    {
        foreach ((string feature, double height) in
            from name in "A H3".Split() from height in new[] { 0.3, 0.8, 2, 3.5, -0.5, -2, -3 } select (name, height))
        {
            ProbedPlate plate = new(hasModel, hasDirections);
            plate.Move(feature, (i, normal) => (i == 1 ? height : 0) * normal);

            Verdict verdict = plate.Evaluate().Verdict;

            Assert.True(
                verdict == Verdict.Fail || (verdict == Verdict.Undecided && Math.Abs(height) > 1),
                $"{feature} {height}: {verdict}");
        }
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_hole_that_is_not_drilled_through_cannot_pass(bool hasModel, bool hasDirections)
    {
        foreach (double level in new[] { 0.2, 1.5, 10 })
        {
            ProbedPlate plate = new(hasModel, hasDirections);
            plate.Add("", Vec3.UnitZ, ProbedPlate.Centres[1] with { Z = level });

            PartResult result = plate.Evaluate();

            Assert.Equal(Verdict.Undecided, result.Verdict);
            Assert.Equal("H2", Assert.Single(result.Doubts).Subject);
        }
    }

    [Theory]
    [InlineData(true, Verdict.Undecided)]
    [InlineData(false, Verdict.Invalid)]
    public void Repeats_do_not_count_toward_the_fewest_hits(bool hasModel, Verdict expected)
    {
        ProbedPlate plate = new(hasModel);
        plate.Touches.RemoveRange(3, 2);
        plate.Touches.AddRange([.. plate.Touches.Select(touch => touch with { Point = touch.Point + 0.004 * Vec3.Oblique })]);

        PartResult result = plate.Evaluate();

        Assert.Equal([new HitShortfall("A", 3, 4)], plate.Assign().Shortfalls);
        Assert.Equal(40, plate.Assign().Hits.Count(hit => hit.Use == HitUse.Repeat));
        Assert.Equal(expected, result.Verdict);
        Assert.Contains("A has too few hits: 3, where it needs 4",
            string.Concat(result.Errors.Concat(result.Doubts.Select(d => d.Reason))));
    }

    [Theory]
    [InlineData(0.001, Verdict.Pass)]
    [InlineData(0.02, Verdict.Pass)]
    [InlineData(0.06, Verdict.Fail)]
    [InlineData(-0.06, Verdict.Fail)]
    public void A_repeat_shows_its_own_height_and_no_more(double height, Verdict expected)
    {
        ProbedPlate plate = new(hasModel: false);
        plate.Add("A", Vec3.UnitZ, new Vec3(52.01, 33, 10 + height));

        PartResult result = plate.Evaluate();

        // The spot lies among four level corners, so the flatness is its height, and s is half of what that exceeds the zone by.
        Assert.Equal(expected, result.Verdict);
        Assert.Equal((Math.Abs(height) - 0.05) / 2, result.Tolerances[1].S, 0.1 * Math.Abs(height));
    }

    [Fact]
    public void A_hole_that_is_probed_twice_has_the_size_that_it_has_when_probed_once()
    {
        ProbedPlate plate = new(hasModel: false);
        Random random = new(1);
        plate.Touches.AddRange([.. plate.Touches.Select(touch =>
            touch with { Point = touch.Point + 0.005 * TestPart.RandomVector(random) })]);

        PartResult result = plate.Evaluate();

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.All(result.Sizes.SelectMany(size => new[] { size.Min, size.Max }), size => Assert.Equal(10.1, size, 0.015));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_mirrored_part_does_not_fit(bool hasModel, bool hasDirections)
    {
        ProbedPlate plate = new(hasModel, hasDirections);
        plate.Pose = plate.Pose with { Rotation = -1 * plate.Pose.Rotation };

        Assert.Contains("mirror image", Assert.Single(plate.Evaluate().Errors));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_part_that_moved_between_its_hits_cannot_pass(bool hasModel)
    {
        ProbedPlate plate = new(hasModel);
        plate.Touches.AddRange(
            [.. plate.Touches.Skip(12).Select(touch => touch with { Point = touch.Point + new Vec3(9, 12, 30) })]);

        Assert.Contains(
            plate.Evaluate().Doubts, doubt => doubt.Reason.Contains("moved or turned over", StringComparison.Ordinal));
    }

    [Fact]
    public void Scans_and_single_points_mix()
    {
        ProbedPlate plate = new(hasModel: true, hasDirections: false);
        plate.Touches.RemoveAll(touch => touch.Feature == "H1");
        for (int i = 0; i < 20_000; i++)
        {
            Vec3 outward = new(Math.Cos(i / 500.0), Math.Sin(i / 500.0), 0);
            plate.Add("H1", -outward, ProbedPlate.Centres[0] + 5.05 * outward + (i / 2500.0 - 4) * Vec3.UnitZ);
        }

        // The ball then rolls over the plate's edge, which is no dent in either face.
        for (int i = 0; i <= 90; i++)
        {
            plate.Add("", new Vec3(0, -double.SinPi(i / 180.0), double.CosPi(i / 180.0)), new Vec3(50, 0, 10));
        }

        Assert.Equal(20_000, plate.Assign().Named.HitsOf("H1").Count);
        Assert.Equal(Verdict.Pass, plate.Evaluate().Verdict);
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_file_of_unnamed_probe_hits_is_judged_the_same_way(bool hasModel, bool hasDirections)
    {
        ProbedPlate plate = new(hasModel, hasDirections);
        plate.Move("H2", (_, _) => new Vec3(2, 0, 0));
        Measurement unnamed = new();
        unnamed.Adopt(Measurement.Unnamed, HitList.Of(plate.Hits));

        PartResult result = Inspection.Evaluate(plate.Plan, unnamed);

        Assert.Equal(Verdict.Fail, result.Verdict);
        Assert.Equal([5, 4, 3, 10, 10, 10], result.Partition!.Assigned.Select(each => each.Count));
    }

    [Fact]
    public void A_plan_with_probing_asks_for_those_hits()
    {
        ProbedPlate plate = new(hasModel: false);
        plate.Plan = plate.Plan with { Probing = [new ProbingStep("H1", 12), new ProbingStep("H2", 8)] };

        Assert.Equal([new HitShortfall("H1", 10, 12)], plate.Assign().Shortfalls);
        Assert.Equal(6, HitAssigner.Preview(plate.Plan, [], PoseClues.None).Shortfalls.Count);
    }
}

using Gauging.Core.Assemblies.Freedom;
using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Tolerances;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Assemblies;

public class FreedomSpaceTests
{
    private static readonly Feature[] Holes = [A, Hole("H1", 0, 0), Hole("H2", 50, 0), Hole("H3", 20, 40)];

    // Pins of 9.9 in holes of 10.1 and 10.2, 50 apart: the axes stay within a = 0.1 and b = 0.15 of the holes'.
    [Fact]
    public void Two_pins_have_the_freedom_of_their_closed_form()
    {
        const double a = 0.1, b = 0.15, Apart = 50;
        TestPart part =
            new TestPart(new Plan("plate", Holes[..3], [Frame(Callout.Position, "H1 H2", 0.1, M, "A")]), 720).Resize("H2", 10.2);

        FreedomSpace space = Of(part.Plan, part.Measure());

        (bool, Vec3, double)[] expected =
            [(false, Vec3.UnitX, a), (false, Vec3.UnitY, (a + b) / 2),
                (true, Vec3.UnitZ, double.RadiansToDegrees(2 * Math.Asin((a + b) / (2 * Apart))))];
        Assert.Equal(3, space.Ranges.Count);
        foreach ((MotionRange range, (bool turns, Vec3 direction, double half)) in space.Ranges.Zip(expected))
        {
            Assert.Equal((turns, direction), (range.Turns, range.Direction));
            Assert.Equal(-half, range.Min.Amount, 1e-5);

            // With the first pin at its wall the second can still swing aside, and that draws the middle toward the first.
            Assert.Equal(half + (direction == Vec3.UnitX ? (b * b - a * a) / (4 * Apart) : 0), range.Max.Amount, 1e-5);
        }

        // The second axis has its own disc, cut to the strip that the first allows; a turn shortens the span by up to 0.0006.
        AxisRegion region = space.Region!;
        Assert.Equal(("H2", b), (region.Feature, Math.Round(region.Alone!.Value.Radius, 9)));
        Assert.All(
            region.Outline, corner => Assert.Equal(0, Math.Max(corner.Offset.Length - b, Math.Abs(corner.Offset.X) - a), 5e-4));
        Assert.Equal(2 * (a * Math.Sqrt(b * b - a * a) + b * b * Math.Asin(a / b)), region.Area, 2e-4);
    }

    [Fact]
    public void A_round_gauge_gains_no_slide_by_spinning_toward_another_direction()
    {
        Plan plan = new("pin", [A, Shaft("P", 0, 0)], [Frame(Callout.Cylindricity, "P", 0.05)]);
        TestPart part = new TestPart(plan).Raise("P", p => 0.004 * Math.Cos(3 * Math.Atan2(p.Y, p.X) + 1) + 0.0003 * p.X * p.Z);

        FreedomSpace space = Of(plan, part.Measure());

        Assert.Equal(4, space.Ranges.Count);
        Assert.All(space.Ranges.SelectMany(range => new[] { range.Min, range.Max }), limit =>
        {
            Matrix3 turn = (space.Pose.Inverse() * limit.Pose).Rotation;
            Assert.Equal(0, turn.Row1.X - turn.Row0.Y, 1e-7);
        });
    }

    // Both zones have the radius 0.1. The point midway has a disc, and one at twice their distance can swing by 3 × 0.1.
    [Fact]
    public void An_axis_outside_the_gauge_is_carried_along()
    {
        TestPart part =
            Part([.. Holes[..3], Hole("F", 100, 0), Hole("G", 25, 0)], Frame(Callout.Position, "H1 H2", 0.2, datums: "A"));

        (AxisRegion far, AxisRegion between) =
            (Of(part.Plan, part.Measure(), "F").Region!, Of(part.Plan, part.Measure(), "G").Region!);

        Assert.Equal([0.1, 0.3], far.Spans.Select(span => Math.Round(span.Offsets.Max, 4)));
        Assert.All(between.Outline, corner => Assert.Equal(0.1, corner.Offset.Length, 1e-6));
        Assert.Equal(48, between.Outline.Count);
    }

    [Theory]
    [InlineData("flange", 1)]
    [InlineData("disc", 1)]
    [InlineData("face", 3)]
    [InlineData("zones", 3)]
    [InlineData("no datum", 5)]
    [InlineData("cube", 6)]
    public void Each_pose_is_confirmed_by_the_gauges_own_distances_and_one_just_outside_overlaps(string kind, int motions)
    {
        Plan plan = kind switch
        {
            "flange" => Flange,
            "disc" => ConicalDisc,
            "cube" => Cube,
            "zones" => new("plate", Holes, [Frame(Callout.Position, "H1 H2 H3", 0.2, datums: "A")]),
            _ => new("plate", Holes, [Frame(Callout.Position, "H1 H2 H3", 0.1, M, kind == "face" ? "A" : "")]),
        };
        Random random = new(motions);
        Measurement hits = new TestPart(plan).Spoil(random, 0.02, 0.003).Measure();
        Workpiece workpiece = new(MeasuredPart.From(plan, hits, new Findings())!, new Findings());
        Gauge gauge = GaugeBuilder.Make(GaugeTranslation.Requirements(plan)[0].Designs[0], workpiece)[0];
        double Overlap(Pose pose) => gauge.Elements.SelectMany(element => element.Bands)
            .Max(band => band.Points.All().Max(band.At(new GaugeState(pose, [])).Overlap));

        FreedomSpace space = Of(plan, hits);

        Assert.Equal(motions, space.Ranges.Count);
        Pose[] poses =
            [.. space.Ranges.SelectMany(r => new[] { r.Min.Pose, r.Max.Pose }), .. space.Region!.Outline.Select(c => c.Pose)];
        Assert.All(poses, pose => Assert.InRange(Overlap(pose), -1e-6, 0));
        Assert.All(poses, pose => Assert.True(Overlap(pose * (1e-3 * MoveTo(pose)).Flow()) > 0));

        // Nor does a walk through the space find a pose beyond a range.
        Pose walker = space.Pose;
        Twist[] moves = [.. poses.Select(MoveTo)];
        for (int step = 0; step < 400; step++)
        {
            Pose next = walker * ((random.NextDouble() - 0.5) * moves[random.Next(moves.Length)]).Flow();
            Twist move = MoveTo(walker = Overlap(next) <= 0 ? next : walker);
            Assert.All(space.Ranges, range => Assert.InRange(
                range.Direction.Dot(range.Turns ? double.RadiansToDegrees(1) * move.Turn : move.VelocityAt(space.Centre)),
                range.Min.Amount - 1e-3,
                range.Max.Amount + 1e-3));
        }

        Twist MoveTo(Pose pose)
        {
            ((Vec3 x, Vec3 y, Vec3 z), Vec3 shift) = space.Pose.Inverse() * pose;
            return new Twist(new Vec3(z.Y - y.Z, x.Z - z.X, y.X - x.Y) / 2, shift);
        }
    }

    // H1 has a bump of 0.04, which takes 0.08 from its extreme fit, less what the least-squares cylinder follows.
    [Fact]
    public void Extreme_fits_are_in_order_of_nearness_to_maximum_material()
    {
        TestPart part = new TestPart(new Plan("plate", Holes, [Frame(Callout.Position, "H1 H2 H3", 0.1, M, "A")]), 360)
            .Resize("H1", 10.15).Add("H1", new Vec3(5.035, 0, -5)).Resize("H3", 10.03).Move("H3", 0, 0.5);

        FreedomSpace space = Of(part.Plan, part.Measure());

        Assert.Equal(
            [("H3", 0.03, 0.13), ("H1", 0.07, 0.17), ("H2", 0.1, 0.2)],
            space.Order.Select(
                fit => (fit.Feature, Math.Round(fit.FromMaximumMaterial, 3), Math.Round(fit.Clearance!.Value, 3))));
        Assert.Equal((Verdict.Fail, 0, null), (space.Verdict, space.Ranges.Count, space.Region));
    }

    [Theory]
    [InlineData(null, "No tolerance of the plan")]
    [InlineData("absent", "no tolerance 'absent'")]
    [InlineData("held", "has no freedom space")]
    public void A_gauge_that_cannot_move_is_refused(string? tolerance, string cause)
    {
        TestPart part = Part(Holes, Frame(Callout.Position, "H3", 0.1, M, "A H1 H2") with { Id = "held" });
        Findings findings = new();

        Assert.Null(FreedomSpace.Of(part.Plan, part.Measure(), tolerance, null, findings));
        Assert.Contains(cause, Assert.Single(findings.Errors), StringComparison.Ordinal);
    }

    private static FreedomSpace Of(Plan plan, Measurement hits, string? feature = null) =>
        FreedomSpace.Of(plan, hits, null, feature, new Findings())!;
}

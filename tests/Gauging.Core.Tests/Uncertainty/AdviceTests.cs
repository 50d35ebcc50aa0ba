using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tests.Campaign;
using Gauging.Tests.Support;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Uncertainty;

public class AdviceTests
{
    private const double Noise = 0.001;

    /// <summary>A hole 10 deep, of Ø10.1, square to the face A within 0.02.</summary>
    private static readonly Plan Square = new(
        "square", [A, Hole("H", 30, 0)], [Frame(Callout.Perpendicularity, "H", 0.02, datums: "A") with { Id = "square" }])
    {
        Uncertainty = new(Noise),
    };

    [Fact]
    public void A_lean_from_close_rings_gets_places_near_both_ends_and_in_its_own_plane()
    {
        Pose lying = TestPart.RandomPose(new Random(1));

        ProbingAdvice advice = Inspection.Evaluate(Square, Leaning(Square).Measure(lying)).Advice!;

        Assert.True(advice.Prospects is [{ Subject: "square", Helps: true } prospect] && prospect.ExpectedU < 0.7 * prospect.U);
        Assert.All(advice.Places.Take(4), place =>
        {
            Assert.Equal(("H", "square"), (place.Feature, place.Serves.Single()));
            Assert.InRange(Math.Abs(place.At.Z + 5), 2.5, 4.5);
            Assert.InRange(Math.Abs(place.Normal.X), 0.8, 1);
            Assert.Equal(0, (place.At + 5.05 * place.Normal - new Vec3(30, 0, place.At.Z)).Length, 1e-9);
            Assert.Equal(0, (lying * place.At - place.MeasuredAt).Length, 0.03);
            Assert.Equal(0, (lying.Rotation * place.Normal - place.MeasuredNormal).Length, 0.01);
        });
        Assert.Equal(2, advice.Places.Take(4).DistinctBy(place => place.At.Z > -5).Count());
    }

    [Fact]
    public void A_decided_part_gets_no_advice() => Assert.Null(new TestPart(Square, 8).Evaluate().Advice);

    [Fact]
    public void It_is_the_same_with_any_threads_and_for_any_order_of_the_hits()
    {
        TestPart part = Leaning(Square);
        Vec3[] Places(int threads, Random? shuffle) => [.. Inspection
            .Evaluate(Square, part.Measure(shuffle: shuffle), new ParallelOptions { MaxDegreeOfParallelism = threads })
            .Advice!.Places.Select(place => place.At)];

        Assert.Equal(Places(1, null), Places(4, null));
        Assert.Equal(Places(1, null), Places(4, new Random(2)), (a, b) => (a - b).Length < 1e-6);
    }

    /// <summary>A face of 20 by 20 places the gauge 300 away, so its tilt is all that matters.</summary>
    [Fact]
    public void A_small_datum_face_gets_the_hits_within_what_was_probed_and_not_over_a_hole()
    {
        Feature[] features = [A, Face("F", new(300, 0, 0), Vec3.UnitZ), Hole("H", 8, 10, 2, 2.1)];
        Plan plan = new("far", features, [Frame(Callout.Position, "F", 0.1, datums: "A")]) { Uncertainty = new(Noise) };

        ProbingAdvice advice = new TestPart(plan).Move("F", 0, 0, 0.03).Evaluate().Advice!;

        Assert.NotEmpty(advice.Places);
        Assert.All(advice.Places, place =>
        {
            Assert.Equal("A", place.Feature);
            Assert.InRange(Math.Max(Math.Abs(place.At.X), Math.Abs(place.At.Y)), 8, 10.01);
            Assert.True(double.Hypot(place.At.X - 8, place.At.Y - 10) > 1.5);
        });
    }

    [Fact]
    public void With_a_model_the_places_spread_over_the_trimmed_face()
    {
        Feature top = Face("A", new(15, 25, 10), Vec3.UnitZ) with { Faces = [SolidBuilder.Top] };
        Feature bottom = Face("F", new(65, 25, 0), -Vec3.UnitZ) with { Faces = [SolidBuilder.Bottom] };
        Feature[] sides = [Face("B", new(40, 0, 5), -Vec3.UnitY), Face("C", new(0, 25, 5), -Vec3.UnitX)];
        Plan plan = new("block", [top, bottom, .. sides], [Frame(Callout.Position, "F", 0.1, datums: "A")])
        {
            Uncertainty = new(Noise),
            Model = new PlanModel("block.stp", new SolidBuilder(80, 50, 10).Hole(65, 25, 12).Build()),
        };
        TestPart part = new TestPart(plan).Keep("F", at => (at - bottom.At).Length > 1).Move("F", 0, 0, 0.047);

        AdvisedPlace[] places = [.. part.Evaluate().Advice!.Places.Where(place => place.Feature == "A")];

        Assert.Contains(places, place => place.At.X > 60);
        Assert.All(places, place =>
        {
            Assert.InRange(place.At.X, 0.5, 79.5);
            Assert.InRange(place.At.Y, 0.5, 49.5);
            Assert.True(double.Hypot(place.At.X - 65, place.At.Y - 25) >= 6.5);
        });
    }

    [Theory]
    [InlineData(0.004, 0, 0, "tip's radius")]
    [InlineData(0, 1e-3, 0, "scales")]
    [InlineData(0, 0, 60, "temperature")]
    public void No_hit_helps_where_a_shared_error_dominates(double radius, double scale, double temperature, string cause)
    {
        MeasuringUncertainty terms = new(Noise) { TipRadius = radius, Scale = scale, Temperature = temperature };
        Plan plan = new("pin", [A, Shaft("F", 0, 0)], []) { Uncertainty = terms, Expansion = 12e-6 };

        ProbingAdvice advice = new TestPart(plan, 8).Resize("F", 10.199).Evaluate().Advice!;

        Assert.Empty(advice.Places);
        Assert.Contains(cause, advice.Prospects.Single().Reason);
    }

    [Fact]
    public void No_hit_helps_a_flatness_at_its_limit_since_the_highest_hits_stay()
    {
        Plan plan = new("face", [A], [Frame(Callout.Flatness, "A", 0.002)]) { Uncertainty = new(Noise) };

        ProbingAdvice advice = new TestPart(plan).Raise("A", at => at.Length < 1 ? 0.001 : 0).Evaluate().Advice!;

        Assert.Empty(advice.Places);
        Assert.Contains("highest hits", advice.Prospects.Single().Reason);
    }

    /// <summary>Three lobes have a crest opposite each trough, so a circle through hits on one diameter is off centre.</summary>
    [Fact]
    public void No_hits_are_advised_that_lobes_would_turn_into_a_shorter_distance_on_the_hits_alone()
    {
        ProbingAdvice advice = LobedPair().OnHitsAlone().Evaluate().Advice!;

        Assert.Empty(advice.Places);
        Assert.Contains("bias", advice.Prospects.Single().Reason);
    }

    [Fact]
    public void Advised_hits_on_lobes_leave_the_distance_of_the_whole_surfaces_as_it_is()
    {
        TestPart part = LobedPair();
        AdvisedPlace[] places = [.. part.Evaluate().Advice!.Places.Where(place => place.Feature == "P")];
        foreach (Vec3 outward in places.Select(place => -place.Normal))
        {
            double radius = 5.05 - 0.012 * Math.Cos(3 * Math.Atan2(outward.Y, outward.X));
            part.Add("P", new Vec3(30, 0, -5) + radius * outward);
        }

        Assert.NotEmpty(places);
        Assert.Equal(30, part.Evaluate().Dimensions.Single().Max, 1e-4);
    }

    [Fact]
    public void No_hit_helps_what_is_not_judged()
    {
        Plan plan = Square with { Unjudged = [new Doubt("A thread's pitch.") { Subject = "M6" }] };

        ProbingAdvice advice = new TestPart(plan, 8).Evaluate().Advice!;

        Assert.Empty(advice.Places);
        Assert.True(advice.Prospects is [{ Subject: "M6", Helps: false }]);
    }

    [Fact]
    public void A_short_arc_gets_places_out_to_the_ends_of_the_drawn_one()
    {
        Feature fillet = Shaft("R", 0, 0, 10.09, 10.11) with { Arc = 90, Reference = new(Math.Cos(0.4), Math.Sin(0.4), 0) };
        TestPart part = new TestPart(new Plan("fillet", [A, fillet, Hole("H", 30, 0)], []))
            .Probe("R", 5, [-0.4, 0.4], arc: 60).Raise("R", at => at.Y < 0.1 && at.Z < 5 ? 0.002 : 0);

        AdvisedPlace[] places = [.. part.Evaluate().Advice!.Places];

        double[] turns = [.. places.Select(place => double.RadiansToDegrees(Math.Atan2(place.At.Y, place.At.X) - 0.4))];
        Assert.All(places, place => Assert.Equal("R", place.Feature));
        Assert.InRange(turns.Min(), -45, -30);
        Assert.InRange(turns.Max(), 30, 45);
    }

    [Fact]
    public void A_warm_part_gets_its_places_where_they_now_lie()
    {
        Plan plan = Square with { Expansion = 1e-4 };
        Pose lying = Pose.Shift(new Vec3(1000, 0, 0));
        Measurement warm = Leaning(plan).Warp("A", Grown).Warp("H", Grown).Measure(Pose.Identity);

        AdvisedPlace place = Thermal.Evaluate(plan, warm, 30).Advice!.Places[0];

        Assert.Equal(0, (Grown(place.At) - place.MeasuredAt).Length, 0.03);

        Vec3 Grown(Vec3 point) => 1.001 * (lying * point);
    }

    /// <summary>A sample of the benchmark `advice`.</summary>
    [Fact]
    public void Advised_hits_settle_more_parts_than_even_ones_and_none_wrongly()
    {
        PartKind kind = SecondLook.Kinds.Single(each => each.Make == AxisKinds.Orientation);

        SecondLook[] looks = [.. SecondLook.Parts(kind, 0).Take(16).Select(SecondLook.At).Where(look => look.Hits > 0)];

        Assert.True(looks.Count(look => SecondLook.Settles(look.AfterOne)) > looks.Count(look => SecondLook.Settles(look.Even)));
        Assert.DoesNotContain(looks, look => look.IsWrong(look.AfterAll) || look.AfterAll == Verdict.Invalid);
    }

    /// <summary>The axis leans toward x by 0.017 over its length, and is probed in two rings that lie 3 apart.</summary>
    private static TestPart Leaning(Plan plan) =>
        new TestPart(plan).Probe("H", 6, [-0.15, 0.15]).Turn("H", new Vec3(0, 0.0017, 0), new Vec3(30, 0, -5));

    private static TestPart LobedPair()
    {
        Plan plan = new("lobed", [A, Hole("D", 0, 0), Hole("P", 30, 0)], [])
        {
            Uncertainty = new(Noise),
            Dimensions = [new("apart", DimensionKind.Distance, ["D", "P"], new(29.9, 30.0005))],
        };
        return new TestPart(plan).Probe("D", 12, [0]).Probe("P", 12, [0])
            .Raise("P", at => 0.012 * Math.Cos(3 * Math.Atan2(at.Y, at.X - 30)));
    }
}

using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

/// <summary>A slot of 20.1 by 8.05 and 6 deep, along x. Its ends' axes lie 6.025 from its middle.</summary>
public class OblongTests
{
    private const double Half = 6.025, Close = 2e-5;

    private static readonly Feature K = new("K", FeatureKind.Oblong, new(0, 0, -3), Vec3.UnitZ)
    {
        Reference = Vec3.UnitX,
        Limits = new(8, 8.1),
        SpanLimits = new(19.9, 20.3),
        Length = 6,
        IsInternal = true,
    };

    private static readonly Feature[] Block =
        [A, Face("B", new(0, -30, -10), -Vec3.UnitY), Face("C", new(-40, 0, -10), -Vec3.UnitX)];

    private static readonly Tolerance Position = Frame(Callout.Position, "K", 0.25, datums: "A B C");

    public static TheoryData<Standard> Standards => [Standard.Iso, Standard.Asme];

    [Theory]
    [InlineData(0, 0, Verdict.Pass, Verdict.Pass)]
    [InlineData(0.06, 0, Verdict.Fail, Verdict.Pass)]
    [InlineData(0, -0.25, Verdict.Pass, Verdict.Fail)]
    public void Each_size_has_its_own_limits(double wider, double longer, Verdict ofWidth, Verdict ofSpan)
    {
        IReadOnlyList<SizeResult> sizes = Sized(Make(K), wider, longer).Evaluate().Sizes;

        Assert.Equal([("K.width", ofWidth), ("K.span", ofSpan)], sizes.Select(size => (size.Feature, size.Verdict)));
        Assert.All([sizes[0].Min, sizes[0].Max], width => Assert.Equal(8.05 + wider, width, Close));
        Assert.All([sizes[1].Min, sizes[1].Max], span => Assert.Equal(20.1 + longer, span, Close));
    }

    [Fact]
    public void A_wedge_shows_in_the_width_and_a_taper_in_both_sizes()
    {
        SizeResult wedged = Make(K).Raise("K", p => Math.Abs(p.X) <= Half + Close ? 0.03 * p.X / Half : 0).Evaluate().Sizes[0];
        IReadOnlyList<SizeResult> tapered = Make(K).Raise("K", p => 0.01 * (p.Z + 3)).Evaluate().Sizes;

        Assert.Equal(7.99, wedged.Min, 1e-3);
        Assert.Equal(8.11, wedged.Max, 1e-3);
        Assert.Equal(Verdict.Fail, wedged.Verdict);
        Assert.Equal(7.99, tapered[0].Min, Close);
        Assert.Equal(20.16, tapered[1].Max, Close);
    }

    [Theory]
    [InlineData(0.04, Verdict.Pass)]
    [InlineData(0.06, Verdict.Fail)]
    public void Under_ASME_a_bent_slot_must_take_a_key_at_MMC(double bend, Verdict verdict)
    {
        SizeResult width = Make(K, Standard.Asme, round: 28)
            .Warp("K", p => p + bend * Math.Min(1, p.X * p.X / (Half * Half)) * Vec3.UnitY).Evaluate().Sizes[0];

        Assert.Equal(8.05, width.Min, 1e-3);
        Assert.Equal(8.05 - bend, width.Envelope!.Value, 1e-3);
        Assert.Equal(verdict, width.Verdict);
    }

    [Fact]
    public void Under_ASME_a_flaw_on_the_shoulder_of_an_end_shortens_the_envelope()
    {
        // At 45°, 0.3 high: 3.725 from the end's axis. A round end of radius 4 on it has its axis √(4² − y²) nearer.
        double y = 3.725 / Math.Sqrt(2);
        double apex = Half + y + 4 - Math.Sqrt(16 - y * y);
        SizeResult span = Make(K, Standard.Asme, round: 28).Probe("K", 28, [0])
            .Raise("K", p => p.X > 8 && Math.Abs(p.Y - 4.025 / Math.Sqrt(2)) < 0.1 ? 0.3 : 0).Evaluate().Sizes[1];

        Assert.Equal(10.05 + apex, span.Envelope!.Value, 0.05);
        Assert.Equal(Verdict.Fail, span.Verdict);
        Assert.InRange(span.Min, 19.9, 20.3);
    }

    [Theory]
    [MemberData(nameof(Standards))]
    public void At_RFS_the_middle_lies_in_a_cylinder(Standard standard)
    {
        Assert.Equal(0.1 - 0.125, Make(K, standard, Position).Move("K", 0.06, 0.08).Gauge().S, Close);
        Assert.Equal(0.15 - 0.125, Make(K, standard, Position).Move("K", 0.09, 0.12).Gauge().S, Close);
    }

    [Theory]
    [MemberData(nameof(Standards))]
    public void A_lean_counts_over_the_whole_depth(Standard standard)
    {
        TestPart part = Make(K, standard, Position).Probe("K", 10, [-0.25, 0.25]).Turn("K", 0.05 * Vec3.UnitY, K.At);

        Assert.Equal(3 * Math.Sin(0.05) - 0.125, part.Gauge().S, 1e-4);
    }

    [Theory]
    [InlineData(1, 0, 0.2, 0.2 - (0.25 + 0.2) / 2)]
    [InlineData(1, 0, 0.25, 0.25 - (0.25 + 0.2) / 2)]
    [InlineData(0, 1, 0.14, 0.14 - (0.25 + 0.05) / 2)]
    [InlineData(0, 1, 0.2, 0.2 - (0.25 + 0.05) / 2)]
    public void Across_one_way_it_takes_the_bonus_of_that_size(double x, double y, double offset, double s)
    {
        Tolerance frame = Position with { Modifier = M, Across = new(x, y, 0) };
        ToleranceResult result = Make(K, Standard.Asme, frame).Move("K", offset, offset).Gauge();

        Assert.Equal(s, result.S, Close);
        Assert.Equal(0.2 * x + 0.05 * y, result.Elements[0].Reading!.Bonus, Close);
    }

    /// <summary>The key is 19.65 by 7.75: it has 0.225 of room at each end, and 0.15 at each wall.</summary>
    [Theory]
    [InlineData(0.2, 0, 0, -0.025)]
    [InlineData(0.25, 0, 0, 0.025)]
    [InlineData(0, 0.14, 0, -0.01)]
    [InlineData(0, 0.16, 0, 0.01)]
    [InlineData(0, 0, 0.02, 0.02 * 5.95 - 0.15)]
    [InlineData(0, 0, 0.03, 0.03 * 5.95 - 0.15)]
    public void A_modifier_gives_it_a_key_of_its_own_shape(double x, double y, double turn, double s)
    {
        TestPart part = Make(K, Standard.Asme, Position with { Modifier = M });

        Assert.Equal(s, part.Turn("K", turn * Vec3.UnitZ, K.At).Move("K", x, y).Gauge().S, 1e-4);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cap_limits_the_bonus(bool isAcross)
    {
        Tolerance frame = Position with { Modifier = M, MaxZone = 0.3, Across = isAcross ? Vec3.UnitX : null };

        Assert.Equal(0.2 - 0.15, Make(K, Standard.Asme, frame).Move("K", 0.2).Gauge().S, Close);
    }

    [Theory]
    [InlineData(0.8, -0.05)]
    [InlineData(0.9, 0.05)]
    public void The_key_may_have_a_zone_for_its_span(double x, double s) =>
        Assert.Equal(s, Make(K, Standard.Asme, Position with { Modifier = M, SpanZone = 1.5 }).Move("K", x).Gauge().S, Close);

    /// <summary>A slot at LMC and a boss at MMC both lie within 20.55 by 8.35.</summary>
    [Theory]
    [InlineData(true, L, 0.14, -0.01)]
    [InlineData(true, L, 0.16, 0.01)]
    [InlineData(false, M, 0.14, -0.01)]
    [InlineData(false, M, 0.16, 0.01)]
    public void A_border_may_lie_round_it(bool isInternal, Modifier modifier, double y, double s)
    {
        TestPart part = Make(K with { IsInternal = isInternal }, Standard.Iso, Position with { Modifier = modifier });

        Assert.Equal(s, part.Move("K", 0, y).Gauge().S, Close);
    }

    [Fact]
    public void A_key_beside_its_slot_does_not_pass() =>
        Assert.True(Make(K, Standard.Iso, Position with { Modifier = M }).Move("K", 0, 9).Evaluate().Verdict != Verdict.Pass);

    [Theory]
    [MemberData(nameof(Standards))]
    public void Orientation_holds_its_axis_and_its_walls(Standard standard)
    {
        foreach (double angle in new[] { 0.004, 0.01 })
        {
            double Overlap(Callout callout, string datum, Vec3 about) =>
                Make(K, standard, Frame(callout, "K", 0.05, datums: datum))
                    .Turn("K", angle * about, K.At).Move("K", 0.3, 0.2).Gauge().S;

            Assert.Equal(3 * angle - 0.025, Overlap(Callout.Perpendicularity, "A", Vec3.UnitY), Close);
            Assert.Equal(-0.025, Overlap(Callout.Perpendicularity, "A", Vec3.UnitZ), Close);
            Assert.Equal(Half * angle - 0.025, Overlap(Callout.Parallelism, "B", Vec3.UnitZ), Close);
            Assert.Equal(Half * angle - 0.025, Overlap(Callout.Perpendicularity, "C", Vec3.UnitZ), Close);
        }
    }

    [Theory]
    [InlineData(Callout.SurfaceProfile, 0.5)]
    [InlineData(Callout.LineProfile, 0.5)]
    [InlineData(Callout.SurfaceProfile, 1.2)]
    [InlineData(Callout.LineProfile, 1.2)]
    public void A_profile_finds_the_worst_place_between_the_hits(Callout callout, double share)
    {
        TestPart part = Make(K, Standard.Iso, Frame(callout, "K", 0.2, datums: "A B C")).Probe("K", 10, [-0.3, 0.3]);

        Assert.Equal(0.1 * share - 0.1, part.Move("K", 0.096 * share, 0.028 * share).Gauge().S, Close);
    }

    [Theory]
    [MemberData(nameof(Standards))]
    public void As_a_datum_it_fixes_two_slides_and_the_turn(Standard standard)
    {
        foreach (double offset in new[] { 0.04, 0.06 })
        {
            TestPart part = new(new("part", [A, K, Hole("H", 30, 10)], [Frame(Callout.Position, "H", 0.1, datums: "A K")])
            {
                Standard = standard,
            });

            // Five hits, more of them on one wall, must not draw the datum that way.
            part.Probe("K", 10, [0]).Keep("K", p => Math.Abs(p.Y) < 0.1 || p.Y > 4 || (p.Y < -4 && p.X > 0));
            Assert.Equal(offset - 0.05, Sized(part, 0.04, -0.15).Move("H", 0, offset).Gauge().S, 1e-4);
            Assert.Equal(offset - 0.05, part.OnHitsAlone().Gauge().S, 1e-4);
        }
    }

    /// <summary>The datum's key is 19.9 by 8, and so slides 0.1 along the slot. With a span zone of its own, 0.15 more.</summary>
    [Theory]
    [InlineData(0.14, 0, Verdict.Pass)]
    [InlineData(0.16, 0, Verdict.Fail)]
    [InlineData(0.29, 0.3, Verdict.Pass)]
    [InlineData(0.31, 0.3, Verdict.Fail)]
    public void At_MMB_the_gauge_shifts_in_it(double offset, double spanZone, Verdict verdict)
    {
        Tolerance own = Frame(Callout.Perpendicularity, "K", 0, M, "A") with { SpanZone = spanZone };
        TestPart part = Part([A, K, Hole("H", 30, 0)], own, Frame(Callout.Position, "H", 0.1, datums: "A K(M)"));

        Assert.Equal(verdict, part.Move("H", offset).Gauge().Verdict);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(2000)]
    public void Tip_centres_and_scans_give_the_same(int round)
    {
        TestPart part = Sized(Make(K, Standard.Asme, Position).Probe("K", round, [0]), 0.02, 0.1).Move("K", 0.06, 0.08);
        PartResult result = Inspection.Evaluate(part.Plan, part.Measure(tips: _ => Tip.Ball("ball", 3)));

        Assert.Equal(8.07, result.Sizes[0].Envelope!.Value, Close);
        Assert.Equal(20.2, result.Sizes[1].Max, Close);
        Assert.Equal(-0.025, result.Tolerances[0].S, Close);
    }

    [Fact]
    public void A_size_within_its_uncertainty_of_a_limit_is_undecided()
    {
        TestPart part = Sized(Make(K).Probe("K", 10, [0]), 0, 0.199);
        PartResult result = Inspection.Evaluate(part.Plan with { Uncertainty = new(0.001) }, part.Measure());

        Assert.Equal([Verdict.Pass, Verdict.Undecided], result.Sizes.Select(size => size.Verdict));
        Assert.All(result.Sizes, size => Assert.InRange(size.U!.Value, 0.002, 0.01));
    }

    [Theory]
    [InlineData(39.9, Verdict.Pass)]
    [InlineData(40.08, Verdict.Fail)]
    public void Its_middle_serves_in_a_distance(double lower, Verdict verdict)
    {
        TestPart part = Make(K).Move("K", 0.07, 0.2);
        Plan plan = part.Plan with { Dimensions = [new("x", DimensionKind.Distance, ["C", "K"], new(lower, 40.2))] };
        DimensionResult distance = Inspection.Evaluate(plan, part.Measure()).Dimensions.Single();

        Assert.Equal(40.07, distance.Value, Close);
        Assert.Equal(verdict, distance.Verdict);
    }

    [Fact]
    public void Hits_that_cannot_show_it_are_refused()
    {
        Assert.Contains("both of its ends", Make(K).Keep("K", p => p.X < 7).Evaluate().Errors.Single());
        Assert.Contains("do not show its width", Make(K).Keep("K", p => p.Y > 4 || Math.Abs(p.Y) < 0.1).Keep(
            "K", p => Math.Abs(p.Y) < 0.1 || p.X > 6).Evaluate().Errors.Single());
        TestPart upright = Make(K, Standard.Iso, Frame(Callout.Perpendicularity, "K", 0.1, datums: "A"));
        Assert.Contains("two depths", upright.Probe("K", 10, [0]).Evaluate().Errors.Single());
    }

    [Fact]
    public void Plans_that_say_nothing_sound_are_refused()
    {
        static string Fault(Feature oblong, params Tolerance[] frames) =>
            Inspection.Problems(new("part", [.. Block, oblong], frames))[0].Message;

        Assert.Contains("greater than its 'width'", Fault(K with { SpanLimits = new(7, 7.1) }));
        Assert.Contains("needs 'along'", Fault(K with { Reference = new(1, 0, 1) }));
        Assert.Contains("which is an oblong", Fault(K, Frame(Callout.Circularity, "K", 0.1)));
        Assert.Contains("no such limit", Fault(K with { Span = 20, SpanLimits = null }, Position with { Modifier = M }));
        Assert.Contains("'span_zone'", Fault(K, Position with { SpanZone = 1 }));
        Assert.Contains("is no oblong", Fault(K, Position with { Modifier = M, SpanZone = 15 }));
    }

    private static TestPart Make(Feature oblong, Standard standard = Standard.Iso, Tolerance? frame = null, int round = 24) =>
        new(new("part", [.. Block, oblong], frame is null ? [] : [frame]) { Standard = standard }, round);

    /// <summary>A wider cutter lengthens the slot too, so the ends are then moved by the rest.</summary>
    private static TestPart Sized(TestPart part, double wider, double longer) =>
        part.Raise("K", _ => -wider / 2).Warp("K", p => p + Math.Clamp(p.X / Half, -1, 1) * (longer - wider) / 2 * Vec3.UnitX);
}

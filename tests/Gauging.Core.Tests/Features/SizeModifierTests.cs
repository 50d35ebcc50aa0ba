using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Plans.SizeModifier;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Features;

/// <summary>Features of 10.1, with limits of 10 and 10.2.</summary>
public class SizeModifierTests
{
    // Three lobes of the height h leave the mean and every two-point size at 10.1, and touch circles of 10.1 ± 2h.
    [Theory]
    [InlineData(LeastSquares, 0.06, 10.1, Verdict.Pass)]
    [InlineData(MaximumInscribed, 0.04, 10.02, Verdict.Pass)]
    [InlineData(MaximumInscribed, 0.06, 9.98, Verdict.Fail)]
    [InlineData(MinimumCircumscribed, 0.04, 10.18, Verdict.Pass)]
    [InlineData(MinimumCircumscribed, 0.06, 10.22, Verdict.Fail)]
    public void A_global_size_is_the_same_for_a_hole_and_a_shaft(SizeModifier modifier, double h, double size, Verdict verdict)
    {
        AssertSize(Lobed(Hole("F", 0, 0), modifier, 3, h), size, size, verdict);
        AssertSize(Lobed(Shaft("F", 0, 0), modifier, 3, h), size, size, verdict);
    }

    // The oval's two-point sizes run from 9.98 to 10.22.
    [Theory]
    [InlineData(LeastSquares)]
    [InlineData(Average)]
    public void An_oval_passes_by_its_mean_and_fails_where_that_is_too_large(SizeModifier modifier)
    {
        AssertSize(Lobed(Shaft("F", 0, 0), modifier, 2, 0.06), 10.1, 10.1, Verdict.Pass);
        AssertSize(Lobed(Shaft("F", 0, 0), modifier, 2, 0.06).Resize("F", 10.21), 10.21, 10.21, Verdict.Fail);
    }

    // Of the 24 places in a ring, only those near the oval's two peaks and one in each trough are probed.
    [Fact]
    public void Hits_that_crowd_on_the_lobes_do_not_raise_the_least_squares_size()
    {
        TestPart part = Lobed(Shaft("F", 0, 0), LeastSquares, 2, 0.06).Keep("F", p => Math.Abs(p.Y) < 4 || Math.Abs(p.X) < 0.1);

        Assert.Equal(10.1, part.Evaluate().Sizes[0].Max, 1e-3);
        Assert.InRange(part.OnHitsAlone().Evaluate().Sizes[0].Max, 10.13, 10.16);
    }

    [Fact]
    public void The_average_diameter_holds_in_every_section() => AssertSize(
        Lobed(Shaft("F", 0, 0), Average, 2, 0.06).Raise("F", p => 0.012 * (p.Z - 5)), 9.98, 10.22, Verdict.Fail);

    // Each wall of the slot bulges by 0.06 along its middle, and as a parabola by two thirds of that in the mean.
    [Theory]
    [InlineData(MaximumInscribed, 9.98, Verdict.Fail)]
    [InlineData(MinimumCircumscribed, 10.1, Verdict.Pass)]
    [InlineData(LeastSquares, 10.02, Verdict.Pass)]
    public void A_slot_has_global_widths(SizeModifier modifier, double width, Verdict verdict) => AssertSize(
        Part([A, Slot("F", 0, 0) with { SizeModifier = modifier }]).Raise("F", p => 0.06 * (1 - p.Y * p.Y / 100)),
        width, width, verdict);

    [Fact]
    public void Half_a_sphere_has_no_circumscribed_size()
    {
        Feature ball = Shaft("F", 0, 0) with { Kind = FeatureKind.Sphere, SizeModifier = MinimumCircumscribed };

        Assert.Contains("no size GN", Part([A, ball]).Probe("F", 8, [0.1, 0.5, 2]).Evaluate().Errors[0]);
    }

    // The mean of 72 hits is sure to 0.001 / √72, and a diameter at 95 % to four times that.
    [Fact]
    public void A_global_size_has_its_own_uncertainty()
    {
        Plan plan = Lobed(Shaft("F", 0, 0), LeastSquares, 0, 0).Plan with { Uncertainty = new(0.001) };
        SizeResult size = new TestPart(plan).Resize("F", 10.1999).Evaluate().Sizes[0];

        Assert.InRange(size.U!.Value, 0.0004, 0.0009);
        Assert.Equal(Verdict.Undecided, size.Verdict);
    }

    [Theory]
    [InlineData(10, double.PositiveInfinity, TwoPoint, true)]
    [InlineData(double.NegativeInfinity, 10.2, TwoPoint, false)]
    [InlineData(10, 10.2, Average, false)]
    public void Rule_1_needs_two_point_limits_with_one_of_maximum_material(
        double lower, double upper, SizeModifier modifier, bool applies)
    {
        Feature hole = Hole("F", 0, 0, lower, upper) with { Size = 10.1, SizeModifier = modifier };
        SizeResult size = new TestPart(new Plan("part", [A, hole], []) { Standard = Standard.Asme }).Evaluate().Sizes[0];

        Assert.Equal(applies, size.Envelope is not null);
        Assert.Equal(Verdict.Pass, size.Verdict);
    }

    // The pin is 10 − 0.1. A hole of 10.5 has 0.3 round it, and uses 0.25 of that.
    [Fact]
    public void A_modifier_needs_only_its_own_limit()
    {
        Feature[] features = [A, Hole("B", 30, 0), Hole("F", 0, 0, 10, double.PositiveInfinity)];
        TestPart part = Part(features, Frame(Callout.Position, "F", 0.1, M, "A B")).Resize("F", 10.5).Move("F", 0.25);

        Assert.Equal(-0.05, part.Gauge().S, 1e-5);
        Assert.Equal(Verdict.Fail, part.Resize("F", 9.4).Evaluate().Sizes[1].Verdict);
        Assert.Contains(
            "leaves that limit",
            Inspection.Problems(Part(features, Frame(Callout.Position, "F", 0.1, L, "A B")).Plan)[0].Message);
    }

    private static TestPart Lobed(Feature feature, SizeModifier modifier, int lobes, double height) =>
        Part([A, feature with { SizeModifier = modifier }]).Raise("F", p => height * Math.Cos(lobes * Math.Atan2(p.Y, p.X)));

    private static void AssertSize(TestPart part, double min, double max, Verdict verdict)
    {
        SizeResult size = Assert.Single(part.Evaluate().Sizes);
        Assert.Equal(min, size.Min, 1e-5);
        Assert.Equal(max, size.Max, 1e-5);
        Assert.Equal(verdict, size.Verdict);
    }
}

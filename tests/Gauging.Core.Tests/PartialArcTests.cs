using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests;

/// <summary>Features that have less than a full circumference, and full ones that were probed as if they had.</summary>
public class PartialArcTests
{
    private static readonly Feature B = Face("B", new(0, -30, -10), -Vec3.UnitY), C = Face("C", new(-30, 0, -10), -Vec3.UnitX);
    private static readonly Feature Journal = Shaft("J", 0, 0) with { At = new(0, 0, -20) };

    [Theory]
    [InlineData(10.15, Verdict.Pass)]
    [InlineData(10.25, Verdict.Fail)]
    public void The_size_of_a_corner_is_twice_its_radius(double size, Verdict verdict)
    {
        PartResult result = OnArc(Part([A, Shaft("R", 0, 0)]), 80).Resize("R", size).Evaluate();

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(size, result.Sizes[0].Min, 1e-6);
        Assert.Equal(size, result.Sizes[0].Max, 1e-6);
        Assert.Contains(result.Warnings, warning => warning.Contains("taken to be partial"));
        Assert.Contains(result.Warnings, warning => warning.Contains("count 10 times"));
    }

    // One hit of each arc is 2 µm high. That is nothing on 140°, and over 0.1 in the size of 20°.
    [Theory]
    [InlineData(140, Verdict.Pass)]
    [InlineData(20, Verdict.Undecided)]
    public void A_size_that_the_arc_hardly_determines_is_undecided(double arc, Verdict verdict)
    {
        TestPart part = OnArc(Part([A, Shaft("R", 0, 0)]), arc).Raise("R", p => Math.Abs(AngleOf(p) - arc / 6) < 1 ? 0.002 : 0);

        Assert.Equal(verdict, part.Evaluate().Verdict);
    }

    // An offset of 0.02 along x gives 0.02 cos θ, which falls to 0 at 90°, and to −0.02 at 180°.
    [Theory]
    [InlineData(90, 0.021, 0.02, Verdict.Pass)]
    [InlineData(90, 0.019, 0.02, Verdict.Fail)]
    [InlineData(120, 0.031, 0.03, Verdict.Pass)]
    public void Runout_is_that_of_the_arc(double arc, double zone, double measured, Verdict verdict)
    {
        foreach (Callout callout in (Callout[])[Callout.CircularRunout, Callout.TotalRunout])
        {
            TestPart part = Part([Journal, Shaft("R", 0, 0)], Frame(callout, "R", zone, datums: "J"));
            ToleranceResult result = OnArc(part, arc).Move("R", 0.02).Gauge();

            Assert.Equal(measured, result.Reading!.Measured, 1e-4);
            Assert.Equal(verdict, result.Verdict);
        }
    }

    // Offset by 0.02 toward the middle of 200°: 0.02 (1 − cos 100°) = 0.0235 on the arc, and 0.04 all round.
    [Theory]
    [InlineData(null, 0.05, Verdict.Pass)]
    [InlineData(null, 0.03, Verdict.Undecided)]
    [InlineData(200.0, 0.03, Verdict.Pass)]
    [InlineData(200.0, 0.02, Verdict.Fail)]
    public void A_wide_arc_passes_on_itself_only_where_the_plan_gives_it(double? drawn, double zone, Verdict verdict)
    {
        Vec3 middle = Toward(100);
        Feature cam = Shaft("R", 0, 0) with { Arc = drawn, Reference = middle };
        TestPart part = Part([Journal, cam], Frame(Callout.CircularRunout, "R", zone, datums: "J"));
        ToleranceResult result = OnArc(part, 200).Move("R", 0.02 * middle.X, 0.02 * middle.Y).Gauge();

        Assert.Equal(0.0235, result.Reading!.Measured, 1e-4);
        Assert.Equal(verdict, result.Verdict);
    }

    // Hits that are high and low by 0.003 in turn touch both sides of the zone.
    [Theory]
    [InlineData(0.007, Verdict.Pass)]
    [InlineData(0.005, Verdict.Fail)]
    public void Circularity_is_that_of_the_arc(double zone, Verdict verdict)
    {
        TestPart part =
            OnArc(Part([A, Shaft("R", 0, 0) with { Limits = null, Size = 10 }], Frame(Callout.Circularity, "R", zone)), 90);
        part.Raise("R", p => 0.003 * Math.Cos(Math.PI * AngleOf(p) / 15));

        Assert.Equal(verdict, part.Gauge().Verdict);
        Assert.Equal(0.006, part.OnHitsAlone().Gauge().Reading!.Measured, 1e-5);
    }

    [Theory]
    [InlineData(Standard.Iso, 0.11, Verdict.Pass)]
    [InlineData(Standard.Asme, 0.11, Verdict.Pass)]
    [InlineData(Standard.Iso, 0.09, Verdict.Fail)]
    [InlineData(Standard.Asme, 0.09, Verdict.Fail)]
    public void A_drawn_arc_has_a_position(Standard standard, double zone, Verdict verdict)
    {
        Feature seat = Hole("R", 0, 0) with { Arc = 120, Reference = Toward(60) };
        Plan plan = new("part", [A, B, C, seat], [Frame(Callout.Position, "R", zone, datums: "A B C")]) { Standard = standard };
        PartResult result = OnArc(new TestPart(plan), 120).Move("R", 0.03, 0.04).Evaluate();

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(0.1, result.Tolerances[0].Reading!.Measured, 1e-6);
    }

    [Theory]
    [InlineData(null, Modifier.None, "give it its 'arc'")]
    [InlineData(null, Modifier.MaximumMaterial, "a modifier")]
    [InlineData(120.0, Modifier.MaximumMaterial, "holds no pin")]
    [InlineData(360.0, Modifier.None, "more than half of its circumference.")]
    [InlineData(90.0, Modifier.None, "faces beside it")]
    public void A_hole_on_120_degrees_is_refused(double? drawn, Modifier modifier, string cause)
    {
        Feature hole = Hole("R", 0, 0) with { Arc = drawn, Reference = Toward(60) };
        PartResult result = OnArc(Part([A, B, C, hole], Frame(Callout.Position, "R", 1, modifier, "A B C")), 120).Evaluate();

        Assert.Contains(cause, Assert.Single(result.Errors));
    }

    // 0.1 off its place, with a bonus of 0.05.
    [Theory]
    [InlineData(false, 0.06, Verdict.Pass)]
    [InlineData(false, 0.04, Verdict.Fail)]
    [InlineData(true, 0.06, Verdict.Pass)]
    [InlineData(true, 0.04, Verdict.Fail)]
    public void Half_a_sphere_holds_a_border_all_round(bool isSeat, double zone, Verdict verdict)
    {
        Feature ball = new("S", FeatureKind.Sphere, new(0, 0, 20), Vec3.UnitZ) { Limits = new(10, 10.2), IsInternal = isSeat };
        TestPart part = Part([A, B, C, ball], Frame(Callout.Position, "S", zone, M, "A B C")).Probe("S", 6, [0, 0.4, 3]);
        PartResult result = part.Resize("S", isSeat ? 10.05 : 10.15).Move("S", 0.03, 0, -0.04).Evaluate();

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(0.1, result.Tolerances[0].Reading!.Measured, 2e-4);
        Assert.Equal(0.05, result.Tolerances[0].Reading!.Bonus, 1e-6);
    }

    /// <summary>Two arcs of seven hits, from 0° to <paramref name="degrees"/>.</summary>
    private static TestPart OnArc(TestPart part, double degrees) => part.Probe("R", 7, [-0.4, 0.4], arc: degrees * 7 / 6);

    private static double AngleOf(Vec3 point) => double.RadiansToDegrees(Math.Atan2(point.Y, point.X));

    private static Vec3 Toward(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180), 0);
}

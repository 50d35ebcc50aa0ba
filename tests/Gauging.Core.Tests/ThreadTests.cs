using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests;

/// <summary>An M8 hole with real flanks, so that a hit's radius depends on where it meets the profile.</summary>
public class ThreadTests
{
    private const double Pitch = 1.25;

    private static readonly Feature Tapped = Hole("T", 0, 0) with { Limits = null, Size = 6.647, Pitch = Pitch };
    private static readonly Feature B = Face("B", new(0, -30, -10), -Vec3.UnitY), C = Face("C", new(-30, 0, -10), -Vec3.UnitX);

    [Theory]
    [InlineData(1, 0.11, Verdict.Pass)]
    [InlineData(1, 0.09, Verdict.Fail)]
    [InlineData(4, 0.11, Verdict.Pass)]
    [InlineData(4, 0.09, Verdict.Fail)]
    public void Hits_along_the_pitch_give_the_axis(int turns, double zone, Verdict verdict)
    {
        PartResult result = Probed(Position(zone), turns, Pitch).Move("T", 0.03, 0.04).Evaluate();

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(0.1, result.Tolerances[0].Reading!.Measured, 1e-5);
        Assert.Empty(result.Sizes);
        Assert.DoesNotContain(
            result.Warnings, warning => warning.Contains("from the plan's surfaces") || warning.Contains("stray"));
    }

    // It leans by 0.004 about its mouth, so 20 above that it is 0.08 off.
    [Theory]
    [InlineData(0.17, Verdict.Pass)]
    [InlineData(0.15, Verdict.Fail)]
    public void A_projected_zone_holds_the_screw(double zone, Verdict verdict)
    {
        ToleranceResult result = Probed(Position(zone) with { Projected = 20 }, 4, Pitch).Turn("T", 0.004 * Vec3.UnitX).Gauge();

        Assert.Equal(0.16, result.Reading!.Measured, 1e-3);
        Assert.Equal(verdict, result.Verdict);
    }

    [Theory]
    [InlineData(0, "do not follow the pitch of 1.25")]
    [InlineData(1.5, "do not follow the pitch of 1.25")]
    [InlineData(-Pitch, "the other hand")]
    public void Hits_that_leave_the_pitch_are_refused(double rise, string cause) =>
        Assert.Contains(cause, Assert.Single(Probed(Position(2), 2, rise).Evaluate().Errors));

    // 0.03 a turn over 15 eighths of one is a stray of 0.056, which on a flank of 30° could move the axis by 0.049.
    [Theory]
    [InlineData(0, 0.08, Verdict.Pass)]
    [InlineData(0.03, 0.08, Verdict.Undecided)]
    [InlineData(0.03, 0.5, Verdict.Pass)]
    public void A_datum_thread_whose_hits_stray_leaves_a_near_verdict_open(double stray, double zone, Verdict verdict)
    {
        Tolerance position = Frame(Callout.Position, "H", zone, datums: "A T B");

        Assert.Equal(verdict, Probed(position, 2, Pitch + stray, Hole("H", 20, 0)).Evaluate().Verdict);
    }

    [Fact]
    public void A_thread_has_no_size_and_no_form()
    {
        Assert.Contains("no size", Part([Tapped with { Limits = new(6.6, 6.9) }]).Evaluate().Errors[0]);
        Assert.Contains("only its axis", Part([Tapped], Frame(Callout.Circularity, "T", 1)).Evaluate().Errors[0]);
    }

    private static Tolerance Position(double zone) => Frame(Callout.Position, "T", zone, datums: "A B C");

    private static TestPart Probed(Tolerance tolerance, int turns, double rise, params Feature[] more) =>
        Part([A, B, C, Tapped, .. more], tolerance)
        .Keep("T", _ => false)
        .Add("T", [.. Enumerable.Range(0, 8 * turns).Select(i => OnFlank(i / 8.0, -5 + rise * (i / 8.0 - turns / 2.0)))]);

    private static Vec3 OnFlank(double turn, double z)
    {
        double fromCrest = Math.Abs(Math.IEEERemainder(z - Pitch * turn + 0.3, Pitch));
        double radius = 6.647 / 2 + Math.Clamp(Math.Sqrt(3) * (fromCrest - Pitch / 8), 0, 0.68);
        return new Vec3(radius * double.CosPi(2 * turn), radius * double.SinPi(2 * turn), z);
    }
}

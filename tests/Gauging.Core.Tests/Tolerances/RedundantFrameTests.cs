using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

/// <summary>Frames that drawings write, though they say more or less than a textbook's.</summary>
public class RedundantFrameTests
{
    private const double Exact = 1e-6;

    private static readonly Feature[] Features =
    [
        A, Face("Bottom", new(0, 0, -20), -Vec3.UnitZ), Face("B", new(-40, 0, -10), -Vec3.UnitX),
        Face("C", new(0, -40, -10), -Vec3.UnitY), Hole("H", 0, 0), Hole("J", 30, 0), Hole("K", 0, 30),
        Hole("Deep", 30, 0) with { At = new(30, 0, -15) },
    ];

    // The idle datum is off by far more than the zone, and must not draw the gauge with it.
    [Theory]
    [InlineData("A B C J", 0.04, Verdict.Pass)]
    [InlineData("A B C J", 0.06, Verdict.Fail)]
    [InlineData("A Bottom B C", 0.06, Verdict.Fail)]
    public void A_datum_that_adds_nothing_to_a_sufficient_frame_is_passed_over(string datums, double shift, Verdict verdict)
    {
        PartResult result = Part(Features, Frame(Callout.Position, "H", 0.1, datums: datums))
            .Move("H", shift).Move("J", 0.3).Turn("Bottom", new(0.01, 0, 0)).Evaluate();

        Assert.Equal(shift - 0.05, result.Tolerances[0].S, Exact);
        Assert.Equal(verdict, result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("no further degree of freedom", StringComparison.Ordinal));
    }

    // H needs 0.12 − 0.1 of shift. Pins of 10 have 0.05 of room in J, and as much in Deep as its size leaves. Where H and Deep
    // both bind, they share what is missing.
    [Theory]
    [InlineData(10.1, -0.015)]
    [InlineData(10.02, 0.005)]
    public void A_second_coaxial_datum_with_a_modifier_limits_the_shift(double deep, double s) => Assert.Equal(
        s,
        Part(Features, Frame(Callout.Position, "H", 0.1, M, "A J(M) Deep(M)")).Resize("Deep", deep).Move("H", 0.12).Gauge().S,
        1e-4);

    [Fact]
    public void A_datum_that_would_forbid_an_earlier_one_its_shift_is_refused() => Assert.Contains(
        "removes no motion",
        Inspection.Problems(Part(Features, Frame(Callout.Position, "H", 0.1, M, "A J(M) Deep C")).Plan)[0].Message);

    // A bow of 0.06 in a hole of 10.1 leaves room for a pin of 10.04, where the segment asks for 9.98.
    [Theory]
    [InlineData(Standard.Iso, M, 0.06, -0.03)]
    [InlineData(Standard.Asme, M, 0.14, 0.01)]
    [InlineData(Standard.Iso, Modifier.None, 0.06, 0.02)]
    [InlineData(Standard.Asme, Modifier.None, 0.06, -0.01)]
    public void A_lower_segment_of_one_feature_limits_its_form(Standard standard, Modifier modifier, double bow, double s)
    {
        Tolerance[] frames =
        [
            Frame(Callout.Position, "H", 0.5, modifier, "A B C"),
            Frame(Callout.Position, "H", 0.02, modifier) with { OrientationOnly = true },
        ];
        PartResult result = new TestPart(new Plan("part", Features, frames) { Standard = standard })
            .Warp("H", p => p.Z == -5 ? p + bow * Vec3.UnitX : p).Evaluate();

        Assert.Equal(s, result.Tolerances[1].S, 1e-4);
        Assert.Contains(result.Warnings, warning => warning.Contains("only its form", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Callout.Position, "H", "A")]
    [InlineData(Callout.Position, "H", "B")]
    [InlineData(Callout.Position, "H J K", "")]
    [InlineData(Callout.Position, "H J K", "A H")]
    [InlineData(Callout.Position, "H", "A J-K")]
    [InlineData(Callout.Position, "H", "Bottom J(M) K(M)")]
    [InlineData(Callout.SurfaceProfile, "A", "")]
    [InlineData(Callout.SurfaceProfile, "A Bottom", "")]
    [InlineData(Callout.SurfaceProfile, "A", "A B C")]
    [InlineData(Callout.Perpendicularity, "C", "A B")]
    [InlineData(Callout.Parallelism, "Bottom", "A B C")]
    [InlineData(Callout.Parallelism, "H", "A B")]
    [InlineData(Callout.Perpendicularity, "H B", "A")]
    [InlineData(Callout.Perpendicularity, "B", "H-J")]
    [InlineData(Callout.TotalRunout, "J", "J")]
    [InlineData(Callout.CircularRunout, "J", "J-Deep")]
    [InlineData(Callout.CircularRunout, "Deep", "A J H")]
    public void A_perfect_part_passes_what_drawings_write(Callout callout, string of, string datums)
    {
        foreach (Standard standard in Enum.GetValues<Standard>())
        {
            Plan plan = new("part", Features, [Frame(callout, of, 0.1, datums: datums)]) { Standard = standard };

            Assert.Equal(-0.05, new TestPart(plan).Gauge().S, Exact);
        }
    }

    // The zone of 0.6 has a bonus of 0.05, and so reaches 0.325 each way.
    [Fact]
    public void A_zone_without_a_border_may_be_wider_than_its_hole()
    {
        Tolerance frame = Frame(Callout.Position, "F", 0.6, M, "A B C") with { Across = Vec3.UnitX };

        Assert.Equal(-0.025, Part([.. Features, Hole("F", 9, 9, 0.5, 0.6)], frame).Move("F", 0.3).Gauge().S, Exact);
    }
}

using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tests.Campaign;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

/// <summary>A parabola c·x² stands c·(w/2)² off its chord over any stretch w, so every window of it measures that.</summary>
public class PerUnitTests
{
    private const double Bow = 2e-5, In25 = Bow * 12.5 * 12.5;

    private static readonly UnitBasis Square = new(UnitShape.Rectangle, 25, 25), Stretch = new(UnitShape.Length, 25);
    private static readonly Feature Top = Face("F", new(50, 25, 20), Vec3.UnitZ), Side = Face("B", new(0, -40, 0), -Vec3.UnitY);
    private static readonly Tolerance Flatness = Frame(Callout.Flatness, "F", 0.004) with { Per = Square };

    [Theory]
    [InlineData(12.5, 0.004, Verdict.Pass)]
    [InlineData(12.51, 0.003, Verdict.Fail)]
    [InlineData(10, 0.003, Verdict.Fail)]
    [InlineData(3.3, 0.004, Verdict.Pass)]
    public void A_bow_measures_the_same_however_the_hits_fall_into_the_window(double spacing, double zone, Verdict verdict)
    {
        ToleranceResult result = Plate([Top], Flatness with { Zone = zone }, spacing, p => Bow * p.X * p.X).Gauge();

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(In25, result.Reading!.Measured, 2e-5);
    }

    [Fact]
    public void A_round_area_sees_a_bow_in_any_direction()
    {
        Tolerance round = Flatness with { Per = new(UnitShape.Circle, 25) };

        ToleranceResult result = Plate([Top], round, 10, p => Bow * Math.Pow(0.8 * p.X + 0.6 * p.Y, 2)).Gauge();

        Assert.Equal(In25, result.Reading!.Measured, 0.03 * In25);
    }

    [Fact]
    public void A_rectangle_lies_either_way_unless_its_side_is_given()
    {
        Tolerance strip = Flatness with { Per = new(UnitShape.Rectangle, 25, 10) };
        double Measured(Tolerance frame) => Plate([Top, Side], frame, 5, p => Bow * p.Y * p.Y).Gauge().Reading!.Measured;

        Assert.Equal(In25, Measured(strip), 2e-5);
        Assert.Equal(Bow * 5 * 5, Measured(strip with { Along = Vec3.UnitX }), 2e-5);
    }

    [Theory]
    [InlineData(25, 25)]
    [InlineData(50, 10)]
    [InlineData(85, 35)]
    public void A_dent_counts_in_full_wherever_it_lies(double x, double y)
    {
        TestPart part = Plate([Top], Flatness, 5, p => double.Hypot(p.X - x, p.Y - y) < 1 ? -0.005 : 0);

        Assert.Equal(0.005, part.Gauge().Reading!.Measured, 1e-4);
    }

    [Fact]
    public void The_search_finds_the_worst_of_all_windows_that_differ_in_their_hits()
    {
        Random random = new(5);
        Vec3[] hits =
        [
            .. Enumerable.Range(0, 35).Select(i => new Vec3(
                9 * (i % 7) + random.Between(-1, 1), 9 * (i / 7) + random.Between(-1, 1), random.Between(-0.004, 0.004))),
        ];
        Motion[] free = [new(Vec3.UnitZ), Motion.About(Vec3.UnitX, default, 20), Motion.About(Vec3.UnitY, default, 20)];
        IEnumerable<Vec3[]> windows = hits
            .SelectMany(left => hits.Select(low => Array.FindAll(hits, p => Within(p.X - left.X) && Within(p.Y - low.Y))))
            .Where(window => window.Length > 3).DistinctBy(window => string.Join(' ', window));
        double worst = windows.Max(window => TrueGauge.Overlap(window.SelectMany(BothSides), free));

        TestPart part = Part([A, Side], Frame(Callout.Flatness, "A", 0.004) with { Per = Square });
        ToleranceResult result = part.Keep("A", _ => false).Add("A", hits).OnHitsAlone().Gauge();

        Assert.Equal(2 * worst, result.Reading!.Measured, 1e-5);

        static bool Within(double distance) => distance is >= 0 and <= 25;

        static Contact[] BothSides(Vec3 p) =>
            [new(p, default, 1) { Normal = Vec3.UnitZ }, new(p, default, -1) { Normal = Vec3.UnitZ }];
    }

    [Theory]
    [InlineData(Callout.Parallelism, 1e-4, Verdict.Pass)]
    [InlineData(Callout.Parallelism, 2e-4, Verdict.Fail)]
    [InlineData(Callout.SurfaceProfile, 2e-4, Verdict.Fail)]
    public void A_slope_to_the_datum_counts_over_the_window_only(Callout callout, double slope, Verdict verdict)
    {
        Tolerance frame = Frame(callout, "F", 0.004, datums: "A") with { Per = Square, OrientationOnly = callout.IsProfile };

        ToleranceResult result = Plate([A, Side, Top], frame, 10, p => 0.3 + slope * p.X).Gauge();

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(25 * slope, result.Reading!.Measured, 1e-5);
    }

    [Theory]
    [InlineData(0.004, Verdict.Pass)]
    [InlineData(0.003, Verdict.Fail)]
    public void Lines_and_axes_are_judged_over_any_stretch(double zone, Verdict verdict)
    {
        Tolerance frame = Frame(Callout.Straightness, "F", zone) with { Per = Stretch };
        Feature bar = Shaft("F", 0, 0) with { Length = 100 };
        TestPart Bar(Tolerance tolerance) => Part([bar], tolerance).Probe("F", 8, [.. Draws.Steps(-0.5, 0.5, 11)])
            .Warp("F", p => p with { X = p.X + Bow * p.Z * p.Z });
        TestPart[] parts =
        [
            Plate([Top, Side], frame with { Along = Vec3.UnitX }, 10, p => Bow * p.X * p.X + 9 * Bow * p.Y * p.Y),
            Bar(frame),
            Bar(frame with { Along = Vec3.UnitZ }),
        ];

        Assert.All(parts.Select(part => part.Gauge()), result =>
        {
            Assert.Equal(verdict, result.Verdict);
            Assert.Equal(In25, result.Reading!.Measured, 5e-5);
        });
    }

    [Fact]
    public void Lines_on_a_face_that_lies_aslant_by_itself_follow_its_outline()
    {
        Tolerance lines = Frame(Callout.Straightness, "F", 0.004) with { Along = Vec3.UnitX };
        Pose aslant = new(Matrix3.Rotation(0.7 * Vec3.UnitZ), Vec3.Zero);
        double Measured(Tolerance frame)
        {
            TestPart part = Plate([Top], frame, 12.5, p => Bow * p.X * p.X);
            return Inspection.Evaluate(part.Plan, part.Measure(aslant)).Tolerances[0].Reading!.Measured;
        }

        Assert.Equal(Bow * 50 * 50, Measured(lines), 1e-5);
        Assert.Equal(In25, Measured(lines with { Per = Stretch }), 1e-5);
    }

    [Fact]
    public void A_kink_between_close_rings_of_a_long_bar_counts_in_full()
    {
        Tolerance frame = Frame(Callout.Straightness, "F", 0.004) with { Per = Stretch };
        TestPart part = Part([Shaft("F", 0, 0) with { Length = 400 }], frame).Probe("F", 6, [.. Draws.Steps(-0.5, 0.5, 41)])
            .Warp("F", p => p with { X = p.X + (Math.Abs(p.Z - 55) < 1 ? 0.005 : 0) });

        Assert.Equal(0.005, part.Gauge().Reading!.Measured, 1e-4);
    }

    [Fact]
    public void Hits_too_far_apart_for_the_window_are_refused()
    {
        Tolerance axis = Frame(Callout.Straightness, "F", 0.004) with { Per = Stretch };
        TestPart[] parts =
        [
            Plate([Top], Flatness, 20, _ => 0),
            Plate([Top, Side], axis with { Along = Vec3.UnitX }, 20, _ => 0),
            Part([Shaft("F", 0, 0) with { Length = 100 }], axis),
        ];

        Assert.All(parts, part => Assert.StartsWith("F is probed too thinly", Assert.Single(part.Evaluate().Errors)));
    }

    [Fact]
    public void A_result_near_its_limit_is_undecided()
    {
        TestPart part = Plate([Top], Flatness with { Zone = 0.0033 }, 12.5, p => Bow * p.X * p.X);

        PartResult result = Inspection.Evaluate(part.Plan with { Uncertainty = new(0.0003) }, part.Measure());

        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.InRange(result.Tolerances[0].U!.Value, 0.0002, 0.0015);
    }

    [Theory]
    [InlineData(0.0003)]
    [InlineData(0.00003)]
    public void An_even_bow_keeps_its_value_when_the_search_allows_for_the_uncertainty(double point)
    {
        TestPart part = Plate([Top], Flatness with { Zone = In25 + 3 * point }, 12.5, p => Bow * p.X * p.X);

        PartResult result = Inspection.Evaluate(part.Plan with { Uncertainty = new(point) }, part.Measure());

        Assert.InRange(result.Tolerances[0].Reading!.Measured, In25 - 2e-5, 1.1 * In25);
    }

    /// <summary>F is probed on a grid of about 100 by 50.</summary>
    private static TestPart Plate(Feature[] features, Tolerance frame, double spacing, Func<Vec3, double> height)
    {
        IEnumerable<Vec3> grid =
            from column in Enumerable.Range(0, (int)Math.Round(100 / spacing) + 1)
            from row in Enumerable.Range(0, (int)Math.Round(50 / spacing) + 1)
            select new Vec3(column * spacing, row * spacing, Top.At.Z);
        return Part(features, frame).Keep("F", _ => false).Add("F", [.. grid.Select(p => p with { Z = p.Z + height(p) })]);
    }
}

using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

/// <summary>Each part needs a zone of exactly h where 0.1 is allowed. Most have a second fault, which must not count.</summary>
public class SymbolTests
{
    private const double T = 0.1;

    private static readonly Feature Top = Face("F", new(0, 0, 20), Vec3.UnitZ), Pin = Shaft("F", 0, 0);
    private static readonly Feature Edge =
        new("F", FeatureKind.Line, new(0, 40, -5), Vec3.UnitX) { Reference = Vec3.UnitY, Length = 40 };

    private static readonly Feature[] Datums =
    [
        A, Face("B", new(0, -40, -10), -Vec3.UnitY), Face("C", new(-40, 0, -10), -Vec3.UnitX),
        new("D", FeatureKind.Shaft, new(0, 0, -60), Vec3.UnitZ) { Size = 30, Length = 40 },
        new("E", FeatureKind.Tab, new(0, 40, -10), Vec3.UnitX) { Size = 20 },
    ];

    private static readonly Dictionary<string, Func<double, TestPart>> Parts = new()
    {
        ["tangent plane of a hollow face that slopes"] = h =>
            Of(Top, Frame(Callout.Parallelism, "F", T, datums: "A") with { TangentPlane = true })
                .Raise("F", p => h * p.X / 20 + 0.003 * p.X * p.X),
        ["profile of the tangent plane of a hollow face"] = h =>
            Of(Top, Frame(Callout.SurfaceProfile, "F", T, datums: "A") with { TangentPlane = true })
                .Raise("F", p => h / 2 - 0.3 + 0.003 * p.X * p.X),
        ["position with a bonus of 0.2 that is capped"] = h =>
            Of(Pin, Capped(Callout.Position, "A B C")).Resize("F", 10).Move("F", h / 2),
        ["perpendicularity with a capped bonus, under ASME"] = h =>
            Of(Pin, Capped(Callout.Perpendicularity, "A"), Standard.Asme).Resize("F", 10.01).Warp("F", p => Leaning(p, h)),
        ["projected position with a capped bonus"] = h =>
            Of(Pin, Capped(Callout.Position, "A B C") with { Projected = 10 }).Resize("F", 10).Move("F", h / 2),
        ["straightness with a capped bonus"] = h => Of(Pin, Capped(Callout.Straightness, "")).Resize("F", 10)
            .Warp("F", p => p with { X = p.X + h * Math.Pow(p.Z / 5 - 1, 2) }),
        ["position whose bonus of 0.1 stays below a cap of 0.15"] = h =>
            Of(Pin, Capped(Callout.Position, "A B C") with { MaxZone = 0.15 }).Resize("F", 10.1).Move("F", h / 2),
        ["concentricity of an eccentric pin"] = h =>
            Of(Pin, Frame(Callout.Coaxiality, "F", T, datums: "D"), Standard.Asme).Move("F", h / 2),
        ["concentricity of three lobes about the very axis"] = h =>
            Of(Pin, Frame(Callout.Coaxiality, "F", T, datums: "D"), Standard.Asme)
                .Raise("F", p => h / 2 * Math.Cos(3 * Math.Atan2(p.Y, p.X)) + 0.1 * Math.Cos(2 * Math.Atan2(p.Y, p.X))),
        ["symmetry of a bowed slot, whose envelope is in the middle"] = h =>
            Of(Slot("F", 0, 0), Frame(Callout.Symmetry, "F", T, datums: "E"), Standard.Asme)
                .Warp("F", p => p with { X = p.X + h * (p.Y * p.Y / 100 - 0.5) }),
        ["dynamic profile of an oval of the wrong size"] = h =>
            Of(Pin, Frame(Callout.SurfaceProfile, "F", T, datums: "A B C") with { Dynamic = true })
                .Raise("F", p => 0.3 + h / 2 * Math.Cos(2 * Math.Atan2(p.Y, p.X))),
        ["straightness of a line that leans too"] = h =>
            OnLine(Frame(Callout.Straightness, "F", T), x => h * x * x / 400 + 0.0005 * x),
        ["straightness of a line, per half its length"] = h =>
            OnLine(Frame(Callout.Straightness, "F", T) with { Per = new(UnitShape.Length, 20) }, x => h * x * x / 100),
        ["parallelism of a line in the wrong place"] = h =>
            OnLine(Frame(Callout.Parallelism, "F", T, datums: "B"), x => 0.3 + h * x / 40),
        ["perpendicularity of a line"] = h =>
            OnLine(Frame(Callout.Perpendicularity, "F", T, datums: "C"), x => 0.3 + h * x / 40),
        ["position of a line"] = h => OnLine(Frame(Callout.Position, "F", T, datums: "A B"), _ => h / 2),
    };

    public static TheoryData<string> Names => [.. Parts.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_part_passes_and_fails_by_the_value_worked_out_by_hand(string name)
    {
        foreach ((double needed, Verdict verdict) in new[] { (0.08, Verdict.Pass), (0.12, Verdict.Fail) })
        {
            ToleranceResult result = Parts[name](needed).Gauge();

            Assert.Equal(verdict, result.Verdict);
            Assert.Equal(needed, result.Reading!.Measured, 5e-4);
            Assert.Equal(T, result.Reading.Allowed, 5e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_part_at_its_limit_is_undecided(string name)
    {
        TestPart part = Parts[name](T);

        PartResult result = Inspection.Evaluate(part.Plan with { Uncertainty = new(0.001) }, part.Measure());

        Assert.Empty(result.Errors);
        Assert.Equal(Verdict.Undecided, result.Tolerances[0].Verdict);
        Assert.InRange(result.Tolerances[0].U!.Value, 1e-4, 0.01);
    }

    [Fact]
    public void An_outline_moves_as_one_where_its_faces_alone_would_pass()
    {
        Feature[] walls = [Face("L", new(-20, 0, 0), -Vec3.UnitX), Face("R", new(20, 0, 0), Vec3.UnitX)];
        Tolerance lines = Frame(Callout.LineProfile, "L R", T, datums: "A") with { Across = Vec3.UnitZ };
        double Measured(Tolerance frame) => Part([A, .. walls], frame).Move("R", 0.12).Gauge().Reading!.Measured;

        Assert.Equal(0, Measured(lines), 1e-6);
        Assert.Equal(0.12, Measured(lines with { AllAround = true }), 1e-6);
    }

    /// <summary>The pin is 0.04 over its largest size of 10.2, and so has 0.06 left to its virtual size.</summary>
    [Theory]
    [InlineData(true, 0.05, Verdict.Pass)]
    [InlineData(true, 0.07, Verdict.Fail)]
    [InlineData(false, 0.05, Verdict.Fail)]
    public void Reciprocity_gives_the_size_what_the_position_leaves(bool reciprocity, double position, Verdict verdict)
    {
        Tolerance frame = Frame(Callout.Position, "F", T, M, "A B C") with { Reciprocity = reciprocity };

        PartResult result = Of(Pin, frame).Resize("F", 10.24).Move("F", position / 2).Evaluate();

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal((position - 0.06) / 2, result.Tolerances[0].S, 1e-5);
    }

    [Fact]
    public void Symbols_that_one_part_cannot_answer_for_are_noted()
    {
        Tolerance frame = Frame(Callout.Coaxiality, "F", T, datums: "D") with { Id = "c", FreeState = true };

        PartResult result = Of(Pin with { Statistical = true }, frame, Standard.Asme).Evaluate();

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.Collection(
            result.Warnings,
            note => Assert.StartsWith("c: free state", note),
            note => Assert.StartsWith("the size of F: statistical", note),
            note => Assert.StartsWith("c: ASME Y14.5-2018 dropped", note));
    }

    private static Tolerance Capped(Callout callout, string datums) => Frame(callout, "F", 0, M, datums) with { MaxZone = T };

    private static Vec3 Leaning(Vec3 p, double by) => p with { X = p.X + by * p.Z / 10 };

    private static TestPart Of(Feature feature, Tolerance frame, Standard standard = Standard.Iso) =>
        new(new Plan("part", [.. Datums, feature], [frame]) { Standard = standard });

    /// <summary>The hits stray sideways on their face by more than the zone, as those of a hand do.</summary>
    private static TestPart OnLine(Tolerance frame, Func<double, double> height) => Of(Edge, frame).Keep("F", _ => false).Add(
        "F", [.. Enumerable.Range(-4, 9).Select(i => Edge.At + new Vec3(5 * i, height(5 * i), i % 2 == 0 ? 0.1 : -0.1))]);
}

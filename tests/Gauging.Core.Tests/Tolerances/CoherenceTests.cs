using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

public class CoherenceTests
{
    private static readonly Feature[] Features =
    [
        A, Face("Bottom", new(0, 0, -20), -Vec3.UnitZ), Face("Side", new(-40, 0, -10), -Vec3.UnitX),
        Hole("H", 0, 0), Hole("J", 30, 0), Slot("K", 0, -30),
    ];

    [Theory]
    [InlineData(Callout.Position, "H", default(Modifier), "A Bottom", "removes no motion")]
    [InlineData(Callout.Position, "H", default(Modifier), "A(M) J", "A, which is no feature of size")]
    [InlineData(Callout.Parallelism, "Bottom", M, "A", "Bottom, which is no feature of size")]
    [InlineData(Callout.Cylindricity, "H", M, "", "takes no modifier")]
    [InlineData(Callout.Flatness, "Bottom", default(Modifier), "A", "takes no datum")]
    [InlineData(Callout.Flatness, "H", default(Modifier), "", "applies to a plane")]
    [InlineData(Callout.Straightness, "A", default(Modifier), "", "needs 'along'")]
    [InlineData(Callout.LineProfile, "A", default(Modifier), "", "needs 'across'")]
    [InlineData(Callout.Perpendicularity, "H", default(Modifier), "", "needs a datum")]
    [InlineData(Callout.Parallelism, "H", default(Modifier), "A", "not drawn at that angle")]
    [InlineData(Callout.Parallelism, "A", default(Modifier), "A", "to itself")]
    [InlineData(Callout.Position, "H", M, "", "free to follow H")]
    [InlineData(Callout.TotalRunout, "H", default(Modifier), "A", "no axis to spin")]
    [InlineData(Callout.CircularRunout, "H", default(Modifier), "J", "not drawn round the datums' axis")]
    [InlineData(Callout.CircularRunout, "A", default(Modifier), "H(M)", "no modifier on a datum")]
    [InlineData(Callout.Coaxiality, "H", default(Modifier), "J", "not drawn round the datums' axis")]
    [InlineData(Callout.Symmetry, "K", default(Modifier), "A J", "holds a datum of size")]
    public void A_frame_that_makes_no_gauge_is_refused_with_the_reason(
        Callout callout, string of, Modifier modifier, string datums, string reason) =>
        AssertRefused(Frame(callout, of, 0.1, modifier, datums), reason);

    [Fact]
    public void An_option_that_the_callout_lacks_is_refused_and_never_ignored()
    {
        Tolerance flatness = Frame(Callout.Flatness, "A", 0.1);
        AssertRefused(flatness with { Across = Vec3.UnitX }, "'across'");
        AssertRefused(flatness with { Along = Vec3.UnitX }, "'along'");
        AssertRefused(flatness with { Offset = 0.1 }, "'offset'");
        AssertRefused(flatness with { Projected = 5 }, "projected");
        AssertRefused(flatness with { OrientationOnly = true }, "composite");
        AssertRefused(flatness with { Zone = 0 }, "0 only with a modifier");
        AssertRefused(Frame(Callout.Position, "H", 0.1, datums: "A") with { Across = Vec3.UnitX }, "free to turn about H");
        AssertRefused(Frame(Callout.Symmetry, "K", 0.1, M, "A H"), "only at RFS", Standard.Asme);
    }

    [Theory]
    [InlineData(Callout.Flatness, "A", 3, 1)]
    [InlineData(Callout.Circularity, "H", 3, 1)]
    [InlineData(Callout.Circularity, "H", 3, 3)]
    [InlineData(Callout.Cylindricity, "H", 12, 1)]
    [InlineData(Callout.Straightness, "H", 12, 2)]
    public void Points_that_any_part_would_pass_with_are_refused(Callout callout, string of, int round, int depths)
    {
        PartResult result = Part(Features, Frame(callout, of, 0.1))
            .Probe("H", round, [.. Enumerable.Range(0, depths).Select(ring => ring / 2.0 - 0.5)])
            .Keep("A", p => of != "A" || (p.X != 0 && p.Y != 0 && p.X + p.Y < 1))
            .Evaluate();

        Assert.Equal(Verdict.Invalid, result.Verdict);
        Assert.StartsWith($"{of} is probed too thinly", result.Errors[0]);
    }

    private static void AssertRefused(Tolerance tolerance, string reason, Standard standard = Standard.Iso) => Assert.Contains(
        reason, Assert.Single(Inspection.Problems(new Plan("part", Features, [tolerance]) { Standard = standard })).Message);
}

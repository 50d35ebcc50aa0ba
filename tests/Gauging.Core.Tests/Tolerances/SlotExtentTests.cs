using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Tolerances;

/// <summary>A slot of 10.1 that is 80 long and 20 deep, and is probed over 20 by 20 about its middle.</summary>
public class SlotExtentTests
{
    private const double Close = 2e-5;

    private static readonly Feature Open = Slot("K", 0, 0), K = Open with { Reference = Vec3.UnitY, Span = 80, Length = 20 };

    private static readonly Feature[] Block =
        [A, Face("B", new(0, -40, -10), -Vec3.UnitY), Face("C", new(-40, 0, -10), -Vec3.UnitX)];

    [Theory]
    [InlineData(Standard.Iso, Callout.Position, Modifier.None, "A B C", 0.05)]
    [InlineData(Standard.Asme, Callout.Position, Modifier.None, "A B C", 0.05)]
    [InlineData(Standard.Iso, Callout.Position, M, "A B C", 0.1)]
    [InlineData(Standard.Iso, Callout.Position, L, "A B C", 0.1)]
    [InlineData(Standard.Iso, Callout.Parallelism, Modifier.None, "C", 0.05)]
    [InlineData(Standard.Iso, Callout.SurfaceProfile, Modifier.None, "A B C", 0.05)]
    public void A_turn_counts_out_to_the_ends(Standard standard, Callout callout, Modifier modifier, string datums, double room)
    {
        double Overlap(Feature slot, double turn) =>
            new TestPart(new("part", [.. Block, slot], [Frame(callout, "K", 0.1, modifier, datums)]) { Standard = standard })
                .Turn("K", turn * Vec3.UnitZ, K.At).Gauge().S;

        Assert.Equal(40 * 0.003 - room, Overlap(K, 0.003), 1e-4);
        Assert.Equal(40 * 0.001 - room, Overlap(K, 0.001), Close);
        Assert.Equal(10 * 0.003 - room, Overlap(Open, 0.003), 1e-4);
    }

    [Fact]
    public void Hits_near_one_end_reach_to_the_other()
    {
        TestPart part = Part([.. Block, K], Frame(Callout.Position, "K", 0.1, datums: "A B C"))
            .Move("K", 0, 28).Turn("K", 0.001 * Vec3.UnitZ, new(0, 28, 0));

        Assert.Equal(68 * 0.001 - 0.05, part.Gauge().S, Close);
    }

    [Fact]
    public void Its_form_and_size_go_by_the_hits()
    {
        PartResult result = Part([.. Block, K], Frame(Callout.Flatness, "K", 0.1))
            .Raise("K", p => 0.002 * p.Y).Warp("K", p => p + 0.0003 * p.Y * p.Y * Vec3.UnitX).Evaluate();

        Assert.Equal(0.015 - 0.05, result.Tolerances[0].S, 1e-4);
        Assert.Equal(10.14, result.Sizes[0].Max, 1e-4);
    }

    /// <summary>The datum's key has 0.05 of room at each wall. The hole lies 40 along, and so gains 0.05 at most.</summary>
    [Theory]
    [InlineData(0.09, Verdict.Pass)]
    [InlineData(0.11, Verdict.Fail)]
    public void At_MMB_its_ends_stop_the_turn_of_the_gauge(double offset, Verdict verdict)
    {
        Tolerance frame = Frame(Callout.Position, "H", 0.1, datums: "A K(M)") with { Across = Vec3.UnitX };
        Verdict Judged(Feature slot) => Part([.. Block, slot, Hole("H", 0, 40)], frame).Move("H", offset).Gauge().Verdict;

        Assert.Equal(verdict, Judged(K));
        Assert.Equal(Verdict.Pass, Judged(Open));
    }

    [Fact]
    public void Hits_on_one_line_leave_the_walls_as_drawn_and_say_so()
    {
        PartResult result = Part([.. Block, K], Frame(Callout.Position, "K", 0.1, datums: "A B C"))
            .Keep("K", p => p.Z == -10).Turn("K", 0.001 * Vec3.UnitZ, K.At).Evaluate();

        Assert.Equal(40 * 0.001 - 0.05, result.Tolerances[0].S, Close);
        Assert.Contains(result.Warnings, warning => warning.Contains("go on as drawn"));
    }
}

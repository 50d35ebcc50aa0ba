using Gauging.Core;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.Tests.Plans;

/// <summary>Threads and arcs as a plan writes them.</summary>
public class ThreadPlanTests
{
    // The basic minor diameters are those of the tables in ISO 724 and ASME B1.1.
    [Theory]
    [InlineData("thread: M8", 6.647, 1.25)]
    [InlineData("thread: M10x1-6H-LH", 8.917, -1)]
    [InlineData("thread: 1/4-20 UNC-2B", 0.1959 * 25.4, 1.27)]
    [InlineData("thread: '#10-32', hand: left", 0.1562 * 25.4, -25.4 / 32)]
    [InlineData("thread: 1-8 UNC", 0.8647 * 25.4, 3.175)]
    [InlineData("diameter: 11.445, pitch: 1.337", 11.445, 1.337)]
    public void A_designation_gives_the_crests_and_the_pitch(string keys, double size, double pitch)
    {
        Feature tapped = Read(keys).Features[1];

        Assert.Equal(size, tapped.Size, 0.002);
        Assert.Equal(pitch, tapped.Pitch, 1e-9);
    }

    [Fact]
    public void A_modifier_on_a_thread_gives_no_bonus() =>
        Assert.Equal(Modifier.None, Read("thread: M8", "modifier: M,").Tolerances[0].Modifier);

    [Theory]
    [InlineData("thread: M9", "needs its pitch")]
    [InlineData("thread: 10-32", "is no thread such as")]
    [InlineData("thread: M8, size: [6.6, 6.9]", "Remove 'size'")]
    [InlineData("pitch: 1, size: [6.6, 6.9]", "no size")]
    [InlineData("diameter: 8, hand: left", "needs a 'pitch'")]
    [InlineData("diameter: 8, arc: 90", "needs 'toward'")]
    [InlineData("diameter: 8, arc: 400", "up to 360")]
    [InlineData("diameter: 8, toward: [1, 0, 0]", "needs an 'arc'")]
    public void A_fault_names_its_line(string keys, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read(keys)).Message;

        Assert.Contains("line 5", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("thread: M8")]
    [InlineData("thread: M6 LH")]
    [InlineData("diameter: 12, arc: 100, toward: [0, 1, 0]")]
    public void Simulated_hits_keep_to_the_pitch_and_the_arc(string keys)
    {
        Plan plan = Read(keys);
        Measurement hits = new();
        foreach ((string feature, Hit hit) in new SimulatedPart(plan, new Random(1), bad: false).Probe([]))
        {
            hits.Add(feature, hit);
        }

        PartResult result = Inspection.Evaluate(plan, hits);

        Assert.Equal(Verdict.Pass, result.Verdict);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("stray"));
    }

    private static Plan Read(string keys, string modifier = "") => PlanReader.Read(
        $$"""
        version: 1
        part: block
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          T: {type: hole, at: [0, 0, -6], axis: [0, 0, 1], length: 12, {{keys}}}
        tolerances:
          p: {type: perpendicularity, of: T, zone: 0.3, {{modifier}} datums: [A]}
        probing: {A: 9, T: 14}
        """,
        "plan.yaml");
}

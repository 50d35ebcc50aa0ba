using Gauging.Core;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Probing.Tests.Simulation;

/// <summary>The further symbols, from a plan's text to a simulated part's verdict.</summary>
public class SymbolPlanTests
{
    private const int LineOfFrame = 15;

    [Theory]
    [InlineData("flatness, of: T, zone: 0.01, per: [25, 25]")]
    [InlineData("flatness, of: T, zone: 0.01, per: {diameter: 10}")]
    [InlineData("straightness, of: T, zone: 0.01, per: 10, along: [0, 1, 0]")]
    [InlineData("straightness, of: P, zone: 0.01, per: 10")]
    [InlineData("straightness, of: L, zone: 0.01")]
    [InlineData("straightness, of: L, zone: 0.01, per: 10")]
    [InlineData("parallelism, of: L, zone: 0.02, datums: [B]")]
    [InlineData("parallelism, of: T, zone: 0.02, per: [20, 10], datums: [A]")]
    [InlineData("parallelism, of: T, zone: 0.02, tangent_plane: true, datums: [A]")]
    [InlineData("position, of: P, zone: 0, modifier: M, max: 0.02, datums: [A, B, C]")]
    [InlineData("concentricity, of: P, zone: 0.02, datums: [A, D]")]
    [InlineData("profile, of: all, zone: 0.1, datums: [A, B, C]")]
    [InlineData("profile, of: [P, T], zone: 0.1, dynamic: true, datums: [A, B, C]")]
    public void A_good_part_keeps_the_frame_and_a_bad_one_breaks_it(string frame)
    {
        Plan plan = Read(frame);

        Assert.Equal(Verdict.Pass, Judge(plan, seed: 1, bad: false).Verdict);
        Assert.Contains(Enumerable.Range(1, 3), seed => Judge(plan, seed, bad: true).Tolerances[0].Verdict == Verdict.Fail);
    }

    [Theory]
    [InlineData("flatness, of: T, zone: 0.01, per: 25", "needs an area")]
    [InlineData("flatness, of: T, zone: 0.01, per: [25, 0]", "greater than zero")]
    [InlineData("flatness, of: T, zone: 0.01, per: [1, 2, 3]", "two sides")]
    [InlineData("straightness, of: P, zone: 0.01, per: [25, 25]", "needs a length")]
    [InlineData("straightness, of: P, zone: 0.01, per: 25, modifier: M", "takes no modifier")]
    [InlineData("cylindricity, of: P, zone: 0.01, per: 25", "takes no 'per'")]
    [InlineData("profile, of: P, zone: 0.01, per: [5, 5]", "needs a plane or a line")]
    [InlineData("flatness, of: T, zone: 0.01, tangent_plane: true", "takes no 'tangent_plane'")]
    [InlineData("perpendicularity, of: P, zone: 0.01, tangent_plane: true, datums: A", "needs a plane")]
    [InlineData("profile, of: T, zone: 0.01, tangent_plane: true", "meaningless")]
    [InlineData("position, of: P, zone: 0.1, max: 0.2, datums: [A, B]", "needs a modifier")]
    [InlineData("position, of: P, zone: 0.1, modifier: M, max: 0.05, datums: [A, B]", "no less than its zone")]
    [InlineData("position, of: P, zone: 0.1, modifier: M, reciprocity: true, datums: [A, B]", "ASME lacks")]
    [InlineData("position, of: P, zone: 0.1, dynamic: true, datums: [A, B]", "only a profile")]
    [InlineData("concentricity, of: P, zone: 0.1, modifier: M, datums: [A, D]", "only at RFS")]
    [InlineData("parallelism, of: L, zone: 0.1, datums: A", "free to follow L")]
    [InlineData("profile, of: T, except: T, zone: 0.1", "no feature is left")]
    public void A_frame_that_makes_no_gauge_is_refused_with_its_line_and_cause(string frame, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read(frame)).Message;

        Assert.Contains($"{LineOfFrame}", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void The_rest_is_what_no_frame_locates_wherever_that_is_written()
    {
        Plan plan = Read(
            "profile, of: rest, except: D, zone: 1, datums: [A, B, C]",
            "position, of: P, zone: 0.1, datums: [A, B]",
            "profile, of: T, zone: 0.1, datums: A",
            "profile, of: B, zone: 0.1",
            "flatness, of: A, zone: 0.1");

        Assert.Equal(["A", "B", "C", "L"], plan.Tolerances[0].Of);
    }

    [Fact]
    public void A_lower_segment_keeps_the_symbols_that_it_does_not_state()
    {
        Plan plan = Read("position, of: [P, D], zone: 0.5, modifier: M, max: 0.6, projected: 9, datums: [A, B], "
            + "composite: [{zone: 0.2, max: 0.3, datums: A}, {zone: 0.1, modifier: RFS, projected: 4}]");

        Assert.Equal(
            [Modifier.MaximumMaterial, Modifier.MaximumMaterial, Modifier.None], plan.Tolerances.Select(t => t.Modifier));
        Assert.Equal([0.6, 0.3, null], plan.Tolerances.Select(t => t.MaxZone));
        Assert.Equal([9, 9, 4], plan.Tolerances.Select(t => t.Projected));
    }

    private static Plan Read(params string[] frames) => PlanReader.Read(
        """
        version: 1
        part: block
        standard: asme
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, -1]}
          B: {type: plane, at: [0, -40, 10], normal: [0, -1, 0]}
          C: {type: plane, at: [-50, 0, 10], normal: [-1, 0, 0]}
          T: {type: plane, at: [0, 0, 20], normal: [0, 0, 1]}
          L: {type: line, at: [0, 40, 10], axis: [1, 0, 0], normal: [0, 1, 0], length: 80}
          D: {type: hole, at: [0, 0, 10], axis: [0, 0, 1], size: [10, 10.1], length: 20}
          P: {type: shaft, at: [0, 0, 40], axis: [0, 0, 1], size: [20, 20.1], length: 40, statistical: true}
        probing: {A: 9, B: 9, C: 9, T: 25, L: 9, D: 14, P: 21}

        tolerances:

        """ + string.Concat(frames.Select((frame, k) => $"  t{k}: {{type: {frame}}}\n")),
        "plan.yaml");

    private static PartResult Judge(Plan plan, int seed, bool bad)
    {
        Measurement hits = new();
        foreach ((string feature, Hit hit) in new SimulatedPart(plan, new Random(seed), bad).Probe([SimulatedPart.BallFor(plan)]))
        {
            hits.Add(feature, hit);
        }

        PartResult result = Inspection.Evaluate(plan, hits);
        Assert.Empty(result.Errors);
        return result;
    }
}

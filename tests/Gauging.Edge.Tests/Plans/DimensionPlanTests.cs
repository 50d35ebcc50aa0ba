using Gauging.Core;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Terminal;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.Tests.Plans;

public class DimensionPlanTests
{
    private const string Features = """
        part: block
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          B: {type: plane, at: [0, -60, -5], normal: [0, -1, 0]}
          F: {type: plane, at: [60, 0, -5], normal: [1, 0, 1]}
          D: {type: plane, at: [0, 20, -4], normal: [0, 0, 1]}
          C: {type: hole, at: [0, 0, -5], axis: [0, 0, 1], diameter: 20, length: 10}
          H: {type: hole, at: [40, 0, -5], axis: [0, 0, 1], diameter: 8, length: 10, pattern: {count: 4}}
          T: {type: cone, at: [30, 30, -2], axis: [0, 0, -1], diameter: 12, angle: 90, length: 4, side: internal}
          S: {type: sphere, at: [-30, 30, 9], diameter: 10, side: external}
          O: {type: torus, at: [0, 0, 5], axis: [0, 0, 1], diameter: 30, tube_diameter: 4, side: external}
          L: {type: line, at: [0, 50, -2], axis: [1, 0, 0], normal: [0, 1, 0], length: 60}
          E: {type: circle, at: [-30, -30, -3], axis: [0, 0, 1], diameter: 10, side: internal}
          K: {type: slot, at: [0, -25, -5], normal: [1, 0, 0], width: 8}
          N: {type: oblong, at: [-30, 15, -5], axis: [0, 0, 1], along: [1, 0, 0], width: 8, span: 20, length: 10}
          Bolts: {type: circle, of: H}
          Edge: {type: intersection, of: [A, F]}
        probing: {A: 9, B: 9, F: 9, D: 9, C: 14, H: 14, T: 14, S: 15, O: 49, L: 7, E: 7, K: 8, N: 24}
        dimensions:

        """;

    [Theory]
    [InlineData("distance, of: [A, F], limits: 5 ±0.1", "A and F are not parallel")]
    [InlineData("distance, of: [A, C], limits: 5 ±0.1", "A and C are not parallel")]
    [InlineData("distance, of: A, limits: 5 ±0.1", "needs two features")]
    [InlineData("distance, of: [A, A], limits: 5 ±0.1", "names A twice")]
    [InlineData("distance, of: [A, Q], limits: 5 ±0.1", "no feature is named")]
    [InlineData("distance, of: H, limits: 56.6 ±0.1", "stands for several values")]
    [InlineData("distance, of: [C, H1], along: [1, 0, 0], limits: 40 ±0.1", "needs 'datums'")]
    [InlineData("distance, of: [C, H1], along: [1, 0, 0], datums: A, limits: 40 ±0.1", "free to turn")]
    [InlineData("distance, of: [C, H1], along: [0, 0, 1], datums: A, limits: 40 ±0.1", "C does not lie square to 'along'")]
    [InlineData("distance, of: [C, H1], along: [0, 0, 0], limits: 40 ±0.1", "not zero")]
    [InlineData("distance, of: [C, H1], at: A, limits: 40 ±0.1", "only the type diameter takes")]
    [InlineData("angle, of: [A, S], limits: 40 ±1", "has no direction")]
    [InlineData("angle, of: [H1, H2], about: A, limits: 90 ±1", "has no axis")]
    [InlineData("angle, of: [H1, H2], about: H, limits: 90 ±1", "is a pattern")]
    [InlineData("angle, of: [O, H2], about: C, limits: 90 ±1", "lies on the axis")]
    [InlineData("radius, of: A, limits: 5 ±0.1", "has no radius")]
    [InlineData("diameter, of: C, limits: 20 ±0.1", "three centres or more")]
    [InlineData("diameter, of: [H1, C, H3], limits: 80 ±0.1", "lie on a line")]
    [InlineData("diameter, of: C, at: A, limits: 20 ±0.1", "is no cone")]
    [InlineData("diameter, of: T, at: F, limits: 16 ±0.1", "square to the axis")]
    public void A_dimension_without_one_meaning_is_refused_with_its_line(string dimension, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read(dimension)).Message;

        Assert.StartsWith("plan.yaml, line 20:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("distance, of: [A, D], limits: 4 +0.2/+0.1")]
    [InlineData("distance, of: [H1, B], limits: 60 ±0.05")]
    [InlineData("distance, of: [H1, H3], limits: 80 min")]
    [InlineData("distance, of: [C, T], along: [1, 0, 0], datums: [A, B], limits: 30 ±0.05")]
    [InlineData("distance, of: [A, S], limits: 9 ±0.05")]
    [InlineData("distance, of: [A, E], limits: 3 ±0.05")]
    [InlineData("distance, of: [E, C], limits: 42.43 ±0.05")]
    [InlineData("distance, of: [B, L], limits: 110 ±0.05")]
    [InlineData("distance, of: [L, C], limits: 50 ±0.05")]
    [InlineData("distance, of: [K, H1], limits: 40 ±0.05")]
    [InlineData("distance, of: [B, N], limits: 75 ±0.05")]
    [InlineData("distance, of: [C, Edge], limits: 55 ±0.1")]
    [InlineData("diameter, of: Bolts, limits: 80 ±0.1")]
    [InlineData("distance, of: [A, O], limits: 5 ±0.05")]
    [InlineData("angle, of: [A, F], limits: 45 +0.5/0")]
    [InlineData("angle, of: [A, C], limits: 90 ±0.1")]
    [InlineData("angle, of: T, limits: 90 ±0.5")]
    [InlineData("angle, of: [H1, H4], about: C, limits: 90 ±0.1")]
    [InlineData("angle, of: [H1, K], about: C, limits: 90 ±0.1")]
    [InlineData("radius, of: H, limits: 4 max")]
    [InlineData("radius, of: S, limits: 5 ±0.05")]
    [InlineData("radius, of: O, limits: 2 ±0.05")]
    [InlineData("diameter, of: H, limits: 80 0/-0.1")]
    [InlineData("diameter, of: T, at: A, limits: 16 ±0.1")]
    public void A_simulated_part_keeps_a_dimension_unless_it_is_to_be_bad(string dimension)
    {
        Plan plan = Read(dimension);

        Assert.Equal((Verdict.Pass, ""), Simulate(plan, bad: false));
        Assert.Equal((Verdict.Fail, ""), Simulate(plan, bad: true));
    }

    [Fact]
    public void Explain_gives_the_drawn_value_and_doubts_one_far_from_the_limits()
    {
        Assert.Contains(
            "d: every distance from the face B to the axis of H1 must lie between 59.9 and 60.1. It is drawn as 60.",
            Explanation.Write(Read("distance, of: [H1, B], limits: 60 ±0.1")));
        Assert.Contains("drawn as 80, which is outside its limits", Explanation.Write(Read("diameter, of: H, limits: 40 ±0.1")));
    }

    private static Plan Read(string dimension) => PlanReader.Read($"{Features}  d: {{type: {dimension}}}\n", "plan.yaml");

    private static (Verdict, string Errors) Simulate(Plan plan, bool bad)
    {
        Measurement measurement = new();
        foreach ((string feature, Hit hit) in new SimulatedPart(plan, new Random(1), bad).Probe([SimulatedPart.BallFor(plan)]))
        {
            measurement.Add(feature, hit);
        }

        PartResult result = Inspection.Evaluate(plan, measurement);
        return (result.Verdict, string.Join(" ", result.Errors));
    }
}

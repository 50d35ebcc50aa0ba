using Gauging.Edge.Terminal;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Fits;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Tests.Plans;

/// <summary>Constructions in plan files: what is refused, explained and simulated.</summary>
public sealed class ConstructionPlanTests : IDisposable
{
    /// <summary>The constructions follow on line 12, and the tolerances on line 13.</summary>
    private const string Features = """
        part: block
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          B: {type: plane, at: [0, -40, -10], normal: [0, -1, 0]}
          C: {type: plane, at: [[-50, 0, -10], [-40, 0, -10]], normal: [-1, 0, 0]}
          L: {type: plane, at: [0, -10, -10], normal: [0, 1, 1]}
          R: {type: plane, at: [0, 10, -10], normal: [0, -1, 1]}
          H: {type: hole, at: [30, 0, -8], axis: [0, 0, 1], size: [10, 10.2], length: 10, pattern: {count: 4}}
          G: {type: hole, at: [0, 0, -8], axis: [0, 0, 1], diameter: 6, length: 10}
          X: {type: hole, at: [0, 0, -8], axis: [1, 0, 0], diameter: 6, length: 10}
          K: {type: cone, at: [30, 0, -1.5], axis: [0, 0, -1], diameter: 13, angle: 90, length: 3, side: internal}

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("{type: midpoint, of: [V, G]}", "Feature V refers to itself.")]
    [InlineData("{type: midpoint, of: [W, G]}\n  W: {type: midpoint, of: [V, G]}", "V refers to itself, through W")]
    [InlineData("{type: midpoint, of: [G, G]}", "names G twice")]
    [InlineData("{type: midpoint, of: [G, Q]}", "no feature is named 'Q'")]
    [InlineData("{type: midpoint, of: H}", "needs two centres, and has 4")]
    [InlineData("{type: midpoint, of: [A, G]}", "needs centres, and A has none")]
    [InlineData("{type: midpoint}", "the key 'of' is missing")]
    [InlineData("{type: midpoint, of: [H1, G], length: 9}", "only a line takes")]
    [InlineData("{type: line, of: [H1, G], at: [0, 0, 0]}", "Leave out 'at'")]
    [InlineData("{type: hole, of: [H1, G]}", "one of midpoint, median-plane, intersection, line, circle")]
    [InlineData("{type: median-plane, of: [A, G]}", "are one of each")]
    [InlineData("{type: median-plane, of: [X, G]}", "whose axes are not parallel")]
    [InlineData("{type: median-plane, of: [K, H1]}", "drawn in the same place")]
    [InlineData("{type: intersection, of: C}", "C1 and C2, which are parallel and never meet")]
    [InlineData("{type: intersection, of: [A, L, R]}", "meet in no single point")]
    [InlineData("{type: intersection, of: [G, B]}", "G and B, which are parallel and never meet")]
    [InlineData("{type: intersection, of: [K, G]}", "K and G, which are parallel and never meet")]
    [InlineData("{type: intersection, of: [X, H2]}", "drawn to pass each other by 30")]
    [InlineData("{type: intersection, of: A}", "needs two or three faces")]
    [InlineData("{type: line, of: G}", "needs two centres or more")]
    [InlineData("{type: line, of: H}", "not drawn on one line")]
    [InlineData("{type: circle, of: [H1, G, H3]}", "lie on a line and so on no circle")]
    [InlineData("{type: circle, of: [H, K]}", "not drawn in one plane")]
    public void A_construction_without_one_answer_is_refused_at_its_line(string construction, string cause) =>
        AssertRefused(Plan(construction, "{type: flatness, of: A, zone: 1}"), 12, cause);

    [Theory]
    [InlineData("{type: median-plane, of: [L, R]}", "{type: flatness, of: V, zone: 1}", "which has no surface")]
    [InlineData("{type: line, of: [H1, H3]}", "{type: position, of: V, zone: 1, modifier: M, datums: [A, B]}", "has no size")]
    [InlineData("{type: circle, of: H}", "{type: position, of: G, zone: 1, datums: [A, V(M)]}", "constructed and has no size")]
    [InlineData("{type: circle, of: H}", "{type: perpendicularity, of: V, zone: 1, datums: [A]}", "no direction to judge")]
    [InlineData("{type: circle, of: H}", "{type: position, of: G, zone: 1, datums: [V]}", "Put a face before it")]
    [InlineData("{type: line, of: [H1, H3]}", "{type: parallelism, of: V, zone: 1, datums: [A]}", "depth of V is not measured")]
    [InlineData("{type: midpoint, of: [H1, H3]}", "{type: position, of: V, zone: 1, datums: [A]}", "depth of V is not measured")]
    [InlineData("{type: midpoint, of: [H1, H3]}", "{type: position, of: A, zone: 1, datums: [B, V]}", "depth of V is not")]
    public void A_frame_that_has_no_meaning_for_it_is_refused(string construction, string frame, string cause) =>
        AssertRefused(Plan(construction, frame), 13, cause);

    [Theory]
    [InlineData("probing: {A: 4, V: 3}", "is constructed and has no points of its own")]
    [InlineData("fits: {f: {of: [A, V]}}", "is constructed and has no points to fit")]
    public void It_is_neither_probed_nor_fitted(string section, string cause) =>
        AssertRefused(Plan("{type: circle, of: H}", "{type: flatness, of: A, zone: 1}") + section, 14, cause);

    [Fact]
    public void Explain_says_what_it_is_and_where()
    {
        string plan = Plan("{type: intersection, of: [L, R]}", "{type: position, of: V, zone: 0.1, datums: [A, B]}");

        string text = Explanation.Write(PlanReader.Read(plan, "plan.yaml"));

        Assert.Contains("V: the line in which L, R meet, drawn through [0, 0, -20] along x.", text);
        Assert.Contains("V: the constructed axis must lie within a cylinder of diameter 0.1.", text);
    }

    [Theory]
    [InlineData("{type: intersection, of: [L, R]}", "{type: position, of: V, zone: 0.1, datums: [A, B]}")]
    [InlineData("{type: intersection, of: [L, R]}", "{type: parallelism, of: V, zone: 0.05, datums: [A]}")]
    [InlineData("{type: intersection, of: [G, A]}", "{type: position, of: V, zone: 0.1, datums: [A, B, C1]}")]
    [InlineData("{type: intersection, of: [K, H1]}", "{type: position, of: V, zone: 0.1, datums: [A, B, C1]}")]
    [InlineData("{type: median-plane, of: [L, R]}", "{type: symmetry, of: V, zone: 0.1, datums: [A, C1, G]}")]
    [InlineData("{type: midpoint, of: [H1, H2]}", "{type: position, of: V, zone: 0.1, datums: [A, B], across: [0, 1, 0]}")]
    [InlineData("{type: line, of: [H1, H3]}", "{type: parallelism, of: V, zone: 0.05, datums: [B, A]}")]
    [InlineData("{type: circle, of: H}", "{type: coaxiality, of: V, zone: 0.1, datums: [A, G]}")]
    public async Task A_simulated_part_passes_and_a_bad_one_fails_by_its_construction(string construction, string frame)
    {
        string plan = scratch.Write("plan.yaml", Plan(construction, frame));

        await scratch.Simulate(plan);
        Checked good = await scratch.Check(plan);
        await scratch.Simulate(plan, "--bad");
        Checked bad = await scratch.Check(plan);

        Assert.True(good.ExitCode == 0, good.Output);
        Assert.Equal("fail", (string?)bad.Json["tolerances"]![0]!["verdict"]);
    }

    private static string Plan(string construction, string frame) =>
        $"{Features}  V: {construction}\ntolerances: {{t: {frame}}}\n";

    private static void AssertRefused(string plan, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => PlanReader.Read(plan, "plan.yaml")).Message;

        Assert.StartsWith(InputException.At("plan.yaml", line, ""), message);
        Assert.Contains(cause, message);
    }
}

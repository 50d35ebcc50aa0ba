using System.Text.RegularExpressions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Tests.Plans;

public class ToleranceReaderTests
{
    internal const string Features = """
        part: housing
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          B: {type: plane, at: [0, -40, -10], normal: [0, -1, 0]}
          Bottom: {type: plane, at: [0, 0, -20], normal: [0, 0, -1]}
          D: {type: shaft, at: [0, 0, -40], axis: [0, 0, 1], size: [29.9, 30], length: 40}
          P: {type: shaft, at: [0, 0, 5], axis: [0, 0, 1], size: [9.9, 10], length: 10}
          H: {type: hole, at: [29, 0, -10], axis: [0, 0, 1], size: [4.0, 4.1], length: 20, pattern: {count: 3}}
          K: {type: slot, at: [0, 30, -10], normal: [1, 0, 0], size: [8, 8.1]}
          T: {type: tab, at: [0, 0, -10], normal: [1, 0, 0], width: 80}
          L: {type: line, at: [0, -40, -5], axis: [1, 0, 0], normal: [0, -1, 0], length: 60}
          S: {type: sphere, at: [15, 15, 20], diameter: 10, side: external}
        tolerances:
          t:
        """;

    public static TheoryData<string> FramesInTheManual() => [.. Regex
        .Matches(File.ReadAllText(Path.Combine(Needs.Root, "docs", "tolerances.md")), "`({type: .*?})`")
        .Select(match => match.Groups[1].Value)];

    [Theory]
    [MemberData(nameof(FramesInTheManual))]
    public void The_manuals_frames_are_sound(string frame) => Assert.Equal("t", Read(frame)[0].Id);

    [Theory]
    [InlineData("roundness", Callout.Circularity, "")]
    [InlineData("Total Run-Out", Callout.TotalRunout, "D")]
    [InlineData("surface_profile", Callout.SurfaceProfile, "")]
    [InlineData("concentricity", Callout.Coaxiality, "D")]
    public void A_callout_may_be_spelt_as_shops_do(string type, Callout callout, string datums) =>
        Assert.Equal(callout, Read($"{{type: {type}, of: P, zone: 0.1, datums: [{datums}]}}")[0].Callout);

    [Fact]
    public void A_composite_frame_becomes_a_tolerance_for_each_segment()
    {
        var segments = Read("""
            {type: position, of: H, zone: 0.8, modifier: M, across: [0, 1, 0], datums: [A, B, T],
                composite: [{zone: 0.4, datums: [A, B]}]}
            """);

        Assert.Equal(
            [("t", 0.8, false), ("t.2", 0.4, true)], segments.Select(each => (each.Id, each.Zone, each.OrientationOnly)));
        Assert.Equal(["A", "B"], segments[1].Datums.Select(datum => datum.ToString()));
        Assert.Equal((Modifier.MaximumMaterial, Vec3.UnitY), (segments[1].Modifier, segments[1].Across!.Value));
    }

    [Fact]
    public void A_fitted_surface_of_fixed_size_is_a_datum_with_that_border()
    {
        var gauge = Read("""
            {type: gauge, elements: [{surface: D, behaviour: secondary, size: 30.05}, {surface: A, behaviour: primary},
                {surface: H1, behaviour: border, size: 4.3, in_material: true}]}
            """)[0];

        Assert.Equal([("A", null), ("D(M)", 30.05)], gauge.Datums.Select(datum => (datum.ToString(), datum.Boundary)));
        Assert.Equal([new DirectElement(4.3, Modifier.LeastMaterial)], gauge.Elements);
    }

    [Theory]
    [InlineData("{type: flatness, of: A, zone: 0.1, per: 25}", "needs an area")]
    [InlineData("{type: parallelism, of: Bottom, zone: 0.1, modifier: T, datums: [A]}", "'modifier' must be one of")]
    [InlineData("{type: position, of: H, zone: 0.1, datums: [A, Bottom]}", "line 14: Tolerance 't' has the datum Bottom")]
    [InlineData("{type: position, of: H, zone: 0.8, datums: [A, B], composite: {zone: 0.2, datums: [B]}}", "only repeat")]
    [InlineData("{type: position, of: H, zone: 0.2, datums: [A], composite: {zone: 0.8}}", "a smaller zone")]
    [InlineData("{type: gauge, elements: [{surface: A, behaviour: primary}]}", "every part would pass")]
    [InlineData("{type: gauge, elements: [{surface: H, behaviour: border}]}", "needs a fixed 'size'")]
    [InlineData("{type: gauge, elements: [{surface: A, behaviour: border, size: 1}]}", "no feature of size")]
    [InlineData("{type: gauge, elements: [{surface: A, behaviour: secondary}, {zone: B, width: 1}]}", "none left out")]
    public void What_cannot_be_gauged_is_refused(string frame, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(frame)).Message, StringComparison.OrdinalIgnoreCase);

    private static IReadOnlyList<Tolerance> Read(string frame) => PlanReader.Read($"{Features} {frame}", "plan.yaml").Tolerances;
}

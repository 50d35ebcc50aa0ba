using Gauging.Core;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using Gauging.Probing.Files;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.Tests.Exports;

/// <summary>Results to export and to draw.</summary>
internal static class Samples
{
    public const string Id = "01900000-0000-7000-8000-000000000001";

    /// <summary>Markup, a formula, a path, a query, a topic filter and a line of DFQ at once.</summary>
    public const string AwkwardText = "=1+1;@x,\"<img src=x onerror=alert(1)>/../'--#+\r\nK0001/1 0";

    /// <summary>
    /// A pin of 3.8 in a hole of 4.04 whose axis lies 0.2 toward −x: the wall at +x reaches 0.2 − 0.12 = 0.08 into the pin.
    /// </summary>
    public static PartReport ByHand { get; } = PartReport.Read(
        $$$"""
        {"version":1,"id":"{{{Id}}}","station":"cmm-1","serial":"S 7","time":"2026-03-14T06:05:04Z","part":"plate","units":"mm",
         "verdict":"fail","tolerances":[{"id":"place","verdict":"fail","type":"position","zone":0.2,"s":0.08,"s_k":{"H":0.08},
           "elements":[{"feature":"H","datum":false,"s":0.08,"gauge_size":3.8,"measured":0.4,"allowed":0.24,"bonus":0.04,
             "offset":[-0.2,0,0],"contacts":[[11.82,0,-4]],
             "rework":{"depth":0.08,"direction":[1,0,0],"at":[11.82,0,-4],"removes_material":true}}]}],
         "sizes":[{"feature":"H","verdict":"pass","min":4.04,"max":4.04,"limits":[4,4.1]}],"fits":[],"warnings":[],"errors":[]}
        """,
        new TextFile("plate.yaml", """
            part: plate
            features:
              A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
              B: {type: shaft, at: [0, 0, -4], axis: [0, 0, 1], diameter: 40, length: 8}
              C: {type: plane, at: [0, -18, -4], normal: [0, -1, 0]}
              H: {type: hole, at: [10, 0, -4], axis: [0, 0, 1], size: [4.0, 4.1], length: 8}
            tolerances:
              place: {type: position, of: H, zone: 0.2, modifier: M, datums: [A, B, C]}
            """));

    /// <summary>The same plate with dimensions. Its size has only a minimum, and its radius only a maximum.</summary>
    public static PartReport Dimensioned { get; } = PartReport.Read(DimensionedJson("S 8")) with
    {
        Plan = ByHand.Plan! with
        {
            Dimensions =
            [
                new("edge", DimensionKind.Distance, ["C", "H"], new(17.9, 18.1)) { Along = new(0, 2, 0) },
                new("square", DimensionKind.Angle, ["A", "C"], new(89.5, 90.5)),
                new("turn", DimensionKind.Angle, ["C", "H"], new(89, 91)) { About = "B" },
                new("corner", DimensionKind.Radius, ["H"], new(double.NegativeInfinity, 2.1)),
            ],
        },
    };

    /// <summary>A frame of each kind that the exports and the pictures tell apart.</summary>
    public static TextFile Housing { get; } = new("housing.yaml", """
        part: housing
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          Z: {type: plane, at: [0, 0, -20], normal: [0, 0, -1]}
          D: {type: shaft, at: [0, 0, -10], axis: [0, 0, 1], size: [79.9, 80], length: 20, envelope: true}
          P: {type: shaft, at: [0, 0, 10], axis: [0, 0, 1], size: [19.9, 20], length: 20}
          N: {type: cone, side: external, at: [0, 0, 25], axis: [0, 0, 1], diameter: 14, angle: 40, length: 10}
          K: {type: slot, at: [0, -34, -10], normal: [1, 0, 0], size: [10, 10.1]}
          S: {type: sphere, side: external, at: [0, 28, 6], size: [9.9, 10]}
          H: {type: hole, at: [[28, 0, -10], [-28, 0, -10]], axis: [0, 0, 1], size: [6, 6.1], length: 20}
        tolerances:
          flat: {type: flatness, of: A, zone: 0.05}
          round: {type: circularity, of: P, zone: 0.05}
          true: {type: cylindricity, of: D, zone: 0.05}
          median: {type: flatness, of: K, zone: 0.05, modifier: M}
          parallel: {type: parallelism, of: Z, zone: 0.05, datums: [A]}
          square: {type: perpendicularity, of: P, zone: 0.05, datums: [A]}
          slant: {type: angularity, of: K, zone: 0.05, datums: [A]}
          holes: {type: position, of: H, zone: 0.1, modifier: M, datums: [A, D(M), K(M)], composite: [{zone: 0.05, datums: [A]}]}
          wall: {type: position, of: H, zone: 0.1, modifier: L, datums: [A, D]}
          studs: {type: position, of: H, zone: 0.1, projected: 10, datums: [A, D]}
          sideways: {type: position, of: H, zone: 0.1, across: [0, 1, 0], datums: [A, D, K]}
          ball: {type: position, of: S, zone: 0.1, datums: [A, H]}
          coaxial: {type: coaxiality, of: P, zone: 0.1, datums: [A, D]}
          mates: {type: coaxiality, of: P, zone: 0.1, modifier: M, datums: [A, D]}
          even: {type: symmetry, of: K, zone: 0.1, datums: [A, H]}
          shape: {type: surface-profile, of: N, zone: 0.2, offset: 0.01, datums: [A, D]}
          section: {type: line-profile, of: P, zone: 0.2, across: [0, 0, 1]}
          wobble: {type: circular-runout, of: P, zone: 0.1, datums: [A, D]}
          sweep: {type: total-runout, of: Z, zone: 0.1, datums: [D]}
        probing: {A: 16, Z: 16, D: 24, P: 24, N: 16, K: 12, S: 12, H: 16}
        """);

    /// <summary>An oblong, one-sided and global sizes, the further symbols, and dimensions.</summary>
    public static TextFile Bracket { get; } = new("bracket.yaml", """
        part: bracket
        features:
          A: {type: plane, at: [50, 30, 0], normal: [0, 0, 1]}
          Z: {type: plane, at: [50, 30, -10], normal: [0, 0, -1]}
          B: {type: plane, at: [50, 0, -5], normal: [0, -1, 0]}
          C: {type: plane, at: [0, 30, -5], normal: [-1, 0, 0]}
          K: {type: oblong, at: [25, 30, -5], axis: [0, 0, 1], along: [1, 0, 0], width: [8, 8.1], span: [19.9, 20.2], length: 10}
          H: {type: hole, at: [[85, 30, -5], [70, 45, -5], [55, 30, -5]], axis: [0, 0, 1], size: 6 H11, length: 10}
          P: {type: hole, at: [70, 30, -5], axis: [0, 0, 1], size: 10 min, size_modifier: GX, length: 10}
          T: {type: hole, at: [10, 10, -5], axis: [0, 0, 1], diameter: 5, length: 10}
          R: {type: shaft, at: [90, 50, -5], axis: [0, 0, 1], diameter: 20, length: 10}
          M: {type: midpoint, of: [H1, H3]}
        tolerances:
          x: {type: position, of: K, zone: 0.25, across: [1, 0, 0], datums: [A, B, C]}
          key: {type: position, of: K, zone: 0.2, modifier: M, datums: [A, B, C]}
          middle: {type: position, of: M, zone: 0.2, datums: [A, B, C]}
          tapped: {type: position, of: T, zone: 0.2, datums: [A, B, C]}
          capped: {type: position, of: H, zone: 0.1, modifier: M, max: 0.15, datums: [A, B, C]}
          local: {type: flatness, of: A, zone: 0.05, per: [40, 40], free_state: true}
          bow: {type: straightness, of: P, zone: 0.05, per: 8}
          seat: {type: parallelism, of: Z, zone: 0.1, tangent_plane: true, datums: [A]}
          edge: {type: surface-profile, of: R, zone: 0.2, dynamic: true, datums: [A, B, C]}
        dimensions:
          pitch: {type: distance, of: [H1, H3], limits: [30.1, 30.3]}
          centre: {type: distance, of: [B, M], along: [0, 1, 0], datums: [A, B], limits: 30 ±0.1}
          circle: {type: diameter, of: H, limits: [29.9, 30.1]}
          corner: {type: radius, of: R, limits: 10.2 max}
          polar: {type: angle, of: [H1, H2], about: P, limits: [89.5, 90.5]}
        probing: {A: 64, Z: 12, B: 8, C: 8, K: 32, H: 16, P: 40, T: 16, R: 16}
        """);

    public static PartResult DimensionedResult => new("plate", LengthUnit.Millimetre)
    {
        Sizes = [new("H", Verdict.Pass, 4.04, 4.05, new(4, double.PositiveInfinity))],
        Dimensions =
        [
            new("edge", DimensionKind.Distance, Verdict.Pass, 18, 17.95, 18.02, new(17.9, 18.1)) { U = 0.002 },
            new("square", DimensionKind.Angle, Verdict.Fail, 90.4, 90.25, 90.75, new(89.5, 90.5)),
            new("turn", DimensionKind.Angle, Verdict.Pass, 90, 90, 90, new(89, 91)),
            new("corner", DimensionKind.Radius, Verdict.Pass, 2.02, 2.01, 2.03, new(double.NegativeInfinity, 2.1)),
        ],
    };

    public static string DimensionedJson(string serial) =>
        ResultJson.Write(DimensionedResult, new ResultStamp(Id, "cmm-1", serial, DateTimeOffset.UnixEpoch));

    public static PartReport ByHandWith(Func<ResultDocument, ResultDocument> change) =>
        ByHand with { Result = change(ByHand.Result) };

    public static string Example(string path) => Path.Combine(Needs.Root, "examples", path);

    public static string Json(TextFile plan, byte[] points, string serial = "S1") => ResultJson.Write(
        new PartRecord("part", serial, "points.csv", points) { Plan = plan }.Evaluate(),
        new ResultStamp(Id, "cmm-1", serial, DateTimeOffset.UnixEpoch));

    /// <summary>Good, bad and invalid parts of many shapes, each as its JSON and its plan.</summary>
    public static IEnumerable<(string Json, TextFile Plan)> All()
    {
        (string Part, string Points)[] examples = [("flange", "hole-out"), ("conical-disc", "points"), ("cube", "points")];
        foreach ((string part, string points) in examples)
        {
            TextFile plan = TextFile.Load(Example($"{part}/plan.yaml"));
            yield return (Json(plan, File.ReadAllBytes(Example($"{part}/{points}.csv"))), plan);
        }

        yield return (Json(Housing, Simulated(Housing, bad: false)), Housing);
        yield return (Json(Housing, Simulated(Housing, bad: true), AwkwardText), Housing);
        yield return (Json(Housing, [], "Größe\0\uFFFF"), Housing);
        yield return (Json(Bracket, Simulated(Bracket, bad: false)), Bracket);
        TextFile broken = new("broken.yaml", "part: [");
        yield return (Json(broken, [], ""), broken);
    }

    public static byte[] Simulated(TextFile file, bool bad, int seed = 1)
    {
        Plan plan = PlanReader.Read(file.Text, file.Name);
        Measurement hits = new();
        foreach ((string feature, Hit hit) in new SimulatedPart(plan, new Random(seed), bad).Probe([PointsReader.BallOf(1)]))
        {
            hits.Add(feature, hit);
        }

        return PointsWriter.ToBytes(hits);
    }
}

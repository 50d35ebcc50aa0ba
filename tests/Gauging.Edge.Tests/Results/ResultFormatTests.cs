using System.Text.Json.Nodes;
using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.Tests.Results;

public class ResultFormatTests
{
    private static readonly ElementResult Datum = new("B", -0.1, Pose.Identity)
    {
        IsDatum = true,
        GaugeSize = 70,
        Shift = new Vec3(0, 0.05, 0),
    };

    private static readonly ElementResult Hole = new("H3", 0.30000000000000004, Pose.Shift(Vec3.UnitX))
    {
        GaugeSize = 3.8,
        Reading = new Reading(0.85, 0.25, 0.05, new Vec3(-0.25, 0.35, 0)),
        BeforeShift = new Reading(0.95, 0.25, 0.05, new Vec3(-0.25, 0.4, 0)),
        Contacts = [new Vec3(1, 2, 3)],
        Rework = new Rework(0.3, new Vec3(0.6, -0.8, 0), new Vec3(1, 2, 3), RemovesMaterial: true),
    };

    private static readonly PartResult Failed = new("flange", LengthUnit.Millimetre)
    {
        Tolerances = [new ToleranceResult("holes", Verdict.Fail, Hole.S, Pose.Identity, [Datum, Hole]) { Zone = 0.2, U = 0.002 }],
        Sizes = [new SizeResult("H3", Verdict.Fail, 3.99, 4.05, new SizeLimits(4, 4.1))],
        Warnings = ["few points"],
    };

    [Fact]
    public void Json_keeps_its_names_and_every_digit()
    {
        ResultStamp stamp = new("7f", "cmm-1", "0042", new DateTimeOffset(2026, 1, 2, 4, 4, 5, TimeSpan.FromHours(1)));
        var expected = JsonNode.Parse("""
            {"version": 1, "id": "7f", "station": "cmm-1", "serial": "0042", "time": "2026-01-02T03:04:05Z",
             "part": "flange", "units": "mm", "verdict": "fail", "surface": "whole",
             "tolerances": [{"id": "holes", "verdict": "fail", "type": "position", "zone": 0.2, "s": 0.30000000000000004,
               "U": 0.002, "measured": 0.85, "allowed": 0.25, "bonus": 0.05, "used": 3.4, "datum_shift": 0.05,
               "s_k": {"B": -0.1, "H3": 0.30000000000000004},
               "pose": {"rotation": [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "translation": [0, 0, 0]},
               "elements": [
                 {"feature": "B", "datum": true, "s": -0.1, "gauge_size": 70, "shift": [0, 0.05, 0], "contacts": []},
                 {"feature": "H3", "datum": false, "s": 0.30000000000000004, "gauge_size": 3.8,
                  "measured": 0.85, "allowed": 0.25, "bonus": 0.05, "used": 3.4, "offset": [-0.25, 0.35, 0],
                  "before_shift": {"measured": 0.95, "allowed": 0.25, "bonus": 0.05, "used": 3.8, "offset": [-0.25, 0.4, 0]},
                  "contacts": [[1, 2, 3]],
                  "rework": {"depth": 0.3, "direction": [0.6, -0.8, 0], "at": [1, 2, 3], "removes_material": true,
                    "moves_middle": false},
                  "pose": {"rotation": [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "translation": [1, 0, 0]}}]}],
             "sizes": [{"feature": "H3", "verdict": "fail", "min": 3.99, "max": 4.05, "limits": [4, 4.1]}],
             "dimensions": [], "fits": [], "warnings": ["few points"], "errors": []}
            """);

        Assert.Equal(expected!.ToJsonString(), JsonNode.Parse(ResultJson.Write(Failed, stamp))!.ToJsonString());
    }

    [Fact]
    public void A_number_that_json_lacks_does_not_cost_the_result() =>
        Assert.Contains("\"min\":null", ResultJson.Write(Failed with { Sizes = [Failed.Sizes[0] with { Min = double.NaN }] }));

    [Fact]
    public void The_table_says_which_hole_how_far_and_which_way() => Assert.Equal(
        """
        flange: FAIL

        Tolerance holes: FAIL, s = +0.3000 +/- 0.0020 mm
          feature      gauge      s_k  measured  allowed   used
          B (datum)  70.0000  -0.1000                            room; the gauge shifted by (0.0000, 0.0500, 0.0000)
          H3          3.8000  +0.3000    0.8500   0.2500  340 %  OVERLAP
          H3: remove 0.3000 toward 307 deg from +x at (1.00, 2.00, 3.00)

          offset        x       y       z   bonus  unshifted x       y       z  measured
          H3      -0.2500  0.3500  0.0000  0.0500      -0.2500  0.4000  0.0000    0.9500

        Sizes: FAIL
          feature   lower   upper     min     max
          H3       4.0000  4.1000  3.9900  4.0500  FAIL, 0.0100 too small

        Warning: few points

        """.ReplaceLineEndings(),
        ResultTable.Write(Failed));

    [Theory]
    [InlineData(Verdict.Pass, 0)]
    [InlineData(Verdict.Fail, 1)]
    [InlineData(Verdict.Invalid, 2)]
    [InlineData(Verdict.Undecided, 3)]
    public void Each_verdict_has_its_exit_code(Verdict verdict, int code) => Assert.Equal(code, ExitCode.Of(verdict));
}

using System.Globalization;
using Gauging.Edge.Tests.Commands;

namespace Gauging.Edge.Tests.Plans;

/// <summary>The washer's bottom, rim and hole as one feature. The part lies at (100, 0, 0), turned over about x.</summary>
public sealed class FaceSetTests : IDisposable
{
    private const string Plan = """
        part: washer
        model: washer.stp
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1], faces: [101]}
          Rest: {type: faces, faces: [102, 103, 104]}
        tolerances:
          all: {type: surface-profile, of: Rest, zone: 0.2, datums: [A]}
        """;

    private readonly string folder = Directory.CreateTempSubdirectory("gauging-faces-").FullName;

    public FaceSetTests() => File.WriteAllText(Path.Combine(folder, "washer.stp"), WasherModel.Step());

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(0.07, 0, "", -0.03, 0)]
    [InlineData(0.13, 0, "", 0.03, 1)]
    [InlineData(0, 0.12, "", 0.02, 1)]
    [InlineData(0.13, 0.12, ", offset: -0.05", -0.02, 0)]
    [InlineData(0.07, 0, ", offset: 0.05", 0.02, 1)]
    public async Task The_worst_face_decides(double holeWider, double thinner, string keys, double s, int exitCode)
    {
        Checked run = await Check(Plan.Replace("zone: 0.2", $"zone: 0.2{keys}"), Hits(holeWider, thinner), "--hits-only");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Equal(s, (double)run.Json["tolerances"]![0]!["s"]!, 1e-6);
    }

    [Fact]
    public async Task The_whole_surface_of_a_good_part_passes() => Assert.Equal(0, (await Check(Plan, Hits(0.07, 0))).ExitCode);

    [Fact]
    public async Task A_face_without_a_hit_is_a_doubt()
    {
        Checked run = await Check(Plan, Hits(0, 0).Where(hit => hit.Radius != 10));

        // The hole has 200π of the 1600π mm².
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("1 of its 3 faces, which have 12.5 % of its area: 104", (string?)run.Json["doubts"]![0]!["reason"]);
    }

    [Theory]
    [InlineData("102, 103", "102, 999", "line 5: Rest names the face 999")]
    [InlineData("type: surface-profile", "type: position", "line 7: Tolerance 'all'")]
    public async Task What_has_no_meaning_is_refused(string good, string bad, string message) =>
        Assert.Contains(message, (await Check(Plan.Replace(good, bad), Hits(0, 0))).Errors);

    /// <summary>Rings of hits. Both flaws are lengths along the normal, and take material away.</summary>
    private static (string Feature, double Radius, double Z)[] Hits(double holeWider, double thinner) =>
    [
        ("A", 20, 0), ("Rest", 15, thinner - 10), ("Rest", 25, thinner - 10),
        ("Rest", 30, -2), ("Rest", 30, -8), ("Rest", 10 + holeWider, -2), ("Rest", 10 + holeWider, -8),
    ];

    private Task<Checked> Check(
        string plan, IEnumerable<(string Feature, double Radius, double Z)> rings, params string[] options)
    {
        IEnumerable<string> rows =
            from ring in rings
            from step in Enumerable.Range(0, 7)
            let turn = double.SinCosPi(2 * step / 7.0)
            select string.Create(
                CultureInfo.InvariantCulture,
                $"{ring.Feature},{100 + ring.Radius * turn.CosPi},{-ring.Radius * turn.SinPi},{-ring.Z}");
        File.WriteAllText(Path.Combine(folder, "plan.yaml"), plan);
        File.WriteAllLines(Path.Combine(folder, "hits.csv"), rows.Prepend("feature,x,y,z"));
        return Checked.By([Path.Combine(folder, "plan.yaml"), Path.Combine(folder, "hits.csv"), "--json", .. options]);
    }
}

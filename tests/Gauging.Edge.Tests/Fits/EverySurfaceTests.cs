using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Edge.Commands;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Station;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Tests.Fits;

/// <summary>Each surface that a plan can name, alone on a part that <c>gauging simulate</c> lays anywhere.</summary>
public sealed class EverySurfaceTests : IDisposable
{
    private const string Placed = "at: [5, -8, 13], axis: [1, 2, 2]";

    private const string Probe =
        "tips: {T: {semi_axes: [0.5, 0.48, 0.49], directions: [[0.6, 0.8, 0], [-0.8, 0.6, 0], [0, 0, 1]]}}";

    /// <summary>One patch: z = 0.004 x² − 0.002 x y + 0.00004 y³, for x to 60 and y to 50.</summary>
    private const string Vda =
        "PART = HEADER / 0\nTOP = SURF / 1, 1, 0., 1., 0., 1., 3, 4,\n0, 60, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,\n"
        + "0, 0, 0, 50, 0, 0, 0, 0, 0, 0, 0, 0,\n0, 0, 14.4, 0, -6, 0, 0, 0, 0, 5, 0, 0\nPART = END\n";

    private static readonly Dictionary<string, (string Keys, string Parameters)> Kinds = new()
    {
        ["plane"] = ("plane, at: [5, -8, 13], normal: [1, 2, 2]", ""),
        ["line"] = ($"line, {Placed}, normal: [2, -1, 0], length: 40", ""),
        ["circle"] = ($"circle, {Placed}, diameter: 30, side: internal", "diameter"),
        ["hole"] = ($"hole, {Placed}, diameter: 30, length: 20", "diameter"),
        ["slot"] = ("slot, at: [5, -8, 13], normal: [1, 2, 2], width: 12", "width"),
        ["sphere"] = ("sphere, at: [5, -8, 13], diameter: 25, side: external", "diameter"),
        ["cone"] = ($"cone, {Placed}, diameter: 30, angle: 40, length: 20, side: internal", "angle"),
        ["torus"] = ($"torus, {Placed}, diameter: 60, tube_diameter: 14, side: external", "diameter tube_diameter"),
        ["ellipsoid"] = ($"ellipsoid, {Placed}, semi_axes: [30, 20, 12], side: external", "a b c"),
        ["paraboloid"] = ($"paraboloid, {Placed}, focal_length: 25, diameter: 80, side: internal", "focal_length"),
        ["thread"] = (
            $"thread-flank, {Placed}, lead: 6, flank_angle: 15, diameters: [34, 40], length: 30, side: external",
            "lead flank_angle"),
        ["left-hand nut"] = (
            $"thread-flank, {Placed}, lead: 3, hand: left, flank_angle: 30, diameters: [21, 24], length: 18, side: internal",
            "lead flank_angle"),
        ["spur gear"] = (
            $"gear-flank, {Placed}, base_diameter: 94, diameters: [96, 112], length: 20, side: external",
            "base_diameter base_helix_angle"),
        ["helical gear"] = (
            $"gear-flank, {Placed}, base_diameter: 94, base_helix_angle: 20, diameters: [96, 112], length: 30, side: external",
            "base_diameter base_helix_angle"),
        ["b-spline"] = ("""
            b-spline, degree: 2, outward: [0, 0, 1], points: [
                  [[0, 0, 0], [0, 20, 6], [0, 40, 1]], [[20, 0, 8], [20, 20, 14], [20, 40, 2]],
                  [[45, 0, -3], [45, 20, 2], [45, 40, 9]], [[70, 0, 4], [70, 20, -5], [70, 40, 0]]]
            """, ""),
        ["vda-fs"] = ("vda-fs, file: top.vda, outward: [0, 0, -1]", ""),
        ["SURF_FLAE0001"] = ("vda-fs, file: SHARED, side: external", ""),
        ["FC267"] = ("vda-fs, file: SHARED, surface: SR109, side: external", ""),
        ["FC268"] = ("vda-fs, file: SHARED, side: external", ""),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Names => [.. Kinds.Keys];

    /// <summary>With --exact the part is rough and wavy, and its least-squares surface is still the one that was made.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public async Task Parameters_and_pose_come_back_from_the_centres_of_a_bent_tip(string kind)
    {
        string[] free = Kinds[kind].Parameters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string plan = Plan(kind, $"fits: {{own: {{of: S, free: [{string.Join(", ", free.Select(name => $"S.{name}"))}]}}}}");
        string[] probe = ["--probe", scratch.Write("probe.yaml", Probe)];
        foreach (string[] flaws in new string[][] { ["--perfect", "--path", "0.05"], ["--exact", "--seed", "2"] })
        {
            // A lone line cannot show on which face its tip ran, so it is given surface points.
            string[] tip = kind == "line" ? ["--radius", "0"] : probe;

            // Nor can a lone plane show on which side its tip ran, but by the hints.
            tip = kind == "plane" ? [.. tip, "--normals"] : tip;
            JsonNode made = (await scratch.Simulate(plan, [.. tip, "--hits", "60", "--size", "0.05", .. flaws]))["features"]![0]!;
            var run = await scratch.Check(plan, probe);

            Assert.True(run.ExitCode == 0, run.Errors);
            JsonNode fit = run.Json["fits"]![0]!;
            Assert.All(free, name => Assert.Equal((double)made[name]!, (double)fit["parameters"]![$"S.{name}"]!, 1e-7));
            Assert.InRange((double)fit["deviation"]!, flaws[0] == "--exact" ? 1e-4 : 0, flaws[0] == "--exact" ? 1e-2 : 1e-9);
            if (kind is "FC267" or "FC268")
            {
                AssertSameSurface(plan, made, fit);
            }
            else
            {
                AssertSamePlace(kind, made, fit["features"]![0]!);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Profile_passes_a_good_part_and_fails_a_wavy_one(string kind)
    {
        string beside = kind == "line" ? "  F: {type: plane, at: [5, -8, 13], normal: [2, -1, 0]}\n" : "";
        string plan = Plan(kind, beside + "tolerances: {shape: {type: profile, of: S, zone: 0.05}}");
        string[] tip = ["--radius", "0.5", "--hits", "80"];

        await scratch.Simulate(plan, tip);
        var good = await scratch.Check(plan);
        await scratch.Simulate(plan, [.. tip, "--bad"]);
        var bad = await scratch.Check(plan);

        Assert.True((good.ExitCode, bad.ExitCode) == (0, 1), $"{good.Output}{bad.Output}");
    }

    [Fact]
    public async Task Lone_line_is_not_judged_because_its_zone_could_lie_edge_on()
    {
        string plan = Plan("line", "tolerances: {shape: {type: profile, of: S, zone: 0.05}}");
        await scratch.Simulate(plan, "--radius", "0", "--bad");

        Assert.Contains("which way it faces", (await scratch.Check(plan)).Errors);
    }

    [Fact]
    public async Task Profile_of_a_sculptured_surface_is_its_hand_worked_band()
    {
        // Each place is probed 0.03 above and 0.01 below the surface. Held by the datums, s = 0.03 − 0.025; free, 0.02 − 0.025.
        string plan = Plan("vda-fs", """
              A: {type: plane, at: [30, 25, 40], normal: [0, 0, 1]}
              B: {type: plane, at: [0, 25, 30], normal: [-1, 0, 0]}
              C: {type: plane, at: [30, 0, 30], normal: [0, -1, 0]}
            tolerances:
              held: {type: profile, of: S, zone: 0.05, datums: [A, B, C]}
              free: {type: profile, of: S, zone: 0.0500001}
            """);
        Pose pose = new(Matrix3.Rotation(new(1, 2, -1)), new(300, 200, 100));
        (double X, double Y)[] places = [.. Enumerable.Range(0, 30).Select(i => (5.0 + 10 * (i % 6), 5.0 + 10 * (i / 6)))];
        IEnumerable<(string Name, Vec3 Centre)> centres = places.SelectMany(p =>
        {
            Vec3 point = new(p.X, p.Y, 0.004 * p.X * p.X - 0.002 * p.X * p.Y + 0.00004 * Math.Pow(p.Y, 3));
            Vec3 down = new Vec3(0.008 * p.X - 0.002 * p.Y, 0.00012 * p.Y * p.Y - 0.002 * p.X, -1).Unit();
            return new (string, Vec3)[]
            {
                ("S", point + 1.03 * down), ("S", point + 0.99 * down),
                ("A", new(p.X, p.Y, 41)), ("B", new(-1, p.Y, 20 + p.X / 3)), ("C", new(p.X, -1, 20 + p.Y / 3)),
            };
        });
        scratch.Write("points.csv", "feature,x,y,z,radius\n"
            + string.Concat(centres.Select(c => pose * c.Centre is var p ? $"{c.Name},{p.X},{p.Y},{p.Z},1\n" : "")));

        JsonNode tolerances = (await scratch.Check(plan)).Json["tolerances"]!;

        Assert.Equal(0.005, (double)tolerances[0]!["s"]!, 1e-6);
        Assert.InRange((double)tolerances[1]!["s"]!, -0.005001, -0.0045);
    }

    [Fact]
    public async Task Replay_needs_no_surface_file()
    {
        await using Bench bench = new();
        string plan = Plan("vda-fs", "tolerances: {shape: {type: profile, of: S, zone: 0.05}}");
        await scratch.Simulate(plan);
        File.Copy(plan, bench.PathOf("plans/lid.yaml"));
        File.Copy(scratch.PathOf("top.vda"), bench.PathOf("plans/top.vda"));
        Directory.CreateDirectory(bench.PathOf("inbox/lid"));
        File.Copy(scratch.PathOf("points.csv"), bench.PathOf("inbox/lid/one.csv"));
        await bench.StartAsync();
        string stored = (await bench.ResultsAsync(1))[0].Json;

        File.WriteAllText(bench.PathOf("plans/top.vda"), Vda.Replace("14.4", "15"));
        var changed = await Checked.By(ReplayCommand.Create(), bench.StationFile, "one", "--json");
        File.Delete(bench.PathOf("plans/top.vda"));
        var gone = await Checked.By(ReplayCommand.Create(), bench.StationFile, "one", "--json", "--extract", bench.PathOf("out"));

        Assert.Equal((0, stored, stored), (gone.ExitCode, changed.Output.Trim(), gone.Output.Trim()));
        Assert.StartsWith(File.ReadAllText(plan), TextFile.Load(bench.PathOf("out/plan.yaml")).Text);
        Assert.Equal(0, (await Checked.By(bench.PathOf("out/plan.yaml"), bench.PathOf("out/points.csv"))).ExitCode);
    }

    [Theory]
    [InlineData("vda-fs", "top.vda", "gone.vda", "line 3: ", "no such file")]
    [InlineData("vda-fs", "top.vda", "top.vda, surface: LID", "one of the file's surfaces", "TOP")]
    [InlineData("vda-fs", ", outward: [0, 0, -1]", "", "needs 'outward'", "or 'side'")]
    [InlineData("vda-fs", "[0, 0, -1]", "[0, 1, 0]", "'outward' runs along S", "normal")]
    [InlineData("b-spline", "degree: 2", "degree: 3", "B-spline needs", "4 control points")]
    [InlineData("b-spline", "degree: 2", "degree: 2, knots_u: [0, 1]", "needs 7 knots", "has 2")]
    [InlineData("spur gear", "[96, 112]", "[90, 112]", "base circle", "'diameters'")]
    [InlineData("ellipsoid", "side:", "reference: [2, 4, 4], side:", "Feature S", "'reference'")]
    [InlineData("torus", "14", "0", "Feature S", "'tube_diameter'")]
    public async Task Faulty_surface_is_named(string kind, string from, string to, string first, string second)
    {
        string plan = scratch.Write("plan.yaml", File.ReadAllText(Plan(kind, "fits: {own: {of: S}}")).Replace(from, to));
        scratch.Write("points.csv", "feature,x,y,z\n");

        var run = await scratch.Check(plan);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(first, run.Errors);
        Assert.Contains(second, run.Errors);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// A plane and an extrusion in all but name: the fit must say that they slide, and still lie on what was made.
    /// </summary>
    private static void AssertSameSurface(string plan, JsonNode made, JsonNode fit)
    {
        Surface surface = PlanReader.Read(File.ReadAllText(plan), plan).Features[0].Surface!;
        (Vec3 x, Vec3 z) = (Scratch.Vector(made["reference"]), Scratch.Vector(made["direction"]));
        Pose apart =
            Scratch.PoseOf(fit).Inverse() * new Pose(Matrix3.FromColumns(x, z.Cross(x), z), Scratch.Vector(made["point"]));
        Assert.NotEmpty(fit["undetermined"]!.AsArray());

        // The extrusion is round to 0.00003, so a rough one fits better still when it is turned about its axis.
        double within = Math.Max(1e-6, (double)fit["deviation"]! / 10);
        Assert.All(
            Enumerable.Range(0, 34).Select(i => surface.Domain.Shrunk(0.8).Spread(i, 34)),
            at => Assert.Equal(0, surface.Project(apart * surface.At(at.U, at.V)).Distance, within));
    }

    /// <summary>As far as the symmetries let it be known.</summary>
    private static void AssertSamePlace(string kind, JsonNode made, JsonNode found)
    {
        Vec3 apart = Scratch.Vector(found["point"]) - Scratch.Vector(made["point"]);
        Vec3 axis = made["direction"] is { } direction ? Scratch.Vector(direction) : default;
        apart = kind switch
        {
            "plane" or "slot" => apart.Dot(axis) * axis,
            "line" or "hole" or "cone" or "thread" or "left-hand nut" or "spur gear" or "helical gear" => apart.Across(axis),
            _ => apart,
        };
        Assert.Equal(0, apart.Length, 1e-6);
        Assert.Equal(0, kind == "sphere" ? 0 : axis.Cross(Scratch.Vector(found["direction"])).Length, 1e-7);
    }

    private string Plan(string kind, string rest)
    {
        string keys = Kinds[kind].Keys;
        scratch.Write("top.vda", Vda);
        keys = keys.Contains("SHARED") ? keys.Replace("SHARED", Needs.Shared($"reference/vda-fs/{kind}.vda")) : keys;
        return scratch.Write("plan.yaml", $"part: lid\nfeatures:\n  S: {{type: {keys}}}\n{rest}\n");
    }
}

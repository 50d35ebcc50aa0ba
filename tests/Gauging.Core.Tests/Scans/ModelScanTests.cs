using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Scans;
using Gauging.Core.Scans.Locating;
using Gauging.Core.Surfaces;
using Gauging.Core.Tests.Campaign;
using Gauging.Tests.Support;
using static Gauging.Core.Tests.Drawings;
using static Gauging.Tests.Support.SolidBuilder;

namespace Gauging.Core.Tests.Scans;

/// <summary>
/// A block of 80 × 50 × 10 with round corners, a plain hole H1, a chamfered hole H2, a blind hole H3, and a filleted pin.
/// </summary>
public class ModelScanTests
{
    private const int H1 = FirstAdded, H2 = H1 + 1, H3 = H2 + 2, Pin = H3 + 2;
    private const double Noise = 0.002;

    private static readonly Pose Pose = new(Matrix3.Rotation(new(0.4, 1.1, -0.7)), new(100, -30, 55));
    private static readonly Solid Drawn = Block();

    private static readonly Plan Plan = new(
        "block",
        [
            Face("A", new(30, 10, 10), Vec3.UnitZ) with { Faces = [Top] },
            Face("B", new(40, 0, 5), -Vec3.UnitY) with { Faces = [Front] },
            Face("C", new(0, 25, 5), -Vec3.UnitX) with { Faces = [Left] },
            Round("H1", FeatureKind.Hole, new(20, 25, 5), 12, 10, H1),
            Round("H2", FeatureKind.Hole, new(45, 25, 4.5), 8, 9, H2),
            Round("H3", FeatureKind.Hole, new(65, 20, 7), 8, 6, H3),
            Round("P", FeatureKind.Shaft, new(65, 38, 13.5), 8, 5, Pin),
        ],
        [
            Frame(Callout.Flatness, "A", 0.05) with { Id = "flat" },
            Frame(Callout.Position, "H1", 0.3, default, "A B C") with { Id = "at H1" },
            Frame(Callout.Position, "H2", 0.3, default, "A B C") with { Id = "at H2" },
            Frame(Callout.Position, "P", 0.3, default, "A B C") with { Id = "at P" },
        ])
    {
        Model = new PlanModel("block.stp", Drawn),
        Scan = new ScanOptions { Alignment = Pose },
    };

    private readonly Random random = new(1);

    [Theory]
    [InlineData(2000, 0, 0)]
    [InlineData(2000, Noise, 1.5)]
    [InlineData(20_000, Noise, 0)]
    [InlineData(20_000, Noise, 0.5)]
    public void A_good_part_passes(int count, double noise, double tip)
    {
        PartResult result = Check(Scan(Drawn, count, tip), noise: noise, tip: tip);

        Assert.Equal("pass", Summary(result));
        Assert.Equal(0, result.Partition!.OnFixtures);
        double others = Drawn.Faces.Where(face => !Plan.Features.Any(f => f.Faces.Contains(face.Id))).Sum(face => face.Area);
        Assert.Equal(others / Drawn.Area, (double)result.Partition.OnOtherFaces / count, 0.03);
    }

    [Theory]
    [InlineData(0.1, 20_000, "pass")]
    [InlineData(0.4, 20_000, "fail: at H1, at H2, at P")]
    [InlineData(2.5, 20_000, "fail: at H1, at H2, at P")]
    [InlineData(2.5, 1500, "fail: at H1, at H2, at P")]
    public void Features_out_of_place_fail_their_position_and_nothing_else(double by, int count, string expected)
    {
        PartResult result = Check(Scan(Block(by), count));

        Assert.Equal(expected, Summary(result));
        Assert.All(result.Tolerances.Skip(1), each => Assert.Equal(2 * by, each.Reading!.Measured, 0.03));
    }

    [Fact]
    public void A_hole_that_cuts_its_own_chamfer_spoils_no_other_face()
    {
        IEnumerable<Vec3> points = Points(Drawn, 20_000).Select(p => p.Foot.Point + (p.Face.Id == H2 ? 1.5 : 0) * Vec3.UnitY);

        PartResult result = Check(points);

        Assert.StartsWith("fail: at H2", Summary(result));
        Assert.Equal(3, result.Tolerances[2].Reading!.Measured, 0.03);
        Assert.Equal(Verdict.Pass, result.Tolerances[0].Verdict);
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(1)]
    [InlineData(2.5)]
    public void A_thin_wall_that_is_out_of_place_keeps_each_side(double by)
    {
        Solid sheet = new SolidBuilder(80, 50, 1).Build();
        Plan plan = new("sheet", [Plan.Features[0]], []) { Model = new PlanModel("sheet.stp", sheet) };
        (Face Face, FaceFoot Foot)[] points = [.. Points(sheet, 5000).Where(p => p.Face.Id <= Bottom)];
        HitList hits = HitList.Of(points.Select(p => new Hit(Noisy(p.Foot.Point - by * Vec3.UnitZ, Noise))));

        int[] owners = ModelAssignment.Of(plan, plan.Model, new Cloud(hits), Pose.Identity).Owners;

        Assert.InRange(points.Where((p, i) => owners[i] < 0 || sheet.Faces[owners[i]] != p.Face).Count(), 0, 5);
    }

    [Theory]
    [InlineData("burr in a hole", "H1")]
    [InlineData("lip", "H1")]
    [InlineData("proud lip", "H1")]
    [InlineData("lip under a chamfer", "H2")]
    [InlineData("web", "H1")]
    [InlineData("skin", "H1")]
    [InlineData("skin at the far end", "H1")]
    [InlineData("skin in a blind hole", "H3")]
    [InlineData("burr on a pin", "P")]
    [InlineData("burr on a face", "flat")]
    [InlineData("high burr", "flat")]
    [InlineData("chip", "flat")]
    [InlineData("pit", "flat")]
    public void A_flaw_is_gauged(string flaw, string fails)
    {
        foreach (IEnumerable<Vec3> round in flaw == "skin at the far end" ? [[]] : new[] { [], Table().Concat(Clamp()) })
        {
            PartResult result = Check([.. Scan(Drawn, 12_000), .. Flaw(flaw), .. round]);

            Assert.True(Failures(result).Contains(fails), Summary(result));
            Assert.DoesNotContain(Failures(result), id => !id.EndsWith(fails, StringComparison.Ordinal) && flaw != "proud lip"
                && !(fails == "flat" && id.StartsWith("at", StringComparison.Ordinal)));
        }
    }

    [Fact]
    public void A_tip_on_a_skin_shows_it()
    {
        IEnumerable<Vec3> onSkin = Flaw("skin").Select(point => point + 1.5 * Vec3.UnitZ);

        Assert.Contains("H1", Failures(Check([.. Scan(Drawn, 12_000, 1.5), .. onSkin], tip: 1.5)));
    }

    [Fact]
    public void A_skin_over_a_chamfer_does_not_pass()
    {
        PartResult result = Check([.. Scan(Drawn, 12_000), .. Disc(new(45, 25, 10), 0, 5, 80)]);

        Assert.True(Failures(result).Contains("H2") || result.Doubts.Any(doubt => doubt.Subject == "H2"), Summary(result));
    }

    [Fact]
    public void A_hole_that_was_never_drilled_does_not_pass()
    {
        PartResult result = Check(Scan(new SolidBuilder(80, 50, 10, 5).Hole(45, 25, 8, chamfer: 1).Hole(65, 20, 8, 6)
            .Boss(65, 38, 8, 6, 1).Build(), 12_000));

        Assert.True(result.Verdict is Verdict.Fail or Verdict.Undecided, Summary(result));
        Assert.Contains("H1", Summary(result));
    }

    [Fact]
    public void A_burr_on_the_floor_is_no_flaw_of_the_wall() =>
        Assert.Equal("pass", Summary(Check([.. Scan(Drawn, 12_000), .. Disc(new(65, 20, 4.3), 0, 2, 10)])));

    [Theory]
    [InlineData(0)]
    [InlineData(1.5)]
    public void A_table_and_a_clamp_are_left_out_and_counted(double tip)
    {
        Vec3[] part = [.. Points(Drawn, 12_000).Where(p => p.Face.Id != Bottom && !IsUnderClamp(p.Foot.Point))
            .Select(p => p.Foot.Point + tip * p.Foot.Normal)];
        Vec3[] round = [.. Table().Select(point => point + tip * Vec3.UnitZ).Concat(Clamp(tip))
            .Where(point => Drawn.Nearest(point).Distance >= tip)];

        PartResult result = Check([.. part, .. round], tip: tip);

        Assert.Equal("pass", Summary(result));
        Assert.Equal(round.Length, result.Partition!.OnFixtures, 0.01 * round.Length);
    }

    [Fact]
    public void What_may_be_a_boss_or_a_clamp_is_a_doubt_with_its_place()
    {
        PartResult result = Check([.. Scan(Drawn, 12_000), .. Box(new(28, 5, 10), new(12, 10, 12), 0)]);

        Assert.Equal("undecided: A", Summary(result));
        Assert.InRange(result.Doubts[0].At!.Value.X, 27.9, 40.1);
        Assert.InRange(result.Doubts[0].At!.Value.Y, 4.9, 15.1);
    }

    [Fact]
    public void A_broken_edge_is_no_flaw()
    {
        Solid real = new SolidBuilder(80, 50, 10, 5).Hole(20, 25, 12, chamfer: 0.3).Hole(45, 25, 8, chamfer: 1)
            .Hole(65, 20, 8, 6, chamfer: 0.2).Boss(65, 38, 8, 6, 1).Build();

        Assert.Equal("pass", Summary(Check(Scan(real, 30_000))));
    }

    [Theory]
    [InlineData(0.015, "pass")]
    [InlineData(0.2, "undecided: A")]
    public void A_chip_out_of_a_sharp_edge_is_a_doubt_unless_its_face_has_room_for_it(double depth, string expected)
    {
        IEnumerable<Vec3> chip = Enumerable.Range(0, 4).Select(i => new Vec3(30 + i / 2.0, 50 - depth, 10 - depth));

        Assert.Equal(expected, Summary(Check([.. Scan(Drawn, 20_000), .. chip], noise: 0.001)));
    }

    [Theory]
    [InlineData(0.02, "pass")]
    [InlineData(0.07, "undecided: H1")]
    public void A_lip_within_the_drawn_outline_of_a_moved_hole_is_a_doubt_unless_it_has_room(double height, string expected)
    {
        // The hole lies 0.1 toward +x, so the drawing has material where this lip is. It may lie 0.15 off.
        IEnumerable<Vec3> lip = Enumerable.Range(-2, 5)
            .Select(i => new Vec3(20.1, 25, 10) + Cylinder.Round(i / 20.0, 12 - 2 * height, 0));

        Assert.Equal(expected, Summary(Check([.. Scan(Block(0.1), 20_000), .. lip], noise: 0.001)));
    }

    [Fact]
    public void A_burr_at_the_foot_of_a_clamp_is_a_doubt_with_its_place()
    {
        IEnumerable<Vec3> part = Scan(Drawn, 12_000).Where(point => !IsUnderClamp(point));

        PartResult result = Check([.. part, .. Clamp(), new(42.8, 5, 10.2), new(42.9, 5.3, 10.3)]);

        Assert.Equal("undecided: A", Summary(result));
        Assert.Equal(42.9, result.Doubts[0].At!.Value.X, 0.05);
    }

    [Theory]
    [InlineData("table", "pass")]
    [InlineData("table and skin", "undecided: H1")]
    [InlineData("skin, with no table in the other hole", "undecided: H1")]
    public void A_skin_in_the_plane_of_the_table_is_a_doubt(string seen, string expected)
    {
        IEnumerable<Vec3> table = Table().Where(point => seen.StartsWith("table", StringComparison.Ordinal)
            || point is not { X: > 5 and < 75, Y: > 5 and < 45 });
        IEnumerable<Vec3> skin = seen == "table" ? [] : Disc(new(20, 25, 0), 0, 6, 130);

        Assert.Equal(expected, Summary(Check([.. Scan(Drawn, 12_000), .. table, .. skin])));
    }

    [Theory]
    [InlineData(12, 12.2, 0.01, Verdict.Undecided)]
    [InlineData(11.99, 12.01, 0.01, Verdict.Undecided)]
    [InlineData(12.02, 12.2, 0.01, Verdict.Fail)]
    [InlineData(12.001, 12.2, 0, Verdict.Fail)]
    [InlineData(11.9, 12.1, 0.01, Verdict.Pass)]
    public void A_size_that_noise_alone_takes_past_a_limit_is_undecided(double least, double most, double noise, Verdict expected)
    {
        Feature hole = Plan.Features[3] with { Limits = new(least, most), Size = 12 };
        Plan plan = Plan with { Features = [.. Plan.Features.Select(each => each.Name == hole.Name ? hole : each)] };

        PartResult result = Check(Scan(Drawn, 12_000), plan, noise);

        Assert.Equal(expected, result.Sizes.Single(each => each.Feature == hole.Name).Verdict);
    }

    [Fact]
    public void A_face_that_has_slid_past_the_edge_of_its_set_fails_the_profile()
    {
        int[] ids = [Pin, Pin + 1, Pin + 2];
        FaceSet faces = new([.. ids.Select(id => Drawn.Find(id)!)]);
        Feature set = new("boss", FeatureKind.Surface, faces.Origin, Vec3.UnitZ)
        {
            Surface = faces,
            Reference = Vec3.UnitX,
            Faces = ids,
        };
        Plan plan = Plan with
        {
            Features = [.. Plan.Features, set],
            Tolerances = [Frame(Callout.SurfaceProfile, set.Name, 0.4, default, "A B C") with { Id = "profile" }],
        };
        Vec3 By(Face face) => face.Id == Pin ? new Vec3(0.5, 0, 0.6) : default;

        Assert.Contains("profile", Failures(Check(Points(Drawn, 20_000).Select(p => p.Foot.Point + By(p.Face)), plan)));
    }

    [Fact]
    public void A_ball_that_rolls_over_a_rim_is_no_lip()
    {
        IEnumerable<Vec3> rolling = Enumerable.Range(0, 400).Select(i =>
        {
            (double sin, double cos) = Math.SinCos(Math.PI / 2 * random.NextDouble());
            return new Vec3(20, 25, 10) + Cylinder.Round(i, 12 - 2 * 1.5 * sin, 1.5 * cos);
        });

        Assert.Equal("pass", Summary(Check([.. Scan(Drawn, 12_000, 1.5), .. rolling], tip: 1.5)));
    }

    [Fact]
    public void A_wavy_part_passes_and_a_low_lip_on_it_does_not()
    {
        static Vec3 Wavy(Vec3 p) => p + 0.015 * new Vec3(Math.Sin(p.Y / 4 + p.Z), Math.Sin(p.X / 5), Math.Sin(p.X / 7 + p.Y / 9));
        Vec3[] part = [.. Scan(Drawn, 20_000).Select(Wavy)];

        Assert.Equal("pass", Summary(Check(part)));
        Assert.Contains("H1", Failures(Check([.. part, .. Flaw("lip").Select(Wavy)])));
    }

    [Fact]
    public void Features_share_a_face_and_those_without_faces_find_theirs()
    {
        Face area = new SolidBuilder(10, 10, 10).Build().Moved(Pose.Shift(new(30, 2, 0))).Find(Top)!;
        area = new Face(99, area.Surface, area.Placement, area.Side, area.Loops);
        Plan plan = Plan with
        {
            Model = Plan.Model! with { LooseFaces = [area] },
            Features =
            [
                .. Plan.Features,
                Plan.Features[3] with { Name = "again" },
                Plan.Features[3] with { Name = "by hand", Faces = [] },
                Plan.Features[3] with { Name = "upper half", Faces = [], At = new(20, 25, 7.5), Length = 5 },
                Plan.Features[0] with { Name = "top by hand", Faces = [] },
                Plan.Features[0] with { Name = "area", Faces = [99] },
                new("pad", FeatureKind.Target, new(10, 10, 10), Vec3.UnitZ) { Size = 6 },
            ],
        };
        (Face Face, FaceFoot Foot)[] points = [.. Points(Drawn, 12_000)];
        int Count(int face, Func<Vec3, bool> holds) => points.Count(p => p.Face.Id == face && holds(p.Foot.Point));

        PartResult result = Check(points.Select(p => p.Foot.Point), plan, noise: 0);

        Assert.All(["H1", "again", "by hand"], name => Assert.Equal(Count(H1, _ => true), CountOf(result, name)));
        Assert.Equal(Count(H1, p => p.Z > 5), CountOf(result, "upper half"));
        Assert.Equal(Count(Top, _ => true), CountOf(result, "top by hand"));
        Assert.Equal(Count(Top, p => p.X is > 30 and < 40 && p.Y is > 2 and < 12), CountOf(result, "area"));
        Assert.Equal(Count(Top, p => (p - new Vec3(10, 10, 10)).Length < 3), CountOf(result, "pad"));
    }

    [Fact]
    public void The_outlier_filter_removes_dust()
    {
        Vec3[] points = [.. Scan(Drawn, 12_000), new(25.7, 25, 5)];

        Assert.Contains("H1", Failures(Check(points)));
        Assert.Equal("pass", Summary(Check(points, Plan with { Scan = Plan.Scan with { Outliers = 0 } })));
    }

    [Fact]
    public void The_order_of_the_points_and_the_threads_change_nothing()
    {
        Vec3[] points = [.. Scan(Block(1), 40_000), .. Table(), .. Clamp(), .. Flaw("web")];
        points = Array.ConvertAll(points, point => Noisy(point, Noise));
        PartitionResult forward = Check(points, noise: 0).Partition!;
        PartitionResult backward = Check(Enumerable.Reverse(points), noise: 0, threads: 1).Partition!;

        Assert.Equal(forward.Assigned, backward.Assigned);
        Assert.Equal(forward with { Assigned = backward.Assigned }, backward);
    }

    /// <summary>Points lie on the faces' surfaces up to 1 beyond their edges, where a wrong short cut would take them.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void The_table_of_cubes_finds_the_face_that_a_search_of_all_does(double tip)
    {
        const double Band = 0.05;
        Tip? ball = tip > 0 ? Tip.Ball("ball", tip) : null;
        Cloud cloud = new(HitList.Of(Points(Drawn, 200_000).Select(each =>
        {
            FaceFoot foot = each.Face.FootOf(Noisy(each.Foot.Point, 0.4));
            return new Hit(Pose * (foot.Point + (tip + Band / 2 * random.Gaussian()) * foot.Normal), ball);
        })));
        FaceUse use = FaceUse.By([], Plan.TolerancesByFeature(), 0.5);
        ModelFace[] faces = ModelFace.Of(
            Drawn, Drawn.Faces.ToDictionary(face => face, _ => use), _ => new FacePlace(Pose, 0.01, Band, Band / 2));
        ScannedFaces part = new(cloud, faces);
        int[] all = [.. Enumerable.Range(0, faces.Length)];

        int[] hits = [.. Enumerable.Range(0, cloud.Count)];
        int[] inner = Array.FindAll(hits, hit => part.OnlyFaceNear(hit) is >= 0 and int k && part.IsInBand(faces[k], hit, out _));

        Assert.InRange(inner.Length, cloud.Count / 3, cloud.Count);
        Assert.DoesNotContain(inner, hit => faces[part.OnlyFaceNear(hit)].Beyond(cloud.Points[hit]) > 0);
        Assert.DoesNotContain(hits, hit => part.FaceOf(hit, out _) != part.FaceAmong(all, hit, out _));
        Assert.All(faces, face => Assert.Equal(face.Project(cloud.Points[0]).Distance, face.HeightOf(cloud.Points[0]), 1e-10));
    }

    private static Solid Block(double by = 0) => new SolidBuilder(80, 50, 10, cornerRadius: 5)
        .Hole(20 + by, 25, 12).Hole(45, 25 + by, 8, chamfer: 1).Hole(65, 20, 8, depth: 6)
        .Boss(65 - by, 38, 8, 6, fillet: 1).Build();

    private static Feature Round(string name, FeatureKind kind, Vec3 at, double size, double length, int face) =>
        new(name, kind, at, Vec3.UnitZ)
        {
            Limits = new(size - 0.1, size + 0.1),
            Length = length,
            Faces = [face],
            Envelope = true,
        };

    private static bool IsUnderClamp(Vec3 point) => point is { X: > 30 and < 42, Y: < 10, Z: > 9.99 };

    private static int CountOf(PartResult result, string feature) =>
        result.Partition!.Assigned.Single(each => each.Feature == feature).Count;

    private static string[] Failures(PartResult result) =>
    [
        .. result.Tolerances.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Id),
        .. result.Sizes.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Feature),
    ];

    private static string Summary(PartResult result)
    {
        string[] names = [.. Failures(result), .. result.Doubts.Select(doubt => doubt.Subject ?? doubt.Reason), .. result.Errors];
        return result.Verdict.Word() + (names.Length > 0 ? $": {string.Join(", ", names)}" : "");
    }

    private IEnumerable<(Face Face, FaceFoot Foot)> Points(Solid solid, int count) =>
        Enumerable.Range(0, count).Select(_ => solid.RandomPoint(random));

    private IEnumerable<Vec3> Scan(Solid solid, int count, double tip = 0) =>
        Points(solid, count).Select(each => each.Foot.Point + tip * each.Foot.Normal);

    private IEnumerable<Vec3> Disc(Vec3 centre, double inner, double outer, int count) => Enumerable.Range(0, count).Select(i =>
        centre + Cylinder.Round(i, 2 * Math.Sqrt(double.Lerp(inner * inner, outer * outer, random.NextDouble())), 0));

    private IEnumerable<Vec3> Flaw(string name) => name switch
    {
        "burr in a hole" => [new(25.7, 25, 5), new(25.8, 25.3, 5.2)],
        "lip" => Disc(new(20, 25, 10), 5.7, 6, 12),
        "proud lip" => Disc(new(20, 25, 10.2), 5.7, 6, 12),
        "lip under a chamfer" => Disc(new(45, 25, 9.1), 3.7, 3.8, 12),
        "web" => Disc(new(20, 25, 4), 0, 6, 100),
        "skin" => Disc(new(20, 25, 10), 0, 6, 100),
        "skin at the far end" => Disc(new(20, 25, 0), 0, 6, 100),
        "skin in a blind hole" => Disc(new(65, 20, 7), 0, 4, 50),
        "burr on a pin" => [new(69.4, 38, 14), new(69.3, 38.3, 14.1)],
        "burr on a face" => Disc(new(10, 40, 10.2), 0, 1, 3),
        "high burr" => Enumerable.Range(1, 12).Select(i => new Vec3(10, 40, 10) + Cylinder.Round(i, 1, i / 4.0)),
        "chip" => Enumerable.Range(1, 30).Select(i => new Vec3(10, 40, 10) + Cylinder.Round(i, 1, i / 2.0)),
        _ => Disc(new(10, 40, 9), 0, 1, 3),
    };

    /// <summary>The plane z = 0 round the block, and where it is seen through the holes.</summary>
    private IEnumerable<Vec3> Table() => Enumerable.Range(0, 15_000)
        .Select(_ => new Vec3(140 * random.NextDouble() - 30, 110 * random.NextDouble() - 30, 0))
        .Where(point => !Drawn.Find(Bottom)!.FootOf(point).IsWithin);

    /// <summary>A strap that presses on the top near the front, and reaches 20 beyond it.</summary>
    private IEnumerable<Vec3> Clamp(double tip = 0) => Box(new(30, -20, 10), new(12, 30, 8), tip);

    /// <summary>One point a mm² on all faces of a box but its bottom.</summary>
    private IEnumerable<Vec3> Box(Vec3 corner, Vec3 size, double tip)
    {
        Solid box = new SolidBuilder(size.X, size.Y, size.Z).Build();
        return Points(box, (int)box.Area).Where(p => p.Face.Id != Bottom)
            .Select(p => corner + p.Foot.Point + tip * p.Foot.Normal);
    }

    private Vec3 Noisy(Vec3 point, double noise) =>
        point + noise * new Vec3(random.Gaussian(), random.Gaussian(), random.Gaussian());

    private PartResult Check(IEnumerable<Vec3> points, Plan? plan = null, double noise = Noise, double tip = 0, int threads = -1)
    {
        Measurement measurement = new();
        Tip? ball = tip > 0 ? Tip.Ball("ball", tip) : null;
        foreach (Vec3 point in points)
        {
            measurement.Add(Measurement.Unnamed, new Hit(Pose * Noisy(point, noise), ball));
        }

        return Inspection.Evaluate(plan ?? Plan, measurement, new ParallelOptions { MaxDegreeOfParallelism = threads });
    }
}

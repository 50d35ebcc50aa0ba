using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Scans.Placing;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Tests.Scans;

/// <summary>Scans of small solids are moved by a known pose, which the placement must find or else refuse.</summary>
public class PlacementTests
{
    private const int FirstHole = SolidBuilder.FirstAdded;

    private static readonly Pose Truth = new(Matrix3.Rotation(new Vec3(1.1, -0.7, 2)), new Vec3(412, -230, 77));

    private static readonly Plan Bracket = PlanOf(
        new SolidBuilder(100, 60, 20).Hole(20, 15, 12).Hole(75, 40, 16, depth: 10).Boss(35, 42, 14, 15).Build(), FirstHole);

    /// <summary>It has every symmetry of a block but for one hole of 2 mm.</summary>
    private static readonly Plan KeyedPlate = PlanOf(Plate().Hole(62, 21, 2).Build(), FirstHole);

    [Theory]
    [InlineData(3000, 0, false, false)]
    [InlineData(30_000, 1.5, false, true)]
    [InlineData(30_000, 0, true, true)]
    public void A_part_is_found_in_any_pose(int points, double tip, bool isOneSided, bool hasTable)
    {
        HitList scan = Scan(Bracket, points, tip, (_, foot) => !isOneSided || foot.Normal.Dot(new Vec3(1, 1, 2)) > 0);
        Random random = new(2);
        for (int i = 0; hasTable && i < 2 * points; i++)
        {
            Vec3 onTable = new(300 * random.NextDouble() - 100, 200 * random.NextDouble() - 70, tip);
            scan.Add(scan[0] with { Position = Truth * onTable });
        }

        AssertAt(Truth, Place(Bracket, scan));
    }

    [Fact]
    public void One_small_hole_tells_the_half_turns_of_a_plate_apart() => AssertAt(Truth, Place(KeyedPlate, Scan(KeyedPlate)));

    [Fact]
    public void One_small_hole_tells_the_steps_of_a_bolt_circle_apart()
    {
        Plan plan = PlanOf(Flange(6, keyed: true), FirstHole);

        AssertAt(Truth, Place(plan, Scan(plan)));
    }

    [Fact]
    public void One_small_hole_gives_a_round_part_its_turn()
    {
        Plan plan = PlanOf(Flange(0, keyed: true), FirstHole);

        AssertAt(Truth, Place(plan, Scan(plan)), within: 0.2);
    }

    [Fact]
    public void A_plate_whose_small_hole_was_not_scanned_is_refused()
    {
        static bool IsAwayFromKeys(Face face, FaceFoot foot) => Math.Abs(Math.Abs(foot.Point.X - 50) - 12) > 4;

        Assert.Contains("more than one pose", Refusal(KeyedPlate, Scan(KeyedPlate, keep: IsAwayFromKeys)));
    }

    [Fact]
    public void A_symmetric_part_is_placed_only_if_its_plan_is_symmetric_too()
    {
        Solid flange = Flange(6, keyed: false);
        Plan pattern = PlanOf(flange, [.. Enumerable.Range(FirstHole, 6)]);
        HitList scan = Scan(pattern);

        Pose pose = Place(pattern, scan);

        Assert.All(scan.Take(500), hit => Assert.InRange(flange.Nearest(pose.ToInner(hit.Position)).Distance, 0, 0.1));
        Assert.Contains("alignment", Refusal(PlanOf(flange, FirstHole), scan));
    }

    [Fact]
    public void An_alignment_the_plans_coordinates_or_named_points_settle_a_tie()
    {
        Plan plan = PlanOf(Flange(6, keyed: false), FirstHole);
        HitList scan = Scan(plan);
        Pose rough = Truth * new Pose(Matrix3.Rotation(0.03 * Vec3.UnitX), new Vec3(2, -1, 1));
        Measurement named = new();
        named.Adopt($"H{FirstHole}", HitList.Of(Scan(plan, keep: (face, _) => face.Id == FirstHole).Take(8)));

        AssertAt(Truth, Place(plan with { Scan = new ScanOptions { Alignment = rough } }, scan));
        AssertAt(Pose.Identity, Place(plan, HitList.Of(scan, hit => new Hit(Truth.ToInner(hit.Position)))));
        AssertAt(Truth, ModelPlacement.Find(plan, scan, named, new Findings()));
    }

    [Fact]
    public void A_part_that_lies_turned_against_its_alignment_is_placed_as_it_lies()
    {
        Pose turned = Truth * Twist.About(Math.PI * Vec3.UnitZ, new Vec3(50, 30, 0)).Flow();
        Findings findings = new();
        Plan plan = KeyedPlate with { Scan = new ScanOptions { Alignment = turned } };

        AssertAt(Truth, ModelPlacement.Find(plan, Scan(plan), new Measurement(), findings));
        Assert.Contains("does not lie where", Assert.Single(findings.Warnings));
    }

    [Theory]
    [InlineData(100.8, 10, 62)]
    [InlineData(100, 10.6, 62)]
    [InlineData(100, 10, 62.6)]
    public void A_badly_made_part_is_still_placed(double length, double height, double key)
    {
        Plan made = PlanOf(Plate(length, height).Hole(key, 21, 2).Build(), FirstHole);

        AssertAt(Truth, Place(KeyedPlate, Scan(made)), within: 0.9);
    }

    [Theory]
    [InlineData(25.4, 1, "reduced 25.4 times")]
    [InlineData(1 / 25.4, 1, "enlarged 25.4 times")]
    [InlineData(1, -1, "mirror image")]
    public void A_wrong_unit_or_hand_is_named(double scale, int hand, string cause)
    {
        HitList scan = HitList.Of(Scan(Bracket), hit => new Hit(scale * (hit.Position with { X = hand * hit.Position.X })));

        Assert.Contains(cause, Refusal(Bracket, scan));
    }

    [Fact]
    public void One_small_blind_hole_tells_a_mirrored_plate_from_one_upside_down()
    {
        Plan plan = PlanOf(Plate().Hole(62, 21, 6).Hole(30, 25, 1.2, depth: 1.5).Build(), FirstHole);
        HitList scan = Scan(plan, 100_000);

        AssertAt(Truth, Place(plan, scan));
        Assert.Contains("mirror image", Refusal(plan, HitList.Of(scan, hit => new Hit(-hit.Position))));
    }

    [Fact]
    public void A_part_whose_largest_face_is_far_out_of_place_is_still_placed()
    {
        Plan plan = PlanOf(new SolidBuilder(100, 60, 8).Hole(20, 15, 12).Boss(65, 38, 20, 15).Build(), FirstHole);
        HitList bottom = Scan(plan, keep: (face, _) => face.Id == SolidBuilder.Bottom);
        IEnumerable<Hit> lowered = bottom.Select(hit => new Hit(hit.Position - 2.5 * Truth.Rotation.Column2));

        AssertAt(Truth, Place(plan, HitList.Of(Scan(plan, keep: (face, _) => face.Id != SolidBuilder.Bottom).Concat(lowered))));
    }

    [Fact]
    public void Tip_centres_without_a_radius_are_named() =>
        Assert.Contains("lie 1 outside", Refusal(Bracket, HitList.Of(Scan(Bracket, tip: 1), hit => new Hit(hit.Position))));

    [Fact]
    public void Another_part_is_refused() =>
        Assert.Contains("the right part", Refusal(Bracket, Scan(PlanOf(Flange(6, keyed: false), FirstHole))));

    [Fact]
    public void Neither_the_order_of_the_points_nor_the_threads_change_a_bit()
    {
        HitList scan = Scan(Bracket, 70_000);
        ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1 };

        Assert.Equal(Place(Bracket, scan), ParallelChunks.With(oneThread, () => Place(Bracket, HitList.Of(scan.Reverse()))));
    }

    private static SolidBuilder Plate(double length = 100, double height = 10) =>
        new SolidBuilder(length, 60, height).Hole(15, 15, 8).Hole(85, 15, 8).Hole(15, 45, 8).Hole(85, 45, 8);

    /// <summary>A disc with a hub, which has a bolt circle and perhaps one small hole.</summary>
    private static Solid Flange(int bolts, bool keyed)
    {
        SolidBuilder builder = new(100.002, 100.002, 10, cornerRadius: 50);
        for (int k = 0; k < bolts; k++)
        {
            builder.Hole(50 + 38 * Math.Cos(k * Math.Tau / bolts), 50 + 38 * Math.Sin(k * Math.Tau / bolts), 8);
        }

        return (keyed ? builder.Hole(74, 59, 2) : builder).Boss(50, 50, 30, 12).Build();
    }

    /// <summary>A plan that gives some holes one position tolerance.</summary>
    private static Plan PlanOf(Solid solid, params int[] holes)
    {
        Feature[] features =
        [
            .. holes.Select(id => solid.Find(id)!).Select(face => new Feature(
                $"H{face.Id}", FeatureKind.Hole, face.Centroid, Vec3.UnitZ)
            {
                Size = ((Cylinder)face.Surface).Parameters[0],
                Length = face.Axial.Width,
                Faces = [face.Id],
            }),
        ];
        Tolerance position = new("position", Callout.Position, [.. features.Select(feature => feature.Name)], 0.1);
        return new Plan("part", features, [position]) { Model = new PlanModel("part.stp", solid) };
    }

    private static HitList Scan(Plan plan, int points = 30_000, double tip = 0, Func<Face, FaceFoot, bool>? keep = null)
    {
        Random random = new(1);
        Tip? ball = tip > 0 ? Tip.Ball("tip", tip) : null;
        return HitList.Of(Enumerable.Range(0, points).Select(_ => plan.Model!.Solid.RandomPoint(random))
            .Where(at => keep?.Invoke(at.Face, at.Foot) ?? true)
            .Select(at => new Hit(Truth * (at.Foot.Point + (tip + 0.02 * (random.NextDouble() - 0.5)) * at.Foot.Normal), ball)));
    }

    private static Pose Place(Plan plan, HitList scan) => ModelPlacement.Find(plan, scan, new Measurement(), new Findings());

    private static string Refusal(Plan plan, HitList scan) =>
        Assert.Throws<CannotJudgeException>(() => Place(plan, scan)).Message;

    private static void AssertAt(Pose expected, Pose found, double within = 0.05) => Assert.All(
        new Vec3[] { new(0, 0, 0), new(100, 0, 0), new(0, 60, 10) },
        corner => Assert.InRange((found * corner - expected * corner).Length, 0, within));
}

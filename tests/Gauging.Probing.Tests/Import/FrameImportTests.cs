using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using static Gauging.Tests.Support.SolidBuilder;

namespace Gauging.Probing.Tests.Import;

/// <summary>
/// A block of 100 × 60 × 20 with two through holes of 10, and a blind one of 8 that is 12 deep with a chamfer of 1.
/// </summary>
public class FrameImportTests
{
    private const int Hole1 = FirstAdded, Hole2 = FirstAdded + 1, Blind = FirstAdded + 2, Floor = FirstAdded + 3;

    private static readonly PartModel Block =
        new("block", new SolidBuilder(100, 60, 20).Hole(20, 30, 10).Hole(80, 30, 10).Hole(50, 30, 8, 12, 1).Build())
        {
            Standard = Standard.Asme,
            Datums = [new(1, "A", On(Bottom)), new(2, "B", On(Front)), new(3, "C", On(Left))],
        };

    [Fact]
    public void A_pattern_is_one_entry_and_inches_become_the_unit_of_the_geometry()
    {
        ModelDimension size = new(1, "diameter", [On(Hole1, Hole2)], new SizeLimits(0.39, 0.4)) { Units = LengthUnit.Inch };
        ModelFrame position = Frame("position", 0.01, "ABC", Hole1, Hole2) with
        {
            Name = "Position.7",
            Units = LengthUnit.Inch,
            Modifier = Modifier.MaximumMaterial,
        };

        ImportedPlan imported = Import(position, size);

        Assert.Contains(
            "Pattern1_Hole: {type: hole, at: [[20, 30, 10], [80, 30, 10]], axis: [0, 0, 1], diameter: 10, length: 20,",
            imported.Text);
        Assert.Contains(
            "Position.7: {type: position, of: Pattern1_Hole, zone: 0.254, modifier: M, datums: [A, B, C]}  # 0.01 inch",
            imported.Text);
        Assert.Equal(new SizeLimits(9.906, 10.16), imported.Plan.Features[^1].Limits);
        Assert.Equal([["Position.7"], ["Pattern1_Hole1", "Pattern1_Hole2"]], imported.Characteristics.Select(each => each.Ids));
    }

    [Fact]
    public void Opposite_walls_are_a_tab_to_a_position_and_two_planes_to_a_flatness()
    {
        Plan plan = Import(Frame("position", 0.2, "AC", Front, Back), Frame("flatness", 0.1, "", Front, Back)).Plan;

        Feature tab = FeaturesOf(plan, 0).Single();
        Assert.Equal((FeatureKind.Tab, new Vec3(50, 30, 10), 60, 100, 20), (tab.Kind, tab.At, tab.Size, tab.Span, tab.Length));
        Assert.Equal([-Vec3.UnitY, Vec3.UnitY], FeaturesOf(plan, 1).Select(plane => plane.Direction));
    }

    [Fact]
    public void A_projected_zone_leaves_a_blind_hole_by_its_mouth_and_counts_from_the_face()
    {
        Plan plan = Import(Frame("position", 0.2, "ABC", Blind, Floor) with { Projected = 15 }).Plan;

        Feature hole = FeaturesOf(plan, 0).Single();
        Assert.Equal((new Vec3(50, 30, 13.5), Vec3.UnitZ, 16), (hole.At, hole.Direction, plan.Tolerances[0].Projected));
    }

    [Fact]
    public void A_through_hole_is_projected_to_the_side_of_its_primary_datum_with_a_warning()
    {
        ImportedPlan imported = Import(Frame("position", 0.2, "ABC", Hole1) with { Projected = 15 });

        Assert.Equal(-15 * Vec3.UnitZ, imported.Plan.Tolerances[0].Projected * FeaturesOf(imported.Plan, 0).Single().Direction);
        Assert.Contains("at which end", Assert.Single(imported.Warnings));
    }

    [Fact]
    public void A_zone_of_two_planes_is_judged_only_where_its_direction_is_known()
    {
        ModelFrame planes = Frame("position", 0.2, "ABC", Hole1) with { Form = ZoneForm.BetweenPlanes };
        ModelFrame parallel = Frame("parallelism", 0.1, "C", Hole2) with { Form = ZoneForm.BetweenPlanes };

        ImportedPlan imported = Import(planes, planes with { Across = Vec3.UnitY }, parallel);

        Assert.Contains("in which direction", imported.Characteristics[0].Reason);
        Assert.Equal([Vec3.UnitY, Vec3.UnitX], imported.Plan.Tolerances.Select(tolerance => tolerance.Across!.Value));
        Assert.Single(imported.Plan.Unjudged);
    }

    [Theory]
    [InlineData(0, "Up.2")]
    [InlineData(5, "Low")]
    public void A_lower_segment_only_orients_whether_or_not_it_fits_into_its_frame(double projected, string id)
    {
        ModelFrame upper = Frame("position", 0.8, "ABC", Hole1, Hole2) with { Name = "Up", Projected = projected };

        Tolerance lower =
            Import(upper, Frame("position", 0.2, "A", Hole1, Hole2) with { Name = "Low", Upper = upper }).Plan.Tolerances[1];

        Assert.Equal((id, 0.2, true, 0), (lower.Id, lower.Zone, lower.OrientationOnly, lower.Projected));
    }

    [Fact]
    public void A_general_profile_takes_each_face_that_no_frame_with_datums_locates()
    {
        ModelFrame general = Frame("surface-profile", 1, "ABC") with { Of = [new Attachment { IsWholePart = true }] };

        Plan plan = Import(
            general,
            Frame("position", 0.2, "ABC", Hole1, Blind, Floor),
            Frame("surface-profile", 0.1, "A", Top),
            Frame("surface-profile", 0.1, "", Back)).Plan;

        Assert.Equal([Bottom, Front, Right, Back, Left, Hole2, Floor, Floor + 1], FeaturesOf(plan, 0).Single().Faces);
    }

    [Fact]
    public void A_target_takes_the_normal_of_the_face_under_it()
    {
        ModelTarget Point(string label, double x, double y) =>
            new(label, ModelTargetShape.Point, Pose.Shift(new Vec3(x, y, 0)), new Attachment());
        ModelDatum targets =
            new(1, "A", new Attachment()) { Targets = [Point("A1", 5, 5), Point("A2", 95, 5), Point("A3", 50, 55)] };

        Plan plan =
            PlanImport.From(Block with { Datums = [targets], Characteristics = [Frame("parallelism", 0.1, "A", Top)] }, "m").Plan;

        Assert.Equal(["A1", "A2", "A3"], plan.Tolerances[0].Datums[0].Features);
        Assert.All(plan.Features.Take(3), target => Assert.Equal(-Vec3.UnitZ, target.Direction));
        Assert.Equal([Bottom], plan.Features.Single(feature => feature.Name == plan.Features[0].Target!.On).Faces);
    }

    [Theory]
    [InlineData("cylindricity", "", Top, "a hole or shaft")]
    [InlineData("parallelism", "Z", Top, "datum Z is tied to no face")]
    [InlineData("straightness", "", Top, "in which direction")]
    [InlineData("flatness", "", 999, "face 999")]
    [InlineData("waviness", "", Top, "'type' must be one of")]
    public void What_a_plan_cannot_say_is_unjudged_and_leaves_no_feature(string type, string datums, int face, string reason)
    {
        ImportedPlan imported = Import(Frame(type, 0.1, datums, face), Frame("flatness", 0.1, "", Back));

        Assert.Contains(reason, imported.Characteristics[0].Reason);
        Assert.Contains(reason, Assert.Single(imported.Plan.Unjudged).Reason);
        Assert.Equal([Back], Assert.Single(imported.Plan.Features).Faces);
    }

    [Theory]
    [InlineData("1e3")]
    [InlineData("null")]
    [InlineData("A-B(M)")]
    [InlineData("<<")]
    [InlineData("Plane1")]
    [InlineData("x: {zone: 9}\nchecked_elsewhere: # \"\\")]
    [InlineData("*a, &b [\u0000\u2028\u202e\u2212\u00a0\U0001F527]")]
    [InlineData(" ")]
    public void A_name_stays_text(string name)
    {
        ModelFrame frame = Frame("parallelism", 0.1, "", Top) with { Name = name, Datums = [new([new DatumReference(name)])] };
        PartModel model = Block with
        {
            Name = name,
            Datums = [new(1, name, On(Bottom))],
            Characteristics = [frame, frame with { Zone = 0.2 }, frame with { Unread = [name] }],
        };

        ImportedPlan imported = PlanImport.From(model, "m");

        Assert.Equal([0.1, 0.2], imported.Plan.Tolerances.Select(tolerance => tolerance.Zone));
        Assert.Equal(imported.Characteristics.SelectMany(each => each.Ids), imported.Plan.Tolerances.Select(each => each.Id));
        Assert.Equal((2, 1, 0), (
            imported.Plan.Features.Count, imported.Plan.Unjudged.Count, imported.Plan.CheckedElsewhere.Count));
    }

    [Fact]
    public void A_model_without_tolerances_gives_each_face_and_keeps_every_part_from_passing()
    {
        Plan plan = Import().Plan;

        Assert.Equal(Block.Solid.Faces.Select(face => face.Id).Order(), plan.Features.SelectMany(each => each.Faces).Order());
        Feature chamfer = plan.Features.Single(feature => feature.Kind == FeatureKind.Cone);
        Assert.Equal((new Vec3(50, 30, 19.5), -Vec3.UnitZ, 9, 90), (chamfer.At, chamfer.Direction, chamfer.Size, chamfer.Angle));
        Assert.Single(plan.Unjudged);
    }

    private static Attachment On(params int[] faces) => new() { Faces = faces };

    private static ModelFrame Frame(string type, double zone, string datums, params int[] faces) =>
        new(0, type, [On(faces)], zone)
        {
            Datums = [.. datums.Select(letter => new DatumCompartment([new DatumReference($"{letter}")]))],
            Form = type == "position" ? ZoneForm.Cylindrical : ZoneForm.Unstated,
        };

    private static ImportedPlan Import(params ModelCharacteristic[] characteristics) =>
        PlanImport.From(Block with { Characteristics = characteristics }, "block.stp");

    private static IEnumerable<Feature> FeaturesOf(Plan plan, int tolerance) =>
        plan.Tolerances[tolerance].Of.Select(name => plan.Features.Single(feature => feature.Name == name));
}

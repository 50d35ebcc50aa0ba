using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Tests.Support;
using static Gauging.Tests.Support.SolidBuilder;

namespace Gauging.Probing.Tests.Import;

/// <summary>A block of 100 by 60 by 20, with corners of R5.</summary>
public class DimensionImportTests
{
    /// <summary>Two blind holes of Ø10, 8 deep, countersunk to Ø14; two through holes of Ø6; a boss of Ø12 with R2.</summary>
    private const int Blind1 = 11, Floor1 = 12, Sink1 = 13, Blind2 = 14, Floor2 = 15, Sink2 = 16, Through1 = 17, Through2 = 18;

    private const int Boss = 19, BossEnd = 20, Fillet = 21;

    private static readonly Solid Block = new SolidBuilder(100, 60, 20, cornerRadius: 5)
        .Hole(20, 15, 10, depth: 8, chamfer: 2).Hole(50, 15, 10, depth: 8, chamfer: 2).Hole(20, 55, 6).Hole(80, 15, 6)
        .Boss(70, 40, 12, length: 9, fillet: 2).Build();

    [Fact]
    public void A_diameter_is_the_size_of_each_hole_and_passes_over_its_floor()
    {
        Plan plan = Import(Drawn("diameter", 10, On(Blind1, Floor1, Blind2)) with { IsAverage = true }).Plan;

        Assert.Equal([[Blind1], [Blind2]], plan.Features.Select(hole => hole.Faces));
        Assert.All(plan.Features, hole => Assert.Equal(new SizeLimits(9.9, 10.1), hole.Limits));
        Assert.All(plan.Features, hole => Assert.Equal(SizeModifier.Average, hole.SizeModifier));
    }

    [Fact]
    public void A_size_that_the_model_breaks_is_judged_all_the_same()
    {
        Feature hole = Assert.Single(Import(Drawn("diameter", 8, On(Through1))).Plan.Features);

        Assert.Equal((6, new SizeLimits(7.9, 8.1)), (hole.Size, hole.Limits));
    }

    [Fact]
    public void Of_two_limits_on_one_size_the_tighter_hold_and_equal_ones_never_do()
    {
        ModelDimension arithmetic = Drawn("diameter", 6, On(Through1));
        ImportedPlan imported = Import(
            arithmetic with { Limits = new(5.8, 6.2), IsStatistical = true }, arithmetic, arithmetic with { Limits = new(6, 6) });

        Assert.Equal(new SizeLimits(5.9, 6.1), Assert.Single(imported.Plan.Features).Limits);
        Assert.Equal([1, 1], imported.Characteristics.Select(each => each.Ids.Count));
        Assert.Contains("limits are equal", Assert.Single(imported.Plan.Unjudged).Reason);
    }

    [Fact]
    public void Limits_in_inches_are_brought_to_the_plans_unit()
    {
        ModelDimension inches = new(1, "distance", [On(Top), On(BossEnd)], new(0.35, 0.36)) { Units = LengthUnit.Inch };

        Assert.Equal(new SizeLimits(8.89, 9.144), Assert.Single(Import(inches).Plan.Dimensions).Limits);
    }

    [Fact]
    public void Opposite_faces_are_a_tab_whether_the_file_names_them_or_their_edges()
    {
        ModelDimension[] ways =
        [
            Drawn("width", 60, On(Front, Back)),
            Drawn("distance", 60, On(Front), On(Back)),
            Drawn("distance", 60, Between(Front, Top), Between(Back, Top)),
        ];

        Assert.All(ways, way =>
        {
            Feature tab = Assert.Single(Import(way).Plan.Features);
            Assert.Equal((FeatureKind.Tab, 60, new SizeLimits(59.9, 60.1)), (tab.Kind, tab.Size, tab.Limits));
        });
    }

    [Fact]
    public void Each_reading_is_the_one_that_meets_the_limits()
    {
        (ModelDimension Stated, string Entry)[] cases =
        [
            (Drawn("distance", 8, On(Floor1, Floor2), On(Top)), $"Distance {Top} {Floor1} {Floor2}"),
            (Drawn("width", 8, On(Floor1, Top, Floor2)), $"Distance {Top} {Floor1} {Floor2}"),
            (Drawn("distance", 8, On(Top), On(Blind1)), $"Distance {Top} {Floor1}"),
            (Drawn("distance", 2, On(Top), Between(Blind1, Sink1)), $"Distance {Top} {Blind1}+{Sink1}"),
            (Drawn("depth", 9, On(Top), Between(Boss, BossEnd)), $"Distance {Top} {BossEnd}"),
            (Drawn("length", 20, On(Through1)), $"Distance {Bottom} {Top}"),
            (Drawn("distance", 15, On(Blind1), On(Front)), $"Distance {Front} {Blind1}"),
            (Drawn("distance", 60, Between(Blind1, Floor1), On(Through2)), $"Distance {Through2} {Blind1}"),
            (Drawn("diameter", 14, Between(Sink1, Top)), $"Diameter {Sink1} at {Top}"),
            (Drawn("diameter", 14, On(Sink1, Sink2)), $"Diameter {Sink1} {Sink2} at {Top}"),
            (Drawn("diameter", Math.Sqrt(60 * 60 + 40 * 40), On(Blind1, Through1, Through2)),
                $"Diameter {Blind1} {Through1} {Through2}"),
            (Drawn("radius", 5, On(7, 8, 9, 10)), "Radius 7 8 9 10"),
            (Drawn("radius", 2, Between(Fillet, Top)), $"Radius {Fillet}"),
            (Drawn("angle", 90, On(Sink1, Sink2)), $"Angle {Sink1} {Sink2}"),
            (Drawn("angle", 90, On(Top), On(Front)), $"Angle {Top} {Front}"),
        ];

        Assert.All(cases, each => Assert.Equal(each.Entry, EntryOf(Import(each.Stated))));
    }

    [Theory]
    [InlineData(45, Sink1, Sink2, 89.8, 90.2)]
    [InlineData(270, Top, Front, 89.9, 90.1)]
    public void Half_and_reflex_angles_are_counted_as_a_plan_does(double stated, int a, int b, double lower, double upper) =>
        Assert.Equal(new SizeLimits(lower, upper), Import(Drawn("angle", stated, On(a, b))).Plan.Dimensions.Single().Limits);

    [Fact]
    public void A_distance_in_one_direction_takes_the_datum_across_it()
    {
        ModelDimension across = Drawn("distance", 60, On(Through1), On(Through2)) with { Along = Vec3.UnitX };
        PartModel model = new("block", Block) { Characteristics = [across], Datums = [new ModelDatum(1, "C", On(Left))] };

        Plan plan = PlanImport.From(model, "block.stp").Plan;

        Assert.Equal(Vec3.UnitX, plan.Dimensions[0].Along);
        Assert.Equal([Left], plan.Features.Single(each => each.Name == plan.Dimensions[0].Datums.Single().Features[0]).Faces);
        Assert.Contains("no datum planes", Import(across).Characteristics[0].Reason);
    }

    [Fact]
    public void What_has_no_one_meaning_is_unjudged()
    {
        Attachment thread = new() { Curves = [new Arc(new(20, 15, 14), 6 * Vec3.UnitX, 6 * Vec3.UnitY, 0, Math.Tau)] };
        (ModelDimension Stated, string Reason)[] cases =
        [
            (Drawn("distance", 8, On(Floor1), On(Floor2)), "lie in one plane"),
            (Drawn("distance", 6, On(Top), thread), "no edge of the part"),
            (Drawn("distance", 10, On(Front), On(Blind1)), "15 mm apart"),
            (Drawn("distance", 8, On(Top), On(Floor1, Front)), "Only some"),
            (Drawn("distance", 8, On(Top), On()), "One of its ends"),
            (Drawn("diameter", 12, On(Sink1)), "no cylinder, sphere or rim"),
            (Drawn("radius", 8, On(Fillet)), "about this radius"),
            (Drawn("angle", 45, On(Top), On(Sink1)), "90 degrees in the model"),
        ];

        Assert.All(cases, each => Assert.Contains(each.Reason, Import(each.Stated).Plan.Unjudged.Single().Reason));
    }

    [Fact]
    public void A_controlled_radius_leaves_its_fairness_unjudged()
    {
        Plan plan = Import(Drawn("radius", 5, On(7)) with { IsControlledRadius = true }).Plan;

        Assert.Single(plan.Dimensions);
        Assert.Contains("fair curve", plan.Unjudged.Single().Reason);
    }

    [Theory]
    [InlineData(Through1, 6, false, null)]
    [InlineData(Through1, 6, true, false)]
    [InlineData(7, 10, false, false)]
    public void Rule_one_is_lifted_from_a_short_arc_and_in_the_free_state(int face, double size, bool isFree, bool? envelope) =>
        Assert.Equal(envelope, Import(Drawn("diameter", size, On(face)) with { IsFreeState = isFree }).Plan.Features[0].Envelope);

    private static ModelDimension Drawn(string type, double value, params Attachment[] of) =>
        new(1, type, of, new SizeLimits(value - 0.1, value + 0.1));

    private static Attachment On(params int[] faces) => new() { Faces = faces };

    private static Attachment Between(int face, int other) =>
        new() { Edges = [.. Outline.EdgesOf(Block.Find(face)!).Intersect(Outline.EdgesOf(Block.Find(other)!))] };

    private static ImportedPlan Import(params ModelDimension[] dimensions) =>
        PlanImport.From(new PartModel("block", Block) { Characteristics = dimensions }, "block.stp", Standard.Asme);

    /// <summary>The one dimension, with faces in the place of names.</summary>
    private static string EntryOf(ImportedPlan imported)
    {
        Plan plan = imported.Plan;
        Assert.True(plan.Dimensions.Count == 1, imported.Text);
        Dimension entry = plan.Dimensions[0];
        return $"{entry.Kind} {string.Join(' ', entry.Of.Select(Faces))}{(entry.At is null ? "" : $" at {Faces(entry.At)}")}";

        string Faces(string name) => plan.Constructions.FirstOrDefault(each => each.Name == name) is { } edge
            ? string.Join('+', edge.Of.Select(Faces))
            : string.Join(',', plan.Features.Single(each => each.Name == name).Faces);
    }
}

using Gauging.Core.Plans;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Tests.Models;
using Gauging.Probing.Tests.Models.Qif;
using static Gauging.Tests.Support.SolidBuilder;

namespace Gauging.Probing.Tests.Import;

/// <summary>What a model asks for besides its characteristics. The block has two blind holes of 8, each 12 deep.</summary>
public class UnjudgedImportTests
{
    private const int Hole1 = FirstAdded, Floor1 = FirstAdded + 1, Hole2 = FirstAdded + 2, Floor2 = FirstAdded + 3;

    private static readonly ModelDimension Size = new(1, "diameter", [On(Hole1, Hole2)], new SizeLimits(7.9, 8.1));

    private static readonly PartModel Block =
        new("block", new SolidBuilder(100, 60, 20).Hole(20, 30, 8, 12).Hole(80, 30, 8, 12).Build())
        {
            Standard = Standard.Asme,
            Characteristics = [Size],
        };

    [Theory]
    [InlineData("4X R0.2 MAX", true)]
    [InlineData("BREAK EDGES MAX 0.3", true)]
    [InlineData("Ø8 ±0.05", true)]
    [InlineData("Ø8 +0.2/-0.3", true)]
    [InlineData("M12x1.75-6H", true)]
    [InlineData("1/4-20 UNC-2B", true)]
    [InlineData("GENERAL TOLERANCES ISO 2768-mK", true)]
    [InlineData("1.00 : 3.00 #{conical-taper}", true)]
    [InlineData("4. APPLIES TO ALL UNTOLERANCED SURFACES.", true)]
    [InlineData("8 0.1 ± 2X", false)]
    [InlineData("2X MAX", false)]
    [InlineData("(Ø1.000)", false)]
    [InlineData("Ø85 K1", false)]
    [InlineData("1. THE MODEL IS BASIC. 2. ASME Y14.5M-1994 APPLIES. 3. UNITS: MILLIMETERS", false)]
    public void A_note_keeps_parts_from_passing_only_if_it_states_a_limit_of_its_own(string text, bool blocks)
    {
        ImportedPlan imported = Import(Block with { Notes = [new ModelNote(text, On(Hole1, Hole2))] });

        Assert.Equal(blocks, imported.Plan.Unjudged.Any());
        Assert.All(imported.Plan.Unjudged, doubt => Assert.Contains(text, doubt.Reason));
        Assert.Single(imported.Characteristics);
    }

    [Fact]
    public void A_note_may_show_the_general_profile_that_the_model_has()
    {
        ModelFrame general = new(2, "surface-profile", [new Attachment { IsWholePart = true }], 0.5);
        ModelNote note = new("4. ⌓ 0.5 APPLIES TO ALL UNTOLERANCED SURFACES.", new Attachment());

        Assert.Empty(Import(Block with { Characteristics = [general], Notes = [note] }).Plan.Unjudged);
    }

    [Theory]
    [InlineData("2X Ø8", 0)]
    [InlineData("4X Ø8", 1)]
    public void A_callout_for_more_features_than_it_is_tied_to_leaves_the_rest_unjudged(string text, int unjudged)
    {
        ImportedPlan imported = Import(Block with { Notes = [new ModelNote(text, new Attachment()) { Shows = [1] }] });

        Assert.Equal(unjudged, imported.Plan.Unjudged.Count);
        Assert.Null(Assert.Single(imported.Characteristics).Reason);
    }

    [Fact]
    public void A_datum_of_two_surfaces_that_is_tied_to_one_is_unjudged()
    {
        ModelFrame frame = new(2, "parallelism", [On(Top)], 0.1) { Datums = [new DatumCompartment([new DatumReference("A")])] };
        PartModel model = Block with
        {
            Characteristics = [frame],
            Datums = [new ModelDatum(3, "A", On(Bottom))],
            Notes = [new ModelNote("2 COPLANAR SURFACES", On(Bottom))],
        };

        Assert.Contains("datum A 2 features", Assert.Single(Import(model).Plan.Unjudged).Reason);
    }

    [Theory]
    [InlineData(1, Floor1)]
    [InlineData(0, Floor1, Floor2)]
    public void A_depth_on_only_some_like_holes_leaves_the_rest_unjudged(int unjudged, params int[] floors)
    {
        ModelDimension depth = new(2, "distance", [On(Top), On(floors)], new SizeLimits(11.9, 12.1));

        Assert.Equal(unjudged, Import(Block with { Characteristics = [Size, depth] }).Plan.Unjudged.Count);
    }

    [Fact]
    public void The_text_of_a_QIF_callout_gives_its_count()
    {
        int size = QifPin.Read().Characteristics[1].Source;
        PartModel pin = QifPin.Read("</Product>", $"""
            <VisualizationSet><PMIDisplaySet><PMIDisplay><Texts><Text><Data>3X</Data><XY>0 0</XY></Text></Texts>
            <Reference><Id>{size}</Id></Reference></PMIDisplay></PMIDisplaySet></VisualizationSet></Product>
            """);

        Assert.Contains(Import(pin).Plan.Unjudged, doubt => doubt.Reason.Contains("for 3 features", StringComparison.Ordinal));
    }

    [Fact]
    public void Warnings_stand_in_the_plan_as_comments_and_cannot_leave_them()
    {
        ImportedPlan imported = Import(Block with { Standard = null, Warnings = ["a\nunits: inch\u2028b"] });

        Assert.Contains("# Warning: The model names no standard, so the plan takes ISO.", imported.Text);
        Assert.Contains("# Warning: a?units: inch?b\n", imported.Text);
    }

    [Fact]
    public void A_hole_whose_faces_go_all_round_is_full_without_a_key()
    {
        ImportedPlan imported = Import(Block);

        Assert.DoesNotContain("arc:", imported.Text);
        Assert.Equal([360, 360], imported.Plan.Features.Select(hole => hole.Arc));
    }

    [Theory]
    [InlineData("\n", "\r\n", 0)]
    [InlineData("LENGTH_MEASURE(0.2)", "LENGTH_MEASURE(0.1)", 1)]
    public void A_revised_model_is_a_doubt_under_the_old_plan(string found, string replacement, int doubts)
    {
        ImportedPlan imported = Import(StepRing.Read());
        ModelFile revised = new(System.Text.Encoding.UTF8.GetBytes(StepRing.With("").Replace(found, replacement)));

        Plan plan = PlanReader.Read(new TextFile("plan.yaml", imported.Text) { Model = revised });

        Assert.Equal(doubts, plan.Unjudged.Count(doubt => doubt.Subject == "model"));
    }

    private static Attachment On(params int[] faces) => new() { Faces = faces };

    private static ImportedPlan Import(PartModel model) => PlanImport.From(model, "block.stp");
}

using Gauging.Core.Plans;
using Gauging.Probing.Import;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Import;

public class ContradictionTests
{
    private static readonly string Block =
        File.ReadAllText(Path.Combine(Needs.Root, "examples", "bearing-block", "bearing-block.stp"));

    [Fact]
    public void A_sound_model_has_none() => Assert.Empty(Contradictions.Of(Read(Block)));

    [Theory]
    [InlineData("LENGTH_MEASURE(22.)", "LENGTH_MEASURE(23.)", "that is 23 to 23.05 mm, and the faces give 22.")]
    [InlineData("LENGTH_MEASURE(14.)", "LENGTH_MEASURE(10.)", "that is 9.9 to 10.1 mm, and the faces give 14.")]
    [InlineData("LENGTH_MEASURE(6.)", "LENGTH_MEASURE(5.)", "that is 5 to 5.2 mm, and the faces give 6.")]
    public void A_dimension_that_the_faces_break_is_named(string found, string replacement, string warning) =>
        Assert.EndsWith(warning, Assert.Single(Contradictions.Of(Read(Block.Replace(found, replacement)))));

    [Theory]
    [InlineData(89, 91, false)]
    [InlineData(44, 46, true)]
    public void An_angle_is_measured_between_its_faces(double lower, double upper, bool isBroken)
    {
        PartModel block = Read(Block);
        ModelDimension angle = new(1, "angle", [block.Datums[0].Feature, block.Datums[1].Feature], new SizeLimits(lower, upper));

        Assert.Equal(isBroken, Contradictions.Of(block with { Characteristics = [angle] }).Any(it => it.EndsWith("give 90.")));
    }

    [Fact]
    public void A_wrong_scale_is_one_warning()
    {
        PartModel block = Read(Block);

        IReadOnlyList<string> warnings = Contradictions.Of(block with { Solid = block.Solid.Scaled(2) });

        Assert.StartsWith("The model's faces are 2 times as large as 4 of its 4 sizes", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(1 / 25.4, LengthUnit.Millimetre, "The 7 zones in mm look 25.4 times too tight")]
    [InlineData(25.4, LengthUnit.Millimetre, "The 7 zones in mm look 25.4 times too wide")]
    [InlineData(1, LengthUnit.Inch, "The 7 zones in inch look 25.4 times too wide")]
    [InlineData(1 / 25.4, LengthUnit.Inch, null)]
    [InlineData(0.2, LengthUnit.Millimetre, null)]
    [InlineData(5, LengthUnit.Millimetre, null)]
    public void Zones_in_the_wrong_unit_stand_out_against_the_sizes(double factor, LengthUnit unit, string? warning)
    {
        PartModel block = WithFrames(frame => frame with { Zone = factor * frame.Zone, Units = unit });

        Assert.Equal(warning, Contradictions.Of(block).SingleOrDefault()?.Split(':')[0]);
    }

    [Fact]
    public void An_orientation_needs_datums_and_a_position_does_not()
    {
        string warning = Assert.Single(Contradictions.Of(WithFrames(frame => frame with { Datums = [] })));

        Assert.Matches(
            @"^These frames need a datum.*: perpendicularity \d+ 'front.squareness', \w+ \d+ 'end.squareness'\.$", warning);
    }

    [Fact]
    public void A_datum_that_is_empty_or_missing_is_named()
    {
        PartModel block = Read(Block);
        ModelDatum[] datums = [block.Datums[0], block.Datums[1] with { Feature = new Attachment() }];

        Assert.Equal(["These datums have no geometry: 'B', 'C'."], Contradictions.Of(block with { Datums = datums }));
    }

    /// <summary>The census lists these among the known errors. The fits are those of 3.5 G6, modelled at 3.5.</summary>
    [Theory]
    [InlineData("nist_ctc_01_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_01_asme1_ap242.qif")]
    [InlineData("nist_ctc_03_asme1_ap242-e2.stp")]
    [InlineData("nist_ctc_03_asme1_ap242.qif", "The 13 zones in mm look 25.4 times too tight")]
    [InlineData("nist_ctc_04_asme1_ap242-e1.stp", "outside the solid: surface-profile 18835")]
    [InlineData("nist_ctc_05_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_05_asme1_ap242.qif", "need a datum.*1797.*1800.*1803")]
    [InlineData("nist_ftc_06_asme1_ap242-e2.stp", "distance 149.*give 0", "distance 150.*give 0")]
    [InlineData("nist_ftc_07_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_08_asme1_ap242-1.qif", "outside the solid: flatness 4043")]
    [InlineData("nist_ftc_09_asme1_ap242.qif", "equal limits.*2267.*2301.*2317.*2329.*3419")]
    [InlineData("nist_ftc_10_asme1_ap242-e2.stp", "fits.*20119.*20148.*20177", "solid: 'K', 'L'", "solid: surface-profile 18907")]
    [InlineData("nist_ftc_11_asme1_ap242-e2.stp")]
    public void A_NIST_model_has_its_known_errors_and_no_others(string name, params string[] patterns)
    {
        IReadOnlyList<string> warnings = Contradictions.Of(Read(File.ReadAllText(Needs.Shared($"reference/models/{name}"))));

        Assert.Equal(patterns.Length, warnings.Count);
        Assert.All(patterns.Zip(warnings), pair => Assert.Matches(pair.First, pair.Second));
    }

    private static PartModel Read(string text) => ModelReader.Read("model", text);

    private static PartModel WithFrames(Func<ModelFrame, ModelFrame> change)
    {
        PartModel block = Read(Block);
        ModelCharacteristic[] changed = [.. block.Characteristics.Select(it => it is ModelFrame frame ? change(frame) : it)];
        return block with { Characteristics = changed };
    }
}

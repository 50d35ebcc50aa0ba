using System.Text.Json;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models.Qif;

public class QifCharacteristicTests
{
    [Theory]
    [InlineData("nist_ctc_01_asme1_ap242.qif")]
    [InlineData("nist_ctc_03_asme1_ap242.qif")]
    [InlineData("nist_ctc_05_asme1_ap242.qif")]
    [InlineData("nist_ftc_06_asme1_ap242.qif")]
    [InlineData("nist_ftc_08_asme1_ap242-1.qif")]
    [InlineData("nist_ftc_09_asme1_ap242.qif")]
    public void A_NIST_model_is_closed_and_has_the_characteristics_of_the_census(string name)
    {
        string folder = Needs.Shared("reference/models");
        using JsonDocument census = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "census.json")));

        PartModel model = ModelReader.Read(name, File.ReadAllText(Path.Combine(folder, name)));

        // The census leaves out dimensions with equal limits.
        IEnumerable<ModelCharacteristic> read =
            model.Characteristics.Where(one => one is not ModelDimension { Limits: var limits } || limits.Lower != limits.Upper);
        JsonElement expected = census.RootElement.GetProperty("files").GetProperty(name).GetProperty("characteristics");
        Assert.Equal(expected.EnumerateArray().Select(Summary).Order(), read.Select(one => Summary(one, model)).Order());
        Assert.All(read, one => Assert.Empty(one.Unread));
        Assert.Equal(Standard.Asme, model.Standard);
        IEnumerable<Coedge> coedges = model.Solid.Faces.SelectMany(face => face.Loops).SelectMany(loop => loop);
        Assert.All(coedges.GroupBy(coedge => coedge.Edge.Id), uses => Assert.Equal(0, uses.Sum(use => use.IsReversed ? -1 : 1)));
    }

    [Fact]
    public void A_frame_and_a_size_lead_through_their_features_to_faces()
    {
        PartModel pin = QifPin.Read();

        Assert.Equal(
            ["81 position 0.2 mm M A  33", "82 diameter 19.8,20.1 mm    33"],
            pin.Characteristics.Select(one => Summary(one, pin)));
        Assert.Equal([31], pin.Datums.Single().Feature.Faces);
        Assert.Equal("Square", pin.Characteristics[0].Name);
    }

    [Theory]
    [InlineData("<DiametricalZone/>", "<DiametricalZone><ElongatedZone>true</ElongatedZone></DiametricalZone>", "ElongatedZone")]
    [InlineData("<ZoneShape>", "<ToPointToleranceValue>0.1</ToPointToleranceValue><ZoneShape>", "ToPointToleranceValue '0.1'")]
    [InlineData("<ZoneShape>", "<NewInQif4/><ZoneShape>", "NewInQif4")]
    [InlineData(">MAXIMUM<", ">MAXIMUM_RPR<", "the modifier 'MAXIMUM_RPR'")]
    [InlineData("</SimpleDatum>", "<DatumFixed>true</DatumFixed></SimpleDatum>", "DatumFixed, on datum 'A'")]
    [InlineData("<Name>Square", "<FeatureZoneIds><Id>7</Id></FeatureZoneIds><Name>Square",
        "a limited area, or a stretch between two points")]
    [InlineData("<Name>Square", "<Attributes><AttributeStr name='TextBelow' value='2X INDIVIDUALLY'/></Attributes><Name>Square",
        "the note '2X INDIVIDUALLY'")]
    [InlineData("<EntityInternalIds><Id>33</Id></EntityInternalIds>", "",
        "the CylinderFeatureNominal 52, which is tied to no face or edge")]
    public void A_qualifier_that_is_not_understood_is_kept_as_unread(string found, string replacement, string unread) =>
        Assert.Equal([unread], QifPin.Read(found, replacement).Characteristics[0].Unread);

    [Theory]
    [InlineData("<Tolerance><MaxValue>20.5</MaxValue><DefinedAsLimit>1</DefinedAsLimit></Tolerance>",
        double.NegativeInfinity, 20.5)]
    [InlineData("<Tolerance><MaxValue linearUnit='inch'>0.01</MaxValue><MinValue>0</MinValue></Tolerance>", 20, 20.254)]
    [InlineData("<LimitsAndFitsSpecification zoneVariance='SHAFT'><FormVariance>G</FormVariance><Grade>6</Grade>"
        + "</LimitsAndFitsSpecification>", 19.98, 19.993)]
    public void Limits_come_as_limits_as_deviations_in_their_own_unit_or_as_a_fit(string tolerance, double lower, double upper) =>
        Assert.Equal(
            new SizeLimits(lower, upper), ((ModelDimension)QifPin.Read(QifPin.Size, tolerance).Characteristics[1]).Limits);

    [Theory]
    [InlineData("<OuterDisposition>0.2</OuterDisposition>", 0.1)]
    [InlineData("<UnequallyDisposedZone>-0.05</UnequallyDisposedZone>", -0.05)]
    public void An_unequal_profile_has_the_offset_of_its_middle(string disposition, double offset)
    {
        PartModel pin =
            QifPin.Read(QifPin.Position, "<ToleranceValue>0.2</ToleranceValue>" + disposition, "Position", "SurfaceProfile");

        Assert.Equal(offset, ((ModelFrame)pin.Characteristics[0]).Offset, 1e-12);
    }

    [Fact]
    public void Equal_limits_are_not_judged() => Assert.Equal(
        ["a lower limit that is not below the upper one"],
        QifPin.Read("<MinValue>-0.2", "<MinValue>0.1").Characteristics[1].Unread);

    [Fact]
    public void A_characteristic_that_is_no_geometry_is_listed_as_unread()
    {
        PartModel pin =
            QifPin.Read(QifPin.Size, "<RoughnessAverage>0.8</RoughnessAverage>", "DiameterChar", "SurfaceTextureChar");

        Assert.Equal("surface-texture", pin.Characteristics[1].Type);
        Assert.NotEmpty(pin.Characteristics[1].Unread);
    }

    [Fact]
    public void A_rectangular_target_is_placed_at_its_middle()
    {
        PartModel pin = QifPin.Read(
            "<FeatureNominalIds><Id>51</Id></FeatureNominalIds>", "<DatumTargetIds><Id>62</Id></DatumTargetIds>",
            "<Features>", """
            <DatumTarget id="62"><DatumTargetLabel>A1</DatumTargetLabel><FeatureNominalId>51</FeatureNominalId>
            <TargetZoneId>63</TargetZoneId></DatumTarget>
            <FeatureZoneAreaRectangular id="63"><Rectangle><Length>4</Length><CornerPoint>1 1 0</CornerPoint><Width>2</Width>
            <WidthDirection>1 0 0</WidthDirection><LengthDirection>0 1 0</LengthDirection></Rectangle>
            </FeatureZoneAreaRectangular>
            <Features>
            """);

        ModelTarget target = pin.Datums.Single().Targets.Single();

        Assert.Equal(ModelTargetShape.Rectangle, target.Shape);
        Assert.Equal(new Vec3(2, 5, 0), target.Placement!.Value * (target.Length / 2 * Vec3.UnitX));
        Assert.Equal([31], target.On.Faces);
    }

    private static string Summary(JsonElement entry)
    {
        IEnumerable<double> values = entry.TryGetProperty("zone", out JsonElement zone)
            ? [zone.GetDouble()]
            : entry.GetProperty("limits").EnumerateArray().Select(limit => limit.GetDouble());
        return string.Join(
            ' ', entry.GetProperty("source"), entry.GetProperty("type"), Rounded(values), entry.GetProperty("units"),
            entry.GetProperty("modifier"), Listed("datums"), Listed("flags"), Listed("faces"));

        string Listed(string key) => string.Join(',', entry.GetProperty(key).EnumerateArray());
    }

    private static string Summary(ModelCharacteristic one, PartModel model)
    {
        ModelFrame? frame = one as ModelFrame;
        int[] faces = [.. one.Of.SelectMany(end => end.Faces).Distinct().Order()];
        (string Name, bool IsSet)[] flags =
        [
            ("all_around", frame is { IsAllAround: true, Type: not "position" }), ("per_unit", frame?.Per.Count > 0),
            ("statistical", one.IsStatistical), ("free_state", one.IsFreeState), ("tangent_plane", frame?.IsTangentPlane == true),
            ("projected", frame?.Projected > 0), ("lower_segment", frame?.Upper is not null),
            ("separate_requirement", frame?.IsSeparateRequirement == true), ("on_edges", one.Of.Any(end => end.Edges.Count > 0)),
            ("faces_outside_solid", model.LooseFaces.Any(face => faces.Contains(face.Id))),
        ];
        return string.Join(
            ' ', one.Source, one.Type,
            Rounded(one is ModelDimension size ? [size.Limits.Lower, size.Limits.Upper] : [frame!.Zone]),
            one.Type == "angle" ? "deg" : one.Units.Symbol(), frame?.Modifier == Modifier.MaximumMaterial ? "M" : "",
            string.Join(',', frame?.Datums ?? []), string.Join(',', flags.Where(flag => flag.IsSet).Select(flag => flag.Name)),
            string.Join(',', faces));
    }

    private static string Rounded(IEnumerable<double> values) => string.Join(',', values.Select(value => Math.Round(value, 6)));
}

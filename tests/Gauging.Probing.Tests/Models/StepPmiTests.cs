using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models;

public class StepPmiTests
{
    private const string Profile = """
        #88=(GEOMETRIC_TOLERANCE('','',#87,#72)SURFACE_PROFILE_TOLERANCE()UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE(#100));
        #100=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.05),#1);#89=SHAPE_ASPECT('','',#9,.F.);
        """;

    private const string Noted =
        "#92=SHAPE_DIMENSION_REPRESENTATION('',(#91,#100),#5);#100=DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note',";

    [Fact]
    public void A_frame_on_a_size_has_that_size_s_faces()
    {
        PartModel model = StepRing.Read();

        ModelFrame frame = Frame(model);
        Assert.Equal(("bore", "position", 0.2, Modifier.MaximumMaterial), (frame.Name, frame.Type, frame.Zone, frame.Modifier));
        Assert.Equal((ZoneForm.Cylindrical, "A|B(M)"), (frame.Form, string.Join('|', frame.Datums)));
        Assert.Equal([64], frame.Of[0].Faces);
        Assert.Equal([("A", 61), ("B", 63)], model.Datums.Select(datum => (datum.Label, datum.Feature.Faces.Single())));
        Assert.Equal(new SizeLimits(19.9, 20.2), Size(model).Limits);
        Assert.DoesNotContain(model.Characteristics, each => each.Unread.Count > 0);
    }

    [Theory]
    [InlineData(
        "#100=DATUM_REFERENCE(2,#80);#101=REFERENCED_MODIFIED_DATUM(1,#82,.LEAST_MATERIAL_CONDITION.);", "#100,#101", "B(L)|A")]
    [InlineData("#100=DATUM_REFERENCE(1,#101);#101=COMMON_DATUM('','',#9,.F.,'A-B');", "#100", "A-B")]
    [InlineData("""
        #86=DATUM_SYSTEM('','',#9,.F.,(#102));#100=DATUM_REFERENCE_ELEMENT($,$,$,.F.,#80,$);
        #101=DATUM_REFERENCE_ELEMENT($,$,$,.F.,#82,$);
        #102=DATUM_REFERENCE_COMPARTMENT('','',#9,.F.,COMMON_DATUM_LIST((#100,#101)),
        (SIMPLE_DATUM_REFERENCE_MODIFIER(.MAXIMUM_MATERIAL_REQUIREMENT.)));
        """, "#86", "A(M)-B(M)")]
    public void Datums_are_read_in_each_style(string instances, string cited, string expected) =>
        Assert.Equal(
            expected,
            string.Join('|', Frame(StepRing.Read($"{instances}#88=COAXIALITY_TOLERANCE('','',#87,#74,({cited}));")).Datums));

    [Theory]
    [InlineData("ASME Y14.5-2018", -0.05, 0)]
    [InlineData("ISO 1101:2017", 0.05, 0)]
    [InlineData("ISO 16792", -0.05, 1)]
    public void An_unequal_zone_is_read_by_the_standard_that_the_model_names(string document, double offset, int warnings)
    {
        PartModel model = StepRing.Read($"{Profile}#101=DOCUMENT('{document}','','',$);");

        Assert.Equal((offset, warnings), (Frame(model).Offset, model.Warnings.Count));
    }

    [Fact]
    public void Each_value_is_converted_from_its_own_unit_to_the_zone_s()
    {
        ModelFrame frame = Frame(StepRing.Read("""
            #88=(GEOMETRIC_TOLERANCE('','',#100,#74)GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT(.SQUARE.,$)
            GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT(#4)GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE(#101)POSITION_TOLERANCE());
            #100=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.0100000000002),#3);
            #101=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.508),#1);
            #102=PROJECTED_ZONE_DEFINITION(#89,(),#72,#4);
            """));

        Assert.Equal((LengthUnit.Inch, 0.01, 0.02, 1.0), (frame.Units, frame.Zone, frame.MaxZone, frame.Projected));
        Assert.Equal([1, 1], frame.Per);
        Assert.Equal([62], frame.ProjectedFrom!.Faces);
    }

    [Theory]
    [InlineData("#95=LIMITS_AND_FITS('H7','hole','','');", 20, 20.021)]
    [InlineData("#95=LIMITS_AND_FITS('G','shaft','IT6','');", 19.98, 19.993)]
    [InlineData("""
        #96=TYPE_QUALIFIER('minimum');#91=(MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(20.),#1)
        QUALIFIED_REPRESENTATION_ITEM((#96))REPRESENTATION_ITEM('nominal value'));
        """, 20, double.PositiveInfinity)]
    [InlineData("""
        #92=SHAPE_DIMENSION_REPRESENTATION('',(#96),#5);#96=VALUE_RANGE('',SET_REPRESENTATION_ITEM((#100,#101)));
        #100=MEASURE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(20.3),#1);
        #101=MEASURE_REPRESENTATION_ITEM('lower limit',20.1,#1);
        """, 20.1, 20.3)]
    [InlineData(
        "#90=DIMENSIONAL_SIZE_WITH_DATUM_FEATURE('','',#9,.T.,#90,'diameter');#100=SHAPE_ASPECT_RELATIONSHIP('','',#90,#74);",
        19.9,
        20.2)]
    public void Limits_are_read_in_each_form(string instances, double lower, double upper)
    {
        ModelDimension size = Size(StepRing.Read(instances));

        Assert.Equal(("diameter", new SizeLimits(lower, upper), 64), (size.Type, size.Limits, size.Of.Single().Faces.Single()));
        Assert.Empty(size.Unread);
    }

    [Fact]
    public void An_oriented_distance_counts_along_the_x_axis_of_its_placement()
    {
        ModelDimension distance = Size(StepRing.Read("""
            #90=DIRECTED_DIMENSIONAL_LOCATION('linear distance','',#71,#72);#92=SHAPE_DIMENSION_REPRESENTATION('',(#91,#100),#5);
            #100=AXIS2_PLACEMENT_3D('orientation',#12,#11,#10);
            """));

        Assert.Equal([61, 62], distance.Of.Select(end => end.Faces.Single()));
        Assert.Equal(Vec3.UnitZ, distance.Along);
    }

    [Fact]
    public void A_target_has_its_place_size_face_and_motion()
    {
        PartModel model = StepRing.Read("""
            #100=PLACED_DATUM_TARGET_FEATURE('','rectangle',#9,.T.,'1');#81=SHAPE_ASPECT_RELATIONSHIP('','',#100,#80);
            #101=FEATURE_FOR_DATUM_TARGET_RELATIONSHIP('','',#72,#100);#102=PROPERTY_DEFINITION('','',#100);
            #103=SHAPE_DEFINITION_REPRESENTATION(#102,#104);#104=SHAPE_REPRESENTATION_WITH_PARAMETERS('',(#15,#105,#106,#11),#5);
            #105=MEASURE_REPRESENTATION_ITEM('target width',LENGTH_MEASURE(0.1),#3);
            #106=MEASURE_REPRESENTATION_ITEM('target length',4.,#1);
            """);

        ModelTarget target = model.Datums[0].Targets.Single();
        Assert.Equal(("A1", ModelTargetShape.Rectangle, 4, 2.54), (target.Label, target.Shape, target.Length, target.Width));
        Assert.Equal(
            (new Vec3(0, 0, 10), Vec3.UnitX, 62), (target.Placement!.Value.Translation, target.Moves, target.On.Faces.Single()));
    }

    [Theory]
    [InlineData(
        "#88=(GEOMETRIC_TOLERANCE('','',#87,#74)GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.PITCH_DIAMETER.))POSITION_TOLERANCE());",
        88,
        "pitch diameter")]
    [InlineData("#88=(FUTURE_QUALIFIER(1)GEOMETRIC_TOLERANCE('','',#87,#74)POSITION_TOLERANCE());", 88, "future qualifier")]
    [InlineData("#88=GEOMETRIC_TOLERANCE('','',#87,#74);", 88, "no known type")]
    [InlineData("#88=FLATNESS_TOLERANCE('','',$,#72);", 88, "a zone that is missing")]
    [InlineData(
        "#84=DATUM_REFERENCE_COMPARTMENT('','',#9,.F.,#80,(SIMPLE_DATUM_REFERENCE_MODIFIER(.TRANSLATION.)));",
        88,
        "'translation' on datum A")]
    [InlineData(
        "#84=DATUM_REFERENCE_COMPARTMENT('','',#9,.F.,#80,(#100));#100=DATUM_REFERENCE_MODIFIER_WITH_VALUE(.DISTANCE.,#87);",
        88,
        "'distance'")]
    [InlineData("#100=DATUM('','',#9,.F.,'A');#101=SHAPE_ASPECT_RELATIONSHIP('','',#72,#100);", 88, "several datums")]
    [InlineData("#99=TOLERANCE_ZONE_FORM('within a cone');", 88, "within a cone")]
    [InlineData("#89=ORIENTED_TOLERANCE_ZONE('','',#9,.F.,(#88),#99,#86,.PARALLEL.,$);", 88, "oriented tolerance zone")]
    [InlineData("#100=NON_UNIFORM_ZONE_DEFINITION(#89,(#72));", 88, "non uniform")]
    [InlineData("#100=SHAPE_ASPECT_RELATIONSHIP('affected plane association','',#89,#72);", 88, "orients the zone")]
    [InlineData("#74=APEX('','',#9,.F.);", 88, "apex")]
    [InlineData(Noted + "'least squares association criteria');", 90, "least squares")]
    [InlineData(Noted + "'auxiliary');", 90, "auxiliary")]
    [InlineData("#95=TOLERANCE_VALUE(#87,#94);", 90, "not below the upper")]
    [InlineData("#95=LIMITS_AND_FITS('Q7','','','');", 90, "the fit 'Q7'")]
    [InlineData("#94=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(-0.1),#2);", 90, "wrong kind")]
    [InlineData("#90=DIMENSIONAL_LOCATION('linear distance outer outer','',#73,#74);", 90, "outer outer")]
    [InlineData("#100=BASIC_ROUND_HOLE('','',#14,$,$,#87,#95,.T.);", 100, "definition of a hole")]
    public void What_is_not_understood_stays_with_its_characteristic(string instances, int source, string words) =>
        Assert.Contains(
            words, Assert.Single(StepRing.Read(instances).Characteristics.Single(each => each.Source == source).Unread));

    [Fact]
    public void Annotations_that_are_only_drawn_get_a_warning() => Assert.Contains(
        StepRing.Read("#88=DRAUGHTING_CALLOUT('',());#96=ANNOTATION_PLANE('',(),#51,());").Warnings,
        warning => warning.Contains("only drawn", StringComparison.Ordinal));

    [Fact]
    public void A_drawn_frame_that_is_linked_to_no_tolerance_is_named() => Assert.StartsWith(
        "lost: The frame #102 (position) is only drawn",
        Assert.Single(StepRing.Read("""
            #100=TESSELLATED_ANNOTATION_OCCURRENCE('',(),#101);#101=TESSELLATED_GEOMETRIC_SET('position',());
            #102=DRAUGHTING_CALLOUT('lost',(#100));#103=DRAUGHTING_CALLOUT('kept',(#100));
            #104=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#88,#67,#103);
            """).Unread).Sentence);

    [Fact]
    public void A_person_s_choice_of_standard_decides_an_unequal_zone() =>
        Assert.Equal(0.05, Frame(ModelReader.Read("ring.stp", StepRing.With(Profile), Standard.Iso)).Offset);

    private static ModelFrame Frame(PartModel model) => model.Characteristics.OfType<ModelFrame>().Single();

    private static ModelDimension Size(PartModel model) => model.Characteristics.OfType<ModelDimension>().Single();
}

using System.Text.RegularExpressions;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models;

/// <summary>
/// A ring in STEP, 40 across and 10 high with a bore of 20. Its faces are the bottom #61, which is datum A, the top #62, the
/// outside #63, which is datum B, and the bore #64.
/// </summary>
internal static class StepRing
{
    public const string Text = """
        ISO-10303-21;
        HEADER;
        FILE_NAME('ring; with (marks)','',(''),(''),'','','');
        FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));
        ENDSEC;
        DATA;
        #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
        #2=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
        #3=(CONVERSION_BASED_UNIT('INCH',#4)LENGTH_UNIT()NAMED_UNIT(*));
        #4=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);
        #5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2))REPRESENTATION_CONTEXT('',''));
        #6=PRODUCT('R-1','Ring','',());
        #7=PRODUCT_DEFINITION_FORMATION('','',#6);
        #8=PRODUCT_DEFINITION('','',#7,$);
        #9=PRODUCT_DEFINITION_SHAPE('','',#8);
        #10=DIRECTION('',(0.,0.,1.));
        #11=DIRECTION('',(1.,0.,0.));
        #12=CARTESIAN_POINT('',(0.,0.,0.));
        #13=CARTESIAN_POINT('',(0.,0.,10.));
        #14=AXIS2_PLACEMENT_3D('',#12,#10,#11);
        #15=AXIS2_PLACEMENT_3D('',#13,$,$);
        #16=CARTESIAN_POINT('',(20.,0.,0.));
        #17=CARTESIAN_POINT('',(20.,0.,10.));
        #18=CARTESIAN_POINT('',(10.,0.,0.));
        #19=CARTESIAN_POINT('',(10.,0.,1.E1));
        #20=VERTEX_POINT('',#16);#21=VERTEX_POINT('',#17);#22=VERTEX_POINT('',#18);#23=VERTEX_POINT('',#19);
        #24=CIRCLE('',#14,20.);#25=CIRCLE('',#15,20.);#26=CIRCLE('',#14,10.);#27=CIRCLE('',#15,10.);
        #28=EDGE_CURVE('',#20,#20,#24,.T.);#29=EDGE_CURVE('',#21,#21,#25,.T.);
        #30=EDGE_CURVE('',#22,#22,#26,.T.);#31=EDGE_CURVE('',#23,#23,#27,.T.);
        #32=ORIENTED_EDGE('',*,*,#28,.T.);#33=ORIENTED_EDGE('',*,*,#29,.T.);
        #34=ORIENTED_EDGE('',*,*,#30,.T.);#35=ORIENTED_EDGE('',*,*,#31,.T.);
        #36=EDGE_LOOP('',(#32));#37=EDGE_LOOP('',(#33));#38=EDGE_LOOP('',(#34));#39=EDGE_LOOP('',(#35));
        #40=FACE_BOUND('',#36,.F.);#41=FACE_BOUND('',#38,.T.);#42=FACE_BOUND('',#37,.T.);#43=FACE_BOUND('',#39,.F.);
        #44=FACE_BOUND('',#36,.T.);#45=FACE_BOUND('',#37,.F.);#46=FACE_BOUND('',#38,.F.);#47=FACE_BOUND('',#39,.T.);
        #51=PLANE('',#14);#52=PLANE('',#15);
        #53=CYLINDRICAL_SURFACE('',#14,20.);#54=CYLINDRICAL_SURFACE('',#14,10.);
        #61=ADVANCED_FACE('',(#40,#41),#51,.F.);#62=ADVANCED_FACE('',(#42,#43),#52,.T.);
        #63=ADVANCED_FACE('',(#44,#45),#53,.T.);#64=ADVANCED_FACE('',(#46,#47),#54,.F.);
        #65=CLOSED_SHELL('',(#61,#62,#63,#64));
        #66=MANIFOLD_SOLID_BREP('',#65);
        #67=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#66),#5);
        #71=DATUM_FEATURE('','',#9,.T.);#72=SHAPE_ASPECT('','',#9,.T.);#73=DATUM_FEATURE('','',#9,.T.);
        #74=SHAPE_ASPECT('','',#9,.T.);
        #75=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#71,#67,#61);#76=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#72,#67,#62);
        #77=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#73,#67,#63);
        #78=ITEM_IDENTIFIED_REPRESENTATION_USAGE('','',#74,#67,SET_REPRESENTATION_ITEM((#64)));
        #80=DATUM('','',#9,.F.,'A');#81=SHAPE_ASPECT_RELATIONSHIP('','',#71,#80);
        #82=DATUM('','',#9,.F.,'B');#83=SHAPE_ASPECT_RELATIONSHIP('','',#73,#82);
        #84=DATUM_REFERENCE_COMPARTMENT('','',#9,.F.,#80,$);
        #85=DATUM_REFERENCE_COMPARTMENT('','',#9,.F.,#82,(SIMPLE_DATUM_REFERENCE_MODIFIER(.MAXIMUM_MATERIAL_REQUIREMENT.)));
        #86=DATUM_SYSTEM('','',#9,.F.,(#84,#85));
        #87=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.2),#1);
        #88=(GEOMETRIC_TOLERANCE('bore','',#87,#90)GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#86))
        GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.MAXIMUM_MATERIAL_REQUIREMENT.))POSITION_TOLERANCE());
        #89=TOLERANCE_ZONE('','',#9,.F.,(#88),#99);#99=TOLERANCE_ZONE_FORM('cylindrical or circular');
        #90=DIMENSIONAL_SIZE(#74,'diameter');
        #91=(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(20.),#1)
        REPRESENTATION_ITEM('nominal value'));
        #92=SHAPE_DIMENSION_REPRESENTATION('',(#91),#5);#93=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#90,#92);
        #94=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(-0.1),#1);#95=TOLERANCE_VALUE(#94,#87);#96=PLUS_MINUS_TOLERANCE(#95,#90);
        ENDSEC;
        END-ISO-10303-21;
        """;

    /// <summary>The ring with some more instances, each of which replaces any that has its number.</summary>
    public static string With(string instances)
    {
        IEnumerable<string> numbers = Regex.Matches(instances, @"#\d+=").Select(match => match.Value);
        string rest = numbers.Aggregate(Text, (text, number) => Regex.Replace(text, $"{number}[^;]*;", ""));
        return rest.Insert(rest.LastIndexOf("ENDSEC", StringComparison.Ordinal), instances + "\n");
    }

    public static PartModel Read(string instances = "") => ModelReader.Read("ring.stp", With(instances));
}

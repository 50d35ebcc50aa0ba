using System.Text;
using Gauging.Probing.Import;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models;

public class StepFuzzTests
{
    private const string Splines = """
        #53=SURFACE_OF_REVOLUTION('',#100,#101);#101=AXIS1_PLACEMENT('',#12,#10);
        #100=B_SPLINE_CURVE_WITH_KNOTS('',2,(#16,#18,#17),$,$,$,(3,3),(0.,7.),$);
        #54=SURFACE_OF_LINEAR_EXTRUSION('',#102,#103);#103=VECTOR('',#10,1.);#102=ELLIPSE('',#14,10.,9.);
        #52=(B_SPLINE_SURFACE(1,1,((#12,#13),(#16,#17)),$,$,$,$)B_SPLINE_SURFACE_WITH_KNOTS((2,2),(2,2),(0.,1.),(0.,1.),$)
        RATIONAL_B_SPLINE_SURFACE(((1.,1.),(1.,2.)))REPRESENTATION_ITEM('\X2\00FC\X0\'));
        #104=TRIMMED_CURVE('',#100,(PARAMETER_VALUE(1.)),(#17),.T.,$);#105=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#74,#67,#104);
        #95=LIMITS_AND_FITS('H7','hole','','');
        """;

    private const string Notes = """
        #100=DESCRIPTIVE_REPRESENTATION_ITEM('equivalent unicode string','DIM\\w4X R0.2 MAX');#101=REPRESENTATION('',(#100),#5);
        #102=PROPERTY_DEFINITION('semantic text','',#74);#103=PROPERTY_DEFINITION_REPRESENTATION(#102,#101);
        #104=DRAUGHTING_CALLOUT('size',());#105=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#90,#67,#104);
        #106=CHARACTERIZED_ITEM_WITHIN_REPRESENTATION('','',#104,#67);#107=PROPERTY_DEFINITION('pmi validation property','',#106);
        #108=PROPERTY_DEFINITION_REPRESENTATION(#107,#101);
        """;

    [Theory]
    [InlineData(Notes)]
    [InlineData("")]
    [InlineData(Splines)]
    public void Mutated_models_are_imported_or_refused(string instances) => Mutator.Run<InputException>(
        Encoding.UTF8.GetBytes(StepRing.With(instances)),
        500,
        bytes => PlanImport.From(
            ModelReader.Read("ring.stp", ModelReader.ReadText("ring.stp", new MemoryStream(bytes))), "ring.stp"));
}

using System.Text;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models;

public class StepGeometryTests
{
    private const string Revolved = "#53=SURFACE_OF_REVOLUTION('',#100,#101);#101=AXIS1_PLACEMENT('',#12,#10);";

    private const string Extruded = "#53=SURFACE_OF_LINEAR_EXTRUSION('',#100,#101);#101=VECTOR('',#10,1.);";

    /// <summary>With #104, the point of a line or the centre of a circle. The circle runs from +x up to +z.</summary>
    private const string Meridian = "#102=AXIS2_PLACEMENT_3D('',#104,#103,#11);#103=DIRECTION('',(0.,-1.,0.));";

    private const string Line = "#100=LINE('',#16,#102);#102=VECTOR('',#103,2.);";

    [Fact]
    public void Normals_point_out_of_the_material_and_each_face_lies_left_of_its_edges()
    {
        PartModel model = StepRing.Read();

        Assert.Equal(("Ring", LengthUnit.Millimetre, 4), (model.Name, model.Units, model.Solid.Faces.Count));
        Assert.Empty(model.Warnings);
        AssertOn(model, 61, new Vec3(15, 0, 0), -Vec3.UnitZ);
        AssertOn(model, 64, new Vec3(0, 10, 5), -Vec3.UnitY);
        Assert.Equal([true, false], model.Solid.Find(61)!.Loops.Select(loop => loop[0].IsReversed));
        Assert.Same(model.Solid.Find(61)!.Loops[0][0].Edge, model.Solid.Find(63)!.Loops[0][0].Edge);
    }

    /// <summary>The normals are worked out by hand from ISO 10303-42.</summary>
    [Theory]
    [InlineData("#53=CONICAL_SURFACE('',#14,20.,0.643501108793284);", "Cone", 23, 4, 0.8, -0.6)]
    [InlineData("#53=SPHERICAL_SURFACE('',#14,20.);", "Sphere", 16, 12, 0.8, 0.6)]
    [InlineData("#53=TOROIDAL_SURFACE('',#14,15.,5.);", "Torus", 19, 3, 0.8, 0.6)]
    [InlineData("#53=DEGENERATE_TOROIDAL_SURFACE('',#14,5.,25.,.T.);", "Torus", 25, 15, 0.8, 0.6)]
    [InlineData("#53=DEGENERATE_TOROIDAL_SURFACE('',#14,5.,25.,.F.);", "Torus", 15, 15, 0.8, 0.6)]
    [InlineData("#53=TOROIDAL_SURFACE('',#14,-5.,25.);", "Torus", 15, 15, 0.8, 0.6)]
    [InlineData("#53=OFFSET_SURFACE('',#54,10.,.F.);", "Cylinder", 20, 3, 1, 0)]
    [InlineData(Revolved + Line + "#103=DIRECTION('',(0.,0.,1.));", "Cylinder", 20, 3, 1, 0)]
    [InlineData(Revolved + Line + "#103=DIRECTION('',(0.,0.,-1.));", "Cylinder", 20, 3, -1, 0)]
    [InlineData(Revolved + Line + "#103=DIRECTION('',(3.,0.,4.));", "Cone", 23, 4, 0.8, -0.6)]
    [InlineData(Revolved + Line + "#103=DIRECTION('',(3.,0.,-4.));", "Cone", 17, 4, -0.8, -0.6)]
    [InlineData(Revolved + Line + "#103=DIRECTION('',(1.,0.,0.));", "Plane", 25, 0, 0, -1)]
    [InlineData(Revolved + Line + "#103=DIRECTION('',(0.,1.,1.));", "SculpturedSurface", 20, 0, 1, 0)]
    [InlineData(Revolved + Meridian + "#100=CIRCLE('',#102,5.);#104=CARTESIAN_POINT('',(15.,0.,0.));", "Torus", 19, 3, 0.8, 0.6)]
    [InlineData(
        Revolved + Meridian + "#100=CIRCLE('',#102,5.);#104=CARTESIAN_POINT('',(-15.,0.,0.));", "Torus", 19, 3, -0.8, -0.6)]
    [InlineData(
        Revolved + Meridian + "#100=CIRCLE('',#102,20.);#104=CARTESIAN_POINT('',(0.,0.,0.));", "Sphere", 16, 12, 0.8, 0.6)]
    [InlineData(
        Revolved + Meridian + "#100=ELLIPSE('',#102,5.,2.);#104=CARTESIAN_POINT('',(15.,0.,0.));",
        "SculpturedSurface",
        15,
        2,
        0,
        1)]
    [InlineData(Revolved + "#100=BEZIER_CURVE('',2,(#16,#18,#17),.UNSPECIFIED.,.F.,.F.);", "SculpturedSurface", 15, 2.5, 1, 0)]
    [InlineData(Extruded + "#100=SURFACE_CURVE('',#24,(),.CURVE_3D.);", "Cylinder", 20, 3, 1, 0)]
    [InlineData(Extruded + "#100=TRIMMED_CURVE('',#24,(#16),(#16),.F.,.CARTESIAN.);", "Cylinder", 20, 3, -1, 0)]
    [InlineData(Extruded + "#100=ELLIPSE('',#15,20.,8.);", "SculpturedSurface", 20, 3, 1, 0)]
    [InlineData(Extruded + Line + "#103=DIRECTION('',(0.,1.,0.));", "Plane", 20, 3, 1, 0)]
    public void Each_kind_of_surface_keeps_its_points_and_its_normal(
        string surface, string kind, double x, double z, double i, double k)
    {
        PartModel model = StepRing.Read(surface);

        Assert.Equal(kind, model.Solid.Find(63)!.Surface.GetType().Name);
        AssertOn(model, 63, new Vec3(x, 0, z), new Vec3(i, 0, k));
    }

    /// <summary>Each curve runs from (20, 0, 0) to (20, 0, 10), and a frame has x along −x and y along +z.</summary>
    [Theory]
    [InlineData("POLYLINE('',(#16,#18,#17))", 10, 0)]
    [InlineData("QUASI_UNIFORM_CURVE('',2,(#16,#18,#17),.UNSPECIFIED.,.F.,.F.)", 15, 2.5)]
    [InlineData("UNIFORM_CURVE('',1,(#16,#19,#17),.UNSPECIFIED.,.F.,.F.)", 10, 10)]
    [InlineData(
        "(B_SPLINE_CURVE(2,(#16,#18,#17),$,$,$)B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,7.),$)"
            + "RATIONAL_B_SPLINE_CURVE((1.,3.,1.))REPRESENTATION_ITEM(''))",
        12.5,
        1.25)]
    [InlineData("PARABOLA('',#101,1.25);#102=CARTESIAN_POINT('',(25.,0.,5.))", 25, 5)]
    [InlineData("HYPERBOLA('',#101,4.,6.666666666666667);#102=CARTESIAN_POINT('',(25.,0.,5.))", 21, 5)]
    public void Each_kind_of_curve_passes_through_its_middle(string curve, double x, double z)
    {
        PartModel model = StepRing.Read($"""
            #28=EDGE_CURVE('',#20,#21,#100,.T.);#100={curve};
            #101=AXIS2_PLACEMENT_3D('',#102,#103,#104);#103=DIRECTION('',(0.,1.,0.));#104=DIRECTION('',(-1.,0.,0.));
            """);

        Assert.InRange((model.Solid.Find(63)!.Loops[0][0].Edge.Curve.At(0.5) - new Vec3(x, 0, z)).Length, 0, 1e-9);
    }

    [Theory]
    [InlineData("#5=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#2,#3))REPRESENTATION_CONTEXT('',''));", 25.4, LengthUnit.Inch)]
    [InlineData("#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));", 1000, LengthUnit.Millimetre)]
    [InlineData("#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));", 10, LengthUnit.Millimetre)]
    public void Geometry_comes_in_millimetres(string unit, double size, LengthUnit system)
    {
        PartModel model = StepRing.Read(unit);

        Assert.Equal(system, model.Units);
        AssertOn(model, 63, size * new Vec3(20, 0, 5), Vec3.UnitX);
        AssertOn(model, 62, size * new Vec3(15, 0, 10), Vec3.UnitZ);
    }

    [Theory]
    [InlineData("#100=SHAPE_REPRESENTATION('',(#103),#5);#103=MAPPED_ITEM('',#104,#101);#104=REPRESENTATION_MAP(#15,#67);")]
    [InlineData("""
        #100=SHAPE_REPRESENTATION('',(#101),#5);#103=ITEM_DEFINED_TRANSFORMATION('','',#15,#101);
        #104=(REPRESENTATION_RELATIONSHIP('','',#105,#100)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#103)
        SHAPE_REPRESENTATION_RELATIONSHIP());#107=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#8,#8,$);
        #105=SHAPE_REPRESENTATION('',(#15),#5);#106=SHAPE_REPRESENTATION_RELATIONSHIP('','',#105,#67);
        """)]
    public void A_part_that_is_placed_once_is_moved_there(string placement) =>
        AssertOn(StepRing.Read(placement + "#101=AXIS2_PLACEMENT_3D('',#16,#11,#10);"), 61, new Vec3(10, 0, 15), -Vec3.UnitX);

    [Fact]
    public void A_lemon_that_has_only_a_pole_for_its_edge_lies_where_its_circle_starts() => AssertOn(
        StepRing.Read(Revolved + Meridian + """
            #100=CIRCLE('',#102,10.);#104=CARTESIAN_POINT('',(-6.,0.,8.));#63=ADVANCED_FACE('',(#105),#53,.T.);
            #105=FACE_BOUND('',#106,.T.);#106=VERTEX_LOOP('',#12);
            """),
        63,
        new Vec3(2, 0, 14),
        new Vec3(0.8, 0, 0.6));

    [Fact]
    public void The_faces_of_a_void_are_turned_inside_out() => AssertOn(
        StepRing.Read("""
            #66=BREP_WITH_VOIDS('',#65,(#100));#100=ORIENTED_CLOSED_SHELL('',*,#101,.F.);#101=CLOSED_SHELL('',(#102));
            #102=ADVANCED_FACE('',(#104),#103,.T.);#103=SPHERICAL_SURFACE('',#14,2.);#104=FACE_BOUND('',#105,.T.);
            #105=VERTEX_LOOP('',#20);
            """),
        102,
        new Vec3(2, 0, 0),
        -Vec3.UnitX);

    [Fact]
    public void A_face_that_cannot_be_read_is_named_and_what_rests_on_it_is_not_judged()
    {
        PartModel model = StepRing.Read("#53=SURFACE_REPLICA('',#54,#14);");

        Assert.Null(model.Solid.Find(63));
        Assert.Contains("#63, where #53 (SURFACE_REPLICA) is of a kind that is not read", Assert.Single(model.Warnings));
        Assert.StartsWith("in datum B, face #63", Assert.Single(model.Characteristics[0].Unread));
    }

    [Theory]
    [InlineData(@"B\X2\00FC\X0\gel \X\D8\S\D", "Bügel ØÄ")]
    [InlineData(@"\X4\0001D400\X0\ \PE\\S\0", "\U0001D400 \u0410")]
    [InlineData("it''s; a\r\n /* ring */ (\\\\)", @"it's; a /* ring */ (\)")]
    [InlineData(@"C:\parts\X2\D800\X0\", "C:\\parts\uFFFD")]
    public void Escapes_in_strings_are_resolved(string written, string name) =>
        Assert.Equal(name, ModelReader.Read("", StepRing.Text.Replace("'Ring'", $"'{written}'", StringComparison.Ordinal)).Name);

    [Theory]
    [InlineData(",", " /* a; 'b' ) */ ,\r\n\t")]
    [InlineData("=", " = ")]
    [InlineData("#40=", "ENDSEC;DATA(('more'),('AP242'));#40=")]
    [InlineData("DATA;", "ANCHOR;<it's>=#61{a:1};ENDSEC;REFERENCE;#500=<other.stp#a>;ENDSEC;DATA;")]
    [InlineData("END-ISO-10303-21;", "END-ISO-10303-21;SIGNATURE a/b+c= ENDSEC;")]
    [InlineData("CYLINDRICAL_SURFACE('',#14,20.)", "cylindrical_surface('',#1\n4,2\r\n0.)")]
    public void Layout_comments_and_other_sections_change_nothing(string plain, string other) =>
        AssertOn(
            ModelReader.Read("", StepRing.Text.Replace(plain, other, StringComparison.Ordinal)),
            63,
            new Vec3(20, 0, 5),
            Vec3.UnitX);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void A_file_is_read_in_any_encoding(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string text = StepRing.Text.Replace("Ring", "Bügel", StringComparison.Ordinal);
        using MemoryStream file = new([.. encoding.Preamble, .. encoding.GetBytes(text)]);

        Assert.Equal("Bügel", ModelReader.Read("", ModelReader.ReadText("", file)).Name);
    }

    private static void AssertOn(PartModel model, int id, Vec3 point, Vec3 outward)
    {
        Face face = model.Solid.Find(id)!;
        Projection foot = face.Surface.Project(face.Placement.ToInner(point));
        Assert.Equal(0, foot.Distance, 1e-8);
        Assert.InRange((face.Side * (face.Placement.Rotation * foot.Normal) - outward).Length, 0, 1e-6);
    }
}

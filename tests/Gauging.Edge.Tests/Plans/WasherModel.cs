using System.Globalization;
using System.Text;

namespace Gauging.Edge.Tests.Plans;

/// <summary>A washer as a STEP file without PMI, with a plan and hits for it. Its top is z = 0, and it is 10 mm thick.</summary>
internal static class WasherModel
{
    public const string Plan = """
        part: washer
        model: washer.stp
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1], faces: [101]}
          H: {type: hole, at: [0, 0, -5], axis: [0, 0, 1], size: [19.9, 20.1], length: 10, faces: 104}
        tolerances:
          square: {type: perpendicularity, of: H, zone: 0.1, datums: [A]}

        """;

    /// <summary>Of a perfect part: twelve on the top, and two rings in the hole.</summary>
    public static string Hits { get; } = "feature,x,y,z\n" + string.Concat(
        from ring in (IEnumerable<(string Feature, double Radius, double Z)>)[("A", 20, 0), ("H", 10, -1), ("H", 10, -9)]
        from step in Enumerable.Range(0, 12)
        select string.Create(
            CultureInfo.InvariantCulture,
            $"{ring.Feature},{ring.Radius * double.CosPi(step / 6.0)},{ring.Radius * double.SinPi(step / 6.0)},{ring.Z}\n"));

    /// <summary>The faces are 101 (top), 102 (bottom), 103 (rim) and 104 (hole).</summary>
    /// <param name="hole">The hole's diameter.</param>
    /// <param name="shift">How far along x the hole lies from the middle.</param>
    public static string Step(double hole = 20, double shift = 0)
    {
        StringBuilder text = new("""
            ISO-10303-21;
            HEADER;
            FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
            ENDSEC;
            DATA;
            #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
            #2=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
            #3=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2))REPRESENTATION_CONTEXT('',''));
            #4=DIRECTION('',(0.,0.,1.));
            #5=DIRECTION('',(1.,0.,0.));
            #6=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#7),#3);
            #7=MANIFOLD_SOLID_BREP('',#8);
            #8=CLOSED_SHELL('',(#101,#102,#103,#104));

            """);
        int next = 200;
        (int Frame, int Edge) outerTop = Rim(0, 0, 30);
        (int Frame, int Edge) outerBottom = Rim(0, -10, 30);
        (int Frame, int Edge) innerTop = Rim(shift, 0, hole / 2);
        (int Frame, int Edge) innerBottom = Rim(shift, -10, hole / 2);
        Face(101, Add($"PLANE('',#{outerTop.Frame})"), 'T', outerTop.Edge, innerTop.Edge);
        Face(102, Add($"PLANE('',#{outerBottom.Frame})"), 'F', innerBottom.Edge, outerBottom.Edge);
        Face(103, Add($"CYLINDRICAL_SURFACE('',#{outerTop.Frame},30.)"), 'T', outerBottom.Edge, outerTop.Edge);
        Face(104, Add($"CYLINDRICAL_SURFACE('',#{innerTop.Frame},{hole / 2:F4})"), 'F', innerTop.Edge, innerBottom.Edge);
        return text.Append("ENDSEC;\nEND-ISO-10303-21;\n").ToString();

        int Add(FormattableString instance)
        {
            text.Append(CultureInfo.InvariantCulture, $"#{++next}={FormattableString.Invariant(instance)};\n");
            return next;
        }

        (int Frame, int Edge) Rim(double x, double z, double radius)
        {
            int frame = Add($"AXIS2_PLACEMENT_3D('',#{Add($"CARTESIAN_POINT('',({x:F4},0.,{z:F4}))")},#4,#5)");
            int vertex = Add($"VERTEX_POINT('',#{Add($"CARTESIAN_POINT('',({x + radius:F4},0.,{z:F4}))")})");
            return (frame, Add($"EDGE_CURVE('',#{vertex},#{vertex},#{Add($"CIRCLE('',#{frame},{radius:F4})")},.T.)"));
        }

        int Bound(int edge, char sense) =>
            Add($"FACE_BOUND('',#{Add($"EDGE_LOOP('',(#{Add($"ORIENTED_EDGE('',*,*,#{edge},.{sense}.)")}))")},.T.)");

        void Face(int id, int surface, char sense, int forward, int backward)
        {
            string bounds = $"#{Bound(forward, 'T')},#{Bound(backward, 'F')}";
            text.Append(CultureInfo.InvariantCulture, $"#{id}=ADVANCED_FACE('',({bounds}),#{surface},.{sense}.);\n");
        }
    }
}

using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models.Qif;

/// <summary>Each kind of curve and surface, against points and normals worked out from its formula.</summary>
public class QifGeometryTests
{
    private const string Axis = "<Axis><AxisPoint>0 0 0</AxisPoint><Direction>0 0 1</Direction></Axis>";
    private const string InXZ = "<DirBeg>1 0 0</DirBeg><Normal>0 -1 0</Normal>";
    private const string Turn = $"<Revolution23Core angle='0 6.2831853'>{Axis}<Generatrix>";
    private const string TurnEnd = "</Generatrix></Revolution23Core>";
    private const string Segment = "<Segment13Core domain='0 1'><StartPoint>";
    private const string To = "</StartPoint><EndPoint>";
    private const string SegmentEnd = "</EndPoint></Segment13Core>";
    private const string Ellipse = "<ArcConic13Core domain='0 3' form='ELLIPSE'><A>5</A><B>10</B><Center>0 0 0</Center>";

    [Theory]
    [InlineData($"<Cone23Core><DiameterBottom>0</DiameterBottom><DiameterTop>6</DiameterTop><Length>4</Length>{Axis}"
        + "</Cone23Core>", "Cone", 0, 3, 4, 0, 0.8, -0.6)]
    [InlineData($"<Cylinder23Core turnedV='true'><Diameter>6</Diameter>{Axis}</Cylinder23Core>", "Cylinder", 3, 0, 9, -1, 0, 0)]
    [InlineData("<Sphere23Core><Diameter>10</Diameter><Location>1 0 0</Location></Sphere23Core>", "Sphere", 4, 4, 0, 0.6, 0.8, 0)]
    [InlineData($"<Torus23Core><DiameterMinor>10</DiameterMinor><DiameterMajor>40</DiameterMajor>{Axis}</Torus23Core>",
        "Torus", 17, 0, 4, -0.6, 0, 0.8)]
    [InlineData($"<Torus23Core><DiameterMinor>10</DiameterMinor><DiameterMajor>4</DiameterMajor>{Axis}"
        + "<LatitudeLongitudeSweep><DomainLatitude>2 4</DomainLatitude></LatitudeLongitudeSweep></Torus23Core>",
        "Torus", 2, 0, 3, -0.8, 0, -0.6)]
    [InlineData($"{Turn}{Segment}5 0 9{To}5 0 0{SegmentEnd}{TurnEnd}", "Cylinder", 0, 5, 1, 0, 1, 0)]
    [InlineData($"{Turn}{Segment}0 0 2{To}5 0 2{SegmentEnd}{TurnEnd}", "Plane", 1, 1, 2, 0, 0, 1)]
    [InlineData($"{Turn}{Segment}3 0 0{To}0 0 4{SegmentEnd}{TurnEnd}", "Cone", 0, 1.5, 2, 0, -0.8, -0.6)]
    [InlineData($"{Turn}{Segment}5 -3 -3{To}5 3 3{SegmentEnd}{TurnEnd}", "SculpturedSurface", 3, 4, 0, -0.6, -0.8, 0)]
    [InlineData($"{Turn}<ArcCircular13Core domain='-1 1'><Radius>5</Radius><Center>0 0 0</Center>{InXZ}"
        + $"</ArcCircular13Core>{TurnEnd}", "Sphere", 0, 4, 3, 0, -0.8, -0.6)]
    [InlineData($"{Turn}<ArcCircular13Core domain='0 2'><Radius>5</Radius><Center>9 0 0</Center>{InXZ}"
        + $"</ArcCircular13Core>{TurnEnd}", "Torus", 0, 13, 3, 0, -0.8, -0.6)]
    [InlineData($"<Extrude23Core><TerminationPoint>10 0 9</TerminationPoint><Curve>{QifPin.Rim}</Curve></Extrude23Core>",
        "Cylinder", 6, 8, 1, 0.6, 0.8, 0)]
    [InlineData($"<Extrude23Core><TerminationPoint>5 -4 0</TerminationPoint><Curve>{Ellipse}{InXZ}</ArcConic13Core></Curve>"
        + "</Extrude23Core>", "SculpturedSurface", 0, -1, 10, 0, 0, 1)]
    [InlineData($"<Ruled23Core turnedSecondCurve='1'><Curve>{Segment}-1 -1 1{To}1 -1 -1{SegmentEnd}</Curve>"
        + "<Curve><Polyline13Core domain='0 2'><Points>1 1 1 0 1 0 -1 1 -1</Points></Polyline13Core></Curve></Ruled23Core>",
        "SculpturedSurface", 0.75, 0, 0, 0, -0.6, 0.8)]
    [InlineData("<Spline23Core><KnotsU>1 3</KnotsU><KnotsV>0 2</KnotsV><OrdersU>3</OrdersU><OrdersV>2</OrdersV>"
        + "<Coefficients>0 0 0 1 0 0 0 0 0.375 0 1 0 0 0 0 0 0 0</Coefficients></Spline23Core>",
        "SculpturedSurface", 1, 1.5, 0.375, -0.6, 0, 0.8)]
    [InlineData($"<Offset23Core><Distance>2</Distance><Surface>{Turn}{Segment}3 0 0{To}0 0 4{SegmentEnd}{TurnEnd}</Surface>"
        + "</Offset23Core>", "Cone", 1.4, 0, -1.2, -0.8, 0, -0.6)]
    public void A_surface_has_its_points_and_normals(
        string core, string kind, double x, double y, double z, double i, double j, double k)
    {
        Face face = QifPin.Read(QifPin.Wall, core, "<LoopIds><Id>23</Id><Id>24</Id></LoopIds>", "").Solid.Find(33)!;

        Projection foot = face.Surface.Project(face.Placement.ToInner(new Vec3(x, y, z)));

        Assert.Equal(kind, face.Surface.GetType().Name);
        Assert.Equal(0, foot.Distance, 1e-9);
        Assert.Equal(0, (face.Side * (face.Placement.Rotation * foot.Normal) - new Vec3(i, j, k)).Length, 1e-7);
    }

    [Theory]
    [InlineData("<Segment13Core domain='0.5 2'><StartPoint>0 0 0</StartPoint><EndPoint>2 0 2</EndPoint></Segment13Core>",
        1, 1, 4, 4, 3, 3)]
    [InlineData($"<ArcConic13Core domain='-1 2' form='PARABOLA'><A>2</A><B>3</B><Center>0 0 0</Center>{InXZ}</ArcConic13Core>",
        -2, 3, 4, 12, 2, 3)]
    [InlineData($"<ArcConic13Core domain='-3 7.5' form='HYPERBOLA'><A>8</A><B>4</B><Center>0 0 0</Center>{InXZ}</ArcConic13Core>",
        10, -3, 17, 7.5, 8, 0)]
    [InlineData("<Spline13Core domain='1 4'><Knots>0 2 4</Knots><Orders>3 2</Orders>"
        + "<Coefficients>0 0 0 1 0 0 0 0 1 2 0 4 1 0 4</Coefficients></Spline13Core>", 1, 1, 4, 12, 1.5, 2.25)]
    [InlineData("<Nurbs13Core domain='0 0.5'><Order>3</Order><Knots>0 0 0 1 1 1</Knots><CPs>5 0 0 5 0 5 0 0 5</CPs>"
        + "<Weights>1 1 2</Weights></Nurbs13Core>", 5, 0, 3, 4, 4, 3)]
    [InlineData("<Polyline13Core domain='0 1'><PointsBinary sizeElement='12'>AACAPwAAAAAAAAAAAABAQAAAAAAAAABA</PointsBinary>"
        + "</Polyline13Core>", 1, 0, 3, 2, 2, 1)]
    [InlineData($"<Aggregate13Core><SubCurves><SubCurve turned='true'>{Segment}5 0 0{To}5 0 -7{SegmentEnd}</SubCurve><SubCurve>"
        + $"<ArcCircular13Core domain='0 3.141592653589793'><Radius>5</Radius><Center>0 0 0</Center>{InXZ}</ArcCircular13Core>"
        + "</SubCurve></SubCurves></Aggregate13Core>", 5, -7, -5, 0, -3, 4)]
    public void A_curve_runs_from_its_start_through_a_point_to_its_end(
        string core, double startX, double startZ, double endX, double endZ, double x, double z)
    {
        PartModel model = QifPin.Read(
            "</Curve13Set>", $"<Curve13 id='9'>{core}</Curve13></Curve13Set>", "<Id>53</Id>", "<Id>9</Id>");

        Curve curve = model.Characteristics[0].Of[0].Curves.Single();

        Vec3 point = new(x, 0, z);
        Assert.Equal(0, (curve.At(0) - new Vec3(startX, 0, startZ)).Length, 1e-12);
        Assert.Equal(0, (curve.At(1) - new Vec3(endX, 0, endZ)).Length, 1e-12);
        Assert.Equal(0, (curve.At(curve.Nearest(point)) - point).Length, 1e-7);
    }

    [Fact]
    public void A_turned_face_has_its_normal_and_its_loop_reversed()
    {
        Solid pin = QifPin.Read().Solid;

        Assert.Equal([-1, 1, 1], pin.Faces.Select(face => face.Side));
        Assert.Equal([true, false, false, true], pin.Faces.SelectMany(face => face.Loops).Select(loop => loop[0].IsReversed));
        Assert.IsType<Plane>(pin.Find(32)!.Surface);
    }

    [Theory]
    [InlineData("")]
    [InlineData("turnedV='1'")]
    public void The_side_of_a_cone_follows_its_loops_in_any_edition(string flag)
    {
        string cone = $"<Cone23Core {flag}><DiameterBottom>20.1</DiameterBottom><DiameterTop>20</DiameterTop><Length>30</Length>";

        Assert.Equal(1, QifPin.Read(QifPin.Wall, $"{cone}{Axis}</Cone23Core>").Solid.Find(33)!.Side);
    }

    [Fact]
    public void The_unit_the_scale_and_the_place_of_the_body_apply_to_faces_and_edges()
    {
        Face wall = QifPin.Read(
            "<UnitName>mm", "<UnitName>inch", "<ScaleCoefficient>1", "<ScaleCoefficient>2",
            "form=\"SOLID\">", "form='SOLID'><Transform><Id>91</Id></Transform>").Solid.Find(33)!;

        Assert.Equal(254, wall.Surface.Parameters[0], 1e-9);
        Assert.Equal(381, wall.Placement.Translation.Z, 1e-9);
        Assert.Equal(0, (wall.Loops[1][0].Edge.Curve.At(0) - new Vec3(127, 0, 762)).Length, 1e-9);
    }
}

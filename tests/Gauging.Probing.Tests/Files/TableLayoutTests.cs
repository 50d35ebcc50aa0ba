using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using static Gauging.Probing.Tests.Files.Samples;

namespace Gauging.Probing.Tests.Files;

/// <summary>Tables as measuring software lays them out.</summary>
public class TableLayoutTests
{
    [Theory]
    [InlineData("Feature   Meas X   Meas Y   Meas Z\nA  1.5  2  3\n", "A")]
    [InlineData("Feature Meas X Meas Y Meas Z\nA 1.5 2 3\n", "A")]
    [InlineData("Feature name  X actual  Y actual  Z actual\n-----  ---  ---  ---\nBore 1   1.5  2  3\n", "Bore 1")]
    [InlineData("Name  Theo.X (mm)  Theo.Y (mm)  Theo.Z (mm)  Actl.X (mm)  Actl.Y (mm)  Actl.Z (mm)\nA 7 8 9 1.5 2 3\n", "A")]
    [InlineData("Name X nom Y nom Z nom X act Y act Z act\nA 7 8 9 1.5 2 3\n", "A")]
    [InlineData("# Point no  Nom X  Meas X  Nom Y  Meas Y  Nom Z  Meas Z\n1 7 1.5 8 2 9 3\n", "")]
    [InlineData("X (nominal),X (actual) [cm],Y (actual) [cm],Z (actual) [cm]\n7,0.15,0.2,0.3\n", "")]
    [InlineData("X cm Y cm Z cm\n0.15 0.2 0.3\n", "")]
    [InlineData("name  x  y  z  i j k\nA 1.5 2 3 0 0 1\n", "A")]
    [InlineData("Point X Y Z\n7 1.5 2 3\n", "")]
    [InlineData("x dev y dev z dev\n1.5 0.1 2 0.1 3 0.1\n", "")]
    [InlineData("Lid\n\n1;1,5;2;3;0;0;1\n2;4;5;6;0,6;0,8;0\n3;7;8;9;0;-1;0\n", "")]
    [InlineData("A 1 1.5 2 3 0 0 1\nA 2 4 5 6 0 0 1\nA 3 4 5 7 0 0 1\nB 1 7 8 9 1 0 0\n", "A")]
    [InlineData("# scanned along X, stepping in Y\nOrigin: X=0 Y=0 Z=0 today\n1.5,2,3\n", "")]
    public void The_measured_columns_are_found(string text, string feature) =>
        Assert.InRange((Read(text).HitsOf(feature)[0].Position - new Vec3(1.5, 2, 3)).Length, 0, 1e-12);

    [Theory]
    [InlineData("Name   Nom X   Nom Y   Nom Z\nA 1.5 2 3\n", "nominal ones are never gauged")]
    [InlineData("Name Nom X Nom Y Nom Z\nA 1.5 2 3\n", "nominal ones are never gauged")]
    [InlineData("Nom X  Nom Y  Nom Z\n1.5 2 3 0 0 1\n", "nominal ones are never gauged")]
    [InlineData("# TheoX TheoY TheoZ RealX RealY RealZ\n1.5 2 3 0.1 0.2 0.3\n", "names columns")]
    [InlineData("X1 Y1 Z1 X2 Y2 Z2 [mm]\n1.5 2 3 0.1 0.2 0.3\n", "names columns")]
    [InlineData("# 1:Xnom 2:Ynom 3:Znom\n1.5 2 3\n", "nominal ones are never gauged")]
    [InlineData("# Xinch Yinch Zinch\n1.5 2 3\n", "names columns")]
    [InlineData("Soll      Ist\n0.5 0.2 0.3 0.51 0.2 0.3\n", "names columns")]
    [InlineData("# R Theta Z\n1.5 2 3\n", "names columns")]
    [InlineData("Cible un   Cible deux   Cible trois\n1.5 2 3\n", "does not name x, y and z")]
    [InlineData(",Nominal,,,Actual,,\nname,x,y,z,x2,y2,z2\nA,1,2,3,4,5,6\n", "marks x, y and z as nominal")]
    [InlineData("10.5 20.5 30.5 10.6 20.4 30.5\n", "no header says")]
    [InlineData("1 1.5 2 3 0 0 1\n2 4 5 6 0 0 1\n2 7 8 9 0 0 1\n3 7 8 9 0 0 1\n", "no header says")]
    [InlineData("1 1.5 2 3 0 0 1\n2 4 5 6 0 0 1\n3 7 8 9 0 0 7\n", "no header says")]
    [InlineData("x,y,height\n1,2,3\n", "line 1: the header 'x,y,height' has no column z")]
    [InlineData("Lot 7\nNo;X [mm];Z [mm];Dev\n1;1,5;2;0\n", "has no column y")]
    [InlineData("AX  NOMINAL  +TOL  -TOL  MEAS  DEV  OUTTOL\nX 1.0 0.1 0.1 1.0 0.0 0.0\n", "a report without points")]
    [InlineData("Characteristic,Nominal,Actual,Deviation,Status\nFlatness,0,0.01,0.01,OK\n", "a report without points")]
    [InlineData("1.5,(2.0),3\n4,5.0-,6\n", "line 1: '(2.0)' is not a number")]
    [InlineData("K0100 1\nK1001 7\n", "a Q-DAS report without points")]
    [InlineData("Units: furlong\nx,y,z\n1,2,3\n", "line 1: 'furlong' is no known unit")]
    [InlineData("Units: deg, furlong\n1,2,3\n", "is no known unit")]
    [InlineData("Units: 0.001 mm\nx,y,z\n1,2,3\n", "is no known unit")]
    [InlineData("All values in 1/1000 inch\nx,y,z\n1,2,3\n", "is no known unit")]
    [InlineData("Units: mm, in\nx,y,z\n1,2,3\n", "two units")]
    [InlineData("Units: mm/inch\nx,y,z\n1,2,3\n", "two units")]
    [InlineData("x,y,z,unit\n1,2,3,ell\n", "line 2: 'ell' is no known unit")]
    [InlineData("x,y,z\n1,2,3\n# Units: inch\n4,5,6\n", "line 3: this unit is not that of the lines above")]
    [InlineData("Flange report (inch)\nx,y,z\n1,2,3\n", "line 1: this title names a unit")]
    public void A_doubtful_table_is_refused_with_its_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("# Units: deg inch", 25.4)]
    [InlineData("Units: degrees, inches", 25.4)]
    [InlineData("Units: in, deg", 25.4)]
    [InlineData("UNITS = INCH,ANGDEC", 25.4)]
    [InlineData("Units: angle=deg, length=inch", 25.4)]
    [InlineData("Angle unit: rad; Length unit: cm", 10)]
    [InlineData("Units: inch   Operator: M", 25.4)]
    [InlineData("Units: inch (decimal)", 25.4)]
    [InlineData("\"Units\",\"thou\",,", 0.0254)]
    [InlineData("Unit = mil", 0.0254)]
    [InlineData("LengthUnit=nm", 1e-6)]
    [InlineData("Report 4711 of the second shift on the large bridge machine in the north hall, units: cm", 10)]
    [InlineData("Units: angles in deg, lengths in cm", 10)]
    [InlineData("Units: deg in", 25.4)]
    [InlineData("Units in cm", 10)]
    [InlineData("Units: imperial", 25.4)]
    [InlineData("Maßeinheit: µm", 0.001)]
    [InlineData("All values in inches, angles in degrees", 25.4)]
    [InlineData("Coordinates [m]", 1000)]
    [InlineData("# in in in", 25.4)]
    [InlineData("[inch]", 25.4)]
    [InlineData("# This file uses centimeters as units for coordinates.", 10)]
    [InlineData("Angle units: deg", 1)]
    [InlineData("Deviation units: um", 1)]
    [InlineData("Unit: SN-0042", 1)]
    [InlineData("Business unit: Pumps", 1)]
    [InlineData("2 inch flange", 1)]
    [InlineData("Points in file", 1)]
    [InlineData("Date: DD.MM.YYYY", 1)]
    public void A_title_gives_the_unit(string title, double millimetres)
    {
        Assert.Equal(2 * millimetres, Read($"{title}\nx,y,z\n2,0,0\n").Hits()[0].Position.X, 1e-12);
        Assert.Equal(2 * millimetres, Read($"x;y;z\n# {title}\n2;0;0\n").Hits()[0].Position.X, 1e-12);
    }

    [Theory]
    [InlineData("x_thou,y [mil],z in mils\n1000,1000,1000\n")]
    [InlineData("x,y,z\nnm,thou,in\n25400000,1000,1\n")]
    [InlineData("Point [inch],x,y,z\n7,1,1,1\n")]
    [InlineData("x,y,z,units\n1000,1000,1000,thou\n")]
    public void A_column_gives_the_unit(string text) =>
        Assert.InRange((Read(text).Hits()[0].Position - new Vec3(25.4, 25.4, 25.4)).Length, 0, 1e-12);

    [Fact]
    public void A_header_may_stand_below_200_lines_and_no_more()
    {
        static string Titled(int lines) => string.Concat(Enumerable.Repeat("a remark\n", lines)) + "x,y,z\n1,2,3\n";

        Assert.Equal(1, Read(Titled(200)).Count);
        Assert.Contains("limit is 200 lines", Assert.Throws<InputException>(() => Read(Titled(201))).Message);
    }

    [Fact]
    public void A_title_of_endless_units_is_refused() => A_doubtful_table_is_refused_with_its_cause(
        string.Concat(Enumerable.Repeat("units: mm ", 6000)) + "\n1,2,3\n", "more than 100 times");

    [Fact]
    public void Names_of_single_points_are_dropped_unless_the_plan_knows_one()
    {
        const string Text = "Q1 1 2 3\nQ2 4 5 6\nQ3 7 8 9\n";

        Assert.Equal(3, Read(Text, "A").HitsOf(Measurement.Unnamed).Count);
        Assert.Equal(["Q1", "Q2", "Q3"], Read(Text, "q2").Features);
        Assert.Equal(["Q1", "Q2", "Q3"], Read(Text + "Q1 1 2 4\n", "A").Features);
    }
}

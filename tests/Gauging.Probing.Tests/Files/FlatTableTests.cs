using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using static Gauging.Probing.Tests.Files.Samples;

namespace Gauging.Probing.Tests.Files;

/// <summary>Tables of x and y alone, as a vision machine writes them.</summary>
public class FlatTableTests
{
    [Theory]
    [InlineData("x,y\n4,5\n1.5,2\n", "")]
    [InlineData("feature,x,y\nA,4.0,5\nA,1.5,2\n", "A")]
    [InlineData("Stage 2\nNr;Y [cm];X [cm];Element\n1;0,5;0,4;A\n2;0,2;0,15;A\n", "A")]
    [InlineData("X Y\ncm cm\n0.4 0.5\n0.15 0.2\n", "")]
    [InlineData("4.0,5\n1.5,2\n", "")]
    [InlineData("4,0 5,0\n1,5 2,0\n", "")]
    [InlineData("A\t4\t5\nA\t1.5\t2\n", "A")]
    public void A_missing_z_is_zero(string text, string feature)
    {
        Measurement points = Read(text);

        Assert.InRange((points.HitsOf(feature)[1].Position - new Vec3(1.5, 2, 0)).Length, 0, 1e-12);
        Assert.True(points.LacksZ);
    }

    [Theory]
    [InlineData("x,y\n1,2,3\n4,5,6\n", "the row has 3 cells")]
    [InlineData("x,y,z\n1,2\n4,5\n", "the row has 2 of")]
    [InlineData("1.5,2,3\n4.5,5\n", "the row has 2 of")]
    [InlineData("1.5,2\n4.5,5,6\n7.5,8\n", "line 1")]
    [InlineData("x,y,z nominal\n1,2,3\n", "names columns")]
    [InlineData("x,y\n", "no row with a number for each")]
    [InlineData("x,y,depth\n1,2,3\n", "has no column z")]
    [InlineData("1,5\n2,25\n3,5\n", "no row names the columns")]
    [InlineData("1.5 2\n", "no row names the columns")]
    public void A_table_that_may_have_lost_a_coordinate_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);
}

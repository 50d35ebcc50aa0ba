using Gauging.Core.Geometry;
using Gauging.Core.Scans;

namespace Gauging.Core.Tests.Scans;

public class AngularGapsTests
{
    [Theory]
    [InlineData(360)]
    [InlineData(360, 17.0)]
    [InlineData(90, 0.0, 90.0, 180.0, 270.0)]
    [InlineData(340, 260.0, 280.0)]
    [InlineData(75, 10.0, 50.0, 60.0, 100.0, 170.0, 200.0, 235.0, 310.0)]
    [InlineData(130, 20.0, 150.0, 160.0, 269.0, 271.0, 350.0)]
    public void The_widest_gap_is_found(double widest, params double[] degrees)
    {
        Pose frame = Pose.Frame(new Vec3(5, -2, 9), Vec3.Oblique.Unit());
        AngularGaps gaps = new(frame, minArm: 0.1);
        gaps.Visit(frame * new Vec3(-0.01, 0.05, 0));
        foreach ((int k, double angle) in degrees.Index())
        {
            gaps.Visit(frame * ((k + 1) * new Vec3(double.CosPi(angle / 180), double.SinPi(angle / 180), 0.1)));
        }

        Assert.Equal(widest, double.RadiansToDegrees(gaps.Widest()), 1e-9);
    }
}

namespace Gauging.Core.Geometry;

/// <summary>How points lie round an axis or a centre.</summary>
internal static class Circumference
{
    /// <summary>With this many test directions, no direction is more than 8° from the nearest of them.</summary>
    private const int DirectionCount = 400;

    /// <summary>Points that are tested against those directions.</summary>
    private const int SphereSample = 256;

    /// <summary>Points that are tried first round an axis. They are enough for any well-probed circle.</summary>
    private const int CircleSample = 16;

    /// <summary>Points that are tried next. A few points drawn from a scan can leave a wide gap by chance.</summary>
    private const int ScanSample = 1024;

    /// <summary>In radians: a point nearer to a quadrant's border could lie on either side of it by rounding.</summary>
    private const double OffAxis = 1e-6;

    private static readonly Vec3[] TestDirections = [.. Enumerable.Range(0, DirectionCount).Select(FibonacciDirection)];

    /// <summary>Whether no half space through the centre is free of points. True is certain; false may miss by 8°.</summary>
    public static bool Surround(PointSet points, Vec3 centre)
    {
        const double SineOfEightDegrees = 0.14;
        Vec3[] directions = Array.ConvertAll(points.Sample(SphereSample), point => (point - centre).Unit());
        return TestDirections.All(test => directions.Any(direction => direction.Dot(test) > SineOfEightDegrees));
    }

    /// <summary>The widest angle about a frame's z axis that holds no point, in radians. It is exact from 90° up.</summary>
    public static double WidestGap(IEnumerable<Vec3> points, Pose frame)
    {
        // A gap of 90° or more crosses a quadrant's border, so each quadrant's first and last point are enough.
        Interval[] quadrants = [Interval.Empty, Interval.Empty, Interval.Empty, Interval.Empty];
        foreach (Vec3 point in points)
        {
            Vec3 local = frame.ToInner(point);
            double angle = Math.Atan2(local.Y, local.X) + Math.PI;
            int quadrant = Math.Min(3, (int)(angle / (Math.PI / 2)));
            quadrants[quadrant] = quadrants[quadrant].With(angle);
        }

        Interval[] arcs = Array.FindAll(quadrants, arc => arc.Width >= 0);
        return arcs.Select((arc, i) => StartOfNext(i) - arc.Max).Max();

        double StartOfNext(int i) => i + 1 < arcs.Length ? arcs[i + 1].Min : arcs[0].Min + Math.Tau;
    }

    /// <summary>Whether every gap is under <paramref name="angle"/>. A sample settles it for all but doubtful sets.</summary>
    public static bool GapsAreUnder(double angle, PointSet points, Pose frame) =>
        (angle >= Math.PI && FillQuadrants(points, frame))
        || WidestGap(points.Sample(CircleSample), frame) < angle
        || (points.Count > ScanSample && WidestGap(points.Sample(ScanSample), frame) < angle)
        || WidestGap(points.All(), frame) < angle;

    /// <summary>Whether a sample has a point within each quadrant. No gap is then as wide as half a turn.</summary>
    private static bool FillQuadrants(PointSet points, in Pose frame)
    {
        const int AllFour = 0b1111;
        int filled = 0;
        foreach (int i in points.SampleIndices(2 * CircleSample))
        {
            (double x, double y, _) = frame.ToInner(points[i]);
            int quadrant = (x > 0 ? 1 : 0) + (y > 0 ? 2 : 0);
            filled |= Math.Abs(x * y) > OffAxis * (x * x + y * y) ? 1 << quadrant : 0;
        }

        return filled == AllFour;
    }

    /// <summary>Point i of a Fibonacci lattice on the unit sphere: even steps in z, and the golden angle about it.</summary>
    private static Vec3 FibonacciDirection(int i)
    {
        double z = 1 - (i + 0.5) / (DirectionCount / 2);
        double angle = i * Math.PI * (3 - Math.Sqrt(5));
        return Math.Sqrt(1 - z * z) * new Vec3(Math.Cos(angle), Math.Sin(angle), 0) + z * Vec3.UnitZ;
    }
}

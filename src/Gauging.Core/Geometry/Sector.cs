namespace Gauging.Core.Geometry;

/// <summary>A range of directions about a frame's z axis, in radians from its x axis.</summary>
internal readonly record struct Sector(double Middle, double Span)
{
    /// <summary>
    /// Points on a wider sector than this hold a pin. It is a degree over half, so that noise cannot close one.
    /// </summary>
    private const double OverHalf = 181 * Math.PI / 180;

    public double Start => Middle - Span / 2;

    public double End => Middle + Span / 2;

    /// <summary>Whether it is half the circumference or less, so that none of its points has another opposite.</summary>
    public bool IsShort => Span <= OverHalf;

    public double Degrees => double.RadiansToDegrees(Span);

    /// <summary>The gaps between some points, the widest first.</summary>
    public static Sector[] GapsBetween(IEnumerable<Vec3> points, Pose frame)
    {
        double[] angles = [.. points.Select(point => AngleOf(point, frame)).Order()];
        double[] next = [.. angles[1..], angles[0] + Math.Tau];
        return [.. angles.Zip(next, (from, to) => new Sector((from + to) / 2, to - from)).OrderByDescending(gap => gap.Span)];
    }

    /// <summary>The smallest sector that holds all the points, and not the middle of a gap.</summary>
    public static Sector Beside(Sector gap, PointSet points, Pose frame)
    {
        double opposite = gap.Middle + Math.PI;
        Interval turns =
            Interval.Of(points.All().Select(point => Math.IEEERemainder(AngleOf(point, frame) - opposite, Math.Tau)));
        return new Sector(opposite + turns.Middle, turns.Width);
    }

    public bool Holds(double angle) => Math.Abs(Math.IEEERemainder(angle - Middle, Math.Tau)) <= Span / 2;

    private static double AngleOf(Vec3 point, Pose frame)
    {
        Vec3 local = frame.ToInner(point);
        return Math.Atan2(local.Y, local.X);
    }
}

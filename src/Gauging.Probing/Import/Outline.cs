using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Import;

/// <summary>
/// The edges of some faces as chains of points. A surface has no ends, so its middle, length and arc come from these.
/// </summary>
internal sealed class Outline
{
    /// <summary>Points of a model that lie this near, in millimetres, are meant to coincide.</summary>
    public const double Coincident = 2e-3;

    /// <summary>Directions of a model that differ by this many radians are meant to be the same.</summary>
    public const double Parallel = 2e-5;

    /// <summary>A multiple of 4, so that a circle's points include its quadrants.</summary>
    private const int StepsOnCurve = 48;

    private readonly Vec3[][] chains;

    public Outline(IEnumerable<Face> faces)
        : this(faces.SelectMany(EdgesOf).Distinct().Select(edge => edge.Curve))
    {
    }

    public Outline(IEnumerable<Curve> curves) => chains = [.. curves.Select(PointsOf)];

    public IEnumerable<Vec3> Points => chains.SelectMany(chain => chain);

    public static IEnumerable<Edge> EdgesOf(Face face) => face.Loops.SelectMany(loop => loop).Select(coedge => coedge.Edge);

    public static bool AreParallel(Vec3 a, Vec3 b) => a.Unit().Cross(b.Unit()).Length <= Parallel;

    /// <summary>Of a direction and its opposite, the one whose largest coordinate is positive.</summary>
    public static Vec3 Positive(Vec3 direction)
    {
        double largest = Math.Max(Math.Abs(direction.X), Math.Max(Math.Abs(direction.Y), Math.Abs(direction.Z)));
        int axis = Enumerable.Range(0, 3).First(each => Math.Abs(direction[each]) >= largest - Parallel);
        return direction[axis] < 0 ? -direction : direction;
    }

    /// <summary>How far it reaches along a unit vector.</summary>
    public Extent Along(Vec3 direction) => chains.Length == 0
        ? default
        : new Extent(Points.Min(point => point.Dot(direction)), Points.Max(point => point.Dot(direction)));

    /// <summary>
    /// The angle in degrees that it spans about an axis, which is all but its widest gap, and the way to its middle.
    /// </summary>
    public (double Degrees, Vec3 Toward) ArcAbout(Vec3 origin, Vec3 axis)
    {
        Pose frame = Pose.Frame(origin, axis);
        List<Extent> spans = [];
        foreach (Vec3[] chain in chains)
        {
            double[] angles = [.. chain.Select(frame.ToInner)
                .Where(point => double.Hypot(point.X, point.Y) > Coincident).Select(point => Math.Atan2(point.Y, point.X))];
            foreach ((double from, double to) in angles.Zip(angles.Skip(1)))
            {
                double sweep = Math.IEEERemainder(to - from, Math.Tau);
                double start = sweep < 0 ? to : from;
                spans.Add(new Extent(start, start + Math.Abs(sweep)));
            }
        }

        Extent gap = default;
        double reached = spans.Count == 0 ? 0 : spans.Max(span => span.Max) - Math.Tau;
        foreach (Extent span in spans.OrderBy(span => span.Min))
        {
            gap = span.Min - reached > gap.Length ? new Extent(reached, span.Min) : gap;
            reached = Math.Max(reached, span.Max);
        }

        Vec3 toward = -(frame.Rotation * new Vec3(Math.Cos(gap.Middle), Math.Sin(gap.Middle), 0));
        return (double.RadiansToDegrees(Math.Tau - gap.Length), toward);
    }

    private static Vec3[] PointsOf(Curve curve)
    {
        int steps = curve is LineSegment ? 1 : StepsOnCurve;
        return [.. Enumerable.Range(0, steps + 1).Select(i => curve.At((double)i / steps))];
    }
}

/// <summary>A stretch of a line.</summary>
internal readonly record struct Extent(double Min, double Max)
{
    /// <summary>Negative where two that do not meet were intersected.</summary>
    public double Length => Max - Min;

    public double Middle => (Min + Max) / 2;

    public Extent Intersect(Extent other) => new(Math.Max(Min, other.Min), Math.Min(Max, other.Max));
}

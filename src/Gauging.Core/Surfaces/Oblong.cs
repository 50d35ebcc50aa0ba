using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>
/// The wall of a round-ended slot or key: two planes y = ±width / 2, joined by half cylinders about axes along z. It is all
/// that lies half its width from the strip |x| ≤ <see cref="HalfStraight"/>, y = 0, which gives the foot point in closed form.
/// </summary>
/// <param name="width">Between the walls, and the diameter of the ends.</param>
/// <param name="span">From end to end, along x.</param>
internal sealed class Oblong(double width, double span) : Surface
{
    private static readonly Twist[] Slide = [Twist.Along(Vec3.UnitZ)];

    public double Width => width;

    public double Span => span;

    /// <summary>From the middle to the axis of each end.</summary>
    public double HalfStraight { get; } = (span - width) / 2;

    public double Perimeter => Math.PI * width + 4 * HalfStraight;

    /// <summary>u goes once round in 2π at an even pace, from the apex at +x; v is z.</summary>
    public override Domain Domain => new(0, Math.Tau, -width / 2, width / 2);

    public override IReadOnlyList<double> Parameters => [width, span];

    public override IReadOnlyList<string> ParameterNames => ["width", "span"];

    public override IReadOnlyList<Twist> Symmetries => Slide;

    internal override Domain Limits => Domain.Endless;

    public override Vec3 At(double u, double v) => Derivatives(u, v).Point;

    public override Surface With(ReadOnlySpan<double> parameters) => new Oblong(parameters[0], parameters[1]);

    /// <summary>The parallel surface that has another width.</summary>
    public Oblong Offset(double newWidth) => new(newWidth, span + newWidth - width);

    public override Jet Derivatives(double u, double v)
    {
        double radius = width / 2;
        double pace = Perimeter / Math.Tau;

        // Each half of the outline has an apex in its middle, and is the other half turned by 180°.
        double fromApex = pace * Math.IEEERemainder(u, Math.PI);
        double end = Math.Cos(u - fromApex / pace) > 0 ? 1 : -1;
        double angle = Math.Clamp(fromApex / radius, -Math.PI / 2, Math.PI / 2);
        double alongWall = Math.Max(0, Math.Abs(fromApex) - Math.PI / 2 * radius);
        Vec3 normal = end * new Vec3(Math.Cos(angle), Math.Sin(angle), 0);
        Vec3 point = new Vec3(end * (HalfStraight - alongWall), 0, v) + radius * normal;
        Vec3 bend = alongWall > 0 ? Vec3.Zero : -pace * pace / radius * normal;
        return new Jet(point, pace * Vec3.UnitZ.Cross(normal), Vec3.UnitZ, bend, Vec3.Zero, Vec3.Zero);
    }

    public override Projection Project(Vec3 point)
    {
        Vec3 arm = FromStrip(point);
        double distance = arm.Length;
        return new Projection(distance - width / 2, distance > 0 ? arm / distance : Vec3.UnitY);
    }

    /// <summary>A longer span moves the ends alone. A greater width moves all but their apexes.</summary>
    public override double DistanceBy(int parameter, Vec3 point)
    {
        double endward = Math.Abs(Project(point).Normal.X);
        return parameter == 0 ? (endward - 1) / 2 : -endward / 2;
    }

    public override Matrix3 Curvature(Vec3 point) =>
        Math.Abs(point.X) > HalfStraight ? Cylinder.Axis.Curvature(FromStrip(point)) : default;

    /// <summary>How far along the walls a point lies: −1 on one end, and 1 on the other.</summary>
    public double StationOf(Vec3 point) => HalfStraight > 0 ? Math.Clamp(point.X / HalfStraight, -1, 1) : 0;

    private Vec3 FromStrip(Vec3 point) =>
        new(Math.CopySign(Math.Max(0, Math.Abs(point.X) - HalfStraight), point.X), point.Y, 0);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>A cylinder about the z axis. With diameter 0 it is the axis itself.</summary>
internal sealed class Cylinder(double diameter) : Surface
{
    private static readonly Twist[] SlideAndSpin = [Twist.Along(Vec3.UnitZ), Twist.About(Vec3.UnitZ)];

    public static Cylinder Axis { get; } = new(0);

    public double Diameter => diameter;

    public override Domain Domain => new(0, Math.Tau, -diameter / 2, diameter / 2);

    public override IReadOnlyList<double> Parameters => [diameter];

    public override IReadOnlyList<string> ParameterNames => ["diameter"];

    public override IReadOnlyList<Twist> Symmetries => SlideAndSpin;

    internal override Domain Limits => Domain.Endless;

    /// <summary>The point at an angle about the z axis, on a diameter and at a height.</summary>
    public static Vec3 Round(double angle, double diameter, double z) =>
        new(diameter / 2 * Math.Cos(angle), diameter / 2 * Math.Sin(angle), z);

    public override Vec3 At(double u, double v) => Round(u, diameter, v);

    public override Surface With(ReadOnlySpan<double> parameters) => new Cylinder(parameters[0]);

    public override Jet Derivatives(double u, double v) => Jet.OfRevolution(u, At(0, v), Vec3.UnitZ);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override Projection Project(Vec3 point)
    {
        double radius = Math.Sqrt(point.X * point.X + point.Y * point.Y);
        double cos = radius > 0 ? point.X / radius : 1;
        double sin = radius > 0 ? point.Y / radius : 0;
        return new Projection(radius - diameter / 2, new Vec3(cos, sin, 0));
    }

    /// <summary>That of <see cref="Project"/>, to the bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceOf(Vec3 point) => Math.Sqrt(point.X * point.X + point.Y * point.Y) - diameter / 2;

    public override double DistanceBy(int parameter, Vec3 point) => -0.5;

    public override Matrix3 Curvature(Vec3 point)
    {
        (double radius, Vec3 outward) = Axis.Project(point);
        Vec3 round = Vec3.UnitZ.Cross(outward);
        return radius > 0 ? 1 / radius * Matrix3.Outer(round, round) : default;
    }

    internal override Interval Distances(PointSet points, int start, int end, Pose frame)
    {
        Interval squares = SimdSweep.Range(points, start, end, frame.Translation, new SimdSweep.SquareFromAxis(frame.Rotation));
        return new Interval(Math.Sqrt(squares.Min) - diameter / 2, Math.Sqrt(squares.Max) - diameter / 2);
    }

    public readonly struct InLanes(double diameter) : ILaneProjection
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Project(in LaneVec3 point, out LaneVec3 normal)
        {
            Vector<double> radius = Vector.SquareRoot(Vector.MultiplyAddEstimate(point.X, point.X, point.Y * point.Y));
            Vector<double> inverse = Vector<double>.One / radius;
            Vector<long> offAxis = Vector.GreaterThan(radius, Vector<double>.Zero);
            normal = new LaneVec3(
                Vector.ConditionalSelect(offAxis, inverse * point.X, Vector<double>.One),
                Vector.ConditionalSelect(offAxis, inverse * point.Y, Vector<double>.Zero),
                Vector<double>.Zero);
            return radius - new Vector<double>(diameter / 2);
        }
    }
}

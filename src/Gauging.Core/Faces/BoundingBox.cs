using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>A box along the axes.</summary>
internal readonly record struct BoundingBox(Vec3 Min, Vec3 Max)
{
    public static BoundingBox Empty => Of(Interval.Empty, Interval.Empty, Interval.Empty);

    public Vec3 Centre => (Min + Max) / 2;

    public Vec3 Size => Max - Min;

    public double Diagonal => Size.Length;

    public static BoundingBox Of(Interval x, Interval y, Interval z) => new(new(x.Min, y.Min, z.Min), new(x.Max, y.Max, z.Max));

    public BoundingBox With(Vec3 point) => With(new BoundingBox(point, point));

    public BoundingBox With(BoundingBox other) => new(
        new Vec3(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y), Math.Min(Min.Z, other.Min.Z)),
        new Vec3(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y), Math.Max(Max.Z, other.Max.Z)));

    public BoundingBox Grown(double margin) =>
        new(Min - new Vec3(margin, margin, margin), Max + new Vec3(margin, margin, margin));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquareDistance(Vec3 point)
    {
        double x = double.MaxNative(double.MaxNative(Min.X - point.X, point.X - Max.X), 0);
        double y = double.MaxNative(double.MaxNative(Min.Y - point.Y, point.Y - Max.Y), 0);
        double z = double.MaxNative(double.MaxNative(Min.Z - point.Z, point.Z - Max.Z), 0);
        return x * x + y * y + z * z;
    }

    /// <summary>The stretch of a ray within it, up to a limit. Its width is negative if the ray misses.</summary>
    public Interval Clip(Vec3 origin, Vec3 direction, double limit)
    {
        Interval stretch = new(0, limit);
        for (int axis = 0; axis < 3; axis++)
        {
            if (direction[axis] != 0)
            {
                double one = (Min[axis] - origin[axis]) / direction[axis];
                double other = (Max[axis] - origin[axis]) / direction[axis];
                stretch = new Interval(Math.Max(stretch.Min, Math.Min(one, other)), Math.Min(stretch.Max, Math.Max(one, other)));
            }
            else if (origin[axis] < Min[axis] || origin[axis] > Max[axis])
            {
                return Interval.Empty;
            }
        }

        return stretch;
    }
}

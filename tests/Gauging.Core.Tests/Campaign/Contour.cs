using Gauging.Core.Geometry;

namespace Gauging.Core.Tests.Campaign;

/// <summary>
/// A rectangle with round corners, seen along z. Without straights it is a circle, and with one pair of them an oblong.
/// </summary>
/// <param name="Middle">Its middle, at z = 0.</param>
/// <param name="HalfX">Half the straights that run along x.</param>
/// <param name="HalfY">Half of those along y.</param>
/// <param name="Radius">Of the corners.</param>
internal sealed record Contour(Vec3 Middle, double HalfX, double HalfY, double Radius)
{
    /// <summary>Positive outside.</summary>
    public double DistanceOf(Vec3 point)
    {
        double x = Math.Abs(point.X - Middle.X) - HalfX;
        double y = Math.Abs(point.Y - Middle.Y) - HalfY;
        return double.Hypot(Math.Max(x, 0), Math.Max(y, 0)) + Math.Min(Math.Max(x, y), 0) - Radius;
    }

    /// <summary>The length of the parallel contour that lies so far outside.</summary>
    public double LengthAt(double offset) => 4 * (HalfX + HalfY) + Math.Tau * (Radius + offset) + 8 * Math.Min(0, Radius + offset)
        - Math.Tau * Math.Min(0, Radius + offset);

    /// <summary>A point of that contour and its outward direction. It starts at the lower end of the straight at +x.</summary>
    public (Vec3 Point, Vec3 Outward) At(double offset, double along)
    {
        double radius = Math.Max(0, Radius + offset);
        double mitre = Math.Min(0, Radius + offset);
        for (int side = 0; ; side++)
        {
            double half = (side % 2 == 0 ? HalfY : HalfX) + mitre;
            double distance = (side % 2 == 0 ? HalfX : HalfY) + mitre;
            double length = 2 * half + Math.PI / 2 * radius;
            if (along <= length || side == 3)
            {
                Matrix3 turn = Matrix3.Rotation(side * Math.PI / 2 * Vec3.UnitZ);
                double angle = along > 2 * half && radius > 0 ? (along - 2 * half) / radius : 0;
                Vec3 outward = new(Math.Cos(angle), Math.Sin(angle), 0);
                Vec3 point = new Vec3(distance, Math.Min(along - half, half), 0) + radius * outward;
                return (Middle + turn * point, turn * outward);
            }

            along -= length;
        }
    }
}

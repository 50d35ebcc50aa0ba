using Gauging.Core.Geometry;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Samples a solid that consists of level faces and of profiles swept along contours, on a grid or at random.</summary>
/// <param name="random">Decides the places.</param>
/// <param name="density">Points a square millimetre.</param>
/// <param name="isGrid">Whether the points lie in rows.</param>
internal sealed class SweptScan(Random random, double density, bool isGrid)
{
    /// <summary>The exact points, with their normals out of the material.</summary>
    public List<(Vec3 Point, Vec3 Normal)> Points { get; } = [];

    /// <summary>A level face within a contour, which looks up (+1) or down (−1).</summary>
    public void Level(double z, int looks, Contour within, double offset, Func<Vec3, bool>? except = null)
    {
        Vec3 half = new(within.HalfX + within.Radius + offset, within.HalfY + within.Radius + offset, 0);
        foreach ((double x, double y) in Places(2 * half.X, 2 * half.Y))
        {
            Vec3 point = within.Middle - half + new Vec3(x, y, z);
            if (within.DistanceOf(point) < offset && except?.Invoke(point) != true)
            {
                Points.Add((point, looks * Vec3.UnitZ));
            }
        }
    }

    /// <summary>A straight piece of a profile. Going up, it faces outward.</summary>
    public void Straight(Contour contour, (double Offset, double Z) from, (double Offset, double Z) to)
    {
        double across = to.Offset - from.Offset;
        double up = to.Z - from.Z;
        double slope = Math.Atan2(up, across);
        Sweep(contour, double.Hypot(across, up), share => (from.Offset + share * across, from.Z + share * up, slope));
    }

    /// <summary>Breaks the square corner between two pieces, by a quarter circle or by a chamfer.</summary>
    public void Corner(
        Contour contour, (double Offset, double Z) from, (double Offset, double Z) to, bool startsLevel, bool isRound)
    {
        if (!isRound)
        {
            Straight(contour, from, to);
            return;
        }

        double across = to.Offset - from.Offset;
        double up = to.Z - from.Z;
        Sweep(contour, Math.PI / 2 * Math.Abs(up), share =>
        {
            (double sin, double cos) = Math.SinCos(share * Math.PI / 2);
            return startsLevel
                ? (from.Offset + sin * across, from.Z + (1 - cos) * up, Math.Atan2(sin * up, cos * across))
                : (from.Offset + (1 - cos) * across, from.Z + sin * up, Math.Atan2(cos * up, sin * across));
        });
    }

    /// <summary>Places on a rectangle.</summary>
    public IEnumerable<(double X, double Y)> Places(double width, double height)
    {
        if (!isGrid)
        {
            int count = (int)(density * width * height + random.NextDouble());
            return [.. Enumerable.Range(0, count).Select(_ => (width * random.NextDouble(), height * random.NextDouble()))];
        }

        double[] columns = Steps(width);
        return [.. Steps(height).SelectMany(y => columns.Select(x => (x, y)))];
    }

    private double[] Steps(double length)
    {
        double step = 1 / Math.Sqrt(density);
        double first = step * random.NextDouble();
        return [.. Enumerable.Range(0, int.MaxValue).Select(i => first + i * step).TakeWhile(place => place < length)];
    }

    private void Sweep(Contour contour, double length, Func<double, (double Offset, double Z, double Slope)> profile)
    {
        double longest = contour.LengthAt(Math.Max(profile(0).Offset, profile(1).Offset));
        foreach ((double along, double across) in Places(longest, length))
        {
            (double offset, double z, double slope) = profile(across / length);
            if (along < contour.LengthAt(offset))
            {
                (Vec3 point, Vec3 outward) = contour.At(offset, along);
                Points.Add((point with { Z = z }, Math.Sin(slope) * outward - Math.Cos(slope) * Vec3.UnitZ));
            }
        }
    }
}

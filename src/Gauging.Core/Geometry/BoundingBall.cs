namespace Gauging.Core.Geometry;

/// <summary>Where some points are and how far they spread: the scale on which a turn is compared with a shift.</summary>
internal readonly record struct BoundingBall(Vec3 Centre, double Radius)
{
    /// <summary>About nine units in the last place: what a rotation, a shift and a projection may lose together.</summary>
    private const double RelativeRounding = 2e-15;

    /// <summary>The rounding error of a distance computed from coordinates in this ball.</summary>
    public double Rounding => RelativeRounding * (Centre.Length + Radius);

    /// <summary>Holds the points. A single point gets radius 1, since any scale will do for it.</summary>
    public static BoundingBall Around(IReadOnlyCollection<Vec3> points)
    {
        Vec3[] all = points as Vec3[] ?? [.. points];
        if (all.Length == 0)
        {
            throw new InvalidOperationException("A ball needs a point to hold.");
        }

        Vec3 sum = Vec3.Zero;
        foreach (Vec3 point in all)
        {
            sum += point;
        }

        Vec3 centre = sum / all.Length;
        double square = 0;
        foreach (Vec3 point in all)
        {
            square = Math.Max(square, (point - centre).Dot(point - centre));
        }

        double radius = Math.Sqrt(square);
        return new BoundingBall(centre, radius > 0 ? radius : 1);
    }
}

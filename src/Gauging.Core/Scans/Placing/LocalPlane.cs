using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Placing;

/// <summary>The plane through some points, from the eigenvalues of their covariance in closed form.</summary>
/// <param name="Centre">Their centroid.</param>
/// <param name="Normal">The direction of their least spread; not finite where they lie on a line.</param>
/// <param name="Thickness">Their root mean square along the normal.</param>
/// <param name="Width">The same along the narrower direction in the plane.</param>
/// <param name="Length">The same along the wider one.</param>
internal readonly record struct LocalPlane(Vec3 Centre, Vec3 Normal, double Thickness, double Width, double Length)
{
    public double HeightOf(Vec3 point) => Normal.Dot(point - Centre);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LocalPlane Through(ReadOnlySpan<Vec3> points)
    {
        Vec3 centre = Vec3.Zero;
        foreach (Vec3 point in points)
        {
            centre += point;
        }

        centre /= points.Length;
        Matrix3 covariance = default;
        foreach (Vec3 point in points)
        {
            covariance += Matrix3.Outer(point - centre, point - centre);
        }

        // With C = mean · I + scale · B, the eigenvalues of B are 2 cos(φ + 2πk/3), where cos 3φ = det B / 2.
        covariance = 1.0 / points.Length * covariance;
        double mean = covariance.Trace / 3;
        Matrix3 rest = covariance + -mean * Matrix3.Identity;
        double scale = Math.Sqrt((rest * rest).Trace / 6);
        double angle = Math.Acos(Math.Clamp((1 / scale * rest).Determinant / 2, -1, 1)) / 3;
        double largest = mean + 2 * scale * Math.Cos(angle);
        double least = Math.Max(0, mean + 2 * scale * Math.Cos(angle + Math.Tau / 3));
        double middle = Math.Max(0, 3 * mean - largest - least);
        Vec3 normal = NullVectorOf(covariance + -least * Matrix3.Identity);
        return new LocalPlane(centre, normal, Math.Sqrt(least), Math.Sqrt(middle), Math.Sqrt(largest));
    }

    private static Vec3 NullVectorOf(Matrix3 singular)
    {
        Vec3 longer = Longer(singular.Row0.Cross(singular.Row1), singular.Row1.Cross(singular.Row2));
        return Longer(longer, singular.Row2.Cross(singular.Row0)).Unit();

        static Vec3 Longer(Vec3 a, Vec3 b) => a.Dot(a) >= b.Dot(b) ? a : b;
    }
}

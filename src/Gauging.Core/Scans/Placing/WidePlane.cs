using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// A plane in a scan that is wider than any of the model's: a table or a fixture's plate. Any flat face would fit on it, so its
/// points say nothing about the pose.
/// </summary>
/// <param name="Plane">Where it lies.</param>
/// <param name="Margin">How far from it its points may lie.</param>
internal readonly record struct WidePlane(LocalPlane Plane, double Margin)
{
    /// <summary>The largest planes that are looked at.</summary>
    private const int MaxPlanes = 4;

    /// <summary>Surfels that are tried as the start of a plane.</summary>
    private const int Starts = 24;

    /// <summary>
    /// A plane with a smaller share of the surfels, or fewer than <see cref="MinSurfels"/>, misleads no search.
    /// </summary>
    private const double MinShare = 0.08;

    private const int MinSurfels = 32;

    /// <summary>How far off a surfel's normal may be, in radians.</summary>
    private const double NormalError = 0.05;

    /// <summary>
    /// By this factor it must be wider than the model's widest plane, which allows for the error of both widths.
    /// </summary>
    private const double Wider = 1.06;

    /// <summary>Rounds of fitting the nearer half of the points, which part a table from the top of a thin sheet on it.</summary>
    private const int TrimmingRounds = 6;

    /// <summary>In medians of the distances: 4 σ of Gaussian noise.</summary>
    private const double MarginInMedians = 6;

    public bool Holds(Vec3 point) => Math.Abs(Plane.HeightOf(point)) <= Margin;

    public static WidePlane[] Find(ScanNormals scan, SampledModel model)
    {
        List<WidePlane> tables = [];
        Surfel[] left = scan.Surfels;
        double enough = Math.Max(MinSurfels, MinShare * left.Length);
        for (int round = 0; round < MaxPlanes && left.Length >= enough; round++)
        {
            Vec3[] largest = left.Take(Starts).Select(start => InPlaneOf(start, left, model.Resolution)).MaxBy(on => on.Length)!;
            if (largest.Length < enough)
            {
                break;
            }

            WidePlane plane = Trimmed(largest, model.Resolution);
            Vec3[] held = Array.FindAll(largest, plane.Holds);
            if (plane.Margin < model.Slack && WidthOf(held, plane.Plane.Normal) > Wider * model.WidestFace)
            {
                tables.Add(plane);
            }

            left = Array.FindAll(left, surfel => !plane.Holds(surfel.Point));
        }

        return [.. tables];
    }

    /// <summary>The greatest extent of some points across a normal, to within 2 %.</summary>
    public static double WidthOf(IReadOnlyList<Vec3> points, Vec3 normal)
    {
        const int Directions = 8;
        Matrix3 frame = Matrix3.TurningZTo(normal);
        double width = 0;
        for (int k = 0; k < Directions; k++)
        {
            (double sin, double cos) = Math.SinCos(k * Math.PI / Directions);
            Vec3 direction = frame * new Vec3(cos, sin, 0);
            Interval extent = Interval.Empty;
            for (int i = 0; i < points.Count; i++)
            {
                extent = extent.With(direction.Dot(points[i]));
            }

            width = Math.Max(width, extent.Width);
        }

        return width;
    }

    private static Vec3[] InPlaneOf(Surfel start, Surfel[] surfels, double resolution)
    {
        List<Vec3> points = [];
        foreach (Surfel surfel in surfels)
        {
            Vec3 apart = surfel.Point - start.Point;
            if (Math.Abs(surfel.Normal.Dot(start.Normal)) > Surfel.AlikeCosine
                && Math.Abs(apart.Dot(start.Normal)) <= resolution + NormalError * apart.Length)
            {
                points.Add(surfel.Point);
            }
        }

        return [.. points];
    }

    private static WidePlane Trimmed(Vec3[] points, double resolution)
    {
        LocalPlane plane = LocalPlane.Through(points);
        double[] distances = new double[points.Length];
        for (int round = 0; round < TrimmingRounds; round++)
        {
            for (int i = 0; i < points.Length; i++)
            {
                distances[i] = Math.Abs(plane.HeightOf(points[i]));
            }

            Array.Sort(distances, points);
            plane = LocalPlane.Through(points.AsSpan(0, points.Length / 2));
        }

        return new WidePlane(plane, resolution + MarginInMedians * distances[points.Length / 2]);
    }
}

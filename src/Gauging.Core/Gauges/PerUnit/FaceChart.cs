using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges.PerUnit;

/// <summary>A face or median surface as a map, on which the windows of a tolerance per unit area lie.</summary>
internal sealed class FaceChart
{
    /// <summary>Steps of the samples across a rectangle. It is even, so that a window has both rims and its middle.</summary>
    private const int RectangleSteps = 8;

    /// <summary>The same across a circle, whose rim then comes within 2 % of a sample in twenty directions.</summary>
    private const int CircleSteps = 20;

    /// <summary>Hits that stray from one line by less than this share of the window lie in a row.</summary>
    private const double InRow = 0.01;

    /// <summary>Hits that are asked for their neighbours.</summary>
    private const int MaxAsked = 1024;

    private readonly FeatureSurface surface;
    private readonly Pose frame;
    private readonly PointSet points;
    private readonly ChartIndex index;

    /// <param name="surface">The feature's.</param>
    /// <param name="points">The hits of a face, or the median points of a slot or tab.</param>
    /// <param name="side">The direction of the windows' first side, in machine coordinates.</param>
    public FaceChart(FeatureSurface surface, PointSet points, Vec3 side)
    {
        this.surface = surface;
        this.points = points;
        Vec3 normal = surface.Feature.Frame.Rotation.Column2;
        Vec3 u = side.Across(normal).Unit();
        frame = surface.Feature.Frame with { Rotation = Matrix3.FromColumns(u, normal.Cross(u), normal) };
        index = new ChartIndex([.. points.All().Select(PlaceOf)]);
    }

    public ChartBox Bounds => index.Bounds;

    public ChartPlace PlaceOf(Vec3 point)
    {
        Vec3 local = frame.ToInner(point);
        return new ChartPlace(local.X, local.Y);
    }

    /// <summary>The share of the hits that have no neighbours in two directions, within this share of a window.</summary>
    public double ShareOfLoneHits(UnitWindow window, double reach)
    {
        PointSet hits = surface.Feature.Points;
        ChartIndex probed = ReferenceEquals(hits, points) ? index : new ChartIndex([.. hits.All().Select(PlaceOf)]);
        return hits.SampleIndices(MaxAsked).Average(i =>
            probed.FindEnough(probed[i], reach * window.Length, reach * window.Width, SpanAnArea) ? 0.0 : 1.0);

        // The smaller eigenvalue of their covariance is the square of how far they stray from their best line.
        bool SpanAnArea(List<int> near)
        {
            Vec3[] scaled = [.. near.Select(i => new Vec3(probed[i].U / window.Length, probed[i].V / window.Width, 0))];
            Vec3 mean = Vec3.Mean(scaled);
            double uu = scaled.Average(p => (p.X - mean.X) * (p.X - mean.X));
            double vv = scaled.Average(p => (p.Y - mean.Y) * (p.Y - mean.Y));
            double uv = scaled.Average(p => (p.X - mean.X) * (p.Y - mean.Y));
            return (uu + vv) / 2 - double.Hypot((uu - vv) / 2, uv) > InRow * InRow;
        }
    }

    /// <summary>
    /// The surface on a lattice that suits the window, wherever hits surround it. Without these samples a window would end at
    /// its outermost hits, and show too little of a bow.
    /// </summary>
    public PointSet Samples(UnitWindow window)
    {
        int steps = window.IsRound ? CircleSteps : RectangleSteps;
        List<Vec3> samples = [];
        for (int column = 0; column * window.Length <= steps * Bounds.U.Width; column++)
        {
            for (int row = 0; row * window.Width <= steps * Bounds.V.Width; row++)
            {
                ChartPlace place = new(Bounds.U.Min + column * window.Length / steps, Bounds.V.Min + row * window.Width / steps);
                if (HeightAt(place, window) is { } height)
                {
                    samples.Add(frame * new Vec3(place.U, place.V, height));
                }
            }
        }

        return PointSet.Of(samples);
    }

    /// <summary>The face's smooth form, plus the rest of the residuals, linear between three hits round the place.</summary>
    /// <returns>Null at an edge or an opening.</returns>
    private double? HeightAt(ChartPlace place, UnitWindow window)
    {
        int[] corners = [];
        if (!index.FindEnough(place, window.Length, window.Width, near => (corners = NearestByQuadrant(place, near)).Length == 4))
        {
            return null;
        }

        // Four points, one in each quadrant, enclose the place. So does one of the two triangles beside a diagonal.
        double? rest = RestIn(place, corners[0], corners[1], corners[2]) ?? RestIn(place, corners[2], corners[3], corners[0]);
        return rest + FormAt(frame * new Vec3(place.U, place.V, 0));
    }

    /// <summary>Anticlockwise, and without the quadrants that are empty.</summary>
    private int[] NearestByQuadrant(ChartPlace place, List<int> near)
    {
        int[] nearest = [-1, -1, -1, -1];
        Span<double> squares = [double.MaxValue, double.MaxValue, double.MaxValue, double.MaxValue];
        foreach (int i in near)
        {
            double u = index[i].U - place.U;
            double v = index[i].V - place.V;
            int quadrant = v >= 0 ? (u >= 0 ? 0 : 1) : (u < 0 ? 2 : 3);
            if (u * u + v * v < squares[quadrant])
            {
                squares[quadrant] = u * u + v * v;
                nearest[quadrant] = i;
            }
        }

        return Array.FindAll(nearest, i => i >= 0);
    }

    /// <returns>Null where the place lies outside the triangle, whose corners go anticlockwise.</returns>
    private double? RestIn(ChartPlace place, int a, int b, int c)
    {
        double[] weights = [Area(b, c), Area(c, a), Area(a, b)];
        double total = weights.Sum();
        return total > 0 && weights.Min() >= -Motions.Exactly * total
            ? (weights[0] * Rest(a) + weights[1] * Rest(b) + weights[2] * Rest(c)) / total
            : null;

        double Area(int i, int j) =>
            (index[i].U - place.U) * (index[j].V - place.V) - (index[i].V - place.V) * (index[j].U - place.U);

        double Rest(int i) => frame.ToInner(points[i]).Z - FormAt(points[i]);
    }

    private double FormAt(Vec3 point) => surface.Feature.Surface is Plane ? surface.Patch.FormAt(point) : 0;
}

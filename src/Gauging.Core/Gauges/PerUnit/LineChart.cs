using Gauging.Core.Geometry;
using MathNet.Numerics;

namespace Gauging.Core.Gauges.PerUnit;

/// <summary>The points of a line or an axis in their order, along which the windows of a tolerance per unit length lie.</summary>
internal sealed class LineChart
{
    /// <summary>Steps of the samples along a window. It is even, so that a window has both ends and its middle.</summary>
    private const int Steps = 16;

    /// <summary>Points within this share of the window lie side by side, and cannot show a bend.</summary>
    private const double SideBySide = 0.02;

    /// <summary>Three points show a bow.</summary>
    private const int MinStations = 3;

    private readonly Vec3 origin;
    private readonly Vec3 direction;
    private readonly Vec3[] points;
    private readonly double[] stations;

    /// <param name="line">Its points.</param>
    /// <param name="direction">The unit vector that it runs along.</param>
    public LineChart(PointSet line, Vec3 direction)
    {
        this.direction = direction;
        points = [.. line.All()];
        origin = Vec3.Mean(points);
        stations = Array.ConvertAll(points, point => PlaceOf(point).U);
        Array.Sort(stations, points);
    }

    public ChartPlace PlaceOf(Vec3 point) => new(direction.Dot(point - origin), 0);

    /// <summary>The stretches into which gaps wider than <paramref name="maxGap"/> part the line.</summary>
    public List<Range> Stretches(double maxGap)
    {
        int[] starts = [.. Enumerable.Range(1, stations.Length - 1).Where(i => stations[i] - stations[i - 1] > maxGap)];
        return [.. starts.Prepend(0).Zip(starts.Append(stations.Length), (start, end) => start..end)];
    }

    public bool ShowsBend(Range stretch, double window)
    {
        int count = 0;
        double last = double.NegativeInfinity;
        foreach (double station in stations.AsSpan(stretch))
        {
            if (station - last > SideBySide * window)
            {
                count++;
                last = station;
            }
        }

        return count >= MinStations;
    }

    /// <summary>
    /// The line in even steps along a stretch that shows a bend: its parabola, plus the rest, linear between neighbours. Without
    /// these samples a window would end at its outermost hits, and show too little of a bow.
    /// </summary>
    public IEnumerable<Vec3> Samples(Range stretch, double window)
    {
        double[] along = stations[stretch];
        Vec3[] on = points[stretch];
        double[] shares = Array.ConvertAll(along, station => (station - along[0]) / (along[^1] - along[0]));
        Vec3 bend = new Vec3(Bend(Vec3.UnitX), Bend(Vec3.UnitY), Bend(Vec3.UnitZ)) / Math.Pow(along[^1] - along[0], 2);
        int next = 1;
        for (int step = 1; along[0] + step * window / Steps < along[^1]; step++)
        {
            double station = along[0] + step * window / Steps;
            while (along[next] < station)
            {
                next++;
            }

            double behind = station - along[next - 1];
            double ahead = along[next] - station;
            Vec3 onChord = on[next - 1] + behind / (behind + ahead) * (on[next] - on[next - 1]);
            yield return onChord - behind * ahead * bend;
        }

        double Bend(Vec3 axis) => Fit.Polynomial(shares, Array.ConvertAll(on, point => axis.Dot(point - origin)), 2)[2];
    }
}

using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using MathNet.Numerics.Statistics;

namespace Gauging.Core.Gauges.Sectioning;

/// <summary>
/// Keeps lines whole that were probed a few degrees off the direction that the tolerance names. Cut in two, a bowed line would
/// show a quarter of its bow.
/// </summary>
/// <remarks>A point's key says how far across the lines it lies, and its station how far along them.</remarks>
internal static class ProbedLines
{
    /// <summary>The steepest skew that is recognised, as a slope: 10°.</summary>
    private const double MaxSkew = 0.176;

    /// <summary>Slopes within this of each other agree: half a degree.</summary>
    private const double SameSkew = 0.009;

    /// <summary>Neighbours must lie this share of the lines' length apart, or their scatter would swamp their slope.</summary>
    private const double MinBaseline = 0.05;

    /// <summary>Points that are asked for the skew.</summary>
    private const int MaxAsked = 512;

    /// <summary>The direction in which the sections of an open cut run, in the cut's own frame.</summary>
    public static Vec3 DirectionIn(Vec3[] local, SectionKind kind)
    {
        if (kind == SectionKind.Meridians)
        {
            return Vec3.UnitZ;
        }

        Vec3[] inSection = Array.ConvertAll(Spread(local), point => point.Across(Vec3.UnitZ));
        return RigidRegistration.PrincipalAxes(inSection).Frame.Rotation.Column0;
    }

    /// <summary>
    /// Shears the keys by the skew that most neighbouring points agree on. A scatter has none, and keeps its keys.
    /// </summary>
    public static void RemoveSkew(double[] keys, double[] stations)
    {
        double[] slopes = SlopesToNeighbours(Spread(keys), Spread(stations));
        double skew = slopes.Median();
        if (2 * slopes.Count(slope => Math.Abs(slope - skew) < SameSkew) > slopes.Length)
        {
            DenseVector.AddScaled(keys, -skew, stations);
        }
    }

    /// <summary>Whether some points lie within <paramref name="width"/> of one line of a skew of its own.</summary>
    public static bool IsOneLine(ReadOnlySpan<double> keys, ReadOnlySpan<Vec3> points, Vec3 along, double width)
    {
        // The points come in the order of their keys, so those of one skew line come in its order too.
        double skew = (keys[^1] - keys[0]) / along.Dot(points[^1] - points[0]);
        if (!(Math.Abs(skew) <= MaxSkew))
        {
            return false;
        }

        Interval beside = Interval.Empty;
        for (int i = 0; i < keys.Length && !(beside.Width > width / 2); i++)
        {
            beside = beside.With(keys[i] - skew * along.Dot(points[i] - points[0]));
        }

        return beside.Width <= width / 2;
    }

    private static double[] SlopesToNeighbours(double[] keys, double[] stations)
    {
        double baseline = MinBaseline * Interval.Of(stations).Width;
        List<double> slopes = [];
        for (int i = 0; i < keys.Length; i++)
        {
            double nearest = double.PositiveInfinity;
            double slope = 0;
            for (int j = 0; j < keys.Length; j++)
            {
                double run = stations[j] - stations[i];
                double rise = keys[j] - keys[i];
                if (run > baseline && Math.Abs(rise) <= MaxSkew * run && run * run + rise * rise < nearest)
                {
                    nearest = run * run + rise * rise;
                    slope = rise / run;
                }
            }

            if (double.IsFinite(nearest))
            {
                slopes.Add(slope);
            }
        }

        return [.. slopes];
    }

    private static T[] Spread<T>(T[] all) => Array.ConvertAll(PointSet.SampleIndices(all.Length, MaxAsked), i => all[i]);
}

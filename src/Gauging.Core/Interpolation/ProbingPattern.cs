using Gauging.Core.Geometry;
using MathNet.Numerics.Statistics;

namespace Gauging.Core.Interpolation;

/// <summary>Recognises how hits were laid out round an axis.</summary>
internal static class ProbingPattern
{
    /// <summary>A gap wider than this share of the probed stretch separates two rings.</summary>
    private const double RingGap = 0.05;

    /// <summary>A ring is no thicker than this share of the mean distance between rings.</summary>
    private const double RingThickness = 0.2;

    /// <summary>Three hits make a circle.</summary>
    private const int MinInRing = 3;

    /// <summary>A helix needs more turns than this before enough of its hits lie above each other to show a lean.</summary>
    private const double MaxTurns = 1.3;

    /// <summary>The step of the search for the number of turns. Half of it misplaces a hit by 5° at the most.</summary>
    private const double TurnStep = 0.05;

    /// <summary>The mean cosine of the angle between each hit and the helix, above which the hits follow it.</summary>
    private const double Coherent = 0.9;

    /// <summary>The level of each ring, where the hits lie in two or more; none for a helix or scatter.</summary>
    /// <param name="hits">In the order of their levels.</param>
    public static double[] RingsIn(PolarHit[] hits)
    {
        double stretch = hits[^1].Level - hits[0].Level;
        double thickest = 0;
        List<double> levels = [];
        int first = 0;
        for (int next = 1; next <= hits.Length; next++)
        {
            if (next < hits.Length && hits[next].Level - hits[next - 1].Level <= RingGap * stretch)
            {
                continue;
            }

            if (next - first < MinInRing)
            {
                return [];
            }

            thickest = Math.Max(thickest, hits[next - 1].Level - hits[first].Level);
            levels.Add(hits[first..next].Average(hit => hit.Level));
            first = next;
        }

        return levels.Count > 1 && thickest <= RingThickness * stretch / (levels.Count - 1) ? [.. levels] : [];
    }

    /// <summary>
    /// Whether the hits wind about once round the z axis as they rise. Each direction is then probed at one depth only, and a
    /// lean looks much like an oval.
    /// </summary>
    public static bool IsOneTurn(Vec3[] local)
    {
        Interval depths = Interval.Of(local.Select(point => point.Z));
        double[] angles = Array.ConvertAll(local, point => Math.Atan2(point.Y, point.X));
        double[] shares = Array.ConvertAll(local, point => (point.Z - depths.Min) / depths.Width);
        for (double turns = -MaxTurns; turns <= MaxTurns; turns += TurnStep)
        {
            double coherence = Coherence(angles, shares, turns);
            if (coherence > Coherent)
            {
                return true;
            }

            // One more turn moves no hit by more than π about the middle, so the coherence cannot rise faster than that.
            turns += Math.Max(0, (Coherent - coherence) / Math.PI - TurnStep);
        }

        return false;
    }

    /// <summary>The same for a short arc: whether the hits cross it once as they rise.</summary>
    public static bool IsOneStroke(Vec3[] local, Sector arc)
    {
        IEnumerable<double> turns =
            local.Select(point => Math.IEEERemainder(Math.Atan2(point.Y, point.X) - arc.Middle, Math.Tau));
        return Math.Abs(Correlation.Pearson(turns, local.Select(point => point.Z))) > Coherent;
    }

    private static double Coherence(double[] angles, double[] shares, double turns)
    {
        Vec3 sum = Vec3.Zero;
        for (int i = 0; i < angles.Length; i++)
        {
            (double sin, double cos) = Math.SinCos(angles[i] - Math.Tau * turns * shares[i]);
            sum += new Vec3(cos, sin, 0);
        }

        return sum.Length / angles.Length;
    }
}

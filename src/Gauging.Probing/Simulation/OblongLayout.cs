using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>Where a programmer puts the hits of a round-ended slot, and of a plain one whose extent is known.</summary>
internal static class OblongLayout
{
    /// <summary>The fewest hits that show a section: one on each apex, and three on the walls.</summary>
    private const int MinInRing = 5;

    /// <summary>From this many on, a ring has three hits on each end and at least two on each wall.</summary>
    private const int FullRing = 10;

    /// <summary>The hits on a wall cover this share of it, and those on an end this share of its half turn.</summary>
    private const double WallShare = 0.8, EndShare = 0.6;

    /// <summary>Where a hit lies on an oblong: its share of the way round, and its depth from −1 to 1.</summary>
    public static (double Share, double Depth) InRings(Oblong shape, int i, int count)
    {
        // Two rings need a hit to spare each, so that they can show a lean.
        if (count <= 2 * MinInRing + 1)
        {
            return (ShareOf(shape, i, count), 0);
        }

        int first = (count + 1) / 2;
        return i < first ? (ShareOf(shape, i, first), -1) : (ShareOf(shape, i - first, count - first), 1);
    }

    /// <summary>Where a hit lies on a wall, in a square from −1 to 1. Four hits lie at its corners.</summary>
    /// <param name="turn">The hit's share of those on its wall, as an angle.</param>
    public static (double U, double V) OnWall(double turn)
    {
        (double sin, double cos) = Math.SinCos(turn + Math.PI / 4);
        double farther = Math.Max(Math.Abs(sin), Math.Abs(cos));
        return (cos / farther, sin / farther);
    }

    /// <summary>An end, a wall, the other end and the other wall. Each end has an odd count, and so a hit on its apex.</summary>
    private static double ShareOf(Oblong shape, int i, int count)
    {
        int onEnd = count < FullRing ? 1 : 2 * (count / FullRing) + 1;
        int firstHalf = (count + 1) / 2;
        int inHalf = i < firstHalf ? firstHalf : count - firstHalf;
        int place = i < firstHalf ? i : i - firstHalf;
        double quarterTurn = Math.PI / 4 * shape.Width;
        double fromApex = place < onEnd
            ? EndShare * quarterTurn * HitLayout.Spaced(place, onEnd)
            : quarterTurn + shape.HalfStraight * (1 + WallShare * HitLayout.Spaced(place - onEnd, inHalf - onEnd));
        return fromApex / shape.Perimeter + (i < firstHalf ? 0 : 0.5);
    }
}

using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>An edge as few straight pieces, for drawing. Both of its faces get the same corners, so no crack opens.</summary>
internal static class EdgePolyline
{
    /// <summary>The most that an edge may stand off a piece, as a share of that. The smallest circle gets 24 pieces.</summary>
    private const double MaxSagShare = 0.04;

    /// <summary>A closed curve needs so many pieces to begin with.</summary>
    private const int FirstPieces = 3;

    /// <summary>As a share of the deflection: a kink is followed no closer than this.</summary>
    private const double MinLengthShare = 0.5;

    /// <summary>The t of each corner, from 0 to 1.</summary>
    public static List<double> Corners(Curve curve, double deflection)
    {
        List<double> corners = [0];
        int pieces = Math.Min(curve.Pieces, FirstPieces);
        for (int piece = 1; piece <= pieces; piece++)
        {
            Follow(corners[^1], (double)piece / pieces);
        }

        return corners;

        void Follow(double from, double to)
        {
            Vec3 start = curve.At(from);
            Vec3 chord = curve.At(to) - start;
            int steps = 4 * (int)Math.Ceiling(curve.Pieces * (to - from));
            Vec3[] ways = [.. Enumerable.Range(1, steps - 1).Select(i => curve.At(from + (to - from) * i / steps) - start)];
            double sag = ways.Max(way => chord == Vec3.Zero ? way.Length : way.Across(chord.Unit()).Length);
            bool isShort = ways.Append(chord).All(way => way.Length <= MinLengthShare * deflection);
            if (isShort || !(sag > Math.Min(deflection, MaxSagShare * chord.Length)))
            {
                corners.Add(to);
                return;
            }

            Follow(from, (from + to) / 2);
            Follow((from + to) / 2, to);
        }
    }
}

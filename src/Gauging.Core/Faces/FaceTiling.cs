using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>A face as trapezoids in (u, v), over which it is summed and sampled. All is in the surface's own frame.</summary>
internal sealed class FaceTiling
{
    /// <summary>A triangle this many times as high as a parabola's segment has the same area (Archimedes).</summary>
    private const double EqualAreaHeight = 4.0 / 3;

    /// <summary>Gauss's two points on the unit interval lie this far from its middle: 1 / √12.</summary>
    private const double GaussOffset = 0.28867513459481287;

    /// <summary>A density that is linear in both shares is at most 1.27² times what it is at the best Gauss point.</summary>
    private const double DensityMargin = 1.65;

    /// <summary>More than half of all draws are kept, so a face that refuses this many has no area to speak of.</summary>
    private const int MaxDraws = 1000;

    /// <summary>A piece lower than this share of the highest is a sliver along a pole, and is no part of the arc.</summary>
    private const double MinHeightShare = 1e-4;

    /// <summary>A narrower gap in an arc is rounding, in radians.</summary>
    private const double MinGap = 1e-6;

    private readonly Parametrisation surface;
    private readonly TrimRegion region;
    private readonly List<Trapezoid> pieces;

    /// <summary>The running sum of each piece's bound on the area per unit of its shares.</summary>
    private readonly double[] bounds;

    public FaceTiling(Parametrisation surface, FaceTrim trim)
    {
        this.surface = surface;
        region = trim.Region;
        pieces = Trapezoid.Decompose(trim.Polygon(chord => chord.IsCurved ? 2 : 1, EqualAreaHeight), surface, surface.Steps);
        bounds = new double[pieces.Count];
        Vec3 moment = default;
        for (int i = 0; i < pieces.Count; i++)
        {
            double greatest = 0;
            for (int node = 0; node < 4; node++)
            {
                double across = node % 2 == 0 ? 0.5 - GaussOffset : 0.5 + GaussOffset;
                Jet jet = surface.Derivatives(pieces[i].At(across, node < 2 ? 0.5 - GaussOffset : 0.5 + GaussOffset));
                double density = pieces[i].AreaAt(across) * jet.ByU.Cross(jet.ByV).Length;
                greatest = Math.Max(greatest, density);
                Area += density / 4;
                moment += density / 4 * jet.Point;
            }

            bounds[i] = (i > 0 ? bounds[i - 1] : 0) + DensityMargin * greatest;
        }

        Centroid = Area > 0 ? moment / Area : throw new InvalidDataException("it has no area");
    }

    public double Area { get; }

    public Vec3 Centroid { get; }

    public IReadOnlyList<Trapezoid> Pieces => pieces;

    /// <summary>A point that is even by area, by rejection, with the surface's normal.</summary>
    public (Vec3 Point, Vec3 Normal) Draw(Random random)
    {
        for (int draw = 1; ; draw++)
        {
            int found = Array.BinarySearch(bounds, random.NextDouble() * bounds[^1]);
            int i = Math.Min(found < 0 ? ~found : found, bounds.Length - 1);
            double across = random.NextDouble();
            Uv at = pieces[i].At(across, random.NextDouble());
            Jet jet = surface.Derivatives(at);
            double density = pieces[i].AreaAt(across) * jet.ByU.Cross(jet.ByV).Length;
            bool isKept = random.NextDouble() * (bounds[i] - (i > 0 ? bounds[i - 1] : 0)) < density;
            if (isKept && (region.Holds(at) || draw > MaxDraws))
            {
                return (jet.Point, jet.Normal);
            }
        }
    }

    /// <summary>The corners and middles of the pieces, and the most that the surface can rise between them.</summary>
    public (Vec3[] Points, double Rise) Lattice()
    {
        Vec3[] points = new Vec3[9 * pieces.Count];
        double rise = 0;
        for (int i = 0; i < pieces.Count; i++)
        {
            Span<Vec3> nine = points.AsSpan(9 * i, 9);
            for (int node = 0; node < 9; node++)
            {
                nine[node] = surface.At(pieces[i].At(node % 3 / 2.0, node / 3 / 2.0));
            }

            // A parabola rises an eighth of its second difference between samples. Twice that is safe.
            rise = Math.Max(rise, ((nine[3] - 2 * nine[4] + nine[5]).Length + (nine[1] - 2 * nine[4] + nine[7]).Length) / 4);
        }

        return (points, rise);
    }

    /// <summary>The range of u on a round face: all but the widest gap between its pieces.</summary>
    public Sector Arc()
    {
        double least = MinHeightShare * pieces.Max(piece => piece.Left.Width + piece.Right.Width);
        Trapezoid[] kept = [.. pieces.Where(piece => piece.Left.Width + piece.Right.Width > least).OrderBy(piece => piece.LeftU)];
        double reached = kept.Max(piece => piece.RightU) - Math.Tau;
        Interval gap = default;
        foreach (Trapezoid piece in kept)
        {
            gap = piece.LeftU - reached > gap.Width ? new Interval(reached, piece.LeftU) : gap;
            reached = Math.Max(reached, piece.RightU);
        }

        return gap.Width < MinGap
            ? new Sector(0, Math.Tau)
            : new Sector(Math.IEEERemainder(gap.Middle + Math.PI, Math.Tau), Math.Tau - gap.Width);
    }
}

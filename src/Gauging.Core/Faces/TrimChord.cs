using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>
/// A short stretch of a face's outline in (u, v): a chord, from which the true edge stands off by the cubic s (1 − s) (α + β s)
/// at the share s of the way. The lens between the two is what a polygon gets wrong.
/// </summary>
/// <param name="Start">Where it starts, within the window.</param>
/// <param name="End">Where it ends, within the window, and so perhaps over a seam.</param>
internal readonly record struct TrimChord(Uv Start, Uv End)
{
    /// <summary>A lens thinner than this share of its chord is rounding.</summary>
    private const double MinBulge = 1e-9;

    /// <summary>How far its edge stands off a straight line in space.</summary>
    public double Sag { get; init; }

    /// <summary>To the left of the chord, at right angles on the surface and as long.</summary>
    public Uv Left { get; private init; }

    public bool IsCurved => Alpha != 0 || Beta != 0;

    /// <summary>The range of u that it takes with its lens.</summary>
    public Interval Width => Spanning(Start.U, End.U, Bulge * Left.U);

    /// <summary>The same in v.</summary>
    public Interval Height => Spanning(Start.V, End.V, Bulge * Left.V);

    /// <summary>The most that the edge stands off, as a share of <see cref="Left"/>.</summary>
    public double Bulge => Math.Max(Math.Abs(Alpha), Math.Abs(Alpha + Beta)) / 4;

    private double Alpha { get; init; }

    private double Beta { get; init; }

    /// <summary>The chord whose cubic passes through two places between its ends. All three are given from the start.</summary>
    /// <param name="way">To the end.</param>
    /// <param name="first">To the first place.</param>
    /// <param name="second">To the second.</param>
    /// <param name="aspect">The length of a step in u over that of a step in v.</param>
    public TrimChord Through(Uv way, Uv first, Uv second, double aspect)
    {
        TrimChord straight = this with { Left = new Uv(-way.V / aspect, way.U * aspect) };
        (double s, double firstOffset) = straight.Shares(way, first);
        (double t, double secondOffset) = straight.Shares(way, second);
        if (!(s > 0 && t > s && t < 1) || Math.Abs(firstOffset) + Math.Abs(secondOffset) < MinBulge)
        {
            return straight;
        }

        double atFirst = firstOffset / (s * (1 - s));
        double beta = (secondOffset / (t * (1 - t)) - atFirst) / (t - s);
        return straight with { Alpha = atFirst - beta * s, Beta = beta };
    }

    /// <summary>From the start to the edge at a share of the way.</summary>
    public Uv Along(Uv way, double share, double bulgeFactor = 1) => share * way + bulgeFactor * Offset(share) * Left;

    /// <summary>From the start to the place on the edge that is abreast of another.</summary>
    public Uv Abreast(Uv way, Uv fromStart) => Along(way, Shares(way, fromStart).Along);

    /// <summary>Whether a place lies between the edge and the chord, whose ends must be on one side of any seam.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool LensHolds(Uv at)
    {
        (double along, double across) = Shares(End - Start, at - Start);
        return along is > 0 and < 1 && across * (Offset(along) - across) > 0;
    }

    /// <summary>The chord's v at some u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double VAt(double u) => Start.V + (u - Start.U) / (End.U - Start.U) * (End.V - Start.V);

    private double Offset(double share) => share * (1 - share) * (Alpha + Beta * share);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Along, double Across) Shares(Uv way, Uv to)
    {
        double inverse = 1 / (way.U * Left.V - way.V * Left.U);
        return (inverse * (to.U * Left.V - to.V * Left.U), inverse * (way.U * to.V - way.V * to.U));
    }

    private static Interval Spanning(double start, double end, double bulge)
    {
        double margin = double.IsFinite(bulge) ? Math.Abs(bulge) : 0;
        return new Interval(Math.Min(start, end) - margin, Math.Max(start, end) + margin);
    }
}

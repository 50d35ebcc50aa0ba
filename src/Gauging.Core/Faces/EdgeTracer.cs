using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>Draws a face's loops in its (u, v), as chords that join without a gap.</summary>
/// <remarks>
/// A stretch of an edge is halved until its chord's cubic follows it. Errors are measured in space, so a pole needs no rule of
/// its own: the stretches just shrink toward it. Ends are joined to the nearest other end, whatever the order of the loop.
/// </remarks>
internal sealed class EdgeTracer(Parametrisation surface, Pose placement, double size)
{
    /// <summary>The outline follows the edges to this share of the face's size.</summary>
    public const double ToleranceShare = 2e-6;

    /// <summary>The most that an edge may stand off its chord, as a share of it. A circle gets about 50 chords.</summary>
    private const double MaxSagShare = 0.02;

    /// <summary>The same for a drawing. It is above that of an <see cref="EdgePolyline"/>, whose pieces so stay whole.</summary>
    private const double MaxDrawnSagShare = 0.05;

    /// <summary>A gap in a loop, or between an edge and its surface, is an error above this share of the face's size.</summary>
    private const double MaxGapShare = 0.1;

    /// <summary>Enough for a plate with 4,000 holes, and a stop to an edge that no halving can follow.</summary>
    private const int MaxChords = 250_000;

    /// <summary>An end on a pole takes its u from this share of the way along its stretch.</summary>
    private const double PoleOffset = 1e-2;

    private readonly double tolerance = ToleranceShare * size;

    /// <summary>For drawing: the chords join the corners of an <see cref="EdgePolyline"/>, and are straight.</summary>
    public double? Deflection { get; init; }

    /// <summary>In the direction of their loops.</summary>
    public List<TrimChord> Chords { get; } = [];

    /// <summary>The most that an edge was seen to lie off the surface.</summary>
    public double Gap { get; private set; }

    /// <exception cref="InvalidDataException">The edges leave the surface, or do not close.</exception>
    public void Trace(IEnumerable<Coedge> loop)
    {
        List<EdgeSample> ends = [];
        foreach (Coedge coedge in loop)
        {
            Curve curve = coedge.IsReversed ? coedge.Edge.Curve.Reversed() : coedge.Edge.Curve;
            List<double>? corners = Deflection is { } deflection ? EdgePolyline.Corners(curve, deflection) : null;
            int pieces = corners?.Count - 1 ?? curve.Pieces;
            EdgeSample from = EndOf(curve, 0, PoleOffset / curve.Pieces);
            ends.Add(from);
            for (int piece = 1; piece <= pieces; piece++)
            {
                double t = corners?[piece] ?? (double)piece / pieces;
                EdgeSample to = piece < pieces ? Sample(curve, t) : EndOf(curve, 1, 1 - PoleOffset / curve.Pieces);
                Follow(curve, from, to);
                from = to;
            }

            ends.Add(from);
        }

        Join(ends);
    }

    private void Follow(Curve curve, EdgeSample from, EdgeSample to)
    {
        if (Chords.Count > MaxChords)
        {
            throw new InvalidDataException($"its edges need more than {MaxChords} chords");
        }

        EdgeSample middle = Sample(curve, (from.T + to.T) / 2);
        double length = (middle.Point - from.Point).Length + (to.Point - middle.Point).Length;
        if (length <= tolerance || to.T - from.T < ToleranceShare * ToleranceShare || CanBeDrawn(from, middle, to))
        {
            Chords.Add(new TrimChord(from.At, to.At));
            return;
        }

        Vec3 line = to.Point - from.Point;
        double sag = (middle.Point - from.Point).Cross(line).Length / line.Length;
        if (sag <= MaxSagShare * length && Fit(curve, from, middle, to) is { } chord)
        {
            Chords.Add(chord with { Sag = sag });
            return;
        }

        Follow(curve, from, middle);
        Follow(curve, middle, to);
    }

    /// <summary>Whether the straight way in (u, v) passes the edge's middle near enough for a drawing.</summary>
    private bool CanBeDrawn(EdgeSample from, EdgeSample middle, EdgeSample to)
    {
        if (Deflection is not { } deflection)
        {
            return false;
        }

        Vec3 line = to.Foot - from.Foot;
        Vec3 off = surface.At(surface.InWindow(from.At + 0.5 * surface.Between(from.At, to.At))) - middle.Foot;
        return off.Across(line.Unit()).Length <= Math.Min(deflection, MaxDrawnSagShare * line.Length);
    }

    /// <summary>The chord whose cubic passes through the edge's quarters, if that also meets its middle.</summary>
    private TrimChord? Fit(Curve curve, EdgeSample from, EdgeSample middle, EdgeSample to)
    {
        Uv way = surface.Between(from.At, to.At);
        Uv first = surface.Between(from.At, Sample(curve, (from.T + middle.T) / 2).At);
        Uv second = surface.Between(from.At, Sample(curve, (middle.T + to.T) / 2).At);
        Jet jet = surface.Derivatives(middle.At);
        TrimChord chord = new TrimChord(from.At, to.At).Through(way, first, second, jet.ByU.Length / jet.ByV.Length);
        Uv abreast = from.At + chord.Abreast(way, surface.Between(from.At, middle.At));
        bool follows = (surface.At(abreast) - middle.Foot).Length <= tolerance && chord.Bulge <= 2 * MaxSagShare;
        return follows ? chord : null;
    }

    /// <summary>Bridges the gaps between ends. The last end comes first, since a loop in order then pairs off at once.</summary>
    private void Join(List<EdgeSample> ends)
    {
        if (ends.Count > 0)
        {
            ends.Add(ends[0]);
            ends.RemoveAt(0);
        }

        while (ends.Count > 0)
        {
            EdgeSample end = ends[^1];
            ends.RemoveAt(ends.Count - 1);
            int nearest = ends.Count - 1;
            double gap = (ends[nearest].Point - end.Point).Length;
            for (int i = nearest - 1; i >= 0 && gap > tolerance; i--)
            {
                double other = (ends[i].Point - end.Point).Length;
                nearest = other < gap ? i : nearest;
                gap = Math.Min(gap, other);
            }

            if (gap > MaxGapShare * size)
            {
                throw new InvalidDataException(FormattableString.Invariant($"one of its loops has a gap of {gap:G3}"));
            }

            if (ends[nearest].At != end.At)
            {
                Chords.Add(new TrimChord(ends[nearest].At, end.At));
            }

            ends.RemoveAt(nearest);
        }
    }

    /// <summary>At a pole one coordinate is arbitrary, and that of the edge's approach serves best.</summary>
    private EdgeSample EndOf(Curve curve, double t, double inward)
    {
        EdgeSample end = Sample(curve, t);
        Uv near = Sample(curve, inward).At;
        Jet jet = surface.Derivatives(end.At);
        double u = jet.ByU.Length * surface.Steps.U <= tolerance ? near.U : end.At.U;
        double v = jet.ByV.Length * surface.Steps.V <= tolerance ? near.V : end.At.V;
        return end with { At = new Uv(u, v) };
    }

    private EdgeSample Sample(Curve curve, double t)
    {
        Vec3 point = placement.ToInner(curve.At(t));
        SurfaceFoot foot = surface.FootOf(point);
        Gap = Math.Max(Gap, (point - foot.Point).Length);
        if (!(Gap <= MaxGapShare * size))
        {
            throw new InvalidDataException(FormattableString.Invariant($"one of its edges lies {Gap:G3} off its surface"));
        }

        return new EdgeSample(t, point, foot.Point, foot.At);
    }

    private readonly record struct EdgeSample(double T, Vec3 Point, Vec3 Foot, Uv At);
}

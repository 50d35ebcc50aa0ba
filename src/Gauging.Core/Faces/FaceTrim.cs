using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>A face's outline in (u, v), and which side of it the face is.</summary>
internal sealed class FaceTrim
{
    /// <summary>The side of a chord is tried this share of its length away.</summary>
    private const double SideStep = 1e-3;

    /// <summary>So many of the longest chords vote on the side.</summary>
    private const int Voters = 15;

    private readonly Parametrisation surface;
    private readonly double size;

    /// <exception cref="InvalidDataException">The loops do not bound a part of the surface.</exception>
    public FaceTrim(Face face, Parametrisation surface)
    {
        this.surface = surface;
        BoundingBox box = BoundingBox.Empty;
        foreach (Edge edge in face.Edges)
        {
            box = box.With(edge.Curve.Bounds(0, 1));
        }

        size = face.Edges.Count > 0 ? box.Diagonal : 0;
        EdgeTracer tracer = Trace(face, deflection: null);
        HashSet<Edge> bounding = new(face.Edges, ReferenceEqualityComparer.Instance);
        Outline = tracer.Chords;
        Slack = tracer.Gap + EdgeTracer.ToleranceShare * size;
        Region = new TrimRegion(surface, tracer.Chords);
        IEnumerable<Coedge> seams = face.Loops.SelectMany(loop => loop).Where(coedge => !bounding.Contains(coedge.Edge));
        Region.IsInverted = IsInverted(face, seams);
    }

    public IReadOnlyList<TrimChord> Outline { get; }

    public TrimRegion Region { get; }

    /// <summary>How far the face may reach beyond its edges, since they lie a little off its surface.</summary>
    public double Slack { get; }

    /// <summary>The outline as a polygon, with each chord cut into some parts.</summary>
    /// <param name="partsOf">How many.</param>
    /// <param name="bulgeFactor">How far the new corners stand off the chord, as a multiple of what the edge does.</param>
    public TrimRegion Polygon(Func<TrimChord, int> partsOf, double bulgeFactor)
    {
        List<TrimChord> sides = new(Outline.Sum(partsOf));
        foreach (TrimChord chord in Outline)
        {
            int parts = partsOf(chord);
            Uv way = surface.Between(chord.Start, chord.End);
            Uv from = chord.Start;
            for (int part = 1; part <= parts; part++)
            {
                Uv corner = chord.Start + chord.Along(way, (double)part / parts, bulgeFactor);
                Uv to = part < parts ? surface.InWindow(corner) : chord.End;
                sides.Add(new TrimChord(from, to));
                from = to;
            }
        }

        return new TrimRegion(surface, sides) { IsInverted = Region.IsInverted };
    }

    /// <summary>The outline as a polygon of few sides, for drawing.</summary>
    public TrimRegion Drawn(Face face, double deflection) =>
        new(surface, Trace(face, deflection).Chords) { IsInverted = Region.IsInverted };

    private EdgeTracer Trace(Face face, double? deflection)
    {
        EdgeTracer tracer = new(surface, face.Placement, size) { Deflection = deflection };
        HashSet<Edge> bounding = new(face.Edges, ReferenceEqualityComparer.Instance);
        foreach (IReadOnlyList<Coedge> loop in face.Loops)
        {
            tracer.Trace(loop.Where(coedge => bounding.Contains(coedge.Edge)));
        }

        return tracer;
    }

    /// <summary>
    /// An open end of the surface is outside. On a closed one a seam is inside. Only failing both do the loops' directions count.
    /// </summary>
    private bool IsInverted(Face face, IEnumerable<Coedge> seams)
    {
        Domain window = surface.Window;
        if (Outline.Count == 0)
        {
            return double.IsFinite(window.VSpan)
                ? true
                : throw new InvalidDataException("it has no edge, and its surface no end");
        }

        if (!surface.ClosesU)
        {
            return false;
        }

        bool windsOddly = !surface.ClosesV && Region.IsOdd(new Uv(window.UMin, double.MaxValue));
        if (!surface.ClosesV && !surface.HasLowPole)
        {
            return windsOddly && !surface.HasHighPole ? throw new InvalidDataException("its loops leave one end open") : false;
        }

        if (!surface.ClosesV && !surface.HasHighPole)
        {
            return windsOddly;
        }

        foreach (Coedge seam in seams)
        {
            Vec3 middle = seam.Edge.Curve.At(0.5);
            if (face.Edges.All(edge => (edge.Curve.At(edge.Curve.Nearest(middle)) - middle).Length > 2 * Slack))
            {
                return !Region.IsOdd(surface.FootOf(face.Placement.ToInner(middle)).At);
            }
        }

        IEnumerable<TrimChord> longest = Outline.Where(chord => chord.Left != default).OrderByDescending(LengthOf).Take(Voters);
        return face.Side * longest.Sum(chord => Vote(chord, SideStep) - Vote(chord, -SideStep)) < 0;
    }

    private double LengthOf(TrimChord chord) => (surface.At(chord.End) - surface.At(chord.Start)).Length;

    private int Vote(TrimChord chord, double toLeft)
    {
        Uv middle = chord.Start + chord.Along(surface.Between(chord.Start, chord.End), 0.5);
        return Region.IsOdd(surface.InWindow(middle + toLeft * chord.Left)) ? 1 : 0;
    }
}

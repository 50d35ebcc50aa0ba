using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>A bounded curve in space, as x(t) from its start at t = 0 to its end at t = 1.</summary>
internal abstract record Curve
{
    /// <summary>
    /// Each step leaves 0.62 of the bracket. After these the distance no longer changes, being of second order.
    /// </summary>
    private const int GoldenSteps = 48;

    private const double GoldenShare = 0.3819660112501051;

    /// <summary>How many equal steps of t show all of its bends.</summary>
    public abstract int Pieces { get; }

    public abstract Vec3 At(double t);

    /// <summary>The same points, from its end to its start.</summary>
    public abstract Curve Reversed();

    /// <summary>Its image under an affine map.</summary>
    public abstract Curve Mapped(Func<Vec3, Vec3> map);

    /// <summary>
    /// The range of a stretch's scalar products with a direction: that of some samples and the parabolas through them.
    /// </summary>
    public virtual Interval Stretch(Vec3 direction, double from, double to)
    {
        int parabolas = (int)Math.Ceiling(4 * Pieces * (to - from));
        double start = At(from).Dot(direction);
        Interval range = new(start, start);
        for (int i = 1; i <= parabolas; i++)
        {
            double middle = At(from + (i - 0.5) / parabolas * (to - from)).Dot(direction);
            double end = At(from + (double)i / parabolas * (to - from)).Dot(direction);
            double slope = (end - start) / 2;
            double bend = start - 2 * middle + end;
            range = range.With(end).With(Math.Abs(slope) < Math.Abs(bend) ? middle - slope * slope / (2 * bend) : middle);
            start = end;
        }

        return range;
    }

    public BoundingBox Bounds(double from, double to) =>
        BoundingBox.Of(Stretch(Vec3.UnitX, from, to), Stretch(Vec3.UnitY, from, to), Stretch(Vec3.UnitZ, from, to));

    /// <summary>The t of its nearest point: the best of some even steps, narrowed by golden sections.</summary>
    public double Nearest(Vec3 point)
    {
        int steps = 4 * Pieces;
        int best = Enumerable.Range(0, steps + 1).MinBy(i => (At((double)i / steps) - point).Length);
        double low = Math.Max(best - 1.0, 0) / steps;
        double high = Math.Min(best + 1.0, steps) / steps;
        for (int step = 0; step < GoldenSteps; step++)
        {
            double lower = low + GoldenShare * (high - low);
            double upper = high - GoldenShare * (high - low);
            if ((At(lower) - point).Length < (At(upper) - point).Length)
            {
                high = upper;
            }
            else
            {
                low = lower;
            }
        }

        return (low + high) / 2;
    }
}

internal sealed record LineSegment(Vec3 Start, Vec3 End) : Curve
{
    public override int Pieces => 1;

    public override Vec3 At(double t) => Start + t * (End - Start);

    public override Interval Stretch(Vec3 direction, double from, double to) =>
        Interval.Empty.With(At(from).Dot(direction)).With(At(to).Dot(direction));

    public override LineSegment Reversed() => new(End, Start);

    public override LineSegment Mapped(Func<Vec3, Vec3> map) => new(map(Start), map(End));
}

/// <summary>An arc of an ellipse or a circle: x = Centre + cos φ · Major + sin φ · Minor.</summary>
/// <param name="Centre">The centre.</param>
/// <param name="Major">From the centre to the point at φ = 0.</param>
/// <param name="Minor">From the centre to the point at φ = 90°.</param>
/// <param name="Start">The angle φ at its start, in radians.</param>
/// <param name="Sweep">From there to its end: negative where φ falls, and ±2π for a closed curve.</param>
internal sealed record Arc(Vec3 Centre, Vec3 Major, Vec3 Minor, double Start, double Sweep) : Curve
{
    /// <summary>Vertices less than this angle apart are one, in radians.</summary>
    private const double SameAngle = 1e-7;

    private const double SameRadiusShare = 1e-10;

    public override int Pieces => 1 + (int)(Math.Abs(Sweep) / (Math.PI / 4));

    public bool IsCircular => Math.Abs(Major.Length - Minor.Length) <= SameRadiusShare * Major.Length;

    /// <summary>The arc from one vertex to another, along rising φ or not. Equal vertices give one full turn.</summary>
    public static Arc Between(Vec3 centre, Vec3 major, Vec3 minor, Vec3 start, Vec3 end, bool sameSense = true)
    {
        double sense = sameSense ? 1 : -1;
        double sweep = sense * (AngleOf(end) - AngleOf(start));
        sweep -= Math.Tau * Math.Floor(sweep / Math.Tau);
        return new Arc(centre, major, minor, AngleOf(start), sense * (sweep < SameAngle ? Math.Tau : sweep));

        double AngleOf(Vec3 vertex) =>
            Math.Atan2((vertex - centre).Dot(minor) / minor.Dot(minor), (vertex - centre).Dot(major) / major.Dot(major));
    }

    public override Interval Stretch(Vec3 direction, double from, double to)
    {
        double x = Major.Dot(direction);
        double y = Minor.Dot(direction);
        double amplitude = double.Hypot(x, y);
        double highest = Math.Atan2(y, x);
        Sector sector = new(Start + (from + to) / 2 * Sweep, Math.Abs((to - from) * Sweep));
        Interval ends = Interval.Empty.With(At(from).Dot(direction)).With(At(to).Dot(direction));
        return new Interval(
            sector.Holds(highest + Math.PI) ? Centre.Dot(direction) - amplitude : ends.Min,
            sector.Holds(highest) ? Centre.Dot(direction) + amplitude : ends.Max);
    }

    public override Arc Reversed() => this with { Start = Start + Sweep, Sweep = -Sweep };

    public override Arc Mapped(Func<Vec3, Vec3> map) =>
        new(map(Centre), map(Centre + Major) - map(Centre), map(Centre + Minor) - map(Centre), Start, Sweep);

    public override Vec3 At(double t)
    {
        (double sin, double cos) = Math.SinCos(Start + t * Sweep);
        return Centre + cos * Major + sin * Minor;
    }
}

/// <summary>Where two faces meet. Both hold the same instance.</summary>
/// <param name="Id">Its instance number or id in the model's file.</param>
/// <param name="Curve">Its shape, from its first vertex to its second.</param>
internal sealed record Edge(int Id, Curve Curve);

/// <summary>An edge as one face's loop runs along it. Seen from outside the material, the face lies to its left.</summary>
internal readonly record struct Coedge(Edge Edge, bool IsReversed);

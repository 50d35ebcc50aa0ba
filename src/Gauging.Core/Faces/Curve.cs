using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>A bounded curve in space, as x(t) from its start at t = 0 to its end at t = 1.</summary>
internal abstract record Curve
{
    public abstract Vec3 At(double t);
}

internal sealed record LineSegment(Vec3 Start, Vec3 End) : Curve
{
    public override Vec3 At(double t) => Start + t * (End - Start);
}

/// <summary>An arc of an ellipse or a circle: x = Centre + cos φ · Major + sin φ · Minor.</summary>
/// <param name="Centre">The centre.</param>
/// <param name="Major">From the centre to the point at φ = 0.</param>
/// <param name="Minor">From the centre to the point at φ = 90°.</param>
/// <param name="Start">The angle φ at its start, in radians.</param>
/// <param name="Sweep">From there to its end: negative where φ falls, and ±2π for a closed curve.</param>
internal sealed record Arc(Vec3 Centre, Vec3 Major, Vec3 Minor, double Start, double Sweep) : Curve
{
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

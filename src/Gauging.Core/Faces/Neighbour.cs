using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

internal enum EdgeKind
{
    /// <summary>The faces are tangent, as at a fillet or between the halves of a hole.</summary>
    Smooth,

    /// <summary>An outer edge, as at the rim of a hole.</summary>
    Convex,

    /// <summary>An inner edge, as at the foot of a boss.</summary>
    Concave,
}

/// <summary>The face across one edge of another.</summary>
/// <param name="Face">That face.</param>
/// <param name="Edge">The edge.</param>
/// <param name="Angle">Between their normals where they differ most, in radians: positive at a convex edge.</param>
internal sealed record Neighbour(Face Face, Edge Edge, double Angle)
{
    /// <summary>One degree. CAD systems blend to a tenth of that, and a draft is seldom less.</summary>
    private const double MaxSmoothAngle = Math.PI / 180;

    /// <summary>Which side of an edge a face lies on is tried this share of its size away.</summary>
    private const double SideStep = 1e-3;

    private const double TangentStep = 1e-4;

    public EdgeKind Kind => Math.Abs(Angle) < MaxSmoothAngle ? EdgeKind.Smooth : Angle > 0 ? EdgeKind.Convex : EdgeKind.Concave;

    internal static Neighbour Across(Face face, Coedge coedge, Face other)
    {
        double widest = 0;
        foreach (double t in (ReadOnlySpan<double>)[0.5, 0.15, 0.85])
        {
            Curve curve = coedge.Edge.Curve;
            Vec3 point = curve.At(t);
            Vec3 normal = face.Project(point).Normal;
            Vec3 otherNormal = other.Project(point).Normal;
            Vec3 left = normal.Cross(curve.At(t + TangentStep) - curve.At(t - TangentStep)).Unit();
            Vec3 step = SideStep * face.Bounds.Diagonal * left;
            bool holdsLeft = face.FootOf(point + step).IsWithin;
            bool liesLeft = holdsLeft != face.FootOf(point - step).IsWithin ? holdsLeft : !coedge.IsReversed;
            double angle = Math.Atan2(otherNormal.Dot(liesLeft ? -left : left), otherNormal.Dot(normal));
            widest = Math.Abs(angle) > Math.Abs(widest) ? angle : widest;
        }

        return new Neighbour(other, coedge.Edge, widest);
    }
}

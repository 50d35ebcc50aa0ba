using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Simulation;

/// <summary>Where a made face must end to meet one neighbour, which was made a little off too.</summary>
internal sealed class MadeEdge
{
    /// <summary>A face is stretched over this many times the way that its edge goes. Any less than 1 would fold it.</summary>
    private const double Spread = 2;

    /// <summary>Newton's steps toward the line in which two surfaces cross. For two planes, one is enough.</summary>
    private const int Steps = 3;

    /// <summary>Surfaces that cross at less than 10° cross too far away, and count as tangent.</summary>
    private const double MinAngle = 10 * Math.PI / 180;

    private const int Samples = 8;

    private readonly MadeFace face, other;
    private readonly FaceBorder line;
    private readonly bool isSharp;

    public MadeEdge(MadeFace face, MadeFace other, Neighbour neighbour)
    {
        this.face = face;
        this.other = other;
        line = new FaceBorder([neighbour.Edge], []);
        isSharp = Math.Abs(neighbour.Angle) > MinAngle;
        Reach = Spread * Enumerable.Range(0, Samples + 1).Max(i => ShiftAt(neighbour.Edge.Curve.At((double)i / Samples)).Length);
    }

    /// <summary>How far into the face the edge's shift is felt.</summary>
    public double Reach { get; }

    /// <summary>Adds this edge's pull on a point of the model, less what other edges have pulled that way already.</summary>
    public Vec3 Pull(Vec3 point, Vec3 pulled)
    {
        EdgePoint nearest = line.Nearest(point, Reach);
        if (!(nearest.Distance < Reach) || ShiftAt(nearest.Point) is not { Length: > 0 } shift)
        {
            return pulled;
        }

        double done = Math.Clamp(pulled.Dot(shift) / shift.Dot(shift), 0, 1);
        return pulled + (1 - done) * (1 - nearest.Distance / Reach) * shift;
    }

    /// <summary>Whether a point that lay within some reach of the edge has crossed the neighbour, and so was cut away.</summary>
    public bool CutsOff(Vec3 modelled, Vec3 made, double reach) =>
        isSharp && double.IsFinite(line.Nearest(modelled, reach).Distance)
        && other.Face.Project(modelled).Distance * other.Project(made).Distance < 0;

    /// <summary>From where the face alone takes a point of the edge, to where the two faces meet.</summary>
    private Vec3 ShiftAt(Vec3 point)
    {
        Vec3 own = face.ImageOf(point).Point;
        Vec3 others = other.ImageOf(point).Point;
        if (!isSharp)
        {
            // A fillet bends to meet a feature. A feature keeps its shape, and leaves a step.
            return face.Owner is null && other.Owner is not null ? others - own : default;
        }

        Vec3 corner = (own - point).Length > (others - point).Length ? own : others;
        for (int step = 0; step < Steps; step++)
        {
            (double height, Vec3 normal) = face.Project(corner);
            (double otherHeight, Vec3 otherNormal) = other.Project(corner);
            double cos = normal.Dot(otherNormal);
            if (Math.Abs(cos) > Math.Cos(MinAngle))
            {
                return default;
            }

            corner -= ((height - cos * otherHeight) * normal + (otherHeight - cos * height) * otherNormal) / (1 - cos * cos);
        }

        return corner - own;
    }
}

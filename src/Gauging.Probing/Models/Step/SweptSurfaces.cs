using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// Converts a surface of revolution or of linear extrusion exactly: into a plane, cylinder, cone, sphere or torus where it is
/// one, so that it can be a feature of size, and else into a rational B-spline.
/// </summary>
/// <param name="surface">The instance.</param>
/// <param name="space">Its units and place.</param>
/// <param name="rim">Points of the face's edges.</param>
/// <param name="surfaces">Makes the B-splines, and counts their size.</param>
internal sealed class SweptSurfaces(StepInstance surface, StepSpace space, IEnumerable<Vec3> rim, StepSurfaces surfaces)
{
    /// <summary>
    /// In mm: a curve this near to a plane or an axis lies in it. It is a hundredth of what any machine resolves.
    /// </summary>
    private const double Near = 1e-6;

    /// <summary>
    /// An endless surface is cut off this share of the face's length beyond it, since edges bulge between their points.
    /// </summary>
    private const double Overhang = 0.05;

    /// <summary>A share of a circle that leaves a pole behind, and reaches no other.</summary>
    private const double JustAfter = 1e-3;

    private readonly (StepInstance Curve, bool SameSense) profile = StepCurves.Basis(surface[1].Instance());

    private int ProfileSense => profile.SameSense ? 1 : -1;

    /// <summary>x(u, v) = λ(u) + v V, whose normal is λ′ × V.</summary>
    public StepSurface Extruded()
    {
        Vec3 along = space.Direction(surface[2].Instance()[1]);
        Curve curve = StepCurves.Whole(profile.Curve, space);
        if (curve is LineSegment line)
        {
            Vec3 normal = (line.End - line.Start).Cross(along);
            return normal.Length > 0
                ? new StepSurface(Plane.Instance, Pose.Frame(line.Start, normal.Unit()), ProfileSense)
                : throw surface.Error("sweeps a line along itself.");
        }

        if (curve is Arc arc && IsCircle(arc.Major.Across(along), arc.Minor.Across(along)))
        {
            Cylinder cylinder = new(2 * arc.Major.Across(along).Length);
            int turn = Math.Sign(arc.Major.Cross(arc.Minor).Dot(along));
            return new StepSurface(cylinder, Pose.Frame(arc.Centre, along), turn * ProfileSense);
        }

        StepSpline spline = SplineOf(curve);
        (double low, double high) = Span(rim.Select(along.Dot));
        double from = low - spline.Points.Max(along.Dot);
        double to = high - spline.Points.Min(along.Dot);
        Vec3[][] net = [.. spline.Points.Select(point => new[] { point + from * along, point + to * along })];
        BSpline extruded = new(spline.Degree, 1, net)
        {
            KnotsU = spline.Knots,
            KnotsV = [0, 0, 1, 1],
            Weights = spline.Weights?.Select(weight => new[] { weight, weight }).ToArray(),
        };
        return surfaces.Sculptured(surface, extruded) with { Sense = ProfileSense };
    }

    /// <summary>λ(v), turned by u about the axis. Its normal is (axis × λ) × λ′.</summary>
    public StepSurface Revolved()
    {
        Pose frame = space.Placement(surface[2].Instance());
        Curve curve = StepCurves.Whole(profile.Curve, space).Mapped(frame.ToInner);
        StepSurface revolved = curve switch
        {
            LineSegment line => RevolvedLine(frame, line),
            Arc arc when IsCircle(arc.Major, arc.Minor) && IsMeridian(arc) => RevolvedCircle(frame, arc),
            _ => RevolvedSpline(frame, SplineOf(curve.Mapped(point => frame * point))),
        };
        return revolved with { Sense = revolved.Sense * ProfileSense };
    }

    private static bool IsCircle(Vec3 major, Vec3 minor) =>
        Math.Abs(major.Length - minor.Length) < Near && Math.Abs(major.Dot(minor)) < Near * major.Length;

    /// <summary>Whether the plane of an arc holds the z axis.</summary>
    private static bool IsMeridian(Arc arc)
    {
        Vec3 normal = arc.Major.Cross(arc.Minor).Unit();
        return Math.Abs(normal.Z) < StepSpace.Parallel && Math.Abs(normal.Dot(arc.Centre)) < Near;
    }

    private static Vec3 Radial(Vec3 point) => point.Across(Vec3.UnitZ);

    private StepSpline SplineOf(Curve curve) =>
        curve is Arc arc ? StepSpline.Of(arc) : StepSpline.ReadCurve(profile.Curve, space);

    private (double Low, double High) Span(IEnumerable<double> values)
    {
        double[] all = [.. values];
        double overhang = all.Length > 0
            ? Overhang * (all.Max() - all.Min()) + Near
            : throw surface.Error("is endless, and has no edge.");
        return (all.Min() - overhang, all.Max() + overhang);
    }

    /// <param name="frame">The axis.</param>
    /// <param name="line">The line, in that frame.</param>
    private StepSurface RevolvedLine(Pose frame, LineSegment line)
    {
        Vec3 along = (line.End - line.Start).Length > 0 ? (line.End - line.Start).Unit() : throw surface.Error("turns a point.");
        if (Math.Abs(along.Z) < StepSpace.Parallel)
        {
            // The plane is swept twice, with opposite normals. The face is taken to lie where the line is given.
            int inward = Radial(line.At(0.5)).Dot(along) < 0 ? 1 : -1;
            return new StepSurface(Plane.Instance, frame * Pose.Shift(line.Start.Z * Vec3.UnitZ), inward);
        }

        if (Radial(along).Length < StepSpace.Parallel)
        {
            return new StepSurface(new Cylinder(2 * Radial(line.Start).Length), frame, Math.Sign(along.Z));
        }

        (double low, double high) = Span(rim.Select(point => frame.ToInner(point).Z));
        if (Math.Abs(Vec3.UnitZ.Cross(along).Unit().Dot(line.Start)) > Near)
        {
            // A skew line sweeps a hyperboloid.
            LineSegment stretch = new(frame * AtHeight(low), frame * AtHeight(high));
            return RevolvedSpline(frame, StepSpline.Of(stretch)) with { Sense = Math.Sign(along.Z) };
        }

        Vec3 middle = AtHeight((low + high) / 2);
        double halfAngle = Math.Atan(Radial(middle).Unit().Dot(along) / along.Z);
        StepSurface cone = StepSurfaces.ConeOf(frame * Pose.Shift(middle.Z * Vec3.UnitZ), Radial(middle).Length, halfAngle);
        return cone with { Sense = Math.Sign(along.Z) };

        Vec3 AtHeight(double z) => line.Start + (z - line.Start.Z) / along.Z * along;
    }

    /// <param name="frame">The axis.</param>
    /// <param name="arc">A circle in a plane through the axis, in that frame.</param>
    private StepSurface RevolvedCircle(Pose frame, Arc arc)
    {
        Pose centred = frame * Pose.Shift(arc.Centre.Z * Vec3.UnitZ);
        double ring = Radial(arc.Centre).Length;
        Vec3 spoke = ring > Near ? Radial(arc.Centre) : Radial(frame.ToInner(MeantPoint()));
        bool hasOnlyPoles = rim.All(point => Radial(frame.ToInner(point)).Length < Near);

        // The normal points out of the tube where the circle rises on its far side from the axis.
        int sense = arc.Major.Cross(arc.Minor).Cross(spoke).Z > 0 ? 1 : -1;
        StepSurface round = ring > Near
            ? StepSurfaces.TorusOf(centred, ring, arc.Major.Length, hasOnlyPoles ? [MeantPoint()] : rim)
            : new StepSurface(new Sphere(2 * arc.Major.Length), centred);
        return round with { Sense = sense * round.Sense };
    }

    /// <summary>
    /// A circle that crosses the axis sweeps two sheets, or a sphere twice. This is a point of the side that is meant: the
    /// middle of a trimmed circle, and else one just after the circle's start.
    /// </summary>
    private Vec3 MeantPoint() =>
        StepCurves.Alone(surface[1].Instance(), space).First().At(surface[1].Instance().Is("TRIMMED_CURVE") ? 0.5 : JustAfter);

    /// <summary>The product of a circle and the profile (Piegl and Tiller, The NURBS Book, 8.5).</summary>
    private StepSurface RevolvedSpline(Pose frame, StepSpline spline)
    {
        StepSpline circle = StepSpline.Of(new Arc(Vec3.Zero, Vec3.UnitX, Vec3.UnitY, 0, Math.Tau));
        Vec3[] inner = [.. spline.Points.Select(frame.ToInner)];
        double[] weights = spline.Weights ?? [.. inner.Select(_ => 1.0)];
        Vec3[][] net = [.. circle.Points.Select(turn => inner.Select(point => Turned(point, turn)).ToArray())];
        BSpline revolved = new(2, spline.Degree, net)
        {
            KnotsU = circle.Knots,
            KnotsV = spline.Knots,
            Weights = [.. circle.Weights!.Select(around => weights.Select(weight => around * weight).ToArray())],
        };
        return surfaces.Sculptured(surface, revolved);

        Vec3 Turned(Vec3 point, Vec3 turn) =>
            frame * (turn.X * Radial(point) + turn.Y * Vec3.UnitZ.Cross(point) + point.Z * Vec3.UnitZ);
    }
}

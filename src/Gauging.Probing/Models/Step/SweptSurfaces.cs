using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// Reads a surface of revolution or of linear extrusion, exactly: as the shape that <see cref="Sweeps"/> finds, or else as a
/// rational B-spline.
/// </summary>
/// <param name="surface">The instance.</param>
/// <param name="space">Its units and place.</param>
/// <param name="rim">Points of the face's edges.</param>
/// <param name="surfaces">Makes the B-splines, and counts their size.</param>
internal sealed class SweptSurfaces(StepInstance surface, StepSpace space, IEnumerable<Vec3> rim, StepSurfaces surfaces)
{
    /// <summary>
    /// An endless surface is cut off this share of the face's length beyond it, since edges bulge between their points.
    /// </summary>
    private const double Overhang = 0.05;

    /// <summary>A share of a circle that leaves a pole behind, and reaches no other.</summary>
    private const double JustAfter = 1e-3;

    private readonly (StepInstance Curve, bool SameSense) profile = StepCurves.Basis(surface[1].Instance());

    private int ProfileSense => profile.SameSense ? 1 : -1;

    /// <summary>x(u, v) = λ(u) + v V, whose normal is λ′ × V.</summary>
    public ModelSurface Extruded()
    {
        Vec3 along = space.Direction(surface[2].Instance()[1]);
        Curve curve = StepCurves.Whole(profile.Curve, space);
        if (Sweeps.Extruded(curve, along) is { } standard)
        {
            return standard.Times(ProfileSense);
        }

        StepSpline spline = curve is LineSegment ? throw surface.Error("sweeps a line along itself.") : SplineOf(curve);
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
        return surfaces.Sculptured(surface, extruded).Times(ProfileSense);
    }

    /// <summary>λ(v), turned by u about the axis. Its normal is (axis × λ) × λ′.</summary>
    public ModelSurface Revolved()
    {
        Pose frame = space.Placement(surface[2].Instance());
        Curve curve = StepCurves.Whole(profile.Curve, space);
        ModelSurface revolved = Sweeps.Revolved(curve, frame, rim, MeantPoint)
            ?? (curve.Mapped(frame.ToInner) is LineSegment line
                ? Hyperboloid(frame, line)
                : RevolvedSpline(frame, SplineOf(curve)));
        return revolved.Times(ProfileSense);
    }

    private StepSpline SplineOf(Curve curve) =>
        curve is Arc arc ? StepSpline.Of(arc) : StepSpline.ReadCurve(profile.Curve, space);

    private (double Low, double High) Span(IEnumerable<double> values)
    {
        double[] all = [.. values];
        double overhang = all.Length > 0
            ? Overhang * (all.Max() - all.Min()) + ModelSurface.SameLength
            : throw surface.Error("is endless, and has no edge.");
        return (all.Min() - overhang, all.Max() + overhang);
    }

    /// <param name="frame">The axis.</param>
    /// <param name="line">An endless line that is skew to it, in that frame.</param>
    private ModelSurface Hyperboloid(Pose frame, LineSegment line)
    {
        int sense = line.End.Z != line.Start.Z ? Math.Sign(line.End.Z - line.Start.Z) : throw surface.Error("turns a point.");
        (double low, double high) = Span(rim.Select(point => frame.ToInner(point).Z));
        LineSegment stretch = new(frame * Sweeps.AtHeight(line, low), frame * Sweeps.AtHeight(line, high));
        return RevolvedSpline(frame, StepSpline.Of(stretch)).Times(sense);
    }

    /// <summary>The middle of a trimmed circle, and else a point just after the circle's start.</summary>
    private Vec3 MeantPoint() =>
        StepCurves.Alone(surface[1].Instance(), space).First().At(surface[1].Instance().Is("TRIMMED_CURVE") ? 0.5 : JustAfter);

    private ModelSurface RevolvedSpline(Pose frame, StepSpline spline)
    {
        StepSpline circle = StepSpline.Of(new Arc(Vec3.Zero, Vec3.UnitX, Vec3.UnitY, 0, Math.Tau));
        double[] weights = spline.Weights ?? [.. spline.Points.Select(_ => 1.0)];
        Vec3[][] net =
            [.. circle.Points.Select(turn => spline.Points.Select(point => Sweeps.Turned(frame, point, turn)).ToArray())];
        BSpline revolved = new(2, spline.Degree, net)
        {
            KnotsU = circle.Knots,
            KnotsV = spline.Knots,
            Weights = [.. circle.Weights!.Select(around => weights.Select(weight => around * weight).ToArray())],
        };
        return surfaces.Sculptured(surface, revolved);
    }
}

using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>
/// The diameter of the least-squares circle through a pattern's centres. A local value is twice the distance of one member's
/// axis from that circle's, at any depth.
/// </summary>
internal static class BoltCircles
{
    /// <summary>The circle through drawn features, in the plan's coordinates; null where they lie on a line.</summary>
    public static (Pose Frame, double Diameter)? Drawn(IReadOnlyList<ReducedFeature> members)
    {
        Vec3 axis = AxisOf(members);
        Vec3 first = members[0].Middle;
        Vec3[] chords = [.. members.Select(member => (member.Middle - first).Across(axis))];

        // The circle through three centres that lie far apart starts the fit.
        Vec3 a = chords.MaxBy(chord => chord.Length);
        Vec3 b = chords.MaxBy(chord => chord.Cross(a).Length);
        Vec3 normal = a.Cross(b);
        if (!(normal.Length > Motions.AsDrawn * a.Dot(a)))
        {
            return null;
        }

        Vec3 toCentre = (a.Dot(a) * b - b.Dot(b) * a).Cross(normal) / (2 * normal.Dot(normal));
        return Fit(members, Pose.Frame(first + toCentre, axis), 2 * toCentre.Length);
    }

    public static LocalValues Measure(DimensionSetup setup)
    {
        IReadOnlyList<string> names = setup.Dimension.Of;
        ReducedFeature[] drawn = [.. names.Select(setup.Drawn)];
        ReducedFeature[] members = [.. names.Select(name => setup.Measured(name))];
        (Pose drawnFrame, double drawnDiameter) = Drawn(drawn)!.Value;
        Pose start = Pose.Frame(setup.Workpiece.Part.Alignment.Pose * drawnFrame.Translation, AxisOf(members));
        (Pose frame, double diameter) = Fit(members, start, drawnDiameter) ?? throw new CannotJudgeException(
            $"Dimension '{setup.Dimension.Id}': the circle through the centres did not converge. Check the features' names.");
        IEnumerable<Vec3> places = members.SelectMany(member => member.As(ReducedShape.Point).Extent.All());
        return LocalValues.Of(diameter, places.Select(place => 2 * Cylinder.Axis.Project(frame.ToInner(place)).Distance));
    }

    /// <summary>The mean direction of the members' axes or, for spheres, the normal of their centres' plane.</summary>
    private static Vec3 AxisOf(IReadOnlyList<ReducedFeature> members)
    {
        Vec3[] axes = [.. members.Where(member => member.Shape != ReducedShape.Point).Select(member => member.Direction)];
        return axes.Length > 0
            ? Vec3.Mean(axes.Select(axis => axis.Toward(axes[0]))).Unit()
            : RigidRegistration.PrincipalAxes([.. members.Select(member => member.Middle)]).Frame.Rotation.Column2;
    }

    private static (Pose Frame, double Diameter)? Fit(IReadOnlyList<ReducedFeature> members, Pose start, double diameter) =>
        CentreCircle.Fit(members.Select(member => member.Middle), start, diameter);
}

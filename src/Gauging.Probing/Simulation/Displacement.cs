using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>
/// Finds a rigid motion of one feature that its tolerance of location, orientation, profile or run-out must notice.
/// </summary>
internal static class Displacement
{
    /// <summary>
    /// A feature moves by this many times all the room that it has. Half of that is its zone's edge, and the gauge of a pattern
    /// can share out half of the rest.
    /// </summary>
    private const double InRooms = 1.25;

    /// <summary>A motion serves if the zone feels this share of it.</summary>
    private const double MinShare = 0.2;

    /// <summary>Motions that are felt alike to so many decimals are equally good.</summary>
    private const int EqualDigits = 6;

    /// <param name="plan">A sound plan.</param>
    /// <param name="feature">The feature to move.</param>
    /// <param name="tolerance">One of its tolerances.</param>
    /// <param name="reach">How far the feature reaches from its middle, which is the lever of a tilt.</param>
    /// <returns>Null where the zone would follow any such motion.</returns>
    public static Pose? OutOf(Plan plan, NominalFeature feature, Tolerance tolerance, double reach)
    {
        Dictionary<string, NominalFeature> drawn = DrawnConstructions.Nominals(plan);
        Motions all = Motions.All(new BoundingBall(feature.Middle, reach));
        Twist[] idle = [.. feature.Symmetries];
        Motions unfelt = new DatumReferenceFrame(tolerance.Datums, drawn, plan.Standard).Unfixed.On(all.Scale).Plus(idle);
        bool turns = tolerance.Callout.IsOrientation;
        unfelt = turns || tolerance.OrientationOnly ? unfelt.Plus(Motions.Translations) : unfelt;
        if (tolerance.Across is { } across && !tolerance.Callout.IsProfile)
        {
            Twist[] inZone = [.. Plane.Instance.Symmetries.Select(twist => Pose.Frame(feature.Middle, across.Unit()) * twist)];
            unfelt = unfelt.Plus(inZone);
            idle = [.. idle, .. inZone];
        }

        double amount = InRooms * Room(feature.Feature, tolerance, name => drawn[name].Feature);

        // Among equals y wins: it lies across a partial arc, where a shift shows most.
        Matrix3 own = feature.Placement.Rotation;
        Vec3[] axes = [own.Column1, own.Column0, own.Column2];
        Twist[] trials = Array.ConvertAll(axes, axis =>
            turns ? Pose.Shift(feature.Middle) * Twist.About(axis / reach) : Twist.Along(axis));
        Twist best = trials.MaxBy(trial => Math.Round(Felt(trial), EqualDigits));
        if (Felt(best) >= MinShare)
        {
            double lever = turns ? LeverOf(plan, feature, best.Turn.Unit()) ?? reach : reach;
            return (amount / Felt(best) * reach / lever * best).Flow();
        }

        if (turns || tolerance.Of.Count < 2)
        {
            return null;
        }

        // The others of its pattern hold the gauge. It goes away from them, since a turn would follow it along their circle.
        Vec3 outward = Noticed(feature.Middle - Vec3.Mean(tolerance.Of.Select(name => drawn[name].Middle)));
        Vec3 direction = outward.Length > tolerance.Zone ? outward : axes.Select(Noticed).MaxBy(axis => axis.Length);
        return Pose.Shift(amount * direction.Unit());

        double Felt(Twist twist)
        {
            Twist rest = twist + -1 * unfelt.Nearest(twist);
            return turns ? rest.Turn.Length * reach : rest.VelocityAt(feature.Middle).Length;
        }

        Vec3 Noticed(Vec3 shift) =>
            shift - all.Within(idle).Within(Motions.Translations).Nearest(Twist.Along(shift)).VelocityAt(feature.Middle);
    }

    /// <summary>The zone, with all that bonus and datum shift can add to it.</summary>
    public static double Room(Feature feature, Tolerance tolerance, Func<string, Feature> featureOf)
    {
        double datumShift = tolerance.Datums.Where(datum => datum.Modifier != Modifier.None)
            .Sum(datum => datum.Features.Max(name => Flaws.SizeRange(featureOf(name))));
        double ofSpan = (tolerance.SpanZone ?? 0) + Flaws.SpanRange(feature);
        return tolerance.Zone + Flaws.SizeRange(feature) + ofSpan + datumShift;
    }

    /// <summary>How far the modelled faces of a plane or slot reach from an axis that they turn about.</summary>
    private static double? LeverOf(Plan plan, NominalFeature feature, Vec3 axis)
    {
        Face[] faces = [.. plan.Model?.FacesOf(feature.Feature) ?? []];
        return faces.Length > 0 && feature.Surface is Plane or PlanePair
            ? MadeFeature.StretchOf(faces, feature.Placement.Rotation.Column2.Cross(axis)).Width / 2
            : null;
    }
}

using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>Keeps the gauge on a datum without a modifier, while an earlier one with a modifier lets it shift.</summary>
/// <remarks>
/// A shift would take the gauge off the later datum. That datum answers with the motions that it fixes: first until its
/// middle is back in place, and with those that do not move its middle, until its direction is back. So a hole makes the gauge
/// turn about itself. A datum that slides after the gauge has no place to keep, and so keeps its direction. Targets
/// answer until their contacts are closed again.
/// </remarks>
internal sealed class HeldDatum
{
    private readonly DatumStage stage;
    private readonly Vec3[] middles;
    private readonly Correction ofPlace, ofDirection;

    /// <param name="stage">The later datum.</param>
    /// <param name="extentOf">Points that span a member, in the plan's frame.</param>
    public HeldDatum(DatumStage stage, Func<NominalFeature, Vec3[]> extentOf)
    {
        this.stage = stage;
        Vec3[][] extents = [.. stage.Members.Select(extentOf)];
        middles = [.. stage.Members.Zip(extents, MiddleOf)];
        Twist[] taken = [.. stage.Taken.Twists];
        bool straddles = extents is [var only] && new Correction(taken, Displacements).Effective.Any(twist => Rocks(only, twist));
        Correction sliding = new([.. (straddles ? stage.Unreachable : stage.Slides).Select(Twist.Along)], Displacements);
        ofPlace = new Correction(taken, twist => Displacements(sliding.Apply(twist)));
        ofDirection = new Correction(ofPlace.Idle, Tilts);
    }

    /// <summary>A motion of the gauge, with the datum's answer added.</summary>
    public Twist Hold(Twist shift) => stage.Targets is { } targets
        ? new Correction([.. stage.Taken.Twists], targets.Contacts.Gaps).Apply(shift)
        : ofDirection.Apply(ofPlace.Apply(shift));

    private static Vec3 MiddleOf(NominalFeature member, Vec3[] extent)
    {
        Vec3[] local = Array.ConvertAll(extent, member.Placement.ToInner);
        return member.Placement * new Vec3(
            Interval.Of(local.Select(point => point.X)).Middle, Interval.Of(local.Select(point => point.Y)).Middle, 0);
    }

    /// <summary>The part of a point's velocity that takes it off a feature.</summary>
    private static Vec3 Displacement(NominalFeature member, Vec3 point, Twist twist)
    {
        Vec3 velocity = twist.VelocityAt(point);
        Vec3 direction = member.Placement.Rotation.Column2;
        return member.Surface switch
        {
            Plane or PlanePair => velocity.Dot(direction) * direction,
            Cylinder or Oblong => velocity.Across(direction),
            _ => velocity,
        };
    }

    private static double[] Coordinates(IEnumerable<Vec3> vectors) => [.. vectors.SelectMany(v => new[] { v.X, v.Y, v.Z })];

    /// <summary>Whether the datum's ends move opposite ways, as a slot's do that runs across the axis of the turn.</summary>
    private bool Rocks(Vec3[] extent, Twist twist)
    {
        Vec3 atMiddle = Displacement(stage.Members[0], middles[0], twist);
        return extent.Any(point => Displacement(stage.Members[0], point, twist).Dot(atMiddle) < 0);
    }

    private double[] Displacements(Twist twist) =>
        Coordinates(stage.Members.Zip(middles, (member, middle) => Displacement(member, middle, twist)));

    private double[] Tilts(Twist twist) => Coordinates(stage.Members
        .Where(member => member.Surface is not Sphere)
        .Select(member => stage.Taken.Scale.Radius * twist.Turn.Cross(member.Placement.Rotation.Column2)));

    /// <summary>Adds to a twist the combination of some motions that leaves the least of a linear measure of it.</summary>
    private sealed class Correction
    {
        private readonly Func<Twist, double[]> measure;

        public Correction(Twist[] motions, Func<Twist, double[]> measure)
        {
            this.measure = measure;
            double[][] columns = [.. motions.Select(measure)];
            double[][] rows = [.. measure(default).Select((_, i) => Array.ConvertAll(columns, column => column[i]))];
            (double[][] seen, double[][] unseen) = Subspace.Split(rows, motions.Length, Motions.AsDrawn);
            Effective = Array.ConvertAll(seen, amounts => Twist.Combine(motions, amounts));
            Idle = Array.ConvertAll(unseen, amounts => Twist.Combine(motions, amounts));
        }

        /// <summary>The combinations that change the measure. Their changes are at right angles to each other.</summary>
        public Twist[] Effective { get; }

        /// <summary>The combinations that do not.</summary>
        public Twist[] Idle { get; }

        public Twist Apply(Twist twist)
        {
            foreach (Twist motion in Effective)
            {
                double[] change = measure(motion);
                twist += -DenseVector.Dot(change, measure(twist)) / DenseVector.Dot(change, change) * motion;
            }

            return twist;
        }
    }
}

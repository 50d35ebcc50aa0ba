using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>Puts a construction out of tolerance by moving its parents as one body.</summary>
/// <param name="Parents">The probed features to move.</param>
/// <param name="Motion">In the plan's coordinates.</param>
internal sealed record ConstructionDefect(string[] Parents, Pose Motion)
{
    /// <summary>How far the construction moves, in zones. The gauge of a pattern can share out half of it.</summary>
    private const double Zones = 3;

    /// <summary>A motion serves if the zone feels this share of it.</summary>
    private const double MinShare = 0.2;

    /// <summary>One for each toleranced construction that a simple motion is sure to spoil.</summary>
    /// <param name="plan">A sound plan.</param>
    /// <param name="faceReach">How far the hits of a face spread, at least.</param>
    public static ConstructionDefect[] For(Plan plan, double faceReach)
    {
        DrawnConstructions drawn = DrawnConstructions.Of(plan);
        Dictionary<string, NominalFeature> features = DrawnConstructions.Nominals(plan);
        return [.. plan.Tolerances.SelectMany(tolerance => tolerance.Of.Where(drawn.Contains), Of).OfType<ConstructionDefect>()];

        ConstructionDefect? Of(Tolerance tolerance, string name)
        {
            Figure figure = drawn[name];
            string[] parents = drawn.ProbedOf(name);
            string[] datums = [.. tolerance.Datums.SelectMany(datum => datum.Features).SelectMany(drawn.ProbedOf)];
            Vec3[] extent = [.. figure.Extent.All()];
            Motions all = Motions.All(BoundingBall.Around([.. extent, .. parents.Select(p => features[p].Feature.At)]));

            // A parent that is also a datum stays, so the motion must map it onto itself.
            Motions allowed = NominalFeature.Keep(all, parents.Intersect(datums).Select(parent => features[parent]));
            bool turns = tolerance.Callout.IsOrientation;
            Motions unfelt = Unfelt(tolerance, figure, features, plan.Standard).On(all.Scale);
            double Felt(Twist twist)
            {
                Twist rest = twist + -1 * unfelt.Nearest(twist);
                return turns ? rest.Turn.Length * all.Scale.Radius : rest.VelocityAt(figure.Middle).Length;
            }

            Twist best = (turns ? allowed : allowed.Within(Motions.Translations)).Twists.DefaultIfEmpty().MaxBy(Felt);
            if (Felt(best) < MinShare)
            {
                return null;
            }

            double shift = tolerance.Datums.Where(datum => datum.Modifier != Modifier.None)
                .Sum(datum => datum.Features.Max(member => Flaws.SizeRange(features[member].Feature)));
            bool endsWithHits = parents.All(parent => Figure.Of(features[parent])!.Shape == ReducedShape.Plane);
            double lever = (endsWithHits ? faceReach : BoundingBall.Around(extent).Radius) / all.Scale.Radius;
            double amount = Zones * (tolerance.Zone + shift) / Felt(best) / (turns ? lever : 1);
            return new ConstructionDefect([.. parents.Except(datums)], (amount * best).Flow());
        }
    }

    /// <summary>How many times larger a flaw of its parents can show in a construction.</summary>
    public static double Magnification(Plan plan, string name)
    {
        // A construction gathers the flaws of several parents, and may lie beyond their hits.
        const double Gathered = 2;
        DrawnConstructions drawn = DrawnConstructions.Of(plan);
        return Gathered * drawn.Lineage(name)
            .Where(construction => construction.Kind == ConstructionKind.Intersection)
            .Select(construction => 1 / Squareness(drawn[construction.Of[0]], drawn[construction.Of[1]]))
            .DefaultIfEmpty(1)
            .Max();
    }

    /// <summary>The sine of the angle at which two figures meet. An edge is as well centred as its walls are.</summary>
    private static double Squareness(Figure a, Figure b) => a.Shape != b.Shape
        ? Math.Abs(a.Direction.Dot(b.Direction))
        : ParentRules.AreParallel(a, b) ? 1 : a.Direction.Cross(b.Direction).Length;

    /// <summary>The motions of a construction that its zone follows, or does not notice.</summary>
    private static Motions Unfelt(
        Tolerance tolerance, Figure figure, Dictionary<string, NominalFeature> features, Standard standard)
    {
        Motions unfelt = new DatumReferenceFrame(tolerance.Datums, features, standard).Unfixed
            .Plus(features[figure.Name].Symmetries)
            .Plus(figure.DrawnMotions)
            .Plus(tolerance.Callout.IsOrientation || tolerance.OrientationOnly ? Motions.Translations : []);
        return tolerance.Across is { } across
            ? unfelt.Plus(Plane.Instance.Symmetries.Select(twist => Pose.Frame(figure.Middle, across.Unit()) * twist))
            : unfelt;
    }
}

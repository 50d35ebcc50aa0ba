using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Assemblies.Freedom;

/// <summary>Finds how far a gauge with clearance can slide or turn before it overlaps the part (Boukebbab 5.3).</summary>
/// <remarks>
/// The push is one more band, which overlaps by as much as the gauge falls short of a target. The least overlap of all bands
/// then rises with the target, at the rate of the push's multiplier, and where it reaches 0 the gauge is at its limit. So
/// Newton's method on the target needs only the minimax solver, and every pose that it keeps has been swept against all points.
/// A Newton step that leaves the bracket of targets is replaced by bisection. The search stops when the remaining clearance, or
/// the bracket, is within the tolerance.
/// </remarks>
internal sealed class MotionLimitSearch
{
    /// <summary>A pose is at its limit when this share of the clearance is left. It keeps rounding from overlapping.</summary>
    private const double ToleranceShare = 1e-7;

    /// <summary>The tolerance is also no less than this many times the rounding error of a distance.</summary>
    private const double ToleranceRoundings = 16;

    /// <summary>Without an upper bound, one step goes at most this many times the distance so far plus the clearance.</summary>
    private const double MaxGrowth = 4;

    /// <summary>Ends a search that bisects, where the pins leave their holes between sparse points.</summary>
    private const int MaxTargets = 60;

    private readonly Pose bestPose;
    private readonly WorkingSet[] sets;
    private readonly GaugeUnknowns freedom;
    private readonly DriftGuard? guard;
    private readonly GaugeState bestState;
    private readonly double clearance;
    private readonly double tolerance;

    /// <param name="fit">A gauge with clearance.</param>
    /// <param name="motions">Those of its motions that the points limit.</param>
    public MotionLimitSearch(FittedGauge fit, Motions motions)
    {
        Band[] bands = [.. fit.Gauge.Elements.SelectMany(element => element.Bands)];
        GaugeState start = GaugeState.Start(Pose.Identity, bands);
        bestPose = fit.Pose;
        clearance = -fit.Elements.Max(element => element.S);
        sets = [.. bands.Select(band => new WorkingSet(band, bestPose, start))];
        freedom = new GaugeUnknowns(motions, [.. Enumerable.Range(0, start.Amounts.Count)]);

        // Tilts in turn would spin a round gauge. That changes no overlap of its own, but carries the push round with it.
        guard = DriftGuard.For(motions, Pose.Identity);
        tolerance = ToleranceShare * clearance + ToleranceRoundings * motions.Scale.Rounding;

        // The fit does not keep where its bands slid or grew to, so that is found again. One more amount is the push's own.
        if (start.Amounts.Count > 0)
        {
            GaugeUnknowns amountsOnly = freedom with { Motions = Motions.None(motions.Scale) };
            start = new MinimaxSolver(sets, amountsOnly).Solve(start, SearchScope.Thorough).State;
        }

        bestState = start with { Amounts = [.. start.Amounts, 0] };
    }

    /// <summary>The move, in the plan's coordinates, that takes a point of the gauge farthest in a direction.</summary>
    public Pose Sliding(Vec3 point, Vec3 direction, SearchScope search) => Farthest(
        target => [Stop(point, direction, point) with { Upper = -target }], freedom, search);

    /// <summary>
    /// The move that turns the gauge farthest about a direction. It is pushed by a couple, which no slide relieves.
    /// </summary>
    public Pose Turning(Vec3 axis, SearchScope search)
    {
        (Vec3 centre, double radius) = freedom.Motions.Scale;
        Matrix3 frame = Matrix3.TurningZTo(axis);
        Adjustment[] shared = [new(freedom.Adjustments.Length, Vec3.Zero, 1)];
        Band ahead = Stop(centre, frame.Column1, centre + radius * frame.Column0) with { Adjustments = shared };
        Band behind = Stop(centre, frame.Column1, centre - radius * frame.Column0) with { Adjustments = shared };
        return Farthest(
            target => [ahead with { Upper = -target }, behind with { Lower = target }],
            freedom with { Adjustments = [.. freedom.Adjustments, shared[0].Index] },
            search);
    }

    /// <summary>A plane of the gauge and a point that stays with the part, with no limit yet.</summary>
    private Band Stop(Vec3 origin, Vec3 normal, Vec3 point) =>
        Band.Zone(Plane.Instance, Pose.Frame(origin, normal), PointSet.Of([bestPose * point]), double.PositiveInfinity);

    private Pose Farthest(Func<double, Band[]> push, GaugeUnknowns unknowns, SearchScope search)
    {
        GaugeState reached = bestState;
        double low = -clearance;
        double high = double.PositiveInfinity;
        double target = clearance;
        for (int count = 0; count < MaxTargets && high - low > tolerance && low < freedom.Motions.Scale.Radius; count++)
        {
            WorkingSet[] pushing = [.. push(target).Select(band => new WorkingSet(band, bestPose, reached))];
            LocalMinimum minimum = new MinimaxSolver([.. sets, .. pushing], unknowns) { Guard = guard }.Solve(reached, search);
            if (minimum is { Proof: not null, Overlap: <= 0 })
            {
                reached = minimum.State;
                low = target;
                if (minimum.Overlap >= -2 * tolerance)
                {
                    break;
                }
            }
            else
            {
                high = target;
            }

            double slope = minimum.Proof?.Contacts.Where(contact => pushing.Contains(minimum.Model.SourceOf(contact.Row).Set))
                .Sum(contact => contact.Multiplier) ?? 0;
            double newton = target - (minimum.Overlap + tolerance) / slope;
            double limit = Math.Min(high, low + MaxGrowth * (Math.Abs(low) + clearance));
            target = newton > low && newton < limit ? newton : (low + limit) / 2;
        }

        return reached.Pose;
    }
}

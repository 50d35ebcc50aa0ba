using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Results;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>The border or zone of one feature, with the points that each of its surfaces must hold.</summary>
internal sealed record GaugeElement(ElementDesign Design, MeasuredFeature Feature, IReadOnlyList<Band> Bands)
{
    public Band? Pin => Bands is [{ PinRadius: > 0 } pin] ? pin : null;
}

/// <summary>A gauge on its part.</summary>
/// <param name="Gauge">The gauge.</param>
/// <param name="Pose">Machine = Pose · plan.</param>
/// <param name="Elements">A result for each of its elements.</param>
/// <param name="WasHeld">Whether it was denied a motion, because the points could not have stopped it.</param>
internal sealed record FittedGauge(Gauge Gauge, Pose Pose, ElementResult[] Elements, bool WasHeld);

/// <summary>Borders and zones as one rigid body, free to move as its datums allow (Pairel's fitting gauge).</summary>
/// <param name="Start">Where the datums put it.</param>
/// <param name="Free">The motions that they leave, in the plan's frame.</param>
/// <param name="Elements">The borders and zones.</param>
/// <param name="Search">How far to look for its best pose.</param>
internal sealed record Gauge(Pose Start, Motions Free, IReadOnlyList<GaugeElement> Elements, SearchScope Search)
{
    /// <summary>Overlaps that differ by this share are the same, as far as rework goes.</summary>
    private const double Tie = 1e-5;

    public string Names => string.Join(", ", Elements.Select(element => element.Feature.Name).Distinct());

    /// <summary>A datum face that the gauge must stay on while an earlier datum lets it tilt; null if there is none.</summary>
    public HeldFace? Seat { get; init; }

    public FittedGauge Fit()
    {
        FittedGauge fit = FitInItsMotions();
        if (Seat is null || !Seat.Matters(this))
        {
            return fit;
        }

        // Both are poses that the real gauge can take, so neither can pass a bad part.
        Gauge untilted = this with { Free = Seat.WithoutTilt(Free), Seat = null };
        FittedGauge[] seated = [untilted.Fit(), (untilted with { Start = Seat.Lifted(fit.Pose, Start) }).Fit()];
        return seated.MinBy(each => each.Elements.Max(element => element.S))!;
    }

    private FittedGauge FitInItsMotions()
    {
        MeasuredFeature[] features = [.. Elements.Select(element => element.Feature).Distinct()];
        (Motions seen, Motions unseen) = ObservedMotions.Split(Free, ObservedMotions.Of(features));
        bool blind = NominalFeature.Keep(unseen, features.Select(feature => feature.Nominal)).Count < unseen.Count;
        GaugeState start =
            GaugeState.Start(MeasuredFeature.GaussianPose(features, Start, seen), Elements.SelectMany(e => e.Bands));
        LexicographicResult answer = Solve(start, blind ? seen : Free);
        return answer.Converged
            ? new FittedGauge(this, answer.State.Pose, [.. Elements.Zip(answer.Groups, Report)], blind)
            : throw new CannotJudgeException($"{Names}: the gauge's fit did not converge. Check the points of these features.");
    }

    /// <summary>
    /// Outside its hole a pin would gain room by leaving it farther. So such a pin is replaced by a zone for its hole's
    /// axis, which overlaps by about as much. It becomes a pin again if that brings it back into the hole.
    /// </summary>
    private LexicographicResult Solve(GaugeState start, Motions motions)
    {
        HashSet<GaugeElement> replaced = PinsOutside(start);
        LexicographicResult answer = Run(start, replaced);
        HashSet<GaugeElement> outside = PinsOutside(answer.State);
        while (!outside.IsSubsetOf(replaced))
        {
            replaced.UnionWith(outside);
            answer = Run(start, replaced);
            outside = PinsOutside(answer.State);
        }

        if (answer.Converged && outside.Count < replaced.Count
            && Run(answer.State, outside) is { Converged: true } freed && PinsOutside(freed.State).IsSubsetOf(outside))
        {
            answer = freed;
            replaced = outside;
        }

        GroupFit[] rated = [.. Elements.Zip(answer.Groups, (e, fit) => replaced.Contains(e) ? Rate(e.Pin!, fit.State) : fit)];
        return answer with { Groups = rated };

        HashSet<GaugeElement> PinsOutside(GaugeState state) =>
            [.. Elements.Where(element => element.Pin?.IsHeldAt(state) == false)];

        LexicographicResult Run(GaugeState from, HashSet<GaugeElement> byAxis)
        {
            IReadOnlyList<Band>[] groups = [.. Elements.Select(e => byAxis.Contains(e) ? [AxisZone(e)] : e.Bands)];
            return LexicographicFit.Solve(groups, from, motions, Search);
        }
    }

    private static Band AxisZone(GaugeElement element)
    {
        MeasuredFeature hole = element.Feature;
        Band pin = element.Pin!;
        PointSet middle = hole.Nominal.HasAxis ? hole.AxisEnds() : PointSet.Of([hole.Frame.Translation]);
        return Border.RoundMiddle(element.Design.Feature, middle, hole.Surface.Parameters[0] / 2 - pin.PinRadius) with
        {
            Adjustments = pin.Adjustments,
        };
    }

    /// <summary>A pin in its hole overlaps by r − distance, and one outside by r + distance.</summary>
    private static GroupFit Rate(Band pin, GaugeState state)
    {
        PlacedBand placed = pin.At(state);
        Vec3 nearest = pin.Points.All().MaxBy(placed.Overlap);
        double overlap = placed.Overlap(nearest);
        return new GroupFit(pin.IsHeldAt(state) ? overlap : 2 * pin.PinRadius - overlap, state, pin, nearest, []);
    }

    private static ElementResult Report(GaugeElement element, GroupFit fit)
    {
        Pose pose = fit.WorstBand.PoseAt(fit.State);
        return new ElementResult(element.Feature.Name, fit.Overlap, pose)
        {
            IsDatum = element.Design.Tolerance is null,
            GaugeSize = element.Design.Size,
            Growth = fit.WorstBand.Adjustments.Sum(adjustment => fit.State.Amounts[adjustment.Index] * adjustment.Growth),
            SHits = element.Design.IsOfMedianFeature ? null : OverlapOfHits(element, fit),
            Contacts = [.. fit.Contacts.DefaultIfEmpty(fit.Worst).Select(pose.ToInner)],
            Rework = fit.Overlap > 0 ? ReworkOf(element, fit, pose) : null,
        };
    }

    /// <returns>Null for a section of the surface that holds no hit.</returns>
    private static double? OverlapOfHits(GaugeElement element, GroupFit fit)
    {
        if (element.Bands.All(band => band.Points.Samples is null) || element.Pin?.IsHeldAt(fit.State) == false)
        {
            return fit.Overlap;
        }

        double? overlap = element.Bands.Where(band => band.Points.HitCount > 0)
            .Max(band => (double?)band.At(fit.State).Overlap(band.Points, 0, band.Points.HitCount));

        // The two are computed in different frames, and so can differ by rounding where a hit is the worst point.
        return overlap > fit.Overlap ? fit.Overlap : overlap;
    }

    private static Rework ReworkOf(GaugeElement element, GroupFit fit, Pose pose)
    {
        // Contacts overlap alike, so the one to name is chosen by its place, and not by rounding.
        PlacedBand band = fit.WorstBand.At(fit.State);
        Vec3 worst = fit.Contacts
            .Where(contact => Math.Abs(band.Overlap(contact) - fit.Overlap) <= Tie * fit.Overlap)
            .DefaultIfEmpty(fit.Worst)
            .MaxBy(contact => pose.ToInner(contact).Dot(Vec3.Oblique));

        // From outside the hole, the wall must move toward the pin and past it.
        Vec3 direction = (fit.WorstBand.IsHeldAt(fit.State) ? 1 : -1) * band.TowardRoom(worst);
        MeasuredFeature feature = element.Feature;
        Projection onFeature = feature.Surface.Project(feature.Frame.ToInner(worst));
        bool ofMiddle = element.Design.IsOfMedianFeature;
        bool intoMaterial = !ofMiddle && feature.Nominal.Side * (feature.Frame.Rotation * onFeature.Normal).Dot(direction) < 0;
        return new Rework(fit.Overlap, pose.Rotation.TransposeTimes(direction), pose.ToInner(worst), intoMaterial)
        {
            MovesMiddle = ofMiddle,
        };
    }
}

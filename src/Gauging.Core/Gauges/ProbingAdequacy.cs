using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>Refuses points that would pass a tolerance whatever the part is like.</summary>
internal static class ProbingAdequacy
{
    public static void Check(ElementDesign design, GaugeDesign gaugeDesign, FeatureSurface surface, Workpiece workpiece)
    {
        MeasuredPart part = workpiece.Part;
        MeasuredFeature feature = surface.Feature;
        NominalFeature nominal = feature.Nominal;
        if (nominal.Feature.IsConstructed)
        {
            workpiece.Constructed.CheckDirection(design, feature);
            return;
        }

        if (design.IsBorder && !Border.Encloses(feature) && !(surface.IsWhole && feature.Surface is Sphere))
        {
            throw new CannotJudgeException(
                $"{nominal.Name}: its points cover half the sphere or less, and so hold no border on the hits alone.");
        }

        if (design.Tolerance is not { } tolerance)
        {
            return;
        }

        Callout callout = tolerance.Callout;

        // Sections take their direction from the whole part; a whole surface must show its own.
        bool isLoose = NominalFeature.Keep(part.Alignment.Unseen, [nominal]).Count < part.Alignment.Unseen.Count;
        if (isLoose && nominal.Surface is Line)
        {
            throw Thin(tolerance, nominal, "a line cannot show which way it faces, so probe a feature beside it too.");
        }

        bool blind = gaugeDesign.Cut is not null
            ? isLoose && !nominal.HasAxis
            : design.JudgesDirection && !(nominal.Surface is Line ? ShowsLean(feature) : ShowsItsDirection(feature));
        if (blind)
        {
            throw Thin(tolerance, nominal, Advice(nominal));
        }

        if (nominal.HasAxis && AdviceOnAxis(design, gaugeDesign, surface, part.Plan.Units, isLoose) is { } advice)
        {
            throw Thin(tolerance, nominal, advice);
        }

        bool ofRoundness = callout is Callout.Circularity or Callout.Cylindricity || callout.IsRunout;
        if (ofRoundness && nominal.HasAxis && feature.Arc is null && surface.Revolved is { OvalsShown: < 2 })
        {
            workpiece.Findings.Warn(
                $"Tolerance '{tolerance.Id}': the hits lie in so few directions that an oval could hide between them. Probe "
                + "five hits a ring or more.");
        }

        // Three points on each wall lie in a plane, whatever the slot is like.
        if (callout == Callout.Flatness && feature.Surface is PlanePair
            && Math.Min(feature.Walls.Front.Count, feature.Walls.Back.Count) < 4)
        {
            throw Thin(tolerance, nominal, "each wall needs four points or more.");
        }
    }

    /// <summary>Whether the hits of a slot or tab lie far enough apart to say where its walls are at its rim.</summary>
    public static void CheckRim(ElementDesign design, FeatureSurface surface, Pose gauge, Findings findings)
    {
        if (!design.IsOverWholeLength || surface.RimIn(gauge) is not { ShowsLean: false })
        {
            return;
        }

        if (design.JudgesDirection)
        {
            throw Thin(
                design.Tolerance!, design.Feature, "its hits lie too close together to show its lean. Probe near its corners.");
        }

        findings.Warn(
            $"{design.Feature.Name}: the hits do not show a direction over its whole extent, so the walls were taken to go on as "
            + "drawn. A lean would not be found: probe near its corners to judge it.");
    }

    /// <summary>Zones that have as many ways to move as they have points to hold can always hold them.</summary>
    public static void Check(Gauge gauge)
    {
        if (gauge.Elements.All(element => element.Design.Role == ElementRole.SurfaceZone))
        {
            Motions idle = NominalFeature.Keep(gauge.Free, gauge.Elements.Select(element => element.Feature.Nominal));
            int points = gauge.Elements.Sum(element => HitsOf(element, gauge.Start));
            int unknowns =
                gauge.Free.Count - idle.Count + gauge.Elements.Count(element => element.Bands[0].Adjustments.Count > 0);
            if (points > 0 && points <= unknowns)
            {
                ElementDesign first = gauge.Elements[0].Design;
                throw Thin(first.Tolerance!, first.Feature,
                    $"its zone could hold any {points} points. It needs {unknowns + 1} or more.");
            }
        }
    }

    /// <summary>Hits of a line that lie side by side count as one, since they cannot show a bend.</summary>
    private static int HitsOf(GaugeElement element, Pose gauge)
    {
        // As a share of the spacing that they would have if they were spread evenly.
        const double Apart = 0.3;
        Band band = element.Bands[0];
        if (element.Design.Tolerance is not { Callout: Callout.Straightness, Along: { } along }
            || band.Points.HitCount is 0 or > 256)
        {
            return element.Bands.Sum(each => each.Points.HitCount);
        }

        Vec3 direction = gauge.Rotation * along.Unit();
        double[] stations = [.. band.Points.All().Take(band.Points.HitCount).Select(direction.Dot).Order()];
        double spacing = (stations[^1] - stations[0]) / stations.Length;
        return 1 + stations.Skip(1).Zip(stations).Count(pair => pair.First - pair.Second > Apart * spacing);
    }

    /// <returns>How to probe a hole, shaft or cone whose hits cannot show what a tolerance asks; null where they can.</returns>
    private static string? AdviceOnAxis(
        ElementDesign design, GaugeDesign gaugeDesign, FeatureSurface surface, LengthUnit units, bool isLoose)
    {
        MeasuredFeature feature = surface.Feature;
        Tolerance tolerance = design.Tolerance!;
        bool ofRoundness = tolerance.Callout is Callout.Circularity or Callout.Cylindricity;
        bool ofBow = tolerance.Callout == Callout.Straightness && gaugeDesign.Cut is null;
        if (ofRoundness && Directions(feature) < 4)
        {
            return "a circle passes through any three points, so probe it in four directions or more.";
        }

        bool ofSections = (tolerance.Callout.IsForm || tolerance.Callout.IsRunout) && tolerance.Along is null;
        if (ofSections && ConfusesLeanWithForm(feature, tolerance, isLoose))
        {
            return "one turn of a helix cannot tell its form from a lean. Probe it in rings, or scan two turns or more.";
        }

        if (ofRoundness && feature.Arc is not { IsShort: true } && surface.Revolved is { OvalsShown: 0 })
        {
            return "its hits cannot tell an oval from a lean or a taper. Probe it in rings of four hits or more.";
        }

        if (ofBow && surface.Revolved is { ShowsBow: false } whole
            && (whole.ProbedRings == 0 || MedianFeatures.Rings(feature).Count < 3))
        {
            return "probe it in rings at three depths or more, or scan two turns or more.";
        }

        return design.JudgesDirection && !tolerance.Callout.IsForm && AxisDirection.IsTooVague(design, feature, units)
            ? "its hits lie too close together to show its lean. Probe it near both ends."
            : null;
    }

    /// <summary>
    /// Whether the hits make one turn, and rise so far in it that an unknown lean could matter to the tolerance.
    /// </summary>
    private static bool ConfusesLeanWithForm(MeasuredFeature feature, Tolerance tolerance, bool isLoose)
    {
        // In radians: what a feature may lean by against the rest of its part.
        const double LikelyLean = 0.003;
        const double ShareOfZone = 0.1;

        // One turn of pitch p outside from its best plane by p / 5.5 in RMS, and that plane leans by p / πR.
        const double PitchPerSpread = 5.5;
        Vec3[] local = [.. feature.Points.Sample(256).Select(feature.Frame.ToInner)];
        if (!feature.IsOneRing)
        {
            return feature.Arc is { IsShort: true } arc
                ? ProbingPattern.IsOneStroke(local, arc) : ProbingPattern.IsOneTurn(local);
        }

        double pitch = PitchPerSpread * RigidRegistration.PrincipalAxes(local).Spread.Z;
        double radius = feature.Surface.Parameters[0] / 2;
        double feigned = isLoose ? radius / 2 * Math.Pow(pitch / (Math.PI * radius), 2) : 0;
        double hidden = ProbingPattern.IsOneTurn(local) ? LikelyLean * pitch / 2 : 0;
        return tolerance.Callout.IsForm && feigned + hidden > ShareOfZone * tolerance.Zone;
    }

    /// <summary>How many directions round its axis a feature was probed in, counting none within 5° of the one before.</summary>
    private static int Directions(MeasuredFeature feature)
    {
        const double Apart = 5 * Math.PI / 180;
        double[] angles = [.. feature.Points.Sample(256).Select(feature.Frame.ToInner).Select(p => Math.Atan2(p.Y, p.X)).Order()];
        int count = 1;
        double last = angles[0];
        foreach (double angle in angles.Where(angle => angle < angles[0] + Math.Tau - Apart))
        {
            if (angle - last > Apart)
            {
                count++;
                last = angle;
            }
        }

        return count;
    }

    /// <summary>Whether a line's hits see both its lift and its lean, which are all that moves it in its zone.</summary>
    private static bool ShowsLean(MeasuredFeature line) =>
        ObservedMotions.Split(Motions.All(line.Points.Bounds with { Centre = line.Nominal.Feature.At }), line.Observations)
            .Seen.Count >= 2;

    /// <summary>Whether a feature's points see every motion that moves it.</summary>
    public static bool ShowsItsDirection(MeasuredFeature feature) => UnseenMotions(feature).Count == 0;

    /// <summary>The motions that move a feature, but none of its points off it.</summary>
    public static Motions UnseenMotions(MeasuredFeature feature)
    {
        Motions all = Motions.All(BoundingBall.Around(Array.ConvertAll(feature.Observations, observation => observation.Point)));
        Motions moving = all.Without(NominalFeature.Keep(all, [feature.Nominal]));
        return ObservedMotions.Split(moving, feature.Observations).Unseen;
    }

    public static string Advice(NominalFeature feature) =>
        feature.HasAxis ? "probe it at two depths." : "it needs more points, and not on one line.";

    public static CannotJudgeException Thin(Tolerance tolerance, NominalFeature feature, string advice) =>
        new($"{feature.Name} is probed too thinly for the tolerance '{tolerance.Id}': {advice}") { Feature = feature.Name };
}

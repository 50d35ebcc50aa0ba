using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;
using MathNet.Numerics.LinearAlgebra;

namespace Gauging.Core.Gauges;

/// <summary>
/// Brings the gauge onto one datum. Under ISO 5459 a feature of size is the largest inscribed or smallest circumscribed, and
/// any other surface is the minimum zone, pushed out of the material; a later datum is held in orientation only, so it slides
/// where the gauge cannot follow. Under ASME each is the least squares with no point beyond it, and is held in location too.
/// </summary>
internal static class DatumAssociation
{
    /// <summary>The axis of coaxial members has settled when a pass turns it by less, in radians: 1 nm on 100 mm.</summary>
    private const double SettledTilt = 1e-8;

    /// <summary>
    /// Jaws close farther over the depth of a shallow tab than over its width. No form error turns them by this many radians.
    /// </summary>
    private const double ToppledTilt = 0.3;

    /// <summary>
    /// Each pass shrinks the turn by about a member's length over their distance, so close ones take a dozen. Where the sizes
    /// barely change with the axis it may crawl on by nanometres, and the last pass stands.
    /// </summary>
    private const int MaxSizePasses = 30;

    /// <summary>
    /// How often all datums are seated again where a later one disturbs targets. Each time gains about three digits.
    /// </summary>
    private const int Sweeps = 2;

    /// <param name="stage">The datum, and the motions that the earlier ones left.</param>
    /// <param name="pose">Where they left the gauge.</param>
    /// <param name="workpiece">The part.</param>
    public static Pose Fit(DatumStage stage, Pose pose, Workpiece workpiece)
    {
        pose = FitAlone(stage, pose, workpiece);
        DatumStage[] all = [.. stage.UpToHere()];
        bool disturbsEarlier = all.SkipLast(1).Any(earlier => earlier.Targets is { IsDisturbedLater: true });
        for (int sweep = 0; disturbsEarlier && sweep < Sweeps; sweep++)
        {
            pose = all.Aggregate(pose, (reached, each) => FitAlone(each, reached, workpiece));
        }

        return pose;
    }

    private static Pose FitAlone(DatumStage stage, Pose pose, Workpiece workpiece) => stage.Targets is null && !stage.IsIrregular
        ? OnFeatures(stage, pose, workpiece)
        : ContactAssociation.Fit(stage, pose, workpiece) ?? throw NotConverged($"{stage.Datum}");

    private static Pose OnFeatures(DatumStage stage, Pose pose, Workpiece workpiece)
    {
        MeasuredFeature[] members = [.. stage.Members.Select(member => workpiece.Part[member.Name])];
        bool asme = workpiece.Part.Plan.Standard == Standard.Asme;
        if (ClocksByItsMiddle(stage, members))
        {
            stage = stage with { Standard = Standard.Asme };
            workpiece.Findings.Warn(
                $"Datum {stage.Datum}: its hits do not show the direction of its walls, which ISO asks for, so the frame was "
                + "turned toward its middle. Probe a wall at two places along it.");
        }

        if (workpiece.IsReal && !IsProbedEnough(stage, members))
        {
            throw ContactAssociation.TooThin(stage, workpiece, stage.Members[0].Feature.Kind == FeatureKind.Circle
                ? "one circle shows no direction. Put a face before it, or join it to a second circle, as in A-B."
                : ProbingAdequacy.Advice(stage.Members[0]));
        }

        bool open = members.Any(member => !Border.Encloses(member));
        if (open && !asme)
        {
            workpiece.Findings.Warn(
                $"Datum {stage.Datum} is probed on one side only, where a circumscribed or inscribed sphere has no centre. "
                + "The least-squares sphere outside the material stands in.");
        }

        FeatureSurface[] surfaces = workpiece.Standing(
            stage.Datum.Features, pose, stage.Taken, name => AxisDirection.RoomOf(name, workpiece.Part.Plan));
        members = Array.ConvertAll(surfaces, surface => surface.Feature);
        Vec3[] slides = stage.Slides;
        Adjustment[] adjustments = [.. slides.Select((slide, index) => new Adjustment(index, slide))];
        pose = MeasuredFeature.GaussianPose(members, pose, stage.Taken);
        Vec3 offset = Vec3.Mean(members.Select(member => pose.ToInner(member.Frame.Translation) - member.Nominal.Feature.At));
        GaugeState start = new(pose, [.. slides.Select(offset.Dot), 0]);
        PointSet[] points = Array.ConvertAll(surfaces, surface => surface.Over(pose));
        Pose? fitted = (asme || open, stage.Members[0].HasSize) switch
        {
            (true, _) =>
                Touching(OblongGauge.Counterparts(stage.Members, members), points, adjustments, start, stage.Taken)?.Pose,
            (false, true) => Extreme(surfaces, adjustments, start, stage, workpiece.Search),
            (false, false) => MinimumZone(members, points, adjustments, start, stage.Before, workpiece.Search),
        };
        return fitted ?? throw NotConverged($"{stage.Datum}");
    }

    /// <summary>
    /// The hits must fix the datum's motions wherever its counterpart slides to. One that does not slide may fix them by its
    /// place alone, as one hit on each wall of a slot does the turn about an earlier hole.
    /// </summary>
    private static bool IsProbedEnough(DatumStage stage, MeasuredFeature[] members) =>
        DatumObservability.Sees(members, stage.Taken.Twists.Concat(stage.Unreachable.Select(Twist.Along)))
        || (stage.Slides.Length == 0 && DatumObservability.MeetsSquarely(members, stage.Taken));

    /// <summary>
    /// Whether a slot or tab under ISO shows no direction, but could hold the gauge by its place, as under ASME.
    /// </summary>
    private static bool ClocksByItsMiddle(DatumStage stage, MeasuredFeature[] members) =>
        stage is { Standard: Standard.Iso, Members: [{ Surface: PlanePair }] }
        && !IsProbedEnough(stage, members)
        && IsProbedEnough(stage with { Standard = Standard.Asme }, members);

    /// <summary>The middle of the minimum zone, pushed out of the material.</summary>
    private static Pose? MinimumZone(
        MeasuredFeature[] members, PointSet[] points, Adjustment[] slides, GaugeState start, Motions motions, SearchScope search)
    {
        IEnumerable<Band[]> zones = members.Zip(
            points, (member, seats) => new[] { Band.Zone(member.Nominal.Surface, member.Nominal.Placement, seats, 0) });
        LexicographicResult answer = LexicographicFit.Solve(Sliding(zones, slides), start, motions, search);
        return answer.Converged ? answer.State.Pose * Pose.Shift(PushOut(members, answer.Overlap, motions, slides)) : null;
    }

    /// <summary>
    /// A border at its minimum overlap is the extreme surface, and the members of a common datum grow together. Coaxial ones
    /// start from their own sizes. Those depend a little on the common axis, so they are taken again until that has settled.
    /// </summary>
    private static Pose? Extreme(
        FeatureSurface[] surfaces, Adjustment[] slides, GaugeState start, DatumStage stage, SearchScope search)
    {
        GaugeState leastSquares = start;
        MeasuredFeature[] members = Array.ConvertAll(surfaces, surface => surface.Feature);
        int[][] coaxial = [.. CoaxialMembers.Of([.. members.Select(member => member.Nominal)]).Where(set => set.Length > 1)];
        for (int pass = 1; ; pass++)
        {
            double[] sizes = Array.ConvertAll(members, member => member.Nominal.Feature.Size);
            foreach (int[] set in coaxial)
            {
                // The set as a whole keeps its drawn size, from which it grows with the members beside it.
                double[] growths = Array.ConvertAll(set, k => OwnGrowth(surfaces[k], start.Pose, leastSquares.Pose, search));
                foreach ((int k, double growth) in set.Zip(growths))
                {
                    sizes[k] += 2 * members[k].Nominal.Side * (growth - growths.Average());
                }
            }

            IEnumerable<Band[]> borders =
                surfaces.Zip(sizes, (surface, size) => Border.Of(surface, size, gauge: leastSquares.Pose));
            LexicographicResult answer = LexicographicFit.Solve(Sliding(borders, slides), start, stage.Before, search);
            if (!answer.Converged)
            {
                return null;
            }

            if (coaxial.Length == 0 || pass == MaxSizePasses || Tilt(members, start.Pose, answer.State.Pose) <= SettledTilt)
            {
                return surfaces[0].IsWhole || Tilt(members, leastSquares.Pose, answer.State.Pose) > ToppledTilt
                    ? Steadied(answer, surfaces, sizes, slides, leastSquares, stage.Taken)
                    : answer.State.Pose;
            }

            start = answer.State;
        }
    }

    /// <summary>The extreme surface's pose or, where that has rocked or toppled, that of constrained least squares.</summary>
    private static Pose? Steadied(
        LexicographicResult extreme,
        FeatureSurface[] surfaces,
        double[] sizes,
        Adjustment[] slides,
        GaugeState start,
        Motions motions)
    {
        MeasuredFeature[] members = Array.ConvertAll(surfaces, surface => surface.Feature);
        NominalFeature[] sized = [.. members.Zip(
            sizes, (member, size) => new NominalFeature(member.Nominal.Feature with { Size = size }).Gauged)];
        PointSet[] points = Array.ConvertAll(surfaces, surface => surface.Over(start.Pose));
        if (Touching(OblongGauge.Counterparts(sized, members), points, slides, start, motions) is not { } stable)
        {
            return null;
        }

        double gain = stable.Amounts[slides.Length] - extreme.Overlap;
        bool isAstray = Tilt(members, stable.Pose, extreme.State.Pose) > ToppledTilt
            || EnvelopeRocking.GainsNothing(members, extreme.State.Pose, stable.Pose, gain);
        return isAstray ? stable.Pose : extreme.State.Pose;
    }

    /// <summary>How far a member's drawn surface must move out of the material, if it may slide but not turn.</summary>
    private static double OwnGrowth(FeatureSurface surface, Pose pose, Pose ends, SearchScope search)
    {
        MeasuredFeature member = surface.Feature;
        Feature drawn = member.Nominal.Feature;
        Motions sliding = Motions.None(member.Points.Bounds with { Centre = drawn.At }).Plus(Motions.Translations);
        GaugeState centred = new(MeasuredFeature.GaussianPose([member], pose, sliding), []);
        Band[] border = Border.Of(surface, drawn.Size, gauge: ends);
        LexicographicResult answer = LexicographicFit.Solve([border], centred, sliding, search);
        return answer.Converged ? answer.Overlap : throw NotConverged(drawn.Name);
    }

    /// <summary>The largest angle between a member's directions in two poses.</summary>
    private static double Tilt(MeasuredFeature[] members, Pose from, Pose to) => members
        .Select(member => member.Nominal.Placement.Rotation.Column2)
        .Max(direction => (to.Rotation * direction - from.Rotation * direction).Length);

    private static Band[][] Sliding(IEnumerable<Band[]> groups, Adjustment[] slides) =>
        [.. groups.Select(bands => Array.ConvertAll(bands, band => band with { Adjustments = slides }))];

    private static CannotJudgeException NotConverged(string datum) =>
        new($"Datum {datum}: the fit did not converge. Check its points, and spread them evenly.");

    private static GaugeState? Touching(
        NominalFeature[] members, PointSet[] points, Adjustment[] slides, GaugeState start, Motions motions)
    {
        Band[] bands = [.. members.Zip(points, (member, seats) => new Band(
            member.Surface,
            member.Placement,
            seats,
            member.Side > 0 ? double.NegativeInfinity : 0,
            member.Side > 0 ? 0 : double.PositiveInfinity)
        {
            Adjustments = member.HasSize ? [.. slides, new Adjustment(slides.Length, Vec3.Zero, member.Side)] : slides,
        })];
        return ConstrainedLeastSquares.Solve(bands, start, motions);
    }

    /// <summary>The shift of the gauge that takes each surface from the middle of its zone to the highest points.</summary>
    private static Vec3 PushOut(MeasuredFeature[] members, double halfZone, Motions motions, Adjustment[] slides)
    {
        Vec3[] shifts = [.. motions.Within(Motions.Translations).Twists.Select(twist => twist.VelocityAt(motions.Scale.Centre))];
        Vec3[] ways = [.. shifts, .. slides.Select(slide => slide.Slide)];
        Matrix<double> lifts =
            Matrix<double>.Build.Dense(members.Length, ways.Length, (i, j) => DatumStage.Lift(members[i].Nominal, ways[j]));
        Vector<double> amounts = lifts.PseudoInverse() * Vector<double>.Build.Dense(members.Length, halfZone);
        return shifts.Select((shift, j) => amounts[j] * shift).Aggregate(Vec3.Zero, (sum, shift) => sum + shift);
    }
}

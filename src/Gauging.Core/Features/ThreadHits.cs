using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Features;

/// <summary>
/// The hits of a tapped hole or threaded stud. On a helix of the thread's pitch they all meet the same place of its profile, and
/// so lie on a cylinder about its axis. That cylinder's diameter depends on the tip and on where the helix began, and is no size.
/// </summary>
internal static class ThreadHits
{
    /// <summary>Hits that stray along the axis by more than this share of the pitch meet other places of the profile.</summary>
    private const double MaxStray = 0.1;

    /// <summary>A flank of a 60° thread rises by cot 30° for each step along the axis.</summary>
    private const double FlankSlope = 1.732;

    /// <summary>The share of a zone that stray hits may feign unremarked: a gauge maker's tenth.</summary>
    private const double ShareOfZone = 0.1;

    /// <summary>
    /// The hits' cylinder lies within this many pitches of the drawn diameter, which may be the major or minor.
    /// </summary>
    private const double DeepestPitches = 2;

    private const int Sample = 256;

    /// <summary>
    /// A thread with the diameter that its hits lie on, so that it aligns like a plain hole. Any other as it is.
    /// </summary>
    public static ProbedFeature WithProbedSize(ProbedFeature probed, Pose alignment)
    {
        Feature drawn = probed.Nominal.Feature;
        if (drawn.Pitch == 0)
        {
            return probed;
        }

        double size = drawn.Size;
        new Findings().Try(() => size = MeasuredFeature.Fit(probed, alignment).Surface.Parameters[0]);
        bool isPlausible = Math.Abs(size - drawn.Size) <= DeepestPitches * Math.Abs(drawn.Pitch);
        return isPlausible ? probed with { Nominal = new NominalFeature(drawn with { Size = size }) } : probed;
    }

    /// <summary>Refuses hits that do not follow the pitch.</summary>
    public static void Check(MeasuredFeature feature, Pose alignment, Plan plan, Findings findings)
    {
        Feature drawn = feature.Nominal.Feature;
        if (drawn.Pitch == 0)
        {
            return;
        }

        double pitch = Math.Abs(drawn.Pitch);
        double stray = StrayOf(feature, drawn.Pitch);
        if (stray > MaxStray * pitch)
        {
            // Hits all over the profile may have tilted its own fit.
            string remedy = StrayOf(feature.StandingAsDrawnIn(alignment), -drawn.Pitch) < stray / 2
                ? "They follow a thread of the other hand: check 'hand', and that no axis of the export is reversed."
                : "Probe along the pitch or, with a cylindrical stylus on the crests, leave the pitch out of the plan.";
            throw new CannotJudgeException(
                $"{drawn.Name}: its hits do not follow the pitch of {pitch:0.####}, but stray from it by {stray:0.###}. "
                + remedy);
        }

        double zone = plan.Tolerances.Where(tolerance => tolerance.Of.Contains(drawn.Name))
            .Select(tolerance => tolerance.Zone).DefaultIfEmpty(double.PositiveInfinity).Min();
        if (2 * DoubtOf(feature) > ShareOfZone * zone)
        {
            findings.Warn(
                $"{drawn.Name}: its hits stray from the pitch by {stray:0.####}, which on a flank could move its axis by "
                + $"{DoubtOf(feature):0.####}.");
        }
    }

    /// <summary>How far hits that stray on a flank could have moved the axis; 0 for a feature without a thread.</summary>
    public static double DoubtOf(MeasuredFeature feature) =>
        feature.Nominal.Feature.Pitch is var pitch and not 0 ? FlankSlope * StrayOf(feature, pitch) / 2 : 0;

    /// <summary>The narrowest band about a helix that holds the hits, along the axis.</summary>
    private static double StrayOf(MeasuredFeature feature, double pitch)
    {
        // A hit's phase is its depth in turns, less its angle. On the helix all phases are the same.
        IEnumerable<Vec3> phases = feature.Points.Sample(Sample).Select(feature.Frame.ToInner)
            .Select(hit => Math.Tau * hit.Z / pitch - Math.Atan2(hit.Y, hit.X))
            .Select(phase => new Vec3(Math.Cos(phase), Math.Sin(phase), 0));
        double widestGap = Sector.GapsBetween(phases, Pose.Identity)[0].Span;
        return Math.Abs(pitch) * (1 - widestGap / Math.Tau);
    }
}
